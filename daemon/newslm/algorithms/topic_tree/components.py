"""A Kneser-Ney model on every node of a tree, all at once.

A story lies under some ten nodes, so models trained one by one would count it ten times, and would
not fit in memory together. Here each leaf is counted once. A shard has one list of n-grams, and a
sparse matrix that gives each one's count in the nodes that have it. Each node's model is exactly
the one that ``kneser_ney.train`` makes of its text.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from newslm.ngram.arrays import Doubles, Flags, Floats, Ints, Longs, kernel
from newslm.ngram.counting.counts import Run, ranges, row_keys
from newslm.ngram.counting.merge import Counts, Part
from newslm.ngram.counting.ngram_table import tables
from newslm.ngram.estimate import listable
from newslm.ngram.level import Level, locate
from newslm.ngram.model import Model, link, normalised
from newslm.ngram.smoothing.kneser_ney import discounts_of
from newslm.ngram.vocabulary import BEGIN, END, UNKNOWN, subset_ids
from newslm.ngram.workspace import Workspace

SHARD_TOKENS = 1_000_000
_CELLS = 1 << 19  # n-grams times nodes whose probabilities are worked out together


@dataclass(frozen=True, eq=False)
class _Shard:
    bounds: tuple[int, int]  # its histories end in the words from the first up to the second
    levels: list[Level]  # from unigrams up
    counts: csr_array  # [longest n-grams, leaves]


@dataclass(frozen=True, eq=False)
class _Shares:
    """One order of some nodes' models: P(w|h) = own(hw) + rest(h)·P(w|h′)."""

    own: csr_array  # [n-grams, nodes]
    rest: csr_array  # [histories, nodes]; a node that lacks the history passes everything down

    @staticmethod
    def of(level: Level, counts: csr_array, discounts: Doubles) -> "_Shares":
        own, rest = np.empty((2, counts.nnz), np.float32)
        nodes, bounds = np.empty(counts.nnz, np.int32), np.zeros(len(level.start), np.int32)
        _share(level.start, *_entries(counts), discounts, own, bounds, nodes, rest)
        return _Shares(
            csr_array((own, counts.indices, counts.indptr), counts.shape),
            csr_array((rest, nodes, bounds), (len(level.parent), counts.shape[1])),
        )

    def apply(self, histories: Ints, rows: Ints, chances: Floats) -> None:
        """Turn [n-grams, nodes] of P(w|h′) into P(w|h)."""
        _apply(histories, rows, *_entries(self.rest), *_entries(self.own), chances)


class Components:
    """The models of the nodes. ``holds`` is [leaves, nodes], and each leaf has a run of counts."""

    def __init__(self, runs: Sequence[Run], holds: Flags, order: int, workspace: Workspace) -> None:
        self.vocabulary = runs[0].vocabulary
        self.word_counts = np.zeros(len(self.vocabulary), np.int64)
        for run in runs:
            np.add.at(self.word_counts, run.grams[:, -1], run.counts.astype(np.int64))
        self.order = order
        self.nodes = int(holds.shape[1])
        self._holds: csr_array = csr_array(holds.astype(np.int32))
        self._workspace = workspace
        self._words = Level.unigrams(len(self.vocabulary))
        followers = self.word_counts.copy()
        followers[BEGIN], followers[END] = followers[END], 0
        cuts = [cut for cut in ranges(followers, SHARD_TOKENS) if followers[slice(*cut)].any()]
        parts = [Part(run, self._words.word) for run in runs]
        self._shards = list(workspace.map(partial(self._gather, parts), cuts))

        spectra = np.zeros((max(order, 2), self.nodes, 6), np.int64)
        self._unigrams: csr_array = csr_array((len(self.vocabulary), self.nodes))
        self._unigrams = self._unigrams.astype(np.int32)
        for unigrams, found in workspace.map(self._survey, self._shards):
            self._unigrams = self._unigrams + unigrams
            spectra[1:] += found
        spectra[0] = _spectrum(
            self._words.start, np.ones(1, bool), *_entries(self._unigrams), self.nodes
        )
        self._discounts = np.array([[discounts_of(node) for node in each] for each in spectra])

    def chances(self, grams: Ints, out: Floats | None = None) -> Floats:
        """[n-grams, nodes]: P(w|h) for rows in context order, at least two wide."""
        nodes = np.arange(self.nodes)
        found = np.empty((len(grams), len(nodes)), np.float32) if out is None else out
        first, last = self._first(nodes), np.ascontiguousarray(grams[:, 0])

        def fill(shard: _Shard) -> None:
            rows = np.flatnonzero((last >= shard.bounds[0]) & (last < shard.bounds[1]))
            if len(rows):
                shares = [first, *self._upper(shard, nodes)]
                for piece, chances in self._pieces(shard.levels, shares, grams[rows]):
                    found[rows[piece]] = chances

        # A history that no leaf has may fall between the shards.
        for piece, chances in self._pieces([self._words], [first], grams):
            found[piece] = chances
        list(self._workspace.map(fill, self._shards))
        return found

    def unigrams(self, weights: Doubles) -> Doubles:
        """P(w) under the mixture."""
        first = self._first(np.flatnonzero(weights))
        weights = weights[weights > 0]
        floor = first.rest.toarray()[0] @ weights / (len(self.vocabulary) - 1)
        chances: Doubles = first.own @ weights + floor
        chances[BEGIN] = 0
        return chances

    def merged(self, weights: Doubles, lexicon: Flags) -> Model:
        """The mixture as one model, exact for each n-gram of the leaves that the lexicon has."""
        nodes, known, ids = np.flatnonzero(weights), listable(lexicon), subset_ids(lexicon)
        first, used = self._first(nodes), weights[nodes].astype(np.float32)

        def merge(shard: _Shard) -> list[tuple[Ints, Floats]]:
            shares, listed = [first, *self._upper(shard, nodes)], []
            for level in shard.levels[1 : self.order]:
                grams = level.grams()
                grams = grams.compress(np.logical_and.reduce(known.take(grams.T)), axis=0)
                mixed = np.empty(len(grams), np.float32)
                for piece, chances in self._pieces(shard.levels, shares, grams):
                    mixed[piece] = chances @ used
                listed.append((ids.take(grams), mixed))
            return listed

        probability = [np.bincount(ids, self.unigrams(weights)).astype(np.float32)]
        grams = []
        for pieces in zip(*self._workspace.map(merge, self._shards), strict=True):
            grams.append(np.concatenate([rows for rows, _ in pieces]))
            probability.append(np.concatenate([mixed for _, mixed in pieces]))
        levels = link(len(probability[0]), [rows for rows in grams if len(rows)])
        return normalised(self.vocabulary.subset(lexicon), levels, probability[: len(levels)])

    def _gather(self, parts: Sequence[Part], bounds: tuple[int, int]) -> _Shard:
        """Sort the leaves' n-grams into one list."""
        slices = [part.rows(*bounds) for part in parts]
        grams = np.concatenate([p.run.grams[at] for p, at in zip(parts, slices, strict=True)])
        counts = np.concatenate([p.run.counts[at] for p, at in zip(parts, slices, strict=True)])
        leaf = np.repeat(np.arange(len(parts), dtype=np.int32), [s.stop - s.start for s in slices])
        keys = row_keys(grams)
        ranking = np.argsort(keys)
        firsts = np.flatnonzero(np.diff(keys[ranking], prepend=-1, append=-1)).astype(np.int32)
        distinct = grams.take(ranking[firsts[:-1]], axis=0)
        whole = Counts.of([Run(self.vocabulary, distinct, np.diff(firsts))], self.order)
        return _Shard(
            bounds,
            [self._words, *(table.level for table in tables(whole, bounds))],
            csr_array((counts[ranking], leaf[ranking], firsts), (len(distinct), len(parts))),
        )

    def _adjusted(self, shard: _Shard, nodes: Longs) -> list[csr_array]:
        """Kneser-Ney's counts, [n-grams, nodes], from the shard's part of the unigrams up."""
        counts = [shard.counts @ self._holds[:, nodes]]
        for below, level in reversed(list(zip(shard.levels, shard.levels[1:], strict=False))):
            upper = counts[0]
            # After padding, and in a model of unigrams alone, every occurrence counts.
            whole = (level.history[:, -1] == UNKNOWN) | (self.order == 1)
            whole = np.repeat(whole, np.diff(upper.indptr[level.start]))
            once = csr_array(
                (np.where(whole, upper.data, 1), upper.indices, upper.indptr), upper.shape
            )
            places = level.suffix, np.arange(len(level), dtype=np.int32)
            suffixes = csr_array((np.ones(len(level), np.int32), places), (len(below), len(level)))
            counts.insert(0, suffixes @ once)
        return counts

    def _survey(self, shard: _Shard) -> tuple[csr_array, list[Longs]]:
        unigrams, *upper = self._adjusted(shard, np.arange(self.nodes))
        return unigrams, [
            _spectrum(
                level.start, level.history[:, -1] != UNKNOWN, *_entries(counts), counts.shape[1]
            )
            for level, counts in zip(shard.levels[1:], upper, strict=True)
        ]

    def _first(self, nodes: Longs) -> _Shares:
        return _Shares.of(self._words, self._unigrams[:, nodes], self._discounts[0, nodes])

    def _upper(self, shard: _Shard, nodes: Longs) -> list[_Shares]:
        counts = self._adjusted(shard, nodes)
        return [
            _Shares.of(shard.levels[n], counts[n], self._discounts[n, nodes])
            for n in range(1, self.order)
        ]

    def _pieces(
        self, levels: Sequence[Level], shares: Sequence[_Shares], grams: Ints
    ) -> Iterator[tuple[slice, Floats]]:
        """[n-grams, nodes] of P(w|h), a few n-grams at a time."""
        found = locate(levels, grams)
        for n in range(1, len(found)):
            for places in found[n]:
                places[grams[:, n - 1] == UNKNOWN] = -1  # padding is no history
        nodes = shares[0].own.shape[1]
        room = np.empty((max(1, _CELLS // nodes), nodes), np.float32)
        for low in range(0, len(grams), len(room)):
            piece, chances = slice(low, low + len(room)), room[: len(grams) - low]
            chances.fill(1 / (len(self.vocabulary) - 1))
            for share, (histories, rows) in zip(shares, found, strict=False):
                share.apply(histories[piece], rows[piece], chances)
            yield piece, chances


def _entries(matrix: csr_array) -> tuple[Ints, Ints, Any]:
    return matrix.indptr, matrix.indices, matrix.data


@kernel
def _spectrum(
    start: Longs, counted: Flags, bounds: Ints, nodes: Ints, counts: Ints, size: int
) -> Longs:
    """[nodes, 6]: how many n-grams of the counted histories have a count of 1, 2, 3, 4 and more."""
    found = np.zeros((size, 6), np.int64)
    for history in np.flatnonzero(counted):
        for at in range(np.uint64(bounds[start[history]]), np.uint64(bounds[start[history + 1]])):
            found[np.uint32(nodes[at]), np.uint32(min(counts[at], 5))] += 1
    return found


@kernel
def _share(
    start: Longs,
    bounds: Ints,
    nodes: Ints,
    counts: Ints,
    discounts: Doubles,
    own: Floats,
    rest_bounds: Ints,
    rest_nodes: Ints,
    rest: Floats,
) -> None:
    total, taken = np.zeros(len(discounts)), np.zeros(len(discounts))
    size = 0
    for history in range(len(start) - 1):
        entries = range(np.uint64(bounds[start[history]]), np.uint64(bounds[start[history + 1]]))
        for at in entries:
            node = np.uint32(nodes[at])
            if total[node] == 0:
                rest_nodes[size] = node
                size += 1
            discount = discounts[node, np.uint32(min(counts[at], 3))]
            own[at] = counts[at] - discount
            total[node] += counts[at]
            taken[node] += discount
        for at in entries:
            own[at] /= total[np.uint32(nodes[at])]
        for place in range(rest_bounds[history], size):
            node = np.uint32(rest_nodes[place])
            rest[place] = taken[node] / total[node]
            total[node] = taken[node] = 0
        rest_bounds[history + 1] = size


@kernel
def _apply(
    histories: Ints,
    rows: Ints,
    rest_bounds: Ints,
    rest_nodes: Ints,
    rest: Floats,
    bounds: Ints,
    nodes: Ints,
    own: Floats,
    chances: Floats,
) -> None:
    scale, last = np.ones(chances.shape[1], np.float32), -1
    for gram in range(len(chances)):
        history, row = histories[gram], rows[gram]
        if history >= 0:
            if history != last:
                scale[:], last = 1, history
                for at in range(np.uint64(rest_bounds[last]), np.uint64(rest_bounds[last + 1])):
                    scale[np.uint32(rest_nodes[at])] = rest[at]
            for node in range(len(scale)):
                chances[gram, node] *= scale[node]
        if row >= 0:
            for at in range(np.uint64(bounds[row]), np.uint64(bounds[row + 1])):
                chances[gram, np.uint32(nodes[at])] += own[at]
