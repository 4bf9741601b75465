"""An n-gram model, in the form that an ARPA file holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from newslm.ngram.arrays import Doubles, Floats, Ints, Longs, kernel
from newslm.ngram.counting.counts import distinct_rows
from newslm.ngram.level import Level, group, locate
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, Vocabulary
from newslm.ngram.workspace import Workspace


@dataclass(frozen=True, eq=False)
class Model:
    """P(w|h) is the listed probability, or else backoff(h)·P(w|h less its oldest word).

    Every listed n-gram's prefix and suffix are listed too. Nothing here is a logarithm.
    """

    vocabulary: Vocabulary
    levels: Sequence[Level]  # from unigrams up
    probability: Sequence[Floats]  # for each n-gram of each level
    backoff: Sequence[Floats]  # for each history of each level; the unigrams' is unused

    @property
    def order(self) -> int:
        return len(self.levels)

    @property
    def sizes(self) -> tuple[int, ...]:
        return tuple(len(level) for level in self.levels)

    @cached_property
    def prefixes(self) -> list[Ints]:
        """For each level from bigrams up, each history as an n-gram of the level below."""
        return [find_prefixes(self.levels, level.history) for level in self.levels[1:]]

    def lookup(self, grams: Ints) -> Doubles:
        """P(w|h) for rows in context order (see ``Text.grams``), of any width."""
        result = np.zeros(len(grams))
        found = locate(self.levels, grams)
        for (histories, rows), listed, backoff in zip(
            found, self.probability, self.backoff, strict=False
        ):
            seen = np.flatnonzero(histories >= 0)
            result[seen] *= backoff.take(histories.take(seen))
            seen = np.flatnonzero(rows >= 0)
            result[seen] = listed.take(rows.take(seen))
        return result

    def predict(self, text: Text) -> Doubles:
        """The probability of each token. An unknown word gets the whole of ``<unk>``'s."""
        return self.lookup(text.under(self.vocabulary).grams(self.order))

    def totals(self) -> list[Doubles]:
        """For each level, Σ P(w|h) over all words for each history. All should be one."""
        totals = [np.array([self.probability[0].sum(dtype=float) - self.probability[0][BEGIN]])]
        for n, level in enumerate(self.levels[1:], 1):
            covered = level.sums(self.probability[n - 1].take(level.suffix))
            rest = self.backoff[n] * (totals[-1].take(level.parent) - covered)
            totals.append(level.sums(self.probability[n]) + rest)
        return totals

    def renamed(self, words: Sequence[str]) -> "Model":
        """The same model with its words spelled otherwise. They must stay distinct."""
        vocabulary = Vocabulary.of(words)
        ids = vocabulary.ids(words)
        if (np.diff(ids) == 1).all():
            return Model(vocabulary, self.levels, self.probability, self.backoff)
        levels = link(len(ids), [ids[level.grams()] for level in self.levels[1:]])
        old = np.argsort(ids).astype(np.int32)
        probability, backoff = [], []
        for n, level in enumerate(levels):
            histories, rows = locate(self.levels, old[level.grams()])[-1]
            probability.append(self.probability[n][rows])
            backoff.append(self.backoff[n][histories[level.start[:-1]]])
        return Model(vocabulary, levels, probability, backoff)


def interpolate(
    vocabulary: Vocabulary,
    levels: Sequence[Level],
    own: Sequence[Floats],
    rest: Sequence[Floats],
    workspace: Workspace,
) -> Model:
    """The model P(w|h) = own(hw) + rest(h)·P(w|h′). It takes over the arrays of ``own``."""
    for n, level in enumerate(levels[1:], 1):

        def add(low: int, high: int, n: int = n, level: Level = level) -> None:
            _interpolate(
                level.start[low : high + 1], level.suffix, rest[n][low:], own[n - 1], own[n]
            )

        workspace.run(add, len(level.parent))
    return Model(vocabulary, levels, own, rest)


def normalised(vocabulary: Vocabulary, levels: Sequence[Level], listed: Sequence[Floats]) -> Model:
    """The model with these listed probabilities, and the back-off weights that complete them."""
    backoff = [np.ones(1, np.float32)]
    for n, level in enumerate(levels[1:], 1):
        left = np.maximum(1 - level.sums(listed[n]), 1e-9)
        below = np.maximum(1 - level.sums(listed[n - 1].take(level.suffix)), 1e-9)
        backoff.append((left / below).astype(np.float32))
    return Model(vocabulary, levels, listed, backoff)


def link(size: int, grams: Sequence[Ints]) -> list[Level]:
    """Levels over ``size`` words that hold these bigrams, trigrams and so on, in any order.

    Missing prefixes and suffixes are added.
    """
    wanted = list(grams)
    levels = [Level.unigrams(size)]
    while len(levels) <= len(wanted):
        n = len(levels) - 1
        rows = wanted[n] = distinct_rows(wanted[n], np.ones(len(wanted[n]), np.int32))[0]
        history, start, word = group(rows)
        parent = locate(levels, history)[-1][0]
        suffix = levels[-1].find(np.repeat(parent, np.diff(start)), word)
        no_prefix = np.roll(history[find_prefixes(levels, history) < 0], -1, axis=1)
        no_suffix = np.delete(rows[suffix < 0], -2, axis=1)
        if len(no_prefix) or len(no_suffix):
            wanted[n - 1] = np.concatenate([wanted[n - 1], no_prefix, no_suffix])
            levels.pop()
        else:
            levels.append(Level(history, parent, start, word, suffix))
    return levels


def find_prefixes(levels: Sequence[Level], history: Ints) -> Ints:
    """Histories as n-grams one order down, or -1."""
    # Taking them by their second newest word walks the level below in order, which is far quicker.
    found = np.empty(len(history), np.int32)
    ranking = np.empty(len(history), np.int32)
    grams = np.empty_like(history)
    _regroup(history, len(levels[0]), ranking, grams)
    found[ranking] = locate(levels, grams)[-1][1]
    return found


@kernel
def _regroup(history: Ints, size: int, ranking: Ints, grams: Ints) -> None:
    width = history.shape[1]
    key = min(1, width - 1)
    place = np.zeros(size + 1, np.int64)
    for at in range(len(history)):
        place[history[at, key] + 1] += 1
    for word in range(size):
        place[word + 1] += place[word]
    for at in range(len(history)):
        to = place[history[at, key]]
        place[history[at, key]] += 1
        ranking[to], grams[to, width - 1] = at, history[at, 0]
        for column in range(1, width):
            grams[to, column - 1] = history[at, column]


@kernel
def _interpolate(start: Longs, suffix: Ints, rest: Floats, below: Floats, own: Floats) -> None:
    for history in range(len(start) - 1):
        for row in range(np.uint64(start[history]), np.uint64(start[history + 1])):
            own[row] += rest[history] * below[np.uint32(suffix[row])]
