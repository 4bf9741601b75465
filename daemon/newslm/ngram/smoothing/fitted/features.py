"""The networks' inputs: what they are told about each n-gram and each history."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from newslm.ngram.arrays import Flags, Floats, Ints, Longs, kernel
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.ngram_table import Table
from newslm.ngram.estimate import listable

_DISCOUNTS = np.array([0.0, 0.75, 1.1, 1.4], np.float32)  # only a start: the fit corrects them
_EXTRA = 5  # sums for each history, besides those of each column
_EXPECTED = 3  # inputs for each n-gram that say how likely it was before it was counted


class ClassEvidence(NamedTuple):
    """What word classes say of the words of a vocabulary."""

    classes: Ints  # of each word
    # [distances, classes, classes]: how many times likelier than chance the second class is one
    # word after the first, two words after it, and so on
    lifts: Floats

    @staticmethod
    def none(words: int) -> "ClassEvidence":
        return ClassEvidence(np.zeros(words, np.int32), np.ones((0, 1, 1), np.float32))


class Words(NamedTuple):
    """What is known of each word before any shard is read."""

    inputs: Floats  # [words, inputs]
    chance: Floats  # its share of all text
    known: Flags  # whether it may stand in an n-gram
    evidence: ClassEvidence

    @staticmethod
    def of(counts: Counts, lexicon: Flags, evidence: ClassEvidence | None = None) -> "Words":
        evidence = evidence or ClassEvidence.none(len(lexicon))
        uses = counts.word_counts.astype(np.float32)
        chance = (uses[:, -1] + 1) / np.float32(uses[:, -1].sum(dtype=float) + len(uses))
        return Words(np.log(uses + 1), chance, listable(lexicon), evidence)


@dataclass(frozen=True, eq=False)
class Features:
    """One order of one shard. The networks are given logarithms: for a count, log(1 + count)."""

    table: Table
    below: "Features | None"  # the order below; none for bigrams and unigrams
    words: Words
    mass: Floats  # k - D for each n-gram, or zero if it holds an unknown word
    rest: Floats  # α(h) before fitting
    chance: Floats  # P(w|h) before fitting, backing off to what the classes expect
    rows: Floats  # [n-grams, features]
    histories: Floats  # [histories, features]

    @staticmethod
    def of(table: Table, below: "Features | None", words: Words) -> "Features":
        level, (classes, lifts) = table.level, words.evidence
        size, columns = len(level.parent), table.counts.shape[1]
        mass, rest = np.empty(len(level), np.float32), np.empty(size, np.float32)
        sums = np.ones((size, 2 * columns + _EXTRA), np.float32)
        listed = table.known(words.known) if level.order > 1 else words.known
        _sum(level.start, table.counts, table.adjusted, listed, mass, rest, sums)
        width = columns if table.adjusted is table.counts else 2 * columns
        rows = np.empty((len(level), width + _EXPECTED), np.float32)
        _counts(table.counts, table.adjusted, rows)

        lift = np.ones(len(level), np.float32)
        if 1 < level.order <= len(lifts) + 1:
            oldest = classes.take(level.history[:, -1])
            _lifts(level.start, oldest, level.word, classes, lifts[level.order - 2], lift)
        chance = (below.chance if below else words.chance).take(level.suffix)
        _expect(level.start, mass, rest, lift, chance, rows, sums)
        np.log(rows, out=rows)
        return Features(table, below, words, mass, rest, chance, rows, np.log(sums, out=sums))

    def row_inputs(self, rows: Longs) -> Floats:
        """An n-gram's own features, its last word's and its suffix's."""
        level, words = self.table.level, self.words.inputs
        lower = self.below.rows if self.below else self.rows[:0, :0].copy()
        inputs = np.empty(
            (len(rows), self.rows.shape[1] + words.shape[1] + lower.shape[1]), np.float32
        )
        _gather(rows, self.rows, level.word, words, level.suffix, lower, inputs)
        return inputs

    def history_inputs(self, histories: Longs) -> Floats:
        """A history's own features, its oldest word's and the shorter history's."""
        level, words = self.table.level, self.words.inputs
        if level.order == 1:  # the same for all held-out text, so nothing can be learnt from them
            return np.zeros((len(histories), 1), np.float32)
        lower = self.below.histories if self.below else self.rows[:0, :0].copy()
        oldest = np.empty(len(level.parent), np.int32)
        oldest[histories] = level.history[histories, -1]
        inputs = np.empty(
            (len(histories), self.histories.shape[1] + words.shape[1] + lower.shape[1]),
            np.float32,
        )
        _gather(histories, self.histories, oldest, words, level.parent, lower, inputs)
        return inputs


def shard_features(shard: "list[Table]", words: Words) -> list[Features]:
    found: list[Features] = []
    for table in shard:
        found.append(Features.of(table, found[-1] if found else None, words))
    return found


@kernel
def _counts(counts: Ints, adjusted: Ints, out: Floats) -> None:
    columns = counts.shape[1]
    for row in range(len(out)):
        for column in range(columns):
            out[row, column] = counts[row, column] + 1
        for column in range(out.shape[1] - columns - _EXPECTED):
            out[row, np.uint64(columns + column)] = adjusted[row, column] + 1


@kernel
def _lifts(
    start: Longs, oldest: Ints, word: Ints, classes: Ints, table: Floats, out: Floats
) -> None:
    for history in range(len(oldest)):
        own = np.uint32(oldest[history])
        for row in range(np.uint64(start[history]), np.uint64(start[history + 1])):
            out[row] = table[own, np.uint32(classes[np.uint32(word[row])])]


@kernel
def _expect(
    start: Longs,
    mass: Floats,
    rest: Floats,
    lift: Floats,
    chance: Floats,
    rows: Floats,
    sums: Floats,
) -> None:
    """Fill the last inputs. ``chance`` comes as that of each suffix, and leaves as the n-gram's."""
    last = np.uint64(rows.shape[1] - _EXPECTED)
    for history in range(len(rest)):
        covered, total = np.float32(1e-9), sums[history, -_EXTRA] - np.float32(1)
        for row in range(np.uint64(start[history]), np.uint64(start[history + 1])):
            lower = chance[row] + np.float32(1e-12)
            backed_off = rest[history] * min(lower * lift[row], np.float32(1))
            rows[row, last], rows[row, last + np.uint64(1)] = lift[row], lower
            rows[row, last + np.uint64(2)] = 1 + backed_off / max(mass[row], np.float32(0.1))
            chance[row] = (mass[row] + backed_off) / max(total, np.float32(1))
            covered += lower
        sums[history, -1] = covered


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
        sums[history, -5], sums[history, -4] = 1 + total, 1 + unknown
        sums[history, -3], sums[history, -2] = 1 + once, 1 + twice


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
