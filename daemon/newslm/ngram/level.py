"""The n-grams of one order, grouped by history and linked to the order below."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from newslm.ngram.arrays import Doubles, Flags, Floats, Ints, Longs, kernel, starts_of


@dataclass(frozen=True, eq=False)
class Level:
    """Histories are sorted, newest word first. The n-grams of each are sorted by word.

    Arrays of values that go with a level have one entry for each n-gram or for each history.
    """

    history: Ints  # [histories, order - 1], from the newest word to the oldest
    parent: Ints  # each history less its oldest word, as a history of the level below
    start: Longs  # each history's first n-gram, and then the number of n-grams
    word: Ints  # each n-gram's last word
    suffix: Ints  # each n-gram less its oldest word, as an n-gram of the level below

    @staticmethod
    def unigrams(size: int) -> "Level":
        """One empty history, which every word follows."""
        words = np.arange(size, dtype=np.int32)
        root = np.zeros(1, np.int32)
        return Level(np.zeros((1, 0), np.int32), root, np.array([0, size]), words, words)

    def __len__(self) -> int:
        return len(self.word)

    @property
    def order(self) -> int:
        return int(self.history.shape[1]) + 1

    @property
    def sizes(self) -> Longs:
        return np.diff(self.start)

    def owners(self) -> Ints:
        """Each n-gram's history."""
        return np.repeat(np.arange(len(self.parent), dtype=np.int32), self.sizes)

    def grams(self) -> Ints:
        """Every n-gram, in context order."""
        return np.column_stack([np.repeat(self.history, self.sizes, axis=0), self.word])

    def sums(self, values: Floats) -> Doubles:
        """The total of the n-grams' values for each history."""
        totals = np.empty(len(self.parent))
        _sums(self.start, values, totals)
        return totals

    @cached_property
    def _children(self) -> tuple[Longs, Ints]:
        return starts_of(np.bincount(self.parent)), np.ascontiguousarray(self.history[:, -1])

    def find_histories(self, parents: Ints, oldest: Ints) -> Ints:
        """The histories that extend these by one older word, or -1."""
        return _search(*self._children, parents, np.ascontiguousarray(oldest))

    def find(self, histories: Ints, words: Ints) -> Ints:
        """The n-grams with these histories and last words, or -1."""
        if self.order == 1:
            return np.ascontiguousarray(words)
        return _search(self.start, self.word, histories, np.ascontiguousarray(words))


def locate(levels: Sequence[Level], grams: Ints) -> list[tuple[Ints, Ints]]:
    """For each order that the grams reach, their histories and their n-grams, or -1."""
    histories, words = np.zeros(len(grams), np.int32), np.ascontiguousarray(grams[:, -1])
    found = []
    for level in levels[: grams.shape[1]]:
        if level.order > 1:
            histories = level.find_histories(histories, grams[:, level.order - 2])
        found.append((histories, level.find(histories, words)))
    return found


def group(grams: Ints) -> tuple[Ints, Longs, Ints]:
    """The ``history``, ``start`` and ``word`` of sorted n-grams."""
    start = boundaries(grams, grams.shape[1] - 1)
    history = np.ascontiguousarray(grams.take(start[:-1], axis=0)[:, :-1])
    return history, start, np.ascontiguousarray(grams[:, -1])


def boundaries(rows: Ints, width: int) -> Longs:
    """Where the first ``width`` columns change, and then the number of rows."""
    start = np.empty(len(rows) + 1, np.int64)
    return start[: _boundaries(rows, width, start)]


def keep_only(levels: Sequence[Level], keep: Sequence[Flags]) -> tuple[list[Level], list[Flags]]:
    """Levels from bigrams up, cut down to some n-grams, and which of their histories remain.

    The suffix of every kept n-gram must be kept too.
    """
    kept: list[Level] = []
    remaining: list[Flags] = []
    row_ids = history_ids = np.zeros(0, np.int32)
    for level, flags in zip(levels, keep, strict=True):
        rows = np.flatnonzero(flags)
        sizes = np.empty(len(level.parent), np.int64)
        _sums(level.start, flags, sizes)
        remains = sizes > 0
        histories = np.flatnonzero(remains)
        parent, suffix = level.parent.take(histories), level.suffix.take(rows)
        if kept:
            parent, suffix = history_ids.take(parent), row_ids.take(suffix)
        history, start = level.history.take(histories, axis=0), starts_of(sizes.take(histories))
        kept.append(Level(history, parent, start, level.word.take(rows), suffix))
        remaining.append(remains)
        if len(kept) < len(levels):
            row_ids = np.cumsum(flags, dtype=np.int32) - np.int32(1)
            history_ids = np.cumsum(remains, dtype=np.int32) - np.int32(1)
    return kept, remaining


@kernel
def _boundaries(rows: Ints, width: int, start: Longs) -> int:
    start[0], size = 0, min(1, len(rows))
    for row in range(1, len(rows)):
        differs = 0
        for column in range(width):
            differs |= rows[row, column] ^ rows[row - 1, column]
        start[size] = row
        size += differs != 0
    start[size] = len(rows)
    return size + 1


@kernel
def _sums(start: Longs, values: Floats | Flags, totals: Doubles | Longs) -> None:
    for history in range(len(totals)):
        total = 0.0
        for row in range(start[history], start[history + 1]):
            total += values[np.uint64(row)]
        totals[history] = total


@kernel
def _search(start: Longs, values: Ints, groups: Ints, targets: Ints) -> Ints:
    found = np.full(len(groups), -1, np.int32)
    for at in range(len(groups)):
        if 0 <= groups[at] < len(start) - 1:
            low = start[groups[at]]
            size = start[groups[at] + 1] - low
            while size > 1:
                half = size >> 1
                low += half * (values[np.uint64(low + half)] <= targets[at])
                size -= half
            if size and values[low] == targets[at]:
                found[at] = low
    return found
