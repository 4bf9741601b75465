"""Shift-β components, mixed order by order (Federico and Bertoldi 2001).

    f(w|h) = (c(hw) - β) / c(h), or zero unless c(hw) > β and c(h) > γ
    λ(h)   = 1 - Σ f(·|h)

Each column of counts is a component. A mixture's f and λ are the weighted sums of theirs, so it is
again an interpolated model.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from newslm.ngram.arrays import Doubles, Flags, Floats, Ints, Longs, kernel
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.excerpt import excerpt, find_histories
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.ngram_table import Table, tables
from newslm.ngram.em import fit_tied_weights
from newslm.ngram.estimate import listable
from newslm.ngram.smoothing.kneser_ney import spectra
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, UNIVERSE, UNKNOWN
from newslm.ngram.workspace import Workspace

LARGE_TOKENS = 10_000_000  # from here a component has β = 1, and γ as below
LARGE_THRESHOLD = 50
RARE, OWN = 3, 10  # uses of a history's last word: up to these, weights are tied
_PRIOR = 2.0  # imagined uses, which hold a word's own weights near the common ones


@dataclass(frozen=True, eq=False)
class Components:
    shift: Doubles  # β: [orders, columns]
    threshold: Longs  # γ, for each column
    words: Flags  # those that may stand in an n-gram. The rest are reached through <unk>

    @staticmethod
    def fit(
        counts: Counts, words: Flags, workspace: Workspace, threshold: int | None = None
    ) -> "Components":
        """By default the size of each column's text decides whether it is pruned."""
        spectrum = spectra(counts, workspace, adjusted=False)
        once, twice = spectrum[..., 1], spectrum[..., 2]
        shift = np.clip(once / np.maximum(once + 2 * twice, 1), 0.1, 0.95)
        is_large = counts.word_counts.sum(axis=0) >= LARGE_TOKENS
        thresholds = is_large * LARGE_THRESHOLD if threshold is None else np.full(1, threshold)
        shift[1:, thresholds > 0] = 1
        return Components(shift, thresholds.astype(np.int64), listable(words))

    def shares(self, table: Table) -> Floats:
        """f: [n-grams, columns]"""
        level, own = table.level, np.empty(table.counts.shape, np.float32)
        listed = table.known(self.words) if level.order > 1 else self.words
        threshold = self.threshold * (level.order > 1)
        _shares(level.start, table.counts, listed, self.shift[level.order - 1], threshold, own)
        return own

    def unigrams(self, word_counts: Ints) -> Doubles:
        """[words, columns]. A word that a component lacks takes its share of that one's <unk>."""
        own = np.maximum(word_counts - self.shift[0], 0) / np.maximum(word_counts.sum(axis=0), 1)
        own[~self.words] = 0
        rest = 1 - own.sum(axis=0)
        unseen = np.maximum(UNIVERSE - np.count_nonzero(own, axis=0), 2 * self.words.sum())
        chances: Doubles = np.where((own == 0) & self.words[:, None], rest / unseen, own)
        chances[BEGIN] = 0
        chances[UNKNOWN] = 1 - chances.sum(axis=0)
        return chances


@dataclass(frozen=True, eq=False)
class Weights:
    group: Ints  # of each word, as the last of a history
    sets: Sequence[Doubles]  # for each order: [groups, columns]. The first group has the rare words

    @staticmethod
    def even(counts: Counts) -> "Weights":
        """Equal for all columns that have text."""
        has_text = counts.word_counts.any(axis=0)
        even = (has_text / has_text.sum())[None]
        return Weights(np.zeros(len(counts.vocabulary), np.int32), [even] * counts.order)


@dataclass(frozen=True, eq=False)
class Mixture:
    components: Components
    weights: Weights
    oov_class: Doubles | None = None  # how the words outside ``components.words`` share <unk>

    def discount(self, shard: Sequence[Table]) -> list[Floats]:
        mixed = []
        for table in shard:
            level = table.level
            sets = self.weights.sets[level.order - 1].astype(np.float32)
            each = np.repeat(sets[self.weights.group[level.history[:, 0]]], level.sizes, axis=0)
            mixed.append(np.einsum("rc,rc->r", self.components.shares(table), each))
        return mixed

    def unigrams(self, table: Table) -> Doubles:
        chances: Doubles = self.components.unigrams(table.counts) @ self.weights.sets[0][0]
        if self.oov_class is not None:
            outside, chances[UNKNOWN] = chances[UNKNOWN], 0
            chances += outside * self.oov_class
        return chances


def fit_mixture(
    counts: Counts, components: Components, held_out: Text, workspace: Workspace
) -> tuple[Weights, Doubles]:
    """Weights by EM, from the unigrams up, and those of the highest order before any are untied."""
    tokens = np.where(components.words[held_out.tokens], held_out.tokens, np.int32(UNKNOWN))
    events = count(replace(held_out, tokens=tokens), counts.order, workspace)
    repeats, last = events.counts.astype(float), events.grams[:, 0]
    uses = np.bincount(last, repeats, len(counts.vocabulary)).astype(np.int32)
    group = np.where(uses > OWN, OWN - RARE + np.cumsum(uses > OWN), np.maximum(uses - RARE, 0))
    groups, together = int(group.max()) + 1, np.zeros(len(last), np.int32)

    own, rest = _probe(counts, components, events.grams, workspace)
    own[0] = components.unigrams(counts.word_counts)[events.grams[:, -1]]
    start, sets, below = Weights.even(counts).sets[0][0], [], np.zeros(len(last))
    for n in range(counts.order):
        likelihoods = own[n] + rest[n] * below[:, None]
        common = fit_tied_weights(likelihoods, together, 1, start, repeats=repeats, prior=_PRIOR)[0]
        tied = (group[last] if n else together).astype(np.int32)
        sets.append(
            fit_tied_weights(likelihoods, tied, groups, common, repeats=repeats, prior=_PRIOR)
        )
        below = np.einsum("ti,ti->t", likelihoods, sets[-1][tied])
    return Weights(group.astype(np.int32), sets), common


def _probe(
    counts: Counts, components: Components, grams: Ints, workspace: Workspace
) -> tuple[Doubles, Doubles]:
    """f and λ of sorted n-grams, from the bigrams up: each [orders, n-grams, columns]."""
    shape = counts.order, len(grams), counts.columns
    own, rest = np.zeros(shape), np.ones(shape)

    def of_shard(bounds: tuple[int, int]) -> None:
        shard = excerpt(tables(counts, bounds)[: counts.order - 1], bounds, grams)
        each, found = find_histories(shard, bounds, grams)
        for table, history in zip(shard, found, strict=True):
            level, shares, seen = table.level, components.shares(table), history >= 0
            if len(level):
                totals = np.add.reduceat(shares, level.start[:-1], axis=0, dtype=float)
                rest[level.order - 1, each[seen]] = 1 - totals[history[seen]]
                rows = level.find(history, grams[each, -1])
                own[level.order - 1, each[rows >= 0]] = shares[rows[rows >= 0]]

    list(workspace.map(of_shard, counts.shards()))
    return own, rest


@kernel
def _shares(
    start: Longs, counts: Ints, listed: Flags, shift: Doubles, threshold: Longs, own: Floats
) -> None:
    for history in range(len(start) - 1):
        for column in range(counts.shape[1]):
            total = 0
            for row in range(start[history], start[history + 1]):
                total += counts[row, column]
            scale = 1 / total if total > threshold[column] else 0.0
            for row in range(start[history], start[history + 1]):
                own[row, column] = max(counts[row, column] - shift[column], 0) * scale * listed[row]
