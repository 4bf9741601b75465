"""Making some words likelier in every context (Kneser, Peters and Klakow 1997)."""

import numpy as np

from newslm.ngram.arrays import Doubles, Floats, Ints, Longs, kernel
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import BEGIN


def rescale(model: Model, factors: Doubles | Floats) -> Model:
    """P′(w|h) = factor(w)·P(w|h) / Z(h), exactly, on the same n-grams. Factors are positive."""
    scale = np.array(factors, np.float32)
    scale[BEGIN] = 0
    first = model.probability[0] * scale
    below = np.array([first.sum(dtype=float)])
    probability, backoff = [(first / below).astype(np.float32)], [model.backoff[0]]
    for n, level in enumerate(model.levels[1:], 1):
        totals = np.empty(len(level.parent))
        probability.append(np.empty(len(level), np.float32))
        backoff.append(np.empty(len(level.parent), np.float32))
        links = level.start, level.parent, level.word, level.suffix
        old = model.probability[n], model.backoff[n], model.probability[n - 1]
        _rescale(*links, *old, scale, below, totals, probability[n], backoff[n])
        below = totals
    return Model(model.vocabulary, model.levels, probability, backoff)


@kernel
def _rescale(
    start: Longs,
    parent: Ints,
    word: Ints,
    suffix: Ints,
    probability: Floats,
    backoff: Floats,
    lower: Floats,
    scale: Floats,
    below: Doubles,
    totals: Doubles,
    new_probability: Floats,
    new_backoff: Floats,
) -> None:
    """Z(h) is the listed words' part, and what they leave of Z(h′), times the back-off weight."""
    for history in range(len(parent)):
        rows = range(np.uint64(start[history]), np.uint64(start[history + 1]))
        listed = covered = 0.0
        for row in rows:
            factor = np.float64(scale[np.uint32(word[row])])
            new_probability[row] = factor * probability[row]
            listed += factor * probability[row]
            covered += factor * lower[np.uint32(suffix[row])]
        under = below[np.uint32(parent[history])]
        totals[history] = listed + backoff[history] * max(under - covered, 0.0)
        new_backoff[history] = backoff[history] * under / totals[history]
        inverse = np.float32(1 / totals[history])
        for row in rows:
            new_probability[row] *= inverse
