"""The words of a file without its times and markup, and the place of each character in the file."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations_with_replacement, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Indel

from newslm.correction.printed_words import Word


class Splice(NamedTuple):
    """Text that takes the place of a range of the file's characters."""

    start: int
    end: int
    text: str


class SpokenText:
    def __init__(self, document: str) -> None:
        self._document = document
        self._pieces: list[str] = []
        self.starts, self.ends = array("q"), array("q")  # -1 for a character that was put in
        self._marks: list[int] = [0]
        self._times: list[float | None] = [None]

    @property
    def text(self) -> str:
        self._pieces[:] = ["".join(self._pieces)]
        return self._pieces[0]

    def copy(self, start: int, end: int) -> None:
        self._pieces.append(self._document[start:end])
        self.starts.extend(range(start, end))
        self.ends.extend(range(start + 1, end + 1))

    def copy_escaped(
        self, start: int, end: int, escapes: re.Pattern[str], meaning: Callable[[str], str]
    ) -> None:
        """As ``copy``, with each match of ``escapes`` replaced by its meaning, if it has one."""
        for found in escapes.finditer(self._document, start, end):
            self.copy(start, found.start())
            self._add(meaning(found[0]), *found.span())
            start = found.end()
        self.copy(start, end)

    def separate(self, separator: str) -> None:
        self._add(separator, -1, -1)

    def mark_time(self, seconds: float | None) -> None:
        self._marks.append(len(self.starts))
        self._times.append(seconds)

    def time_of(self, word: Word) -> float | None:
        """When the word's cue, segment or line starts."""
        return self._times[bisect_right(self._marks, word.start) - 1]

    def splices(
        self, heard: Sequence[Word], written: str, *, may_empty: bool = False
    ) -> list[Splice] | None:
        """How to write a name over some words, which markup or a line break may part.

        None if it cannot be done: markup stands inside a word, or a line would be left empty.
        """
        for word in heard:
            if self.ends[word.start : word.end - 1] != self.starts[word.start + 1 : word.end]:
                return None
        text, edges = self.text, (heard[0].start - 1, heard[-1].end)
        before, after = (at if text[at : at + 1] == " " else None for at in edges)
        inner = [
            None if "\n" in text[left.end : right.start] else left.end
            for left, right in pairwise(heard)
        ]
        gaps = [None if at is None or self.starts[at] < 0 else at for at in (before, *inner, after)]
        for shares in _sharings([word.text for word in heard], written):
            if (found := self._shared_out(heard, shares, list(gaps), may_empty)) is not None:
                return found
        return None

    def _shared_out(
        self, heard: Sequence[Word], shares: list[str], gaps: list[int | None], may_empty: bool
    ) -> list[Splice] | None:
        """``gaps`` are the spaces or hyphens around the words that may be rewritten."""
        found = []
        for at in (at for at, share in enumerate(shares) if not share):
            side = at if gaps[at] is not None else at + 1
            if (gap := gaps[side]) is not None:
                found.append(Splice(self.starts[gap], self.ends[gap], ""))
                gaps[side] = None
            elif not may_empty:
                return None
        for left, right in pairwise(at for at, share in enumerate(shares) if share):
            gap = next((gap for gap in gaps[left + 1 : right + 1] if gap is not None), None)
            if gap is not None:
                found.append(Splice(self.starts[gap], self.ends[gap], shares[left][-1]))
            if gap is not None or shares[left][-1] == " " or self.text[heard[left].end] == "-":
                shares[left] = shares[left][:-1]
        return found + [
            Splice(self.starts[word.start], self.ends[word.end - 1], share)
            for word, share in zip(heard, shares, strict=True)
        ]

    def _add(self, text: str, start: int, end: int) -> None:
        self._pieces.append(text)
        self.starts.extend([start] * len(text))
        self.ends.extend([end] * len(text))


def _sharings(heard: Sequence[str], written: str) -> Iterator[list[str]]:
    """Each way to deal a name's words out to the words heard, the closest in spelling first."""
    words = re.findall(r"[^ -]+[ -]?", written)
    ways = [
        ["".join(words[low:high]) for low, high in pairwise((0, *cuts, len(words)))]
        for cuts in combinations_with_replacement(range(len(words) + 1), len(heard) - 1)
    ]
    yield from sorted(ways, key=lambda way: (way.count(""), sum(map(Indel.distance, heard, way))))


def spliced(document: str, splices: Sequence[Splice]) -> str:
    pieces: list[str] = []
    at = 0
    for start, end, text in sorted(splices):
        pieces += document[at:start], text
        at = max(at, end)
    return "".join([*pieces, document[at:]])
