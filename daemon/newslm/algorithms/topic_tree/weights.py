"""The weights of a tree's nodes: staged EM, and the choice of the number of leaves.

Likelihoods are [tokens, components], with the tokens in the order of the text.
"""

from dataclasses import dataclass

import numpy as np

from newslm.ngram.arrays import Doubles, Floats
from newslm.ngram.em import fit_weights

MOST_TOKENS = 250_000  # of in-domain text; each takes four bytes for every node
FEWEST_TOKENS = 20
STAGES = 5
VALIDATION = 5  # the last of this many parts of the text
_REVIVAL = 0.02  # EM is slow to raise a weight that an earlier stage had no use for
_TOLERANCE = 1e-5
_NEGLIGIBLE = 1e-4


@dataclass(frozen=True, eq=False)
class TopicWeights:
    leaves: int
    weights: Doubles  # of every component; zero for the nodes that a tree of this size lacks


def staged_weights(likelihoods: Floats) -> Doubles:
    """EM on the first 2, 4, 8... blocks of the text, each stage starting where the last ended."""
    tokens, components = likelihoods.shape
    weights = np.full(components, 1 / components)
    for stage in reversed(range(STAGES)):
        start = (1 - _REVIVAL) * weights + _REVIVAL / components
        weights = fit_weights(likelihoods[: tokens >> stage], start, tolerance=_TOLERANCE)
    return weights


def sizes(leaves: int) -> list[int]:
    """The numbers of leaves that are tried: 1, 2, 4 and so on, and all."""
    return sorted({leaves, *(1 << power for power in range(leaves.bit_length()))})


def choose(likelihoods: Floats, others: int = 0) -> TopicWeights:
    """The size of tree that does best on validation text, with weights from all the text.

    The first ``others`` components are not nodes, and take part at every size.
    """
    cut = len(likelihoods) - len(likelihoods) // VALIDATION

    def cost(leaves: int) -> float:
        used = likelihoods[:, : others + 2 * leaves - 1]
        weights = staged_weights(used[:cut]).astype(np.float32)
        return -float(np.log(used[cut:] @ weights).sum(dtype=float))

    best = min(sizes((likelihoods.shape[1] - others + 1) // 2), key=cost)
    weights = np.zeros(likelihoods.shape[1])
    weights[: others + 2 * best - 1] = staged_weights(likelihoods[:, : others + 2 * best - 1])
    weights[others:][weights[others:] < _NEGLIGIBLE] = 0
    return TopicWeights(best, weights / weights.sum())
