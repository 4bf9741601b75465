"""Pruning by relative entropy (Stolcke 1998), mended for Kneser-Ney models.

Two things go wrong there. Lower orders are not marginals, so they misjudge how often a history
occurs; here that comes from the model's own stationary distribution, which also favours whatever
the model favours, such as this week's phrases. And lower orders assume that the longer n-grams are
present; here the kept n-grams are fitted again to the whole model, by ``refit``.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from newslm.ngram.arrays import Doubles, Flags, Floats, Ints, Longs, kernel
from newslm.ngram.level import keep_only
from newslm.ngram.model import Model, normalised
from newslm.ngram.pruning.refit import refit
from newslm.ngram.vocabulary import BEGIN, END
from newslm.ngram.workspace import Workspace

_ROUNDS = 2  # of power iteration; text forgets its past within a few words
_PIECE = 1 << 20


@dataclass(frozen=True, eq=False)
class _Traffic:
    """How often, per token of the model's own text, each part of it is used. By level."""

    arrivals: list[Floats]  # at each history, directly or by backing off
    passing: list[Floats]  # through the n-grams that extend each n-gram; none for the top level


def prune(model: Model, max_ngrams: int, workspace: Workspace | None = None) -> Model:
    """At most ``max_ngrams`` n-grams in all, except that every word stays. Zero is no limit."""
    if not max_ngrams or sum(model.sizes) <= max_ngrams or model.order == 1:
        return model
    workspace = workspace or Workspace()
    pieces = _pieces(model)
    traffic = _traffic(model, pieces, workspace)
    worth = _worth(model, traffic, pieces, workspace)
    threshold = _threshold(worth, max(0, max_ngrams - model.sizes[0]))
    keep = [values > threshold for values in worth]
    del worth
    return _refitted(model, traffic, keep, workspace)


def frequencies(model: Model, workspace: Workspace) -> Doubles:
    """How often each word comes in the model's own text. Kneser-Ney's unigrams do not say."""
    chances: Doubles = model.probability[0].astype(float)
    if model.order > 1:
        traffic = _traffic(model, _pieces(model), workspace)
        chances = traffic.arrivals[0] * chances + traffic.passing[0]
    return chances / float(chances.sum())


def _pieces(model: Model) -> list[Longs]:
    """Cuts of each level's histories, from bigrams up, such that no link crosses a cut."""
    top = model.levels[-1]
    at = np.searchsorted(top.start, np.arange(_PIECE, len(top), _PIECE), side="right") - 1
    words = np.unique([0, *top.history[at, 0], len(model.vocabulary)]).astype(np.int32)
    cuts = [np.searchsorted(model.levels[1].history[:, 0], words)]
    for level in model.levels[2:]:
        cuts.append(np.searchsorted(level.parent, cuts[-1].astype(np.int32)))
    table = np.array([np.zeros(len(words), np.int64), *cuts])
    return [table[:, piece : piece + 2] for piece in range(len(words) - 1)]


def _arrays(model: Model, n: int) -> tuple[Longs, Ints, Floats, Floats, Floats]:
    level = model.levels[n]
    return (
        level.start,
        level.suffix,
        model.probability[n],
        model.backoff[n],
        model.probability[n - 1],
    )


def _traffic(model: Model, pieces: list[Longs], workspace: Workspace) -> _Traffic:
    top = model.order - 1
    arrivals = [np.ones(len(level.parent), np.float32) for level in model.levels]
    passing = [np.zeros(len(level), np.float32) for level in model.levels[:-1]]
    passing.append(np.zeros(0, np.float32))
    traffic = _Traffic(arrivals, passing)

    def flow(piece: Longs) -> Floats:
        words = np.zeros_like(passing[0])  # the one array that pieces share
        for n in range(top, 0, -1):
            below = passing[n - 1] if n > 1 else words
            _pass_down(piece[n, 0], piece[n, 1], *_arrays(model, n), arrivals[n], passing[n], below)
        return words

    for first in [True] + [False] * (_ROUNDS - 1):
        # A history is as frequent as its words are, taken as an n-gram.
        seen = [np.ones(1, np.float32)]
        for n in range(1, model.order):
            level = model.levels[n - 1]
            if first:
                arrivals[n - 1] = seen[n - 1]
            marginal = np.repeat(arrivals[n - 1], level.sizes)
            marginal *= model.probability[n - 1]
            marginal += passing[n - 1]
            if n == 1:
                marginal /= marginal.sum(dtype=float)
                marginal[BEGIN] = marginal[END]
            seen.append(marginal.take(model.prefixes[n - 1]))
        arrivals[top] = seen[top]
        for n in range(top - 1, -1, -1):
            arrivals[n] = np.empty_like(seen[n])
            upper = model.levels[n + 1].parent, seen[n + 1], arrivals[n + 1], model.backoff[n + 1]
            _arrive(*upper, seen[n], arrivals[n])
            passing[n][:] = 0
        for words in workspace.map(flow, pieces):
            passing[0] += words
    return traffic


def _worth(
    model: Model, traffic: _Traffic, pieces: list[Longs], workspace: Workspace
) -> list[Floats]:
    """What losing each n-gram would cost, from bigrams up. None is worth less than a longer."""
    worth = [np.zeros(len(level) if level.order > 1 else 0, np.float32) for level in model.levels]

    def weigh(n: int, best: Floats, piece: Longs) -> None:
        through = np.zeros(0, np.float32) if n + 1 == model.order else traffic.passing[n]
        arrays = traffic.arrivals[n], through, worth[n], worth[n - 1], best
        _weigh(piece[n, 0], piece[n, 1], *_arrays(model, n), *arrays)

    for n in range(model.order - 1, 0, -1):
        best = np.empty(len(model.levels[n].parent), np.float32)
        list(workspace.map(partial(weigh, n, best), pieces))
        if n > 1:
            prefixes = model.prefixes[n - 1]
            worth[n - 1][prefixes] = np.maximum(worth[n - 1].take(prefixes), best)
    return worth[1:]


def _threshold(worth: Sequence[Floats], room: int) -> float:
    """The value that at most ``room`` exceed. A sample narrows the search, which is then exact."""
    sample = np.sort(np.concatenate([values[::64] for values in worth]))[::-1]
    at = room // 64 + room // 640 + 64
    for least in (sample[at] if at < len(sample) else -1, -1):
        high = np.concatenate([values.compress(values >= least) for values in worth])
        if len(high) > room:
            break
    high.partition(len(high) - room - 1)
    return float(high[len(high) - room - 1])


def _refitted(model: Model, traffic: _Traffic, keep: list[Flags], workspace: Workspace) -> Model:
    """The kept n-grams, with the probabilities that bring them nearest to the whole model."""
    upper, remaining = keep_only(model.levels[1:], keep)
    levels = [model.levels[0], *(level for level in upper if len(level))]
    keep, remaining = [np.ones(model.sizes[0], bool), *keep], [np.ones(1, bool), *remaining]
    chances, uses, totals = [], [], []
    for n, level in enumerate(levels):
        chances.append(model.probability[n].compress(keep[n]))
        totals.append(traffic.arrivals[n].compress(remaining[n]))
        uses.append(np.repeat(totals[n], level.sizes) * chances[n])
        if len(traffic.passing[n]):
            uses[n] += traffic.passing[n].compress(keep[n])
            totals[n] += model.levels[n].sums(traffic.passing[n]).compress(remaining[n])
    return normalised(model.vocabulary, levels, refit(levels, uses, totals, chances, workspace))


@kernel
def _arrive(
    parent: Ints, upper_seen: Floats, upper: Floats, backoff: Floats, seen: Floats, arrivals: Floats
) -> None:
    """A history is reached by backing off, and whenever no longer history is listed."""
    covered, backed_off = np.zeros(len(seen)), np.zeros(len(seen))
    for child in range(len(parent)):
        covered[parent[child]] += upper_seen[child]
        backed_off[parent[child]] += upper[child] * min(backoff[child], 1.0)
    for history in range(len(seen)):
        arrivals[history] = max(seen[history] - covered[history], 0.0) + backed_off[history]


@kernel
def _pass_down(
    low: int,
    high: int,
    start: Longs,
    suffix: Ints,
    probability: Floats,
    backoff: Floats,
    lower: Floats,
    arrivals: Floats,
    passing: Floats,
    below: Floats,
) -> None:
    """Add each n-gram's own traffic, and what passes through it, to its suffix."""
    for history in range(low, high):
        for row in range(np.uint64(start[history]), np.uint64(start[history + 1])):
            under = np.uint32(suffix[row])
            own = max(probability[row] - backoff[history] * lower[under], np.float32(0))
            mass = arrivals[history] * own + (passing[row] if len(passing) else np.float32(0))
            below[under] += mass


@kernel
def _weigh(
    low: int,
    high: int,
    start: Longs,
    suffix: Ints,
    probability: Floats,
    backoff: Floats,
    lower: Floats,
    arrivals: Floats,
    passing: Floats,
    worth: Floats,
    below: Floats,
    best: Floats,
) -> None:
    """The relative entropy between having each n-gram and backing off, times its history's use."""
    for history in range(low, high):
        rows = range(np.uint64(start[history]), np.uint64(start[history + 1]))
        use = arrivals[history] + np.float32(1e-30)
        if len(passing):
            for row in rows:
                use += passing[row]
        share = arrivals[history] / use
        rest, most = backoff[history] * share, np.float32(0)
        for row in rows:
            under = np.uint32(suffix[row])
            with_it = share * probability[row] + (
                passing[row] / use if len(passing) else np.float32(0)
            )
            without = (rest + max(with_it - rest * lower[under], np.float32(0))) * lower[under]
            without = min(without, np.float32(0.999)) + np.float32(1e-30)
            loss = with_it * np.log(with_it / without + np.float32(1e-30)) + without - with_it
            value = max(worth[row], use * loss)
            worth[row], most = value, max(most, value)
            if len(below):
                below[under] = max(below[under], value)
        best[history] = most
