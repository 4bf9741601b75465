"""The least weight that the daily model keeps in a mixture."""

import numpy as np

from newslm.ngram.arrays import Doubles

# Narrow text would leave it none, and it alone knows today's names and the user's own words.
LEAST_DAILY = 0.05


def floored(weights: Doubles) -> Doubles:
    """The weights, of which the first is the daily model's, with that one raised if need be."""
    if weights[0] >= LEAST_DAILY:
        return weights
    return np.append(LEAST_DAILY, weights[1:] * (1 - LEAST_DAILY) / weights[1:].sum())
