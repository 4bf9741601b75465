"""What the networks are told about n-grams and histories."""

from dataclasses import dataclass

import numpy as np

from newslm.ngram.arrays import Flags, Floats, Ints, Longs, kernel
from newslm.ngram.counting.ngram_table import Table

_DISCOUNTS = np.array([0.0, 0.75, 1.1, 1.4], np.float32)  # only a start: the fit corrects them
_EXTRA = 4  # sums for each history, besides those of each column


@dataclass(frozen=True, eq=False)
class Features:
    """One order of one shard. All features are log(1 + count)."""

    table: Table
    below: "Features | None"  # the order below; none for bigrams and unigrams
    words: Floats  # [words, columns]: each word's own features
    mass: Floats  # k - D for each n-gram, or zero if it holds an unknown word
    rest: Floats  # α(h) before fitting
    rows: Floats  # [n-grams, features]
    histories: Floats  # [histories, features]

    @staticmethod
    def of(table: Table, below: "Features | None", words: Floats, known: Flags) -> "Features":
        level = table.level
        size, columns = len(level.parent), table.counts.shape[1]
        mass, rest = np.empty(len(level), np.float32), np.empty(size, np.float32)
        sums = np.zeros((size, 2 * columns + _EXTRA), np.float32)
        listed = table.known(known) if level.order > 1 else known
        _sum(level.start, table.counts, table.adjusted, listed, mass, rest, sums)
        width = columns if table.adjusted is table.counts else 2 * columns
        rows = np.empty((len(level), width), np.float32)
        _floats(table.counts, table.adjusted, rows)
        return Features(table, below, words, mass, rest, _log(rows), _log(sums))

    def row_inputs(self, rows: Longs) -> Floats:
        """An n-gram's own features, its last word's and its suffix's."""
        level = self.table.level
        lower = self.below.rows if self.below else self.rows[:0, :0].copy()
        inputs = np.empty(
            (len(rows), self.rows.shape[1] + self.words.shape[1] + lower.shape[1]), np.float32
        )
        _gather(rows, self.rows, level.word, self.words, level.suffix, lower, inputs)
        return inputs

    def history_inputs(self, histories: Longs) -> Floats:
        """A history's own features, its oldest word's and the shorter history's."""
        level = self.table.level
        if level.order == 1:  # the same for all held-out text, so nothing can be learnt from them
            return np.zeros((len(histories), 1), np.float32)
        lower = self.below.histories if self.below else self.rows[:0, :0].copy()
        oldest = np.empty(len(level.parent), np.int32)
        oldest[histories] = level.history[histories, -1]
        inputs = np.empty(
            (len(histories), self.histories.shape[1] + self.words.shape[1] + lower.shape[1]),
            np.float32,
        )
        _gather(histories, self.histories, oldest, self.words, level.parent, lower, inputs)
        return inputs


def shard_features(shard: "list[Table]", words: Floats, known: Flags) -> list[Features]:
    found: list[Features] = []
    for table in shard:
        found.append(Features.of(table, found[-1] if found else None, words, known))
    return found


def word_features(word_counts: Ints) -> Floats:
    return _log(word_counts.astype(np.float32))


def _log(counts: Floats) -> Floats:
    counts += 1
    return np.log(counts, out=counts)


@kernel
def _floats(counts: Ints, adjusted: Ints, out: Floats) -> None:
    columns = counts.shape[1]
    for row in range(len(out)):
        for column in range(columns):
            out[row, column] = counts[row, column]
        for column in range(out.shape[1] - columns):
            out[row, np.uint64(columns + column)] = adjusted[row, column]


@kernel
def _sum(
    start: Longs,
    counts: Ints,
    adjusted: Ints,
    listed: Flags,
    mass: Floats,
    rest: Floats,
    sums: Floats,
) -> None:
    """For each history: tokens and distinct words in each column, then the extra sums."""
    columns = counts.shape[1]
    for history in range(len(rest)):
        total = unknown = once = twice = 0
        kept = 0.0
        for row in range(np.uint64(start[history]), np.uint64(start[history + 1])):
            for column in range(columns):
                sums[history, column] += np.float32(counts[row, column])
                sums[history, np.uint64(columns + column)] += np.float32(counts[row, column] > 0)
            k = adjusted[row, columns - 1]
            mass[row] = (k - _DISCOUNTS[np.uint32(min(k, 3))]) * listed[row]
            kept += mass[row]
            total += k
            unknown += k * (not listed[row])
            once += k == 1
            twice += k == 2
        rest[history] = total - kept
        sums[history, -4], sums[history, -3] = total, unknown
        sums[history, -2], sums[history, -1] = once, twice


@kernel
def _gather(
    items: Longs, own: Floats, word: Ints, words: Floats, link: Ints, lower: Floats, out: Floats
) -> None:
    second, third = own.shape[1], own.shape[1] + words.shape[1]
    for at in range(len(items)):
        item = np.uint64(items[at])
        for column in range(second):
            out[at, column] = own[item, column]
        source = np.uint32(word[item])
        for column in range(words.shape[1]):
            out[at, np.uint64(second + column)] = words[source, column]
        source = np.uint32(link[item])
        for column in range(lower.shape[1]):
            out[at, np.uint64(third + column)] = lower[source, column]
