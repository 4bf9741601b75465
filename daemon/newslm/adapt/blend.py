"""The default way to adapt: weighted stories rescale the daily model, and lie over it.

A story's weight grows steeply with its likeness to the input, and weights are never normalised.
So an input with close relatives in the store moves the model far, and one with none hardly at all.
The input counts as one more story, which makes its own words a cache.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from newslm.adapt.overlay import overlay
from newslm.adapt.rescale import rescale
from newslm.adapt.retrieval import Found
from newslm.ngram.arrays import Doubles, Flags, Floats, Longs
from newslm.ngram.counts import count
from newslm.ngram.estimate import estimate
from newslm.ngram.merge import Counts
from newslm.ngram.model import Model
from newslm.ngram.table import Table
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, UNKNOWN
from newslm.ngram.workspace import Workspace

# Stories are counted together in bands of ranks, and each band is a column of counts.
RANKS = (0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512)
STORIES = RANKS[-1]
CLOSE = 0.3  # the similarity at which a story has a weight of one


@dataclass(frozen=True)
class Weighting:
    steepness: float  # a story weighs (similarity / CLOSE) to this power
    own: float  # the input's weight

    def columns(self, similarity: Doubles, own: float) -> Floats:
        weights = np.append(self.own * own, (similarity / CLOSE) ** self.steepness)
        return weights.astype(np.float32)


@dataclass(frozen=True)
class Order:
    """own(hw) = m(hw) / (Σ_v m(hv) + strength·T(h)^growth).

    m is the weighted sum of each band's Kneser-Ney count less the discount, and T is the weighted
    number of distinct words after h.
    """

    weighting: Weighting
    discount: float
    strength: float
    growth: float


WORDS = Weighting(3.5, 5.0)
ORDERS = (Order(Weighting(3.8, 6.0), 0.8, 2.4, 0.9), Order(Weighting(5.0, 1.3), 0.6, 2.8, 0.7))
BYPASS = 0.2
UNIGRAM_WEIGHT = 0.07


def bands(found: Found) -> list[Longs]:
    return [found.stories[low:high] for low, high in pairwise(RANKS) if low < len(found)]


def blend(
    daily: Model,
    frequency: Doubles,
    texts: Sequence[Text],
    found: Found,
    lexicon: Flags,
    own: float,
    workspace: Workspace,
) -> Model:
    """``texts`` are the input and then each band, in one vocabulary, which ``lexicon`` flags.

    ``frequency`` is how often each of the daily model's words is said. ``own`` scales the weight
    of the input.
    """
    similarity = np.array([found.similarity[a:b].mean() for a, b in pairwise(RANKS[: len(texts)])])
    counts = Counts.of([count(text, daily.order, workspace) for text in texts], daily.order)
    ids = daily.vocabulary.ids(counts.vocabulary.words)
    said = counts.word_counts @ WORDS.columns(similarity, own).astype(float)
    base = rescale(daily, _factors(np.bincount(ids, said, len(frequency)), frequency))
    top = estimate(counts, lexicon, _Weighted(similarity, own), workspace)
    return overlay(base, top, UNIGRAM_WEIGHT, BYPASS, workspace)


def _factors(said: Doubles, frequency: Doubles) -> Doubles:
    total = said.sum()
    prior = 30 * total**0.43
    ratio = (said / frequency + prior) / (total + prior)
    ratio[[UNKNOWN, BEGIN]] = 1
    factors: Doubles = ratio**0.9
    return factors


@dataclass(frozen=True, eq=False)
class _Weighted:
    similarity: Doubles
    own: float

    def discount(self, shard: Sequence[Table]) -> list[Floats]:
        return [self._shares(table) for table in shard]

    def unigrams(self, table: Table) -> Doubles:
        chances: Doubles = table.adjusted @ WORDS.columns(self.similarity, self.own).astype(float)
        return chances / chances.sum()

    def _shares(self, table: Table) -> Floats:
        level, order = table.level, ORDERS[min(table.level.order - 2, len(ORDERS) - 1)]
        weights = order.weighting.columns(self.similarity, self.own)
        seen = (table.adjusted > 0).astype(np.float32) @ weights
        mass = table.adjusted.astype(np.float32) @ weights - np.float32(order.discount) * seen
        totals = level.sums(mass) + order.strength * level.sums(seen) ** order.growth
        return (mass / np.repeat(np.maximum(totals, 1e-30), level.sizes)).astype(np.float32)
