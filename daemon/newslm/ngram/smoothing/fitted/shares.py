"""How much each column of counts matters to a fit, for people to read."""

from collections.abc import Sequence

import numpy as np

from newslm.ngram.arrays import Doubles
from newslm.ngram.em import fit_weights
from newslm.ngram.smoothing.fitted.network import Network, forward
from newslm.ngram.smoothing.fitted.sample import Batch


def column_shares(networks: Sequence[Network], batches: Sequence[Batch], columns: int) -> Doubles:
    """The linear mixture of the columns' relative frequencies nearest to the fitted bigrams."""
    n = min(1, len(networks) - 1)
    frequencies, targets = [], []
    for batch in batches:
        stage = batch.stages[n]
        inputs, out = stage.inputs, forward(networks[n], stage.inputs)
        counts = np.expm1(inputs.rows[:, :columns], dtype=float)
        totals = np.zeros((len(out.total), columns))
        np.add.at(totals, inputs.owner, counts * inputs.weight[:, None])
        uses = np.bincount(stage.history, batch.repeats[stage.events], len(totals))
        frequencies.append(counts / np.maximum(totals, 1)[inputs.owner])
        targets.append(out.mass * inputs.weight * (uses / (out.total + out.rest))[inputs.owner])
    return fit_weights(np.concatenate(frequencies), repeats=np.concatenate(targets), steps=60)
