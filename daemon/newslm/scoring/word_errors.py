"""Word errors, with intervals from a bootstrap over utterances (Bisani and Ney 2004)."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newslm.errors import InputError

MAX_WORDS = 20_000  # in one utterance: its alignment takes a byte for each pair of words
RESAMPLES = 2000
_PAIRED, _DELETED, _INSERTED = range(3)

Counts = NDArray[np.int64]  # one for each utterance


class Alignment(NamedTuple):
    right: list[bool]  # for each word of the reference
    substitutions: int
    deletions: int
    insertions: int


class Interval(NamedTuple):
    """A ratio and its 95% interval, which one utterance is too few to give."""

    value: float
    low: float | None
    high: float | None


@dataclass(frozen=True)
class Tally:
    words: Counts
    substitutions: Counts
    deletions: Counts
    insertions: Counts
    new_words: Counts
    new_words_right: Counts

    @property
    def errors(self) -> Counts:
        return self.substitutions + self.deletions + self.insertions


def tally(
    pairs: Iterable[tuple[Sequence[str], Sequence[str]]], is_new: Callable[[str], bool]
) -> Tally:
    """Count the errors in pairs of a reference and a hypothesis."""
    rows = []
    for reference, hypothesis in pairs:
        right, *errors = align(reference, hypothesis)
        new = [hit for word, hit in zip(reference, right, strict=True) if is_new(word)]
        rows.append((len(reference), *errors, len(new), sum(new)))
    return Tally(*np.array(rows, np.int64).reshape(-1, 6).T)


def ratio(numerators: Counts, denominators: Counts) -> Interval | None:
    """The ratio of two sums. Given two systems' errors, this is the paired bootstrap."""
    if not denominators.any():
        return None
    value = float(numerators.sum() / denominators.sum())
    if np.count_nonzero(denominators) < 2:
        return Interval(value, None, None)
    generator, size = np.random.default_rng(0), len(numerators)
    draws = (generator.integers(size, size=size) for _ in range(RESAMPLES))
    sums = np.array([(numerators[draw].sum(), denominators[draw].sum()) for draw in draws])
    sums = sums[sums[:, 1] > 0]
    low, high = np.quantile(sums[:, 0] / sums[:, 1], [0.025, 0.975])
    return Interval(value, float(low), float(high))


def align(reference: Sequence[str], hypothesis: Sequence[str]) -> Alignment:
    """The alignment with the fewest errors and, among those, the most words right."""
    if max(len(reference), len(hypothesis)) > MAX_WORDS:
        raise InputError(f"An utterance has over {MAX_WORDS:,} words. Split it into several lines.")
    numbers = {word: number for number, word in enumerate(hypothesis)}
    heard = np.array([numbers[word] for word in hypothesis], np.int64)
    error = len(reference) + 1  # a right word earns 1, so all of them never pay for one error
    ramp = error * np.arange(len(hypothesis) + 1)
    moves = np.full((len(reference) + 1, len(hypothesis) + 1), _INSERTED, np.uint8)
    costs = ramp
    for row, word in enumerate(reference, 1):
        paired = costs[:-1] + np.where(heard == numbers.get(word, -1), -1, error)
        deleted = costs + error
        best = deleted.copy()
        np.minimum(best[1:], paired, out=best[1:])
        costs = np.minimum.accumulate(best - ramp) + ramp
        moves[row, costs == deleted] = _DELETED
        moves[row, 1:][costs[1:] == paired] = _PAIRED

    right, made = [False] * len(reference), [0, 0, 0]
    row, column = len(reference), len(hypothesis)
    while row or column:
        move = int(moves[row, column])
        made[move] += 1
        row -= move != _INSERTED
        column -= move != _DELETED
        if move == _PAIRED:
            right[row] = reference[row] == hypothesis[column]
    return Alignment(right, made[_PAIRED] - sum(right), made[_DELETED], made[_INSERTED])
