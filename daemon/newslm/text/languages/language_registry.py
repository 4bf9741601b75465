"""Find the rules for a language tag."""

import re

from newslm.errors import UsageError
from newslm.text.language import Language, pairs, words
from newslm.text.languages.english import English
from newslm.text.languages.french import French
from newslm.text.languages.german import German
from newslm.text.languages.italian import Italian
from newslm.text.languages.spanish import Spanish

RULES: dict[str, type[Language]] = {
    "de": German,
    "en": English,
    "es": Spanish,
    "fr": French,
    "it": Italian,
}

# Languages that space their words, by the first word of their letters' Unicode names.
_SCRIPTS = pairs("""
    af ak az br bs ca co cs cy da de ee en eo es et eu ff fi fil fo fr fy ga gd gl ha hr ht hu id ig
    is it kl ku la lb lt lv mg mi ms mt nl nn no oc om pl pt qu rm ro rw se sk sl sm sn so sq st su
    sv sw tk tn tr uz vec vi wo xh yo zu = LATIN;
    be bg kk ky mk mn ru sr tg tt uk = CYRILLIC; ar fa ps sd ug ur = ARABIC; he yi = HEBREW;
    hi mr ne = DEVANAGARI; as bn = BENGALI; am ti = ETHIOPIC; el = GREEK; hy = ARMENIAN;
    ka = GEORGIAN; ko = HANGUL; gu = GUJARATI; pa = GURMUKHI; kn = KANNADA; ml = MALAYALAM;
    si = SINHALA; ta = TAMIL; te = TELUGU""")
_UNSPACED = words("zh yue cmn wuu ja th lo km my bo dz")
_ALIASES = pairs("""nb = no; tl = fil; iw = he; eng english = en; fra fre french = fr;
    ita italian = it; deu ger german = de; spa spanish = es""")


def find_language(tag: str) -> Language:
    """The rules for a tag such as `en`, `en-GB` or `fr_FR.UTF-8`."""
    code, *rest = re.split("[-_]", tag.strip().lower().partition(".")[0])
    code = _ALIASES.get(code, code)
    if code in _UNSPACED:
        raise UsageError(
            f"newslm cannot split the words of {tag!r}, which is written without spaces. "
            "Set `language` to one that puts spaces between words."
        )
    if code not in _SCRIPTS:
        raise UsageError(
            f"{tag!r} is not a language that newslm knows. "
            "Set `language` to an ISO 639-1 code, such as en, en-GB, fr, it or de."
        )
    region = next((part.upper() for part in rest if len(part) == 2 or part == "419"), "")
    if "latn" in rest and _SCRIPTS[code] != "LATIN":
        return Language(code, "Latn")
    return RULES.get(code, Language)(code, region, _SCRIPTS[code])
