"""The probabilities that bring a fixed set of n-grams nearest to a larger model.

This is the KL minimisation of Suresh, Roark, Riley and Schogol (2021). A listed n-gram hw is used
only when no longer n-gram is listed, so its probability is not simply its share of h's uses. The
longer histories that back off to h never ask it for the words that they list themselves. EM fills
in those missing requests, and then takes the shares.
"""

from collections.abc import Sequence

import numpy as np

from newslm.ngram.arrays import Doubles, Floats, Ints, Longs, kernel
from newslm.ngram.level import Level
from newslm.ngram.workspace import Workspace

ROUNDS = 3  # of EM; more gained nothing on the tuning days
_LEAST_REST = 1e-5  # of a history's probability stays for the words that it does not list


def refit(
    levels: Sequence[Level],
    uses: Sequence[Floats],
    totals: Sequence[Floats],
    start: Sequence[Floats],
    workspace: Workspace,
) -> list[Floats]:
    """The probability of each n-gram of ``levels``.

    ``uses`` says how often each n-gram occurs in the larger model's text, and ``totals`` how often
    each history does. EM begins at the probabilities in ``start``, whose arrays it takes over.
    """

    def fit(n: int) -> Floats:
        if n + 1 == len(levels):
            _shares(levels[n].start, uses[n], totals[n], start[n])
            return start[n]
        upper = levels[n + 1]
        direct, backed_off = uses[n].astype(float), _unlisted(upper, uses[n + 1], totals[n + 1])
        _subtract(upper.suffix, uses[n + 1], direct)
        direct = np.maximum(direct, 1e-4 * uses[n]).astype(np.float32)
        rest = _unlisted(levels[n], uses[n], totals[n]) if n else np.zeros(1, np.float32)
        for _ in range(ROUNDS):
            filled = direct.copy()
            _fill_in(upper.start, upper.suffix, backed_off, start[n], filled)
            whole = (levels[n].sums(filled) + rest).astype(np.float32)
            _shares(levels[n].start, filled, whole, start[n])
        return start[n]

    return list(workspace.map(fit, range(len(levels))))


def _unlisted(level: Level, uses: Floats, totals: Floats) -> Floats:
    """How often each history is followed by a word that it does not list."""
    rest: Doubles = np.maximum(totals - level.sums(uses), _LEAST_REST * totals)
    return rest.astype(np.float32)


@kernel
def _subtract(suffix: Ints, uses: Floats, direct: Doubles) -> None:
    for row in range(len(suffix)):
        direct[np.uint32(suffix[row])] -= uses[row]


@kernel
def _fill_in(start: Longs, suffix: Ints, backed_off: Floats, lower: Floats, filled: Floats) -> None:
    """Add to each suffix the draws that its longer history would have thrown away."""
    for history in range(len(backed_off)):
        rows = range(np.uint64(start[history]), np.uint64(start[history + 1]))
        covered = 0.0
        for row in rows:
            covered += lower[np.uint32(suffix[row])]
        draws = np.float32(backed_off[history] / max(1 - covered, _LEAST_REST))
        for row in rows:
            filled[np.uint32(suffix[row])] += draws * lower[np.uint32(suffix[row])]


@kernel
def _shares(start: Longs, uses: Floats, totals: Floats, chances: Floats) -> None:
    """Each n-gram's share of its history's uses. A history that is never used stays as it was."""
    for history in range(len(totals)):
        if totals[history] > 1e-30:
            for row in range(np.uint64(start[history]), np.uint64(start[history + 1])):
                chances[row] = uses[row] / totals[history]
