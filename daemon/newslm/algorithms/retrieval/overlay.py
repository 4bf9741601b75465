"""Laying a small model over a large one, order by order. ARPA holds the result exactly."""

import numpy as np

from newslm.ngram.arrays import Floats, Ints, Longs, kernel, spans
from newslm.ngram.mix import wider_unigrams
from newslm.ngram.model import Model, interpolate
from newslm.ngram.union import union
from newslm.ngram.workspace import Workspace


def overlay(
    base: Model, top: Model, unigram_weight: float, bypass: float, workspace: Workspace
) -> Model:
    """P(w|h) = own_top(hw) + rest_top(h)·((1 − bypass)·B(w|h) + bypass·P(w|h′)).

    B(w|h) = own_base(hw) + rest_base(h)·P(w|h′) is ``base`` over the new lower order, and is all
    there is after a history that ``top`` lacks. Unigrams are mixed linearly.
    """
    merged = union([base, top])
    under, over = merged.places
    first = (1 - unigram_weight) * wider_unigrams(base, merged, under)
    first += unigram_weight * wider_unigrams(top, merged, over)
    own, rest = [first.astype(np.float32)], [np.ones(1, np.float32)]
    for n, level in enumerate(merged.levels[1:], 1):
        own.append(np.zeros(len(level), np.float32))
        rest.append(np.ones(len(level.parent), np.float32))
        if n < base.order:
            own[n][under.rows[n]], rest[n][under.histories[n]] = shares(base, n)
        if n < top.order:
            top_own, top_rest = shares(top, n)
            low = level.start.take(over.histories[n])
            sizes = level.start.take(over.histories[n] + 1) - low
            own[n][spans(low, sizes)] *= np.repeat(top_rest * (1 - bypass), sizes)
            own[n][over.rows[n]] += top_own
            left = (1 - bypass) * rest[n].take(over.histories[n]) + bypass
            rest[n][over.histories[n]] = top_rest * left
    return interpolate(merged.vocabulary, merged.levels, own, rest, workspace)


def shares(model: Model, n: int) -> tuple[Floats, Floats]:
    """Level ``n`` in interpolated form: each n-gram's own share, and what each history leaves.

    A back-off model may list an n-gram as less likely than backing off would make it. Such an
    n-gram gets no share.
    """
    level = model.levels[n]
    own, rest = np.empty(len(level), np.float32), np.empty(len(level.parent), np.float32)
    listed = model.probability[n], model.backoff[n], model.probability[n - 1]
    _shares(level.start, level.suffix, *listed, own, rest)
    return own, rest


@kernel
def _shares(
    start: Longs,
    suffix: Ints,
    probability: Floats,
    backoff: Floats,
    lower: Floats,
    own: Floats,
    rest: Floats,
) -> None:
    for history in range(len(rest)):
        total = 0.0
        for row in range(np.uint64(start[history]), np.uint64(start[history + 1])):
            backed_off = backoff[history] * lower[np.uint32(suffix[row])]
            own[row] = max(probability[row] - backed_off, np.float32(0))
            total += own[row]
        rest[history] = max(1 - total, 1e-9)
