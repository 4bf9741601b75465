"""The default way to adapt: weighted stories rescale the daily model, and then lie over it.

A story's weight grows steeply with its likeness to the input, and weights are never normalised.
So an input with close relatives in the store moves the model far, and one with none hardly at all.
The input counts as one more story, which makes its own words a cache.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from newslm.algorithms.rescale import rescale
from newslm.algorithms.retrieval.overlay import overlay
from newslm.algorithms.retrieval.search import Found
from newslm.ngram.arrays import Doubles, Flags, Floats, Ints
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.ngram_table import Table
from newslm.ngram.estimate import estimate
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import UNKNOWN
from newslm.ngram.workspace import Workspace

# Stories are counted together in bands of ranks, and each band is a column of counts.
RANKS = (0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512)
STORIES = RANKS[-1]

# A story this similar and this long has a weight of one. Longer ones weigh a little less a word.
CLOSE, USUAL_TOKENS, LENGTH_POWER = 0.3, 500, -1 / 3
PRIOR = 50  # times the root of the stories' weighted length: the daily model's say in the factors
UNIGRAM_WEIGHT = 0.05  # of the stories' own unigrams, which are all that a new word has
BYPASS = 0.15
HEARD_ONCE = 0.1  # what is left of the count of a word that a first pass has only once


@dataclass(frozen=True)
class Weighting:
    steepness: float  # the power of a story's similarity
    own: float  # the input's weight


@dataclass(frozen=True)
class Order:
    """own(hw) = m(hw) / (Σ_v m(hv) + STRENGTH·T(h)^growth).

    m is the weighted sum of each band's Kneser-Ney count less DISCOUNT, and T is the weighted
    number of distinct words after h.
    """

    weighting: Weighting
    growth: float


WORDS = Weighting(3, 16)
BIGRAMS, LONGER = Order(Weighting(4, 4.5), 0.87), Order(Weighting(3.5, 5), 0.7)
DISCOUNT, STRENGTH = 0.7, 3.0


@dataclass(frozen=True, eq=False)
class Evidence:
    """The input and then each band of stories, in one vocabulary."""

    texts: Sequence[Text]
    bands: Sequence[Found]
    lexicon: Flags  # the words that the adapted model may have
    # For a first pass, the recogniser's confidence in each word. None for a script.
    confidence: Doubles | None

    def weights(self, weighting: Weighting) -> Floats:
        weights = [weighting.own]
        for band, text in zip(self.bands, self.texts[1:], strict=True):
            likeness = (band.similarity.mean() / CLOSE) ** weighting.steepness
            weights.append(likeness * (len(text.tokens) / len(band) / USUAL_TOKENS) ** LENGTH_POWER)
        return np.array(weights, np.float32)


def bands(found: Found) -> list[Found]:
    return [found[low:high] for low, high in pairwise(RANKS) if low < len(found)]


def blend(daily: Model, frequency: Doubles, evidence: Evidence, workspace: Workspace) -> Model:
    """``frequency`` is how often the daily model expects each of its words."""
    counts = Counts.of(
        [count(text, daily.order, workspace) for text in evidence.texts], daily.order
    )
    smoothing = _Weighted(evidence)
    ids = daily.vocabulary.ids(counts.vocabulary.words)
    said = np.bincount(ids, smoothing.words(counts.word_counts), len(frequency)).astype(float)
    prior = PRIOR * np.sqrt(said.sum())
    factors = (said / np.maximum(frequency, 1e-9) + prior) / (said.sum() + prior)
    factors[UNKNOWN] = 1
    top = estimate(counts, evidence.lexicon, smoothing, workspace)
    return overlay(rescale(daily, factors), top, UNIGRAM_WEIGHT, BYPASS, workspace)


@dataclass(frozen=True, eq=False)
class _Weighted:
    """A first pass must not vouch for its own errors, so little comes of what it has only once."""

    evidence: Evidence

    def words(self, counts: Ints) -> Doubles:
        columns = counts.astype(float)
        if self.evidence.confidence is not None:
            columns[:, 0] = np.maximum(columns[:, 0] - 1 + HEARD_ONCE, 0) * self.evidence.confidence
        said: Doubles = (columns * self.evidence.weights(WORDS)).sum(axis=1)
        return said

    def unigrams(self, table: Table) -> Doubles:
        said = self.words(table.adjusted)
        return said / float(said.sum())

    def discount(self, shard: Sequence[Table]) -> list[Floats]:
        return [self._shares(table) for table in shard]

    def _shares(self, table: Table) -> Floats:
        level, columns = table.level, table.adjusted.astype(np.float32)
        if self.evidence.confidence is not None:
            columns[:, 0] *= table.counts[:, 0] > 1
        order = BIGRAMS if level.order == 2 else LONGER
        weights = self.evidence.weights(order.weighting)
        # Not by BLAS, whose rounding depends on how many threads it has.
        seen = np.einsum("ij,j->i", np.minimum(columns, 1), weights)
        mass = np.einsum("ij,j->i", columns, weights) - np.float32(DISCOUNT) * seen
        totals = level.sums(mass) + STRENGTH * level.sums(seen) ** order.growth
        shares: Floats = mass / np.repeat(np.maximum(totals, 1e-30).astype(np.float32), level.sizes)
        return shares
