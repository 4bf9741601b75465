"""g and g′ for one order: two networks with one hidden layer each, and their gradient."""

from typing import NamedTuple

import numpy as np

from newslm.ngram.arrays import Doubles, Floats, Ints, kernel

HIDDEN = 16
_REACH = 12  # of g and g′, so that no mass overflows


class Network(NamedTuple):
    rows: Floats  # [n-gram inputs, hidden], into g
    histories: Floats  # [history inputs, 2·hidden], into g and then into g′
    bias: Floats  # [2·hidden]
    output: Floats  # [2, hidden], out of g and out of g′


class Inputs(NamedTuple):
    """Some n-grams and their histories. The n-grams may be a sample."""

    rows: Floats
    mass: Floats
    weight: Floats  # how many n-grams each one stands for in its history's sum
    owner: Ints  # its history
    histories: Floats
    rest: Floats


class Outputs(NamedTuple):
    mass: Floats  # m
    total: Doubles  # Σ m
    rest: Doubles  # α
    row_units: Floats
    history_units: Floats


def hidden(network: Network, histories: Floats) -> Floats:
    """What each history feeds to the hidden units of g and g′."""
    fed: Floats = histories @ network.histories
    fed += network.bias
    return fed


def masses(
    network: Network, rows: Floats, mass: Floats, owner: Ints, fed: Floats
) -> tuple[Floats, Floats]:
    """m for each n-gram, and the hidden units behind it."""
    units = rows @ network.rows
    _activate(units, owner, fed, 0)
    return mass * _exp(units @ network.output[0]), units


def rests(network: Network, rest: Floats, fed: Floats) -> tuple[Floats, Floats]:
    """α for each history, and the hidden units behind it."""
    units = np.zeros((len(rest), network.output.shape[1]), np.float32)
    _activate(units, np.arange(len(rest), dtype=np.int32), fed, units.shape[1])
    return rest * _exp(units @ network.output[1]), units


def forward(network: Network, inputs: Inputs) -> Outputs:
    fed = hidden(network, inputs.histories)
    mass, row_units = masses(network, inputs.rows, inputs.mass, inputs.owner, fed)
    total = np.bincount(inputs.owner, mass * inputs.weight, len(fed)).astype(float, copy=False)
    rest, history_units = rests(network, inputs.rest, fed)
    return Outputs(mass, total, rest.astype(float), row_units, history_units)


def backward(
    network: Network,
    inputs: Inputs,
    out: Outputs,
    d_mass: Doubles,
    d_total: Doubles,
    d_rest: Doubles,
) -> Network:
    """The gradient, given those of m, Σ m and α. It overwrites the hidden units in ``out``."""
    size = network.output.shape[1]
    d_fed = np.zeros((len(out.total), 2 * size), np.float32)
    d_first = ((d_mass + d_total.take(inputs.owner) * inputs.weight) * out.mass).astype(np.float32)
    d_second = (d_rest * out.rest).astype(np.float32)
    d_output = np.stack([d_first @ out.row_units, d_second @ out.history_units])
    each = np.arange(len(d_fed), dtype=np.int32)
    _propagate(out.row_units, d_first, network.output[0], inputs.owner, d_fed, 0)
    _propagate(out.history_units, d_second, network.output[1], each, d_fed, size)
    return Network(
        rows=inputs.rows.T @ out.row_units,
        histories=inputs.histories.T @ d_fed,
        bias=np.ones(len(d_fed), np.float32) @ d_fed,
        output=d_output,
    )


def _exp(values: Floats) -> Floats:
    return np.exp(np.minimum(np.maximum(values, -_REACH), _REACH))


@kernel
def _activate(units: Floats, owner: Ints, fed: Floats, offset: int) -> None:
    """x / √(1 + x²): bounded like tanh, so unseen inputs do no great harm, and cheaper."""
    for row in range(len(units)):
        source = np.uint32(owner[row])
        for unit in range(units.shape[1]):
            units[row, unit] += fed[source, np.uint64(offset + unit)]
    flat = units.reshape(-1)
    for at in range(len(flat)):
        flat[at] /= np.sqrt(np.float32(1) + flat[at] * flat[at])


@kernel
def _propagate(
    units: Floats, d_out: Floats, output: Floats, owner: Ints, d_fed: Floats, offset: int
) -> None:
    """Replace each unit by the gradient of its input, and add that to its history's."""
    flat = units.reshape(-1)
    for at in range(len(flat)):
        slack = max(np.float32(1) - flat[at] * flat[at], np.float32(0))
        flat[at] = slack * np.sqrt(slack)
    for row in range(len(units)):
        target, scale = np.uint32(owner[row]), d_out[row]
        for unit in range(units.shape[1]):
            units[row, unit] *= scale * output[unit]
        for unit in range(units.shape[1]):
            d_fed[target, np.uint64(offset + unit)] += units[row, unit]
