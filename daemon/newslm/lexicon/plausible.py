"""Whether a rare word looks like a word or a name, and not like debris.

It is asked only of words seen in a story or two, so a doubtful word loses little by a refusal:
if it is real and comes back, it joins the lexicon on its count.
"""

import re
from collections.abc import Iterable, Mapping
from string import ascii_lowercase

from newslm.text.common_words import COMMON
from newslm.text.language import words

MAX_LETTERS = 22
LONGEST_ORDINARY = 19  # letters, in a word that is not a name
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


class Known:
    """The familiar words of a language, from the count of each lower-case word in all text."""

    def __init__(self, language: str, counts: Mapping[str, int], names: Iterable[str] = ()) -> None:
        self.code = language[:3].lower().rstrip("-_")
        self._counts = {word: count for word, count in counts.items() if count >= FAMILIAR}
        self.names = self._counts.keys() & names
        self.commonest = max(map(self.count, COMMON.get(self.code, ())), default=0)
        self.frequent = {word for word, count in self._counts.items() if count >= FREQUENT}
        self.fragments = {word[:-1] for word in self.frequent} | {
            word.removeprefix(start) for word in self.frequent for start in _LOST_START
        } - self.frequent
        self.one_short = {
            word[:at] + word[at + 1 :]
            for word in self._counts
            if len(word) > 8
            for at in range(1, len(word) - 2)
        }

    def count(self, word: str) -> int:
        """Zero, unless it is familiar."""
        return self._counts.get(word, 0)


def is_plausible(written: str, known: Known) -> bool:
    """`written` is the word's usual case."""
    code = known.code
    stem = written.removesuffix("'s")
    word = stem.lower()
    if "." in stem:
        return bool(_INITIALISM.fullmatch(stem)) and stem.count(".") <= MAX_INITIALS
    if len(word) > (2 * MAX_LETTERS if code in _COMPOUNDING else MAX_LETTERS):
        return False
    common = COMMON.get(code, frozenset())
    is_short = len(word) < 3 or word.endswith("'")
    if is_short or (code == "en" and word.endswith(("'t", "'s", "'ll", "'re", "'ve"))):
        return known.commonest < SOME_TEXT  # past that, the real ones are not rare
    if stem != written and known.count(word) >= FAMILIAR:
        return not (stem.islower() and word.endswith("s") and known.count(word[:-1]) >= FAMILIAR)
    if code in ("en", "fr", "it") and word.isascii() and _UNSAYABLE.search(word):
        return False
    if stem.islower():
        return code in _COMPOUNDING or _is_ordinary_word(word, common, known)
    if stem[1:].islower():
        return not (_is_glued_name(word, common, known) or _is_mistyped_name(word, known))
    if stem.isupper():
        return len(stem) <= 9 and not (word.isascii() and _CODE.search(word))
    return stem[1:] == word[1:] or bool(_CAMEL.fullmatch(stem)) or _is_brand(stem, common)


def _is_brand(written: str, common: frozenset[str]) -> bool:
    """A few capitalised pieces, as in "SiteScout", that are not two sentences run together."""
    body = written[1:] if written[0] in "ie" else written
    pieces = _PIECE.findall(body)
    if "".join(pieces) != body or len(pieces) > (3 if len(body) <= 13 else 2):
        return False
    return pieces[-1] not in ("TM", "SM") and common.isdisjoint(map(str.lower, pieces))


def _is_ordinary_word(word: str, common: frozenset[str], known: Known) -> bool:
    if len(word) < 6 and known.commonest >= MUCH_TEXT:
        return False
    if word in known.fragments:  # a frequent word with its start or its last letter cut off
        return False
    if len(word) > LONGEST_ORDINARY or (word.endswith("ss") and known.count(word[:-1])):
        return False
    if _is_inflection(word, known):
        return len(word) < 8 or not _is_misspelled(word, known)
    return not (_is_glued(word, common, known) or _is_misspelled(word, known))


def _is_mistyped_name(word: str, known: Known) -> bool:
    """A long word with two letters swapped or one put in. Other slips are too often real names."""
    inside = range(1, len(word) - 2) if len(word) > 6 else ()
    swaps = (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in inside)
    if max(map(known.count, swaps), default=0) >= (5 * FAMILIAR if len(word) > 7 else FREQUENT):
        return True
    return any(known.count(word[:at] + word[at + 1 :]) >= 5 * FREQUENT for at in inside)


def _is_inflection(word: str, known: Known) -> bool:
    found = _INFLECTED.fullmatch(word)
    return bool(found and max(known.count(found[1]), known.count(found[1] + "e")) >= FAMILIAR)


def _is_glued_name(word: str, common: frozenset[str], known: Known) -> bool:
    """A long familiar word and a little one: "Mondaythe". Names are often made of short words."""
    return len(word) > 8 and any(
        (word[-size:] in common and size > 2 and known.count(word[:-size]))
        or (word[:size] in common and len(word) > size + 6 and word[size:] in known.frequent)
        for size in (2, 3, 4)
    )


def _is_glued(word: str, common: frozenset[str], known: Known) -> bool:
    for cut in range(2, len(word) - 1):
        head = word[:cut]
        tail = word[cut:]
        if (first := known.count(head)) < FAMILIAR or (head in _PREFIXES and tail != "the"):
            continue
        if tail in _SUFFIXES or (second := known.count(tail)) < FAMILIAR:
            continue
        if (head in common and len(tail) > 3) or (tail in common and cut > 3):
            return True
        if cut > 3 and len(tail) > 4 and {head, tail} <= known.names:  # somebody's handle
            return True
        if cut > 3 and len(tail) > 3 and len(word) > 9 and min(first, second) >= 5 * FAMILIAR:
            return True
    return False


def _is_misspelled(word: str, known: Known) -> bool:
    """One slip away from a familiar word: a letter added, left out or confused, or two swapped."""
    if len(word) < 6:
        return False
    if word in known.one_short:
        return True
    for at in range(1, len(word) - 1):
        head, letter, tail = word[:at], word[at], word[at + 1 :]
        slips = [head + tail, head + tail[0] + letter + tail[1:], head + letter + letter + tail]
        if len(word) > 7:
            slips += [head + other + tail for other in _CONFUSED.get(letter, "")]
        if max(map(known.count, slips)) >= (FAMILIAR if len(word) > 7 else FREQUENT // 5):
            return True
    return False
