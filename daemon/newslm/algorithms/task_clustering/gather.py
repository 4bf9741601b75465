"""Each task word gathers the general words that behave like it.

The measure is the cross-entropy of a class bigram, with each token left out of the counts in turn.
A pair of classes that occurs N > 1 times is then predicted by BIGRAM_WEIGHT·(N - 1)/U(c′), where U
is a class's count less one, and a pair that occurs once by the rest of the weight on the unigram.
Less what no clustering changes, the log likelihood is

    Σ over pairs with N > 1 of  N·log(odds·(N - 1) / (U(c′)·U(c))),

where odds = tokens·BIGRAM_WEIGHT / (1 - BIGRAM_WEIGHT).
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from newslm.ngram.arrays import Doubles, Ints, Longs, kernel, spans, starts_of

BIGRAM_WEIGHT = 0.8
_TABLE = 1 << 16  # counts whose terms are looked up


class _Side(NamedTuple):
    """The words to one side of each word, and the centres that have each class on that side."""

    bounds: Longs  # of each word's neighbours
    neighbour: Ints
    times: Ints
    first: Longs  # for each class, where its list of centres starts
    used: Longs  # and how long that is now
    centre: Ints  # as a place in ``centres``
    total: Ints
    around: Ints  # [classes]: room for one word's counts


def gather(pairs: csr_array, centres: Longs, candidates: Longs) -> Ints:
    """Each word's class, which is named by its centre, or by the word itself if it stays alone.

    ``pairs`` is [words, words]: how often each followed each. The candidates are taken in turn, and
    each joins the class that gains most by it, if any does.
    """
    classes = np.arange(pairs.shape[0], dtype=np.int32)
    if len(centres) and len(candidates):
        sizes = np.maximum(pairs.sum(axis=0), pairs.sum(axis=1)).astype(np.int64)
        repeated = pairs * (pairs > 1)
        paired = (repeated.sum(axis=0) + repeated.sum(axis=1)).astype(np.int64)
        odds = float(pairs.sum()) * BIGRAM_WEIGHT / (1 - BIGRAM_WEIGHT)
        backward = pairs.T.tocsr()
        left, right = _side(backward, pairs, centres), _side(pairs, backward, centres)
        loops = pairs.diagonal().astype(np.int64)
        _gather(left, right, centres, candidates, odds, sizes, paired, loops, classes)
    return classes


def _side(neighbours: csr_array, reverse: csr_array, centres: Longs) -> _Side:
    lists = reverse[:, centres]
    room = np.minimum(np.diff(reverse.indptr), len(centres))
    room[centres] = len(centres)  # these take in the neighbours of every word that joins them
    first, used = starts_of(room), np.diff(lists.indptr).astype(np.int64)
    centre, count = np.empty((2, first[-1]), np.int32)
    places = spans(first[:-1], used)
    centre[places], count[places] = lists.indices, lists.data
    words = neighbours.indices.astype(np.int32), neighbours.data.astype(np.int32)
    around = np.zeros(len(used), np.int32)
    return _Side(neighbours.indptr.astype(np.int64), *words, first, used, centre, count, around)


@kernel
def _gather(
    left: _Side,
    right: _Side,
    centres: Longs,
    candidates: Longs,
    odds: float,
    sizes: Longs,
    paired: Longs,  # of each class, the tokens on either side of it in pairs with N > 1
    loops: Longs,  # how often each class follows itself
    classes: Ints,
) -> None:
    terms = np.zeros(_TABLE)
    for times in range(2, _TABLE):
        terms[times] = times * np.log(odds * (times - 1))
    place = np.full(len(classes), -1)
    place[centres] = np.arange(len(centres))
    logs = np.log(np.maximum(sizes - 1, 1))
    gain, rescued = np.empty(len(centres)), np.empty(len(centres), np.int64)
    for word in candidates:
        before, after = _neighbours(left, word, classes), _neighbours(right, word, classes)
        gain[:], rescued[:] = 0, 0
        _weigh(left, before, place, logs, terms, odds, gain, rescued)
        _weigh(right, after, place, logs, terms, odds, gain, rescued)
        best, most = -1, 0.0
        for at, centre in enumerate(centres):
            # Four pairs become the one in which the new class follows itself.
            corner = (
                loops[word],
                loops[centre],
                np.int64(left.around[centre]),
                np.int64(right.around[centre]),
            )
            total, once = 0, 0
            for n in corner:
                total, once = total + int(n), once + (1 if n == 1 else 0)
                gain[at] -= _term(int(n), terms, odds)
            rescued[at] += 2 * once * (total > 1)
            gain[at] += _term(total, terms, odds)
            gain[at] += paired[word] * logs[word] + paired[centre] * logs[centre]
            tokens = paired[word] + paired[centre] + rescued[at]
            gain[at] -= tokens * np.log(sizes[word] + sizes[centre] - 1)
            if gain[at] > most + 1e-6:
                best, most = at, gain[at]
        if best >= 0:
            centre = classes[word] = centres[best]
            paired[centre] += paired[word] + rescued[best]
            loops[centre] += loops[word] + left.around[centre] + right.around[centre]
            sizes[centre] += sizes[word]
            logs[centre] = np.log(sizes[centre] - 1)
            _join(left, right, before, centre, place, paired)
            _join(right, left, after, centre, place, paired)
        left.around[before], right.around[after] = 0, 0


@kernel
def _term(n: int, terms: Doubles, odds: float) -> float:
    return float(terms[np.uint32(n)] if n < _TABLE else n * np.log(odds * (n - 1)))


@kernel
def _neighbours(side: _Side, word: int, classes: Ints) -> Longs:
    """The other classes on this side of a word. Their counts are left in ``side.around``."""
    found, size = np.empty(side.bounds[word + 1] - side.bounds[word], np.int64), 0
    for at in range(side.bounds[word], side.bounds[word + 1]):
        other = classes[side.neighbour[at]]
        if other != word:
            found[size] = other
            size += side.around[other] == 0
            side.around[other] += side.times[at]
    return found[:size]


@kernel
def _weigh(
    side: _Side,
    others: Longs,
    place: Longs,
    logs: Doubles,
    terms: Doubles,
    odds: float,
    gain: Doubles,
    rescued: Longs,
) -> None:
    """For each centre, what is gained where it shares a neighbour with the word.

    ``rescued`` counts the tokens that are then no longer alone in their pair.
    """
    centre, count = side.centre, side.total
    for other in others:
        n, itself, log = side.around[other], place[other], logs[other]
        alone = _term(n, terms, odds)
        for at in range(
            np.uint64(side.first[other]), np.uint64(side.first[other] + side.used[other])
        ):
            to, m = np.uint32(centre[at]), count[at]
            if to != itself:
                once = (n == 1) + (m == 1)
                gain[to] += _term(n + m, terms, odds) - _term(m, terms, odds) - alone - once * log
                rescued[to] += once


@kernel
def _join(
    side: _Side, opposite: _Side, others: Longs, centre: int, place: Longs, paired: Longs
) -> None:
    """Add a word's counts on one side to those of its new class."""
    for other in others:
        if other != centre:
            n = side.around[other]
            m = _add(side, other, place[centre], n)
            if m > 0:
                paired[other] += (n == 1) + (m == 1)
            if place[other] >= 0:
                _add(opposite, centre, place[other], n)


@kernel
def _add(side: _Side, other: int, to: int, n: int) -> int:
    """Returns the count as it was."""
    end = side.first[other] + side.used[other]
    for at in range(side.first[other], end):
        if side.centre[at] == to:
            side.total[at] += n
            return int(side.total[at] - n)
    side.centre[end], side.total[end] = to, n
    side.used[other] += 1
    return 0
