"""Amazon Transcribe: a custom vocabulary in table form.

``Phrase`` is the name as it is spoken, in the language's own letters and with hyphens for spaces.
``DisplayAs`` is the name as it is written.
"""

import re
from collections.abc import Iterator, Sequence
from string import ascii_lowercase

from newslm.config import Config
from newslm.lexicon.letters import fold
from newslm.release.exports.phrase_lists.list_limits import within
from newslm.text.language import pairs, words
from newslm.text.languages.language_registry import find_language
from newslm.text.normalizer import Normalizer

MAX_BYTES = 50_000
MAX_CHARACTERS = 256  # in a row
HEADER = "Phrase\tSoundsLike\tIPA\tDisplayAs\n"

# One character outside the language's set fails the whole vocabulary. These are beyond a to z.
_ACCENTED = pairs("""
    af = áèéêëíîïóôöúûü; cs = áčďéěíňóřšťúůýž; da = åæéø; de = äöüß; es = áéíñóúü; fi = äåö;
    fr = àâçèéêëîïôöùûü; it = àäçèéêëìòùü; nl = àáâäçèéêëìíîïñòóôöùúûü; no = åæø; pl = ąćęłńóśźż;
    pt = àáâãäçèéêëíñóôõöúü; sv = äåö; tr = çğıöşü""")
# These are instead of a to z, and have no capitals.
_ALPHABETS = pairs("""
    ar = ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىي; be = абвгдеёжзійклмнопрстуўфхцчшыьэюя;
    bg = абвгдежзийклмнопрстуфхцчшщъьюя; mk = абвгдѓежзѕијклљмнњопрстќуфхцчџш;
    ru = абвгдеёжзийклмнопрстуфхцчшщъыьэюя; sr = абвгдђежзијклљмнњопрстћуфхцчџш;
    uk = абвгґдеєжзиіїйклмнопрстуфхцчшщьюя""")
_WITH_APOSTROPHE = words("de en es fr id it ms nl pt ru tr")
_INITIALS = re.compile(r"((?:[a-z]\.)+)('?s)?")


def aws(names: Sequence[str], config: Config) -> str:
    """Takes names, best first. One that the language's letters cannot spell is left out."""
    rows = within(_rows(names, config), MAX_BYTES - len(HEADER), lambda row: len(row.encode()))
    return HEADER + "".join(rows)


def _rows(names: Sequence[str], config: Config) -> Iterator[str]:
    language = find_language(config.language)
    normalizer = Normalizer.load(config.language, config.text.replacements)
    letters = ascii_lowercase + _ACCENTED.get(language.code, "")
    if language.script != "LATIN":
        letters = _ALPHABETS.get(language.code, letters)
    is_allowed = re.compile(f"[{letters}][{letters}.'-]*").fullmatch
    seen = set()
    for name in names:
        spoken = [fold(word, letters) for word in normalizer.word(name)]
        phrase = "-".join(map(_with_capital_initials, spoken)).replace("'-", "'")
        if language.code not in _WITH_APOSTROPHE:
            phrase = phrase.replace("'", "")
        row = f"{phrase}\t\t\t{name}\n"
        if is_allowed(phrase.lower()) and len(row) <= MAX_CHARACTERS and phrase not in seen:
            seen.add(phrase)
            yield row


def _with_capital_initials(word: str) -> str:
    """Gives "F.B.I." for "f.b.i.", and "M.P.-s" for "m.p.s"."""
    match = _INITIALS.fullmatch(word)
    return match[1].upper() + ("-s" if match[2] else "") if match else word
