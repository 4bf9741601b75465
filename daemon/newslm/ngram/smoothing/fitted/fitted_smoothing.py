"""Applying the fitted networks to every n-gram."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from newslm.ngram.arrays import Doubles, Flags, Floats
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.ngram_table import Table
from newslm.ngram.smoothing.fitted.features import ClassEvidence, Features, Words, shard_features
from newslm.ngram.smoothing.fitted.network import Network, hidden, masses, rests
from newslm.ngram.vocabulary import UNKNOWN

_STEP = 4096  # histories or n-grams at a time, so that the hidden units stay in the cache


@dataclass(frozen=True, eq=False)
class Fitted:
    networks: Sequence[Network]  # from unigrams up
    words: Words

    @staticmethod
    def of(
        networks: Sequence[Network],
        counts: Counts,
        lexicon: Flags,
        evidence: ClassEvidence | None = None,
    ) -> "Fitted":
        return Fitted(networks, Words.of(counts, lexicon, evidence))

    def discount(self, shard: Sequence[Table]) -> list[Floats]:
        features = shard_features(list(shard), self.words)
        return list(map(_shares, self.networks[1:], features))

    def unigrams(self, table: Table) -> Doubles:
        features = Features.of(table, None, self.words)
        chances = _shares(self.networks[0], features).astype(float)
        chances[UNKNOWN] = 1 - chances.sum()
        return chances


def _shares(network: Network, features: Features) -> Floats:
    level = features.table.level
    owners, size = level.owners(), len(level.parent)
    mass, whole = np.zeros(len(level), np.float32), np.empty(size, np.float32)
    for low in range(0, size, _STEP):
        high = min(low + _STEP, size)
        fed = hidden(network, features.history_inputs(np.arange(low, high)))
        whole[low:high] = rests(network, features.rest[low:high], fed)[0]
        first, last = level.start[low], level.start[high]
        listed = first + np.flatnonzero(features.mass[first:last])
        for at in range(0, len(listed), _STEP):
            rows = listed[at : at + _STEP]
            inputs = features.row_inputs(rows), features.mass.take(rows), owners.take(rows) - low
            mass[rows] = masses(network, *inputs, fed)[0]
    whole += level.sums(mass)
    mass /= np.maximum(whole, 1e-30).take(owners)
    return mass
