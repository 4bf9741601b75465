"""Fitting the networks: Adam, on whitened inputs, from a seeded start that gives Kneser-Ney."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from newslm.ngram.arrays import Floats
from newslm.ngram.smoothing.fitted import network as nets
from newslm.ngram.smoothing.fitted.likelihood import gradient
from newslm.ngram.smoothing.fitted.network import Network
from newslm.ngram.smoothing.fitted.sample import Batch

RATE = 0.02
DECAY = 30.0
RIDGE = 0.01


@dataclass(frozen=True, eq=False)
class _Whitening:
    """Counts in nested windows are much alike, which slows the fit unless they are decorrelated."""

    mean: Floats
    matrix: Floats

    @staticmethod
    def of(samples: Sequence[Floats]) -> "_Whitening":
        inputs = np.concatenate(samples).astype(float)
        mean = inputs.sum(axis=0) / max(len(inputs), 1)
        inputs -= mean
        spread, axes = np.linalg.eigh(inputs.T @ inputs / max(len(inputs), 1))
        # A direction in which the inputs never moved is shut off, since nothing was learnt there.
        scale = np.sqrt(np.maximum(spread, 0)) / (spread + RIDGE)
        return _Whitening(mean.astype(np.float32), ((axes * scale) @ axes.T).astype(np.float32))


class Fit:
    """The state of one fit. ``train`` may be called again, to go on with other text."""

    def __init__(self, batches: Sequence[Batch]) -> None:
        self._random = np.random.default_rng(0)
        some = batches[:: max(1, len(batches) // 12)]
        self._whitenings = [
            (
                _Whitening.of([stage.inputs.rows[::2] for stage in stages]),
                _Whitening.of([stage.inputs.histories for stage in stages]),
            )
            for stages in zip(*(batch.stages for batch in some), strict=True)
        ]
        start = [self._start(len(a.mean), len(b.mean)) for a, b in self._whitenings]
        self._values = _flat(start)
        pieces = iter(np.split(self._values, np.cumsum([p.size for net in start for p in net])))
        self._white = [Network(*(next(pieces).reshape(p.shape) for p in net)) for net in start]

    def train(
        self, batches: Sequence[Batch], steps: int, also: Sequence[Batch] = (), share: float = 0.0
    ) -> list[Network]:
        """Each step takes a batch, and one of ``also``, which has that share of the loss."""
        tokens = sum(float(batch.repeats.sum()) for batch in batches)
        turns = [(1 - share if also else 1, self._turns(batches, steps))]
        turns += [(share, self._turns(also, steps))] if also else []
        mean, square = np.zeros_like(self._values), np.zeros_like(self._values)
        for step in range(1, steps + 1):
            # A prior, which counts for more on little text.
            slope, networks = DECAY / tokens * self._values, self.networks()
            for say, in_turn in turns:
                batch = in_turn[step - 1]
                found = _flat(self._whiten(gradient(networks, batch)))
                slope += say / float(batch.repeats.sum()) * found
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope * slope - square)
            pace = RATE * min(step / 20, 1.0) * (1 - step / (steps + 1)) / (1 - 0.9**step)
            self._values -= pace * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-7)
        return self.networks()

    def networks(self) -> list[Network]:
        """The networks for inputs as they come."""
        found = []
        for white, (rows, histories) in zip(self._white, self._whitenings, strict=True):
            from_rows, from_histories = rows.matrix @ white.rows, histories.matrix @ white.histories
            bias = white.bias - histories.mean @ from_histories
            bias[: nets.HIDDEN] -= rows.mean @ from_rows
            found.append(Network(from_rows, from_histories, bias, white.output.copy()))
        return found

    def _turns(self, batches: Sequence[Batch], steps: int) -> list[Batch]:
        rounds = [self._random.permutation(len(batches)) for _ in range(steps // len(batches) + 1)]
        return [batches[at] for at in np.concatenate(rounds)]

    def _whiten(self, gradients: Sequence[Network]) -> list[Network]:
        return [
            raw._replace(
                rows=rows.matrix @ (raw.rows - rows.mean[:, None] * raw.bias[: nets.HIDDEN]),
                histories=histories.matrix @ (raw.histories - histories.mean[:, None] * raw.bias),
            )
            for raw, (rows, histories) in zip(gradients, self._whitenings, strict=True)
        ]

    def _start(self, row_inputs: int, history_inputs: int) -> Network:
        def noise(scale: float, *shape: int) -> Floats:
            return self._random.normal(0, scale, shape).astype(np.float32)

        size, scale = nets.HIDDEN, 0.5 / np.sqrt(row_inputs + history_inputs)
        return Network(
            rows=noise(scale, row_inputs, size),
            histories=noise(scale, history_inputs, 2 * size),
            bias=noise(0.5, 2 * size),
            output=np.zeros((2, size), np.float32),
        )


def _flat(networks: Sequence[Network]) -> Floats:
    return np.concatenate([part.ravel() for network in networks for part in network])
