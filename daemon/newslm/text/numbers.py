"""Numbers as words, from the spelling rules that Unicode publishes for each language."""

import re
from functools import cache, lru_cache

from unicode_rbnf import FormatOptions, FormatPurpose, RbnfEngine
from unicode_rbnf.engine import RbnfError

MAX_DIGITS = 15
"""A longer run of digits is read one digit at a time."""
MAX_WORD = 40
"""Letters. A longer word is taken for junk, so no number may be spelled as one."""

_SOFT_HYPHEN = "\xad"
_UNSPELLED = re.compile(r"[\d=<>#$←→]")  # what a locale's rules give when they run out of words
# These lose a digit of some numbers: the Slovenian rules spell 3000 as "dva tisoč".
_FAULTY_RULES = frozenset({"sl", "zu"})
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
ROMAN = {"X" * (value // 10) + _ROMAN_UNITS[value % 10]: value for value in range(1, 40)}


@cache
def spelled_locales() -> frozenset[str]:
    """The locales for which Unicode has spelling rules."""
    return frozenset(RbnfEngine.get_supported_languages())


@cache
def _engine(locale: str) -> RbnfEngine:
    return RbnfEngine.for_language(locale)


@cache
def _cardinal_rules(locale: str) -> str:
    return _engine(locale).format_number(2, FormatPurpose.CARDINAL).text_ruleset


@lru_cache(maxsize=1 << 17)
def spell_cardinal(locale: str, number: int) -> str:
    """As `spell`, but "" too where faulty rules give the words of a smaller number."""
    said = spell(locale, number)
    if locale in _FAULTY_RULES:
        for place, digit in enumerate(reversed(str(number))):
            smaller = (number - step * 10**place for step in range(1, int(digit) + 1))
            if any(spell(locale, other) == said for other in smaller):
                return ""
    return said


@lru_cache(maxsize=1 << 17)
def spell(locale: str, number: float, rules: str | None = None) -> str:
    """The number in lower-case words, or "" where the locale's rules do not reach it.

    `rules` names one of Unicode's rule sets, such as "spellout-ordinal". A compound of more than
    `MAX_WORD` letters is split into its parts.
    """
    try:
        chosen = [rules or _cardinal_rules(locale)]
        options = FormatOptions.PRESERVE_SOFT_HYPENS
        text = _engine(locale).format_number(number, ruleset_names=chosen, options=options).text
    except (RbnfError, ValueError, KeyError, RecursionError):
        return ""
    text = text.replace("\u02bc", "'")  # as `clean` does, or the word would be another script's
    said: list[str] = []
    for word in text.lower().replace("-", " ").replace(",", " ").split():
        joined = word.replace(_SOFT_HYPHEN, "")
        said += [joined] if len(joined) <= MAX_WORD else filter(None, word.split(_SOFT_HYPHEN))
    if _UNSPELLED.search(text) or any(len(word) > MAX_WORD for word in said):
        return ""
    return " ".join(said)
