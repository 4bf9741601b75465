"""Split printed text into words as they stand, with the punctuation between them.

Stories and transcripts are split by the same rules. Nothing is put into spoken form, because a
name must go back into the transcript as the news printed it.
"""

import re
from typing import NamedTuple

from anyascii import anyascii

# What stands between a word and the one before it, from the closest tie to the loosest.
SPACE, HYPHEN, PAUSE, STOP = range(4)

_DASHES = "–—/…"
_PIECE = re.compile(rf"(?:https?://|www\.)\S+|[^\s\-{_DASHES}]+-?|\S")
# Punctuation, an elided article (l'Ukraine), the word, a possessive, and punctuation again.
_PARTS = re.compile(
    r"([^\w@#&\\]*(?:(?:[a-z]{1,4}|L)['’](?=[A-ZÀ-Þ]))?)(.*?[\w\u0300-\u036f])((?:['’][sS])?\W*)"
)
_SPELLED = re.compile(r"[^\W\d_]+(?:(?:['’](?!['’])|[\u0300-\u036f])[^\W\d_]*)*")
_LONGEST = 40  # characters of a word that may be, or may stand for, a name


class Word(NamedTuple):
    text: str
    start: int  # in the text that was split
    end: int
    gap: int  # SPACE, HYPHEN, PAUSE or STOP


def words_in(text: str) -> list[Word]:
    """The words of a transcript, in order. A hyphen parts two words."""
    found = []
    gap = STOP
    for piece in _PIECE.finditer(text):
        start, end, before, after = parse(piece[0])
        if end:
            at = piece.start()
            found.append(Word(piece[0][start:end], at + start, at + end, max(gap, before)))
        gap = after
    return found


def pieces_of(text: str) -> list[str]:
    """The pieces that ``parse`` takes. Far quicker than ``words_in``, but without their places."""
    for dash in _DASHES:
        text = text.replace(dash, " . ")
    return text.replace("-", "- ").split()


def parse(piece: str) -> tuple[int, int, int, int]:
    """Where the word in a piece starts and ends, and the gaps before and after it.

    A piece that is all punctuation has no word, and ends at 0.
    """
    if piece.isalpha():
        return 0, len(piece), SPACE, SPACE
    parts = _PARTS.fullmatch(piece) if len(piece) < 4 * _LONGEST else None
    if not parts:
        return 0, 0, STOP, STOP
    opening, word, closing = parts.groups()
    after = HYPHEN if closing == "-" else PAUSE if closing else SPACE
    is_title = closing == "." and len(word) <= 3 and word[0].isupper()  # Mr., Dr., an initial
    if not is_title and closing.strip(".!?:") != closing:
        after = STOP
    before = SPACE if not opening else PAUSE if opening[0].isalpha() else STOP
    return parts.start(2), parts.end(2), before, after


def is_spelled(word: str) -> bool:
    """Whether a word is all letters: no number, address or dotted abbreviation."""
    return len(word) <= _LONGEST and (word.isalpha() or bool(_SPELLED.fullmatch(word)))


def fold(word: str) -> str:
    """A word without its case and accents. Words that differ only in those are one word."""
    return (word if word.isascii() else anyascii(word) or word).lower()


def folded_words(text: str) -> list[str]:
    return [fold(word.text) for word in words_in(text)]
