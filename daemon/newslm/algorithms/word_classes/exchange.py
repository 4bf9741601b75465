"""Exchange clustering (Kneser and Ney 1993): each word in turn moves to the class that suits it.

With f(n) = n·log n, a text's log likelihood under a class bigram is

    Σ_cd f(N(c, d)) − Σ_c f(N(c, ·)) − Σ_d f(N(·, d)) + Σ_w f(N(·, w))

A word is followed as often as it follows, so a class of words has one total for both sides.

Working out that change for every word and every class would take most of a build's time. So a
rough version, which the processor can vectorise, picks a few classes, and only those are scored.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.special import xlogy

from newslm.ngram.arrays import Doubles, Floats, Ints, Longs, kernel
from newslm.ngram.counting.counts import count
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.ngram.workspace import Workspace

SHORTLIST = 8  # classes that are scored exactly for each word; more are slower and barely better
_TABLE = 1 << 16  # f is looked up below this
TIE = 1e-6  # a smaller gain in log likelihood is rounding, and moves no word


@dataclass(frozen=True, eq=False)
class Bigrams:
    """How often each word (a row) is followed by each other (a column)."""

    counts: "csr_array[np.int64]"

    @staticmethod
    def of(text: Text, workspace: Workspace) -> "Bigrams":
        run, size = count(text, 2, workspace), len(text.vocabulary)
        pairs = run.grams[:, 0], run.grams[:, 1]
        return Bigrams(csr_array((run.counts.astype(np.int64), pairs), shape=(size, size)))

    @cached_property
    def word_counts(self) -> Longs:
        return np.asarray(self.counts.sum(axis=0))

    def between(self, classes: Ints, size: int, *, distinct: bool = False) -> Longs:
        """[size, size]: the bigrams from each class to each. ``distinct`` counts each one once."""
        counts = self.counts
        cells = np.repeat(classes.astype(np.int64) * size, np.diff(counts.indptr))
        cells += classes.take(counts.indices)
        totals = np.bincount(cells, None if distinct else counts.data, size * size)
        return totals.astype(np.int64).reshape(size, size)

    def log_likelihood(self, classes: Ints) -> float:
        """Of the whole text, in nats."""
        pairs = self.between(classes, int(classes.max()) + 1)
        parts = pairs, pairs.sum(axis=1), pairs.sum(axis=0), self.word_counts
        both, first, second, words = (float(_n_log_n(n).sum()) for n in parts)
        return both - first - second + words


def exchange(bigrams: Bigrams, size: int) -> Iterator[Ints]:
    """Each word's class at the start, and then after each pass, until no word moves.

    Each marker is alone in the class of its own number, and the words share ``size`` more. At the
    start the commonest words have a class each, and all the rest are in the last.
    """
    counts, total = bigrams.word_counts, FIRST_WORD + size
    ranking = (FIRST_WORD + np.argsort(-counts[FIRST_WORD:], kind="stable")).astype(np.int32)
    classes = np.arange(len(counts), dtype=np.int32)
    classes[ranking] = np.minimum(FIRST_WORD + np.arange(len(ranking)), total - 1)
    yield classes.copy()

    pairs = bigrams.between(classes, total)
    cells = np.stack([pairs.T, pairs]).copy()  # so that either side is read along a row
    rough, table = cells.astype(np.float32), _n_log_n(np.arange(_TABLE))
    totals = np.bincount(classes, counts, total).astype(np.int64)
    after, before = bigrams.counts, bigrams.counts.tocsc()
    start = np.stack([after.indptr, before.indptr]).astype(np.int64)
    other = np.stack([after.indices, before.indices]).astype(np.int32)
    times = np.stack([after.data, before.data])
    while True:
        moved = 0
        for words in np.array_split(ranking, len(ranking) // 2000 + 1):  # lets signals through
            moved += _move(words, counts, start, other, times, table, classes, totals, cells, rough)
        if not moved:
            return
        yield classes.copy()


def _n_log_n(n: Longs) -> Doubles:
    return np.asarray(xlogy(n, n), np.float64)


@kernel
def _f(table: Doubles, n: int) -> float:
    return table[np.uint64(n)] if n < _TABLE else n * np.log(n)  # type: ignore[no-any-return]


@kernel
def _shift(near: Longs, own: int, loops: int, sign: int, cells: Longs, rough: Floats) -> None:
    """Add a word's bigrams to a class, or take them out. ``near`` has rows (side, class, n)."""
    for at in range(len(near)):
        side, other = near[at, 0], near[at, 1]
        cells[side, other, own] += sign * near[at, 2]
        cells[1 - side, own, other] += sign * near[at, 2]
        rough[side, other, own] = rough[1 - side, own, other] = cells[side, other, own]
    for side in range(2):
        cells[side, own, own] += sign * loops
        rough[side, own, own] = cells[side, own, own]


@kernel
def _add_rough_gains(held: Floats, times: int, scale: int, gains: Floats) -> None:
    """Add scale·(f(held + times) − f(held)), roughly, and in bits, less a constant.

    The difference is near times·(1 + log(held + times/e)). The logarithm comes from the float's
    own exponent and mantissa.
    """
    more, weight = np.float32(times / np.e), np.float32(times * scale / 2**23)
    for to in range(len(gains)):
        bits = np.float32(held[to] + more).view(np.int32)
        mantissa = np.float32(np.int32(bits & np.int32(2**23 - 1)))
        curve = mantissa * (np.float32(2**23) - mantissa) * np.float32(0.3466 / 2**23)
        gains[to] += weight * (np.float32(np.int32(bits - np.int32(127 << 23))) + curve)


@kernel
def _shortlist(gains: Floats, best: Longs) -> None:
    """Fill ``best`` with the classes of words that gain most, in the order of their numbers."""
    best[:] = np.arange(FIRST_WORD, FIRST_WORD + len(best))
    worst = int(np.argmin(gains[best]))
    for to in range(FIRST_WORD + len(best), len(gains)):
        if gains[to] > gains[best[worst]]:
            best[worst] = to
            for at in range(len(best)):
                if gains[best[at]] < gains[best[worst]]:
                    worst = at
    best.sort()


@kernel
def _gain(near: Longs, to: int, loops: int, table: Doubles, cells: Longs) -> float:
    """What a word's bigrams would add to Σ f(N(c, d)) if it joined a class."""
    gain, within = 0.0, loops
    for at in range(len(near)):
        if near[at, 1] == to:  # both sides land in the one cell on the diagonal
            within += near[at, 2]
        else:
            held = cells[1 - near[at, 0], to, near[at, 1]]
            gain += _f(table, held + near[at, 2]) - _f(table, held)
    return gain + _f(table, cells[0, to, to] + within) - _f(table, cells[0, to, to])


@kernel
def _move(
    words: Ints,
    counts: Longs,
    start: Longs,
    other: Ints,
    times: Longs,
    table: Doubles,
    classes: Ints,
    totals: Longs,
    cells: Longs,
    rough: Floats,
) -> int:
    """Move each word to its best class. Side 0 is what follows a word, and side 1 what precedes."""
    size, moved = len(totals), 0
    around, room = np.zeros(size, np.int64), np.empty((2 * size, 3), np.int64)
    gains, rough_totals = np.zeros(size, np.float32), totals.astype(np.float32)
    candidates = np.empty(1 + min(SHORTLIST, size - FIRST_WORD), np.int64)
    for word in words:
        own, loops, used, uses = int(classes[word]), 0, 0, counts[word]
        if totals[own] == uses:  # it is alone, and merging two classes never gains
            continue
        for side in range(2):
            first = used
            for at in range(start[side, word], start[side, word + 1]):
                if other[side, at] == word:
                    loops = times[side, at]
                    continue
                neighbour = classes[other[side, at]]
                if not around[neighbour]:
                    room[used, 0], room[used, 1] = side, neighbour
                    used += 1
                around[neighbour] += times[side, at]
            for at in range(first, used):
                room[at, 2], around[room[at, 1]] = around[room[at, 1]], 0
        near = room[:used]
        _shift(near, own, loops, -1, cells, rough)
        totals[own] -= uses
        rough_totals[own] = totals[own]

        gains[:] = 0
        _add_rough_gains(rough_totals, uses, -2, gains)
        for at in range(used):
            _add_rough_gains(rough[near[at, 0], near[at, 1]], near[at, 2], 1, gains)
        candidates[0] = own
        _shortlist(gains, candidates[1:])
        best, most = own, -np.inf
        for at in range(len(candidates)):
            to = int(candidates[at])
            gain = _gain(near, to, loops, table, cells)
            gain += 2 * (_f(table, totals[to]) - _f(table, totals[to] + uses))
            if gain > most + TIE:
                best, most = to, gain

        _shift(near, best, loops, 1, cells, rough)
        totals[best] += uses
        rough_totals[best], classes[word] = totals[best], best
        moved += best != own
    return moved
