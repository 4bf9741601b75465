"""Counting: a text goes in, and its distinct n-grams come out in sorted order."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from newslm.ngram.arrays import Ints, Longs, kernel
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, END, UNKNOWN, Vocabulary
from newslm.ngram.workspace import Spool, Workspace


@dataclass(frozen=True, eq=False)
class Run:
    """The longest n-grams of one text. All shorter ones follow from them.

    Rows are in context order (see ``Text.grams``) and sorted, so everything that depends on the
    last word of a history lies together, and work can be cut into shards by that word.
    """

    vocabulary: Vocabulary
    grams: Ints  # [n-grams, order], and at least two columns
    counts: Ints

    @cached_property
    def word_counts(self) -> Longs:
        totals = np.zeros(len(self.vocabulary), np.int64)
        _add_last(self.grams, self.counts, totals)
        return totals


def count(text: Text, order: int, workspace: Workspace) -> Run:
    order = max(order, 2)
    bits = (len(text.vocabulary) - 1).bit_length()
    tokens = text.tokens
    followers = tally(tokens, len(text.vocabulary))
    followers[BEGIN], followers[END] = followers[END], 0
    packed = order * bits <= 63
    room = workspace.memory // workspace.workers // (96 if packed else 400)
    batch = min(room, max(1 << 20, len(tokens) // workspace.workers * 21 // 20))

    def count_range(bounds: tuple[int, int]) -> tuple[Ints, Ints]:
        size = int(followers[bounds[0] : bounds[1]].sum())
        if packed:
            keys = np.empty(size + 1, np.int64)
            _pack(tokens, *bounds, order, bits, keys)
            keys = _sorted(keys[:size], order, bits)
            distinct = int(np.count_nonzero(keys[1:] != keys[:-1])) + (size > 0)
            grams, counts = np.empty((distinct, order), np.int32), np.empty(distinct, np.int32)
            _unpack(keys, bits, grams, counts)
            return grams, counts
        rows = np.empty((size, order), np.int32)
        _select(tokens, *bounds, rows)
        return distinct_rows(rows, np.ones(size, np.int32))

    all_grams, all_counts = Spool(workspace, np.int32, order), Spool(workspace, np.int32)
    for grams, counts in workspace.map(count_range, ranges(followers, batch)):
        all_grams.append(grams)
        all_counts.append(counts)
    return Run(text.vocabulary, all_grams.finish(), all_counts.finish())


def ranges(sizes: Longs, limit: int) -> Iterator[tuple[int, int]]:
    """Cut the words into consecutive ranges whose sizes add up to about ``limit``."""
    ends = np.cumsum(sizes)
    cuts = np.searchsorted(ends, np.arange(limit, ends[-1], limit), side="right")
    return pairwise(sorted({0, *cuts.tolist(), len(sizes)}))


def tally(tokens: Ints, size: int) -> Longs:
    """``np.bincount``, without its 64-bit copy of the input."""
    totals = np.zeros(size, np.int64)
    _tally(tokens, totals)
    return totals


def row_keys(rows: Ints) -> Longs:
    """One number for each row, which sorts as the row does. It cannot overflow at any width."""
    keys = np.zeros(len(rows), np.int64)
    bits, used = int(rows.max(initial=1)).bit_length(), 0
    for column in rows.T:
        if used + bits > 63:
            distinct, keys = np.unique(keys, return_inverse=True)
            used = len(distinct).bit_length()
        keys <<= bits
        keys |= column
        used += bits
    return keys


def distinct_rows(rows: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """The distinct rows in sorted order, and the sum of the counts of each."""
    keys = row_keys(rows)
    if (keys[1:] > keys[:-1]).all():
        return rows, counts
    ranking = np.argsort(keys)
    firsts = np.flatnonzero(np.diff(keys[ranking], prepend=-1))
    return rows.take(ranking[firsts], axis=0), np.add.reduceat(
        counts[ranking], firsts, dtype=np.int32
    )


@kernel
def _tally(tokens: Ints, totals: Longs) -> None:
    for token in tokens:
        totals[np.uint32(token)] += 1


@kernel
def _add_last(grams: Ints, counts: Ints, totals: Longs) -> None:
    last = grams.shape[1] - 1
    for row in range(len(grams)):
        totals[np.uint32(grams[row, last])] += counts[row]


@kernel
def _pack(tokens: Ints, low: int, high: int, order: int, bits: int, keys: Longs) -> None:
    """The keys of the n-grams whose history ends in a word from ``low`` up to ``high``."""
    top = (order - 2) * bits
    history, size = np.int64(BEGIN << top), np.uint64(0)
    for token in tokens:
        keys[size] = (history << bits) | token
        size += np.uint64(np.uint64((history >> top) - low) < np.uint64(high - low))
        shifted = (history >> bits) | (np.int64(token) << top)
        history = np.int64(BEGIN << top if token == END else shifted)


@kernel
def _sorted(keys: Longs, order: int, bits: int) -> Longs:
    """A radix sort, word by word. Common words keep it in the cache, so it beats numpy's."""
    spare, mask = np.empty_like(keys), (1 << bits) - 1
    place = np.zeros((order, mask + 2), np.int64)
    for key in keys:
        for column in range(order):
            place[column, np.uint64((key >> (column * bits)) & mask) + np.uint64(1)] += 1
    for column in range(order):
        here = np.cumsum(place[column])
        for key in keys:
            word = np.uint64((key >> (column * bits)) & mask)
            spare[np.uint64(here[word])] = key
            here[word] += 1
        keys, spare = spare, keys
    return keys


@kernel
def _unpack(keys: Longs, bits: int, grams: Ints, counts: Ints) -> None:
    order, row, previous = grams.shape[1], -1, -1
    for key in keys:
        if key != previous:
            row, previous = row + 1, key
            counts[row] = 0
            for column in range(order):
                grams[row, column] = (key >> ((order - 1 - column) * bits)) & ((1 << bits) - 1)
        counts[row] += 1


@kernel
def _select(tokens: Ints, low: int, high: int, rows: Ints) -> None:
    """As ``_pack``, for n-grams too wide for one key."""
    width, row, first = rows.shape[1] - 1, 0, 0
    for at in range(len(tokens)):
        if low <= (tokens[at - 1] if at > first else BEGIN) < high:
            for column in range(width):
                back = at - 1 - column
                edge = BEGIN if back == first - 1 else UNKNOWN
                rows[row, column] = tokens[back] if back >= first else edge
            rows[row, width] = tokens[at]
            row += 1
        if tokens[at] == END:
            first = at + 1
