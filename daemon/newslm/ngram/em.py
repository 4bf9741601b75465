"""Mixture weights by expectation-maximisation. Every method's weights come from here."""

import numpy as np
from scipy.sparse import csr_array

from newslm.ngram.arrays import Doubles, Floats, Ints


def fit_weights(
    likelihoods: Doubles | Floats,
    start: Doubles | None = None,
    *,
    repeats: Doubles | None = None,
    steps: int = 200,
    tolerance: float = 1e-6,
) -> Doubles:
    """The weights that maximise Σ_t log Σ_i weight_i·likelihoods[t, i].

    ``repeats`` says how often each row occurs. The search stops when a step gains less than
    ``tolerance`` in mean log likelihood.
    """
    together = np.zeros(len(likelihoods), np.int32)
    weights = fit_tied_weights(
        likelihoods, together, 1, start, repeats=repeats, steps=steps, tolerance=tolerance
    )
    return np.asarray(weights[0])


def fit_tied_weights(
    likelihoods: Doubles | Floats,
    groups: Ints,
    size: int,
    start: Doubles | None = None,
    *,
    repeats: Doubles | None = None,
    prior: float = 0.0,
    steps: int = 200,
    tolerance: float = 1e-6,
) -> Doubles:
    """One set of weights for each of ``size`` groups of rows: [size, components].

    ``prior`` holds each set near ``start``, as that many imagined rows would. A group with no rows
    keeps ``start``.
    """
    rows, components = likelihoods.shape
    start = np.full(components, 1 / components) if start is None else start
    repeats = np.ones(rows) if repeats is None else repeats
    weights = np.tile(start, (size, 1))
    members = csr_array((repeats, (groups, np.arange(rows))), shape=(size, rows))
    previous = -np.inf
    for _ in range(steps if rows else 0):
        if size == 1:
            mixed = np.maximum(likelihoods @ weights[0].astype(likelihoods.dtype), 1e-37)
            pull = ((repeats / mixed).astype(likelihoods.dtype) @ likelihoods)[None]
        else:
            mixed = np.maximum(np.einsum("ti,ti->t", likelihoods, weights[groups]), 1e-37)
            pull = members @ (likelihoods / mixed[:, None])
        expected = weights * pull + max(prior, 1e-9) * start
        weights = expected / expected.sum(axis=1, keepdims=True)
        score = float(repeats @ np.log(mixed)) / repeats.sum()
        if abs(score - previous) < tolerance:
            break
        previous = score
    return weights
