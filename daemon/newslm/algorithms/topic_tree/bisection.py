"""Repeated bisection under the I₂ criterion, as the CLUTO toolkit has it.

For vectors of length one, I₂ is the sum of the lengths of the clusters' vector sums.
"""

import heapq
from dataclasses import dataclass, field

import numpy as np

from newslm.algorithms.vectors import Matrix
from newslm.ngram.arrays import Doubles, Floats, Ints, Longs, kernel

TRIALS = 5  # random starts of each bisection, which compete on a sample of the cluster
SAMPLE = 2000
MOST_PASSES = 10
_LEAST_GAIN = 1e-3  # less is rounding error, as when all of a cluster's stories are alike


@dataclass(frozen=True, order=True)
class _Offer:
    """The best bisection that was found for one node. The one that gains most sorts first."""

    loss: float
    node: int
    halves: tuple[Longs, Longs] = field(compare=False)


def bisections(vectors: Matrix, leaves: int) -> tuple[Ints, Ints]:
    """The node that each step split, and the node in which each story ended.

    The root is node 0, and step s makes nodes 2s + 1 and 2s + 2. There are fewer leaves than were
    asked for if no further split would gain anything.
    """
    nodes = np.zeros(vectors.shape[0], np.int32)
    sums = np.empty((vectors.shape[1], 2))
    offers: list[_Offer] = []
    split: list[int] = []
    fresh = {0: np.arange(len(nodes))}
    while len(split) + 1 < leaves:
        for node, stories in fresh.items():
            if offer := _bisect(vectors, node, stories, sums):
                heapq.heappush(offers, offer)
        if not offers:
            break
        best = heapq.heappop(offers)
        fresh = dict(enumerate(best.halves, 2 * len(split) + 1))
        split.append(best.node)
        for node, stories in fresh.items():
            nodes[stories] = node
    return np.array(split, np.int32), nodes


def _bisect(vectors: Matrix, node: int, stories: Longs, sums: Doubles) -> _Offer | None:
    random = np.random.default_rng(node)
    stories = random.permutation(stories)

    def refined(members: Longs, sides: Ints) -> tuple[float, Longs, Ints]:
        sums.fill(0)
        gain = _refine(vectors.indptr, vectors.indices, vectors.data, members, sides, sums)
        return gain, members, sides

    sample = stories[:SAMPLE]
    trials = [
        refined(random.permutation(sample), np.full(len(sample), -1, np.int32))
        for _ in range(TRIALS)
    ]
    gain, members, sides = max(trials, key=lambda trial: trial[0])
    if len(rest := stories[SAMPLE:]):
        undecided = np.full(len(rest), -1, np.int32)
        gain, members, sides = refined(np.append(members, rest), np.append(sides, undecided))
    if gain < _LEAST_GAIN:
        return None
    larger = sides == int(sides.mean() > 0.5)
    return _Offer(-gain, node, (np.sort(members[larger]), np.sort(members[~larger])))


@kernel
def _refine(
    bounds: Ints | Longs, words: Ints, values: Floats, members: Longs, sides: Ints, sums: Doubles
) -> float:
    """Put each story in turn on the side where I₂ is highest, until hardly any moves.

    The first pass only places them: on their given side, or on the better one if that is -1.
    Returns what the split adds to I₂.
    """
    squares = np.zeros(2)  # of the lengths of the two sums
    across = 0.0  # the product of the two sums
    for turn in range(MOST_PASSES + 1):
        moves = 0
        for at, story in enumerate(members):
            entries = range(np.uint64(bounds[story]), np.uint64(bounds[story + 1]))
            left = right = own = 0.0
            for entry in entries:
                word, value = np.uint32(words[entry]), np.float64(values[entry])
                left += value * sums[word, 0]
                right += value * sums[word, 1]
                own += value * value
            was = sides[at] if turn else -1
            if was >= 0:  # think of the story as taken out
                left, right = (left, right - own) if was else (left - own, right)
                squares[was] = max(squares[was] - 2 * (right if was else left) - own, 0.0)
                across -= left if was else right
            side = sides[at]
            if turn or side < 0:
                to_left = np.sqrt(max(squares[0] + 2 * left + own, 0.0)) - np.sqrt(squares[0])
                to_right = np.sqrt(max(squares[1] + 2 * right + own, 0.0)) - np.sqrt(squares[1])
                side = sides[at] = to_right > to_left
            squares[side] += 2 * (right if side else left) + own
            across += left if side else right
            if side != was:
                moves += 1
                for entry in entries:
                    sums[np.uint32(words[entry]), side] += values[entry]
                    if was >= 0:
                        sums[np.uint32(words[entry]), was] -= values[entry]
        if moves <= len(members) // 500:
            break
    return float(np.sqrt(squares).sum() - np.sqrt(max(squares.sum() + 2 * across, 0.0)))
