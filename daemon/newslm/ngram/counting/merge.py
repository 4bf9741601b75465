"""Merging sorted runs, shard by shard, into one list of n-grams with a column of counts each."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from newslm.errors import NewslmError
from newslm.ngram.arrays import Ints, Longs, kernel, starts_of
from newslm.ngram.counting.counts import Run, ranges
from newslm.ngram.vocabulary import BEGIN, END, Vocabulary
from newslm.ngram.workspace import Spool, Workspace

SHARD_TOKENS = 200_000
_DONE = np.iinfo(np.int64).max


@dataclass(frozen=True, eq=False)
class Part:
    """A run, seen through a vocabulary that holds every word that it uses."""

    run: Run
    ids: Ints  # from the run's ids to that vocabulary's; never falls

    @staticmethod
    def of(run: Run, vocabulary: Vocabulary) -> "Part":
        if run.vocabulary is vocabulary:
            return Part(run, np.arange(len(vocabulary), dtype=np.int32))
        return Part(run, np.maximum.accumulate(vocabulary.ids(run.vocabulary.words)))

    def rows(self, low: int, high: int) -> slice:
        return slice(*_rows(_frozen(self.run.grams[:]), self.ids, low, high))


@dataclass(frozen=True, eq=False)
class Counts:
    """Runs that add up to columns of counts. A run may count towards several columns."""

    vocabulary: Vocabulary
    order: int
    parts: Sequence[Part]
    membership: Ints  # [parts, columns]: what each count of a part adds to each column

    @staticmethod
    def of(runs: Sequence[Run], order: int, membership: Ints | None = None) -> "Counts":
        """Runs in the first one's vocabulary. By default each is a column of its own."""
        vocabulary = runs[0].vocabulary
        parts = [Part.of(run, vocabulary) for run in runs]
        default = np.eye(len(runs), dtype=np.int32)
        return Counts(vocabulary, order, parts, default if membership is None else membership)

    @property
    def columns(self) -> int:
        return int(self.membership.shape[1])

    @cached_property
    def _part_words(self) -> Longs:
        size = len(self.vocabulary)
        each = [np.bincount(part.ids, part.run.word_counts, size) for part in self.parts]
        return np.array(each, np.int64)

    @cached_property
    def word_counts(self) -> Ints:
        """[words, columns]"""
        return np.asarray(self._part_words.T.astype(float) @ self.membership, np.int32)

    def shards(self) -> list[tuple[int, int]]:
        """Ranges of last history words. They depend on the text alone, not on the machine."""
        sizes = self._part_words.sum(axis=0)
        sizes[BEGIN], sizes[END] = sizes[END], 0
        return list(ranges(sizes, SHARD_TOKENS))

    def merged(self, low: int, high: int) -> tuple[Ints, Ints]:
        """One shard's n-grams [n, order], and their counts [n, columns]."""
        width = max(self.order, 2)
        bits = (len(self.vocabulary) - 1).bit_length()
        if width > 2 * (63 // bits):
            raise NewslmError(
                f"Order {width} takes at most 2,097,152 distinct words, and this text has "
                f"{len(self.vocabulary):,}. Use a lower order."
            )
        split = min(width, 63 // bits)
        slices = [part.rows(low, high) for part in self.parts]
        starts = starts_of(np.array([rows.stop - rows.start + 1 for rows in slices]))
        keyed = np.empty((starts[-1], 3), np.int64)
        for part, rows, at in zip(self.parts, slices, starts, strict=False):
            run = part.run
            _key(
                _frozen(run.grams[rows]),
                _frozen(run.counts[rows]),
                part.ids,
                bits,
                split,
                keyed[at:],
            )
        grams = np.empty((starts[-1], width), np.int32)
        counts = np.zeros((starts[-1], self.columns), np.int32)
        size = _merge(keyed, starts[:-1].copy(), self.membership, bits, split, grams, counts)
        return grams[:size], counts[:size]

    def total(self, workspace: Workspace) -> Run:
        """The first column as one run, less the n-grams whose counts cancel."""
        all_grams = Spool(workspace, np.int32, max(self.order, 2))
        all_counts = Spool(workspace, np.int32)
        for grams, counts in workspace.map(lambda shard: self.merged(*shard), self.shards()):
            kept = np.flatnonzero(counts[:, 0])
            all_grams.append(grams.take(kept, axis=0))
            all_counts.append(counts[kept, 0])
        return Run(self.vocabulary, all_grams.finish(), all_counts.finish())


def _frozen(array: Ints) -> Ints:
    """Cached runs are read-only. Making all runs look so saves compiling a kernel twice."""
    array.flags.writeable = False
    return array


@kernel
def _rows(grams: Ints, ids: Ints, low: int, high: int) -> tuple[int, int]:
    """Where the histories that end in these words start and stop."""
    found = [0, 0]
    for side, word in enumerate((low, high)):
        size = len(grams)
        while size:
            half = size // 2
            if ids[grams[found[side] + half, 0]] < word:
                found[side], size = found[side] + half + 1, size - half - 1
            else:
                size = half
    return found[0], found[1]


@kernel
def _key(grams: Ints, counts: Ints, ids: Ints, bits: int, split: int, keyed: Longs) -> None:
    """Each row as two 63-bit keys and a count, and then a row that marks the end."""
    for row in range(len(grams)):
        high = low = 0
        for column in range(split):
            high = (high << bits) | ids[np.uint32(grams[row, column])]
        for column in range(split, grams.shape[1]):
            low = (low << bits) | ids[np.uint32(grams[row, column])]
        keyed[row, 0], keyed[row, 1], keyed[row, 2] = high, low, counts[row]
    keyed[len(grams), 0] = keyed[len(grams), 1] = _DONE


@kernel
def _merge(
    keyed: Longs, heads: Longs, membership: Ints, bits: int, split: int, grams: Ints, counts: Ints
) -> int:
    width, mask = grams.shape[1], (1 << bits) - 1
    row, last_high, last_low = -1, -1, -1
    fronts = keyed[:, 0][heads]
    # The columns that each part adds to. The largest parts add to few.
    owner, column_of = np.nonzero(membership)
    first = np.searchsorted(owner, np.arange(len(heads) + 1))
    times = np.array([membership[owner[at], column_of[at]] for at in range(len(owner))])
    while True:
        # Find the part that is furthest behind, and follow it until it passes the next one.
        best, high, next_high = 0, _DONE, _DONE
        for part in range(len(heads)):
            next_high = min(next_high, max(high, fronts[part]))
            best = part if fronts[part] < high else best
            high = min(high, fronts[part])
        if width > split and high == next_high:
            for part in range(len(heads)):
                if fronts[part] == high and keyed[heads[part], 1] < keyed[heads[best], 1]:
                    best = part
        at = np.uint64(heads[best]) if len(heads) else np.uint64(0)
        if not len(heads) or keyed[at, 1] == _DONE:
            return row + 1
        while True:
            low = keyed[at, 1]
            if high != last_high or low != last_low:
                row, last_high, last_low = row + 1, high, low
                for column in range(split):
                    grams[row, column] = (high >> ((split - 1 - column) * bits)) & mask
                for column in range(split, width):
                    grams[row, column] = (low >> ((width - 1 - column) * bits)) & mask
            amount = np.int32(keyed[at, 2])
            for use in range(np.uint64(first[best]), np.uint64(first[best + 1])):
                counts[np.uint64(row), np.uint64(column_of[use])] += amount * times[use]
            at += np.uint64(1)
            high = keyed[at, 0]
            if high >= next_high:
                break
        heads[best], fronts[best] = at, high
