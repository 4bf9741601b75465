"""Whether a rare word looks like a word or a name, and not like debris.

It is asked only of words seen in a story or two, so a doubtful word loses little by a refusal:
if it is real and comes back, it joins the lexicon on its count.
"""

import re
from collections.abc import Callable
from string import ascii_lowercase

from newslm.text.common_words import COMMON
from newslm.text.language import words

MAX_LETTERS = 22
MAX_INITIALS = 4
FAMILIAR = 20
"""The count from which a word is taken to be spelled right."""
FREQUENT = 1000
"""The count from which a word is mistyped more often than its neighbours are meant."""
SOME_TEXT, MUCH_TEXT = 5_000, 1_000_000
"""Counts of the language's commonest word. In a little text, even "of" may be rare."""

_COMPOUNDING = frozenset({"de", "nl", "sv", "da", "no", "nn", "fi", "hu", "is", "af", "et", "tr"})
_INITIALISM = re.compile(r"(?:[^\W\d_]\.)+s?")
_UNSAYABLE = re.compile(r"(.)\1\1|[b-df-hj-np-tv-xz]{7}|^[^aeiouy]+$|q[b-df-hj-np-tv-z]{2}")
_CAMEL = re.compile(r"(?:Ma?c|D[aeiu]|L[aeo]|Van|Fitz|[OD]'|Al|El|[ie])[A-Z][^A-Z]{2,}")
_PIECE = re.compile(r"[A-Z][a-z]+|[A-Z]{2,4}(?![a-z])")
_CODE = re.compile(r"[^aeiouy]{5}")
_LOST_START = (*ascii_lowercase, *words("co de ec ex fi in pa pr re st com con pre pro spe"))
_PREFIXES = words("""anti auto back bio co counter cyber de dis down eco extra fore geo hyper in
    inter macro mega micro mid mini mis multi neo non off out over photo post pre pro re semi sub
    super tele trans ultra un under up""")
_SUFFIXES = words("""able age ally ance ant ate dom ed er ers es est ful hood ing ings ion ions ish
    ism ist ists ive less like ly man men ment ness people ship some ted ward way ways wide wise
    woman women""")
_CONFUSED = {"a": "e", "e": "ai", "i": "e", "c": "s", "s": "c"}
_INFLECTED = re.compile(r"(.{4,}?)(?:e?s|ed|ing|ers?|ly)")


def is_plausible(written: str, language: str, frequency: Callable[[str], int]) -> bool:
    """`written` is the word's usual case; `frequency` counts a lower-case word in all text."""
    code = language[:3].lower().rstrip("-_")
    stem = written.removesuffix("'s")
    word = stem.lower()
    if "." in stem:
        return bool(_INITIALISM.fullmatch(stem)) and stem.count(".") <= MAX_INITIALS
    if len(word) > (2 * MAX_LETTERS if code in _COMPOUNDING else MAX_LETTERS):
        return False
    common = COMMON.get(code, frozenset())
    is_short = len(word) < 3 or word.endswith("'")
    if is_short or (code == "en" and word.endswith(("'t", "'s", "'ll", "'re", "'ve"))):
        return _commonest(common, frequency) < SOME_TEXT  # past that, the real ones are not rare
    if stem != written and frequency(word) >= FAMILIAR:
        return not (stem.islower() and word.endswith("s") and frequency(word[:-1]) >= FAMILIAR)
    if code in ("en", "fr", "it") and word.isascii() and _UNSAYABLE.search(word):
        return False
    if stem.islower():
        return code in _COMPOUNDING or _is_ordinary_word(word, common, frequency)
    if stem[1:].islower():
        return not (_is_glued_name(word, common, frequency) or _is_mistyped_name(word, frequency))
    if stem.isupper():
        return len(stem) <= 9 and not (word.isascii() and _CODE.search(word))
    return stem[1:] == word[1:] or bool(_CAMEL.fullmatch(stem)) or _is_brand(stem, common)


def _commonest(common: frozenset[str], frequency: Callable[[str], int]) -> int:
    return max(map(frequency, common), default=0)


def _is_brand(written: str, common: frozenset[str]) -> bool:
    """A few capitalised pieces, as in "SiteScout", that are not two sentences run together."""
    body = written[1:] if written[0] in "ie" else written
    pieces = _PIECE.findall(body)
    if "".join(pieces) != body or len(pieces) > (3 if len(body) <= 13 else 2):
        return False
    return pieces[-1] not in ("TM", "SM") and common.isdisjoint(map(str.lower, pieces))


def _is_ordinary_word(word: str, common: frozenset[str], frequency: Callable[[str], int]) -> bool:
    if len(word) < 6 and _commonest(common, frequency) >= MUCH_TEXT:
        return False
    if _is_fragment(word, frequency):
        return False
    if _is_inflection(word, frequency):
        return len(word) < 8 or not _is_misspelled(word, frequency)
    return not (_is_glued(word, common, frequency) or _is_misspelled(word, frequency))


def _is_fragment(word: str, frequency: Callable[[str], int]) -> bool:
    """A frequent word with its start or its last letter cut off."""
    wholes = [start + word for start in _LOST_START] + [word + end for end in ascii_lowercase]
    return max(map(frequency, wholes)) >= FREQUENT


def _is_mistyped_name(word: str, frequency: Callable[[str], int]) -> bool:
    """Two letters of a long, frequent word swapped. Other slips are too often real names."""
    swaps = (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(1, len(word) - 2))
    return len(word) > 6 and max(map(frequency, swaps)) >= FREQUENT


def _is_inflection(word: str, frequency: Callable[[str], int]) -> bool:
    found = _INFLECTED.fullmatch(word)
    return bool(found and max(frequency(found[1]), frequency(found[1] + "e")) >= FAMILIAR)


def _is_glued_name(word: str, common: frozenset[str], frequency: Callable[[str], int]) -> bool:
    """A long familiar word and a little one: "Mondaythe". Names are often made of short words."""
    return len(word) > 8 and any(
        word[-size:] in common and frequency(word[:-size]) >= FAMILIAR for size in (3, 4)
    )


def _is_glued(word: str, common: frozenset[str], frequency: Callable[[str], int]) -> bool:
    for cut in range(2, len(word) - 1):
        head = word[:cut]
        if (first := frequency(head)) < FAMILIAR or head in _PREFIXES:
            continue
        tail = word[cut:]
        if tail in _SUFFIXES or (second := frequency(tail)) < FAMILIAR:
            continue
        if (head in common and len(tail) > 3) or (tail in common and cut > 3):
            return True
        if cut > 3 and len(tail) > 3 and len(word) > 10 and min(first, second) >= 5 * FAMILIAR:
            return True
    return False


def _is_misspelled(word: str, frequency: Callable[[str], int]) -> bool:
    """One slip away from a familiar word: a letter added, left out or confused, or two swapped."""
    if len(word) < 6:
        return False
    for at in range(1, len(word) - 1):
        head, letter, tail = word[:at], word[at], word[at + 1 :]
        slips = [head + tail, head + tail[0] + letter + tail[1:], head + letter + letter + tail]
        if len(word) > 7:
            slips += [head + missing + letter + tail for missing in ascii_lowercase]
            slips += [head + other + tail for other in _CONFUSED.get(letter, "")]
        if max(map(frequency, slips)) >= (FAMILIAR if len(word) > 7 else FREQUENT // 5):
            return True
    return False
