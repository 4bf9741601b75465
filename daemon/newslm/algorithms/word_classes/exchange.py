"""Exchange clustering (Kneser and Ney 1993): each word in turn moves to the class that suits it.

With f(n) = n·log n, a text's log likelihood under a class bigram is

    Σ_cd f(N(c, d)) − Σ_c f(N(c, ·)) − Σ_d f(N(·, d)) + Σ_w f(N(·, w))

A word is followed as often as it follows, so a class of words has one total for both sides.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.special import xlogy

from newslm.ngram.arrays import Doubles, Ints, Longs, kernel
from newslm.ngram.counting.counts import count
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.ngram.workspace import Workspace

_TABLE = 1 << 20  # f is looked up below this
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
    steps, table = _n_log_n(cells + 1) - _n_log_n(cells), _n_log_n(np.arange(_TABLE))
    totals = np.bincount(classes, counts, total).astype(np.int64)
    after, before = bigrams.counts, bigrams.counts.tocsc()
    start = np.stack([after.indptr, before.indptr]).astype(np.int64)
    other = np.stack([after.indices, before.indices]).astype(np.int32)
    times = np.stack([after.data, before.data])
    while True:
        moved = 0
        for words in np.array_split(ranking, len(ranking) // 2000 + 1):  # lets signals through
            moved += _move(words, counts, start, other, times, table, classes, totals, cells, steps)
        if not moved:
            return
        yield classes.copy()


def _n_log_n(n: Longs) -> Doubles:
    return np.asarray(xlogy(n, n), np.float64)


@kernel
def _f(table: Doubles, n: int) -> float:
    return table[np.uint64(n)] if n < _TABLE else n * np.log(n)  # type: ignore[no-any-return]


@kernel
def _shift(near: Longs, own: int, loops: int, sign: int, cells: Longs) -> None:
    """Add a word's bigrams to a class, or take them out."""
    for side in range(2):
        for other in range(near.shape[1]):
            if near[side, other]:
                cells[side, other, own] += sign * near[side, other]
                cells[1 - side, own, other] += sign * near[side, other]
        cells[side, own, own] += sign * loops


@kernel
def _refresh(near: Longs, own: int, table: Doubles, cells: Longs, steps: Doubles) -> None:
    """Keep ``steps`` at f(N + 1) − f(N) for the cells that ``_shift`` touched."""
    for side in range(2):
        for other in range(near.shape[1]):
            if near[side, other] or other == own:
                held = cells[side, other, own]
                step = _f(table, held + 1) - _f(table, held)
                steps[side, other, own] = steps[1 - side, own, other] = step


@kernel
def _gains(near: Longs, table: Doubles, cells: Longs, steps: Doubles, gains: Doubles) -> None:
    """Add what the bigrams with each neighbouring class would bring to each class."""
    for side in range(2):
        for other in range(len(gains)):
            times, row, step = near[side, other], cells[side, other], steps[side, other]
            if times == 1:  # the commonest case by far
                for to in range(len(gains)):
                    gains[to] += step[to]
            elif times:
                for to in range(len(gains)):
                    gains[to] += _f(table, row[to] + times) - _f(table, row[to])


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
    steps: Doubles,
) -> int:
    """Side 0 is what follows a word, and side 1 what comes before it."""
    size, moved = len(totals), 0
    near, gains = np.zeros((2, size), np.int64), np.zeros(size)
    for word in words:
        own, loops = int(classes[word]), 0
        if totals[own] == counts[word]:  # it is alone, and merging two classes never gains
            continue
        near[:] = 0
        for side in range(2):
            for at in range(start[side, word], start[side, word + 1]):
                if other[side, at] == word:
                    loops = times[side, at]
                else:
                    near[side, classes[other[side, at]]] += times[side, at]
        _shift(near, own, loops, -1, cells)
        _refresh(near, own, table, cells, steps)
        totals[own] -= counts[word]
        for to in range(size):
            gains[to] = 2 * (_f(table, totals[to]) - _f(table, totals[to] + counts[word]))
            after, before = near[0, to], near[1, to]
            if loops or (after and before):  # these all land in the one cell on the diagonal
                held = cells[0, to, to]
                gains[to] += _f(table, held + after + before + loops) + _f(table, held)
                gains[to] -= _f(table, held + after) + _f(table, held + before)
        _gains(near, table, cells, steps, gains)
        best = own
        for to in range(FIRST_WORD, size):
            if gains[to] > gains[best] + TIE:
                best = to
        _shift(near, best, loops, 1, cells)
        _refresh(near, best, table, cells, steps)
        totals[best] += counts[word]
        classes[word] = best
        moved += best != own
    return moved
