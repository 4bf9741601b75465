"""Interpolated modified Kneser-Ney (Chen and Goodman 1998), on the last column of counts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from newslm.ngram.arrays import Doubles, Flags, Floats, Ints, Longs, kernel
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.ngram_table import Table, Unigrams, tables
from newslm.ngram.estimate import estimate
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, UNKNOWN
from newslm.ngram.workspace import Workspace

# For counts of 0, 1, 2 and more, when a text is too small or too repetitive to give its own.
FALLBACK = np.array([0.0, 0.5, 1.0, 1.5])


@dataclass(frozen=True, eq=False)
class KneserNey:
    discounts: Doubles  # [orders, 4]
    # Whether the unigrams' discounted mass stands for words not yet seen. If not, it is spread
    # evenly over the vocabulary, as KenLM does, and <unk> gets almost nothing.
    open_vocabulary: bool = False

    @staticmethod
    def fit(counts: Counts, workspace: Workspace, open_vocabulary: bool = False) -> "KneserNey":
        """Take the discounts from all words, since cutting the rare ones first would skew them."""
        spectrum = spectra(counts, workspace, adjusted=True)[:, -1]
        return KneserNey(np.array([discounts_of(row) for row in spectrum]), open_vocabulary)

    def discount(self, shard: Sequence[Table]) -> list[Floats]:
        return [self._shares(table) for table in shard]

    def unigrams(self, table: Table) -> Doubles:
        chances = self._shares(table).astype(float)
        rest = 1 - chances.sum()
        if self.open_vocabulary:
            chances[UNKNOWN] += rest
        else:
            chances += rest / (len(chances) - 1)
        chances[BEGIN] = 0
        return chances

    def _shares(self, table: Table) -> Floats:
        own = np.empty(len(table.level), np.float32)
        _shares(table.level.start, table.adjusted, self.discounts[table.level.order - 1], own)
        return own


def train(text: Text, order: int, workspace: Workspace, lexicon: Flags | None = None) -> Model:
    """One model of one text. With no lexicon it knows every word of the text's vocabulary."""
    counts = Counts.of([count(text, order, workspace)], order)
    everything = np.ones(len(text.vocabulary), bool)
    smoothing = KneserNey.fit(counts, workspace)
    return estimate(counts, everything if lexicon is None else lexicon, smoothing, workspace)


def spectra(counts: Counts, workspace: Workspace, *, adjusted: bool) -> Longs:
    """[orders, columns, 6]: how many n-grams have a count of 0, 1, 2, 3, 4 and more."""

    def spectrum(table: Table) -> Longs:
        return _spectrum(
            table.level.history, table.level.start, table.adjusted if adjusted else table.counts
        )

    def of_shard(bounds: tuple[int, int]) -> tuple[Table, list[Longs]]:
        shard = tables(counts, bounds)
        return shard[0], [spectrum(table) for table in shard]

    totals = np.zeros((max(counts.order, 2), counts.columns, 6), np.int64)
    unigrams = Unigrams(counts)
    for bigrams, found in workspace.map(of_shard, counts.shards()):
        unigrams.add(bigrams)
        totals[1:] += found
    totals[0] = spectrum(unigrams.table())
    return totals[: counts.order]


def discounts_of(spectrum: Longs) -> Doubles:
    """Equation 26 of Chen and Goodman."""
    if not spectrum[1:4].all():
        return FALLBACK
    ratio = spectrum[1] / (spectrum[1] + 2 * spectrum[2])
    sizes = np.arange(1, 4)
    found = sizes - (sizes + 1) * ratio * spectrum[2:5] / spectrum[1:4]
    return np.append(0.0, found) if ((found > 0) & (found < sizes)).all() else FALLBACK


@kernel
def _spectrum(history: Ints, start: Longs, counts: Ints) -> Longs:
    found = np.zeros((counts.shape[1], 6), np.int64)
    for at in range(len(history)):
        if history.shape[1] == 0 or history[at, -1] != UNKNOWN:
            for row in range(np.uint64(start[at]), np.uint64(start[at + 1])):
                for column in range(counts.shape[1]):
                    found[column, np.uint32(min(counts[row, column], 5))] += 1
    return found


@kernel
def _shares(start: Longs, counts: Ints, discounts: Doubles, own: Floats) -> None:
    last = counts.shape[1] - 1
    for at in range(len(start) - 1):
        total = 0
        for row in range(np.uint64(start[at]), np.uint64(start[at + 1])):
            total += counts[row, last]
        scale = 1 / max(total, 1)
        for row in range(np.uint64(start[at]), np.uint64(start[at + 1])):
            own[row] = (counts[row, last] - discounts[np.uint32(min(counts[row, last], 3))]) * scale
