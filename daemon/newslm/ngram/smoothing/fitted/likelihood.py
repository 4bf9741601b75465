"""The likelihood of a batch of held-out text, and its gradient."""

from collections.abc import Sequence

import numpy as np

from newslm.ngram.arrays import Doubles, Floats, Ints, kernel
from newslm.ngram.smoothing.fitted.network import Network, Outputs, backward, forward
from newslm.ngram.smoothing.fitted.sample import Batch


def chances(networks: Sequence[Network], batch: Batch) -> tuple[list[Doubles], list[Outputs]]:
    """Each held-out n-gram's probability beneath the unigrams and then at each order."""
    found, outputs = [batch.unknown.astype(float)], []
    for network, stage in zip(networks, batch.stages, strict=True):
        out = forward(network, stage.inputs)
        found.append(found[-1].copy())
        _mix(stage.events, stage.history, stage.row, out.mass, out.total, out.rest, found[-1])
        outputs.append(out)
    return found, outputs


def loss(networks: Sequence[Network], batches: Sequence[Batch], *, known: bool = False) -> float:
    """Mean negative log probability. Unknown words count as <unk>, or with ``known`` not at all."""
    total = tokens = 0.0
    for batch in batches:
        repeats = batch.repeats * ~batch.unknown if known else batch.repeats
        total -= float(repeats @ np.log(chances(networks, batch)[0][-1] + 1e-30))
        tokens += float(repeats.sum())
    return total / max(tokens, 1)


def gradient(networks: Sequence[Network], batch: Batch) -> list[Network]:
    """The gradient of the batch's summed negative log probability.

    Where a sum is sampled, an n-gram's own share is divided by the sum with that n-gram drawn once
    more, as in sampled softmax. Otherwise the fit would heap mass on rows that are seldom drawn.
    """
    found, outputs = chances(networks, batch)
    pull = -batch.repeats / (found[-1] + 1e-30)
    gradients = []
    for n in reversed(range(len(networks))):
        stage, out = batch.stages[n], outputs[n]
        links = stage.events, stage.history, stage.row, stage.extra
        parts = _unmix(*links, out.mass, out.total, out.rest, found[n], pull)
        gradients.append(backward(networks[n], stage.inputs, out, *parts))
    return gradients[::-1]


@kernel
def _mix(
    events: Ints,
    history: Ints,
    row: Ints,
    mass: Floats,
    total: Doubles,
    rest: Doubles,
    found: Doubles,
) -> None:
    for at in range(len(events)):
        own, h = (mass[row[at]] if row[at] >= 0 else 0.0), history[at]
        found[events[at]] = (own + rest[h] * found[events[at]]) / (total[h] + rest[h])


@kernel
def _unmix(
    events: Ints,
    history: Ints,
    row: Ints,
    extra: Floats,
    mass: Floats,
    total: Doubles,
    rest: Doubles,
    below: Doubles,
    pull: Doubles,
) -> tuple[Doubles, Doubles, Doubles]:
    """The gradients of m, Σ m and α. ``pull`` moves from this order's chances to those below."""
    d_mass, d_total, d_rest = np.zeros(len(mass)), np.zeros(len(total)), np.zeros(len(total))
    for at in range(len(events)):
        event, h = events[at], history[at]
        whole = total[h] + rest[h]
        step = pull[event] / whole
        d_whole = step * rest[h] * below[event] / whole
        if row[at] >= 0:
            d_own = step * mass[row[at]] / (whole + extra[at] * mass[row[at]])
            d_mass[row[at]] += step - d_own * extra[at]
            d_whole += d_own
        d_total[h] -= d_whole
        d_rest[h] += step * below[event] - d_whole
        pull[event] = step * rest[h]
    return d_mass, d_total, d_rest
