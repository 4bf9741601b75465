"""One shard's counts at every order, derived from its longest n-grams."""

from dataclasses import dataclass

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from newslm.ngram.arrays import Flags, Ints, Longs, kernel
from newslm.ngram.counting.merge import Counts
from newslm.ngram.level import Level, boundaries, group
from newslm.ngram.vocabulary import UNKNOWN


@dataclass(frozen=True, eq=False)
class Table:
    """The n-grams of one order, with their counts in each column."""

    level: Level
    counts: Ints  # [n-grams, columns]
    # Kneser-Ney's counts: distinct words to the left, or ``counts`` itself at the highest order.
    # Where the word to the left is padding, as it is before <s>, every occurrence counts.
    adjusted: Ints

    def known(self, words: Flags) -> Flags:
        """The n-grams that hold only these words."""
        histories = words.take(self.level.history[:, 0])
        for older in self.level.history.T[1:]:
            histories &= words.take(older)
        flags: Flags = np.repeat(histories, self.level.sizes) & words.take(self.level.word)
        return flags


def tables(counts: Counts, shard: tuple[int, int]) -> list[Table]:
    """From bigrams up to the highest order."""
    grams, raw = counts.merged(*shard)
    history, start, word = group(grams)
    adjusted = raw
    found = []
    while history.shape[1] > 1:
        families = boundaries(history, history.shape[1] - 1)
        parent = np.repeat(np.arange(len(families) - 1, dtype=np.int32), np.diff(families))
        suffix, below = np.empty_like(word), np.empty_like(word)
        below_start = np.empty_like(families)
        _shorten(start[families], word, len(counts.vocabulary), below_start, below, suffix)
        found.append(Table(Level(history, parent, start, word, suffix), raw, adjusted))
        raw, adjusted = np.zeros((2, below_start[-1], counts.columns), np.int32)
        _add_to_suffixes(found[-1], raw, adjusted)
        history = np.ascontiguousarray(history[families[:-1], :-1])
        start, word = below_start, below[: below_start[-1]]
    root = np.zeros(len(history), np.int32)
    found.append(Table(Level(history, root, start, word, word), raw, adjusted))
    return found[::-1]


class Unigrams:
    """The one order that spans all shards. It is complete once each shard's bigrams are added."""

    def __init__(self, counts: Counts) -> None:
        self._order, self._raw = counts.order, counts.word_counts
        self._adjusted = np.zeros_like(self._raw)

    def add(self, bigrams: Table) -> None:
        _add_to_suffixes(bigrams, self._raw[:0], self._adjusted)

    def table(self) -> Table:
        adjusted = self._adjusted if self._order > 1 else self._raw
        return Table(Level.unigrams(len(self._raw)), self._raw, adjusted)


def _add_to_suffixes(table: Table, raw: Ints, adjusted: Ints) -> None:
    """``raw`` may be empty, if it is known already."""
    level = table.level
    _add(level.history, level.start, level.suffix, table.counts, table.adjusted, raw, adjusted)


@kernel
def _shorten(
    bounds: Longs, word: Ints, size: int, below_start: Longs, below: Ints, suffix: Ints
) -> None:
    """List the distinct words of each family of histories, in order, and link n-grams to them.

    A bitmap of the words, and a bitmap of that bitmap, do the sorting.
    """
    fine = np.zeros((size >> 6) + 1, np.uint64)
    coarse = np.zeros((size >> 12) + 1, np.uint64)
    slot = np.empty(size, np.int32)
    rows, one = 0, np.uint64(1)
    for family in range(len(bounds) - 1):
        below_start[family] = rows
        for row in range(bounds[family], bounds[family + 1]):
            token = np.int64(word[np.uint64(row)])
            fine[np.uint64(token >> 6)] |= one << np.uint64(token & 63)
            coarse[np.uint64(token >> 12)] |= one << np.uint64((token >> 6) & 63)
        for top in range(len(coarse)):
            while coarse[top]:
                middle = (top << 6) + np.int64(trailing_zeros(coarse[top]))
                coarse[top] &= coarse[top] - one
                while fine[middle]:
                    token = (middle << 6) + np.int64(trailing_zeros(fine[middle]))
                    fine[middle] &= fine[middle] - one
                    below[rows], slot[token] = token, rows
                    rows += 1
        for row in range(bounds[family], bounds[family + 1]):
            suffix[np.uint64(row)] = slot[np.uint32(word[np.uint64(row)])]
    below_start[len(bounds) - 1] = rows


@kernel
def _add(
    history: Ints, start: Longs, suffix: Ints, counts: Ints, own: Ints, raw: Ints, adjusted: Ints
) -> None:
    for at in range(len(history)):
        most = np.int32(2**31 - 1 if history[at, -1] == UNKNOWN else 1)
        for row in range(np.uint64(start[at]), np.uint64(start[at + 1])):
            below = np.uint32(suffix[row])
            for column in range(counts.shape[1] if len(raw) else 0):
                raw[below, column] += counts[row, column]
            for column in range(counts.shape[1]):
                adjusted[below, column] += min(own[row, column], most)
