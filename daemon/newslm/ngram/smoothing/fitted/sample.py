"""Held-out text, set against the counts that came before it, in batches for the fit.

A history's sum runs over every word that ever followed it. A batch holds the weightiest of those,
and a weighted Poisson sample of the rest, drawn without regard to the held-out text.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from newslm.ngram.arrays import Doubles, Flags, Floats, Ints, Longs, kernel, starts_of
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.excerpt import excerpt, find_histories
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.ngram_table import Table, Unigrams, tables
from newslm.ngram.smoothing.fitted.features import ClassEvidence, Features, Words, shard_features
from newslm.ngram.smoothing.fitted.network import Inputs
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import UNKNOWN
from newslm.ngram.workspace import Workspace

_CLUMP = 24  # neighbouring n-grams, which go to one batch and share their histories' samples


@dataclass(frozen=True, eq=False)
class Request:
    text: Text  # in the vocabulary of the counts
    batch_size: int  # distinct n-grams
    draws: int  # for each history


class Stage(NamedTuple):
    """One order of a batch."""

    inputs: Inputs
    events: Ints  # the held-out n-grams whose history was seen
    history: Ints  # of each of those
    row: Ints  # of each of those, or -1 if the n-gram was not seen
    extra: Floats  # the weight that its row would have if drawn, or zero if it always is


@dataclass(frozen=True, eq=False)
class Batch:
    repeats: Doubles  # of each held-out n-gram
    unknown: Flags  # whether its last word is outside the lexicon
    stages: list[Stage]  # from unigrams up


@dataclass(frozen=True, eq=False)
class _Events:
    grams: Ints
    repeats: Ints
    batch: Ints
    draws: int


def draw(
    counts: Counts,
    lexicon: Flags,
    requests: Sequence[Request],
    workspace: Workspace,
    evidence: ClassEvidence | None = None,
) -> list[list[Batch]]:
    """The batches of each request. A word counts as known only if the counts have it."""
    words = Words.of(counts, lexicon & (counts.word_counts[:, -1] > 0), evidence)
    asked = [_events(request, words.known, counts.order, workspace) for request in requests]

    every = np.concatenate([events.grams for events in asked])
    every = every[np.argsort(every[:, 0], kind="stable")]

    def of_shard(bounds: tuple[int, int]) -> tuple[Table, list[list[Stage]]]:
        shard = tables(counts, bounds)
        features = shard_features(excerpt(shard[: counts.order - 1], bounds, every), words)
        return shard[0], [_shard_stages(features, events, bounds) for events in asked]

    unigrams = Unigrams(counts)
    pieces: list[list[list[Stage]]] = [[[] for _ in range(counts.order)] for _ in asked]
    for bigrams, found in workspace.map(of_shard, counts.shards()):
        unigrams.add(bigrams)
        for orders, stages in zip(pieces, found, strict=True):
            for order, stage in zip(orders[1:], stages, strict=True):
                order.append(stage)
    first = Features.of(unigrams.table(), None, words)
    for orders, events in zip(pieces, asked, strict=True):
        each = np.argsort(events.batch, kind="stable").astype(np.int32)
        root = np.zeros(len(each), np.int32)
        orders[0].append(_stage(first, events, each, root, events.batch[each], 32 * events.draws))
    return [
        _batches(events, orders, workspace) for events, orders in zip(asked, pieces, strict=True)
    ]


def _events(request: Request, known: Flags, order: int, workspace: Workspace) -> _Events:
    tokens = np.where(known[request.text.tokens], request.text.tokens, np.int32(UNKNOWN))
    run = count(Text(request.text.vocabulary, tokens), order, workspace)
    size = len(run.counts)
    clumps = np.random.default_rng(0).permutation(size // _CLUMP + 1)
    batches = max(1, min(size // request.batch_size, size // _CLUMP))
    batch = np.repeat(clumps % batches, _CLUMP)[:size].astype(np.int32)
    return _Events(run.grams, run.counts, batch, request.draws)


def _shard_stages(shard: list[Features], events: _Events, bounds: tuple[int, int]) -> list[Stage]:
    each, found = find_histories([features.table for features in shard], bounds, events.grams)
    return [
        _stage(features, events, each, history, each // _CLUMP, events.draws * (1 if n else 2))
        for n, (features, history) in enumerate(zip(shard, found, strict=True))
    ]


def _stage(
    features: Features, events: _Events, each: Ints, history: Ints, clump: Ints, draws: int
) -> Stage:
    level = features.table.level
    totals = np.append(level.sums(features.mass), 0)  # history -1 has no mass
    seen = totals[history] > 0
    each, history, clump = each[seen], history[seen], clump[seen]
    fresh = (np.diff(history, prepend=-1) != 0) | (np.diff(clump, prepend=-1) != 0)
    group = np.cumsum(fresh, dtype=np.int32) - np.int32(1)
    histories = history[fresh].astype(np.int64)

    targets = level.find(history, events.grams[each, -1])
    extra, seed = np.zeros(len(each), np.float32), int(each[0]) if len(each) else 0
    table = level.start, features.table.adjusted, features.mass
    drawn, owner, weight = _sample(*table, histories, draws, seed, group, targets, extra)
    hit = targets >= 0
    rows = np.concatenate([drawn, targets[hit]])
    inputs = Inputs(
        rows=features.row_inputs(rows),
        mass=features.mass[rows],
        weight=np.concatenate([weight, np.zeros(len(rows) - len(drawn), np.float32)]),
        owner=np.concatenate([owner, group[hit]]),
        histories=features.history_inputs(histories),
        rest=features.rest[histories],
    )
    row = np.where(hit, len(drawn) + np.cumsum(hit) - 1, -1).astype(np.int32)
    return Stage(inputs, each, group, row, extra)


def _batches(events: _Events, orders: list[list[Stage]], workspace: Workspace) -> list[Batch]:
    size = int(events.batch.max(initial=-1)) + 1
    dealt = _Deal(events.batch, size)
    stages = list(workspace.map(lambda pieces: _deal_stage(pieces, dealt), orders))
    repeats = dealt.split([events.repeats.astype(float)])
    unknown = dealt.split([events.grams[:, -1] == UNKNOWN])
    return [Batch(repeats[at], unknown[at], [each[at] for each in stages]) for at in range(size)]


class _Deal:
    """Items, dealt out to batches."""

    def __init__(self, batch: Ints, size: int) -> None:
        self.batch, self.size = batch, size
        self.starts = starts_of(np.bincount(batch, minlength=size))
        self.place = np.empty(len(batch), np.int64)
        self.place[np.argsort(batch.astype(np.uint16), kind="stable")] = np.arange(len(batch))
        self.within = (self.place - self.starts[batch]).astype(np.int32)

    def split(self, pieces: Sequence[NDArray[Any]]) -> list[NDArray[Any]]:
        whole = np.empty((len(self.batch), *pieces[0].shape[1:]), pieces[0].dtype)
        at = 0
        for piece in pieces:
            whole[self.place[at : at + len(piece)]] = piece
            at += len(piece)
        return [whole[low:high] for low, high in pairwise(self.starts)]


def _deal_stage(pieces: list[Stage], events: _Deal) -> list[Stage]:
    """Join the shards' parts of one order, and part them again by batch."""
    parts = [piece.inputs for piece in pieces]
    first_history = starts_of(np.array([len(part.rest) for part in parts]))
    first_row = starts_of(np.array([len(part.mass) for part in parts]))
    each = np.concatenate([piece.events for piece in pieces])
    history = np.concatenate([p.history + at for p, at in zip(pieces, first_history, strict=False)])
    owner = np.concatenate([p.owner + at for p, at in zip(parts, first_history, strict=False)])
    row = np.concatenate(
        [np.where(p.row < 0, -1, p.row + at) for p, at in zip(pieces, first_row, strict=False)]
    )
    extra = np.concatenate([piece.extra for piece in pieces])
    pieces.clear()

    history_batch = np.empty(first_history[-1], np.int32)
    history_batch[history] = events.batch[each]
    histories = _Deal(history_batch, events.size)
    rows = _Deal(history_batch[owner], events.size)
    seen = _Deal(events.batch[each], events.size)
    inputs = map(
        Inputs,
        rows.split([part.rows for part in parts]),
        rows.split([part.mass for part in parts]),
        rows.split([part.weight for part in parts]),
        rows.split([histories.within[owner]]),
        histories.split([part.histories for part in parts]),
        histories.split([part.rest for part in parts]),
    )
    links = (
        events.within[each],
        histories.within[history],
        np.append(rows.within, np.int32(-1))[row],
        extra,
    )
    return list(map(Stage, inputs, *(seen.split([link]) for link in links)))


@kernel
def _sample(
    start: Longs,
    counts: Ints,
    mass: Floats,
    histories: Longs,
    draws: int,
    seed: int,
    group: Ints,
    targets: Ints,
    extra: Floats,
) -> tuple[Longs, Ints, Floats]:
    """Rows of each history, their owners and their weights. It fills ``extra`` for the targets."""
    np.random.seed(seed)
    most = 64
    for history in histories:
        most += 2 * min(start[history + 1] - start[history], draws + 8)
    rows, owner = np.empty(most, np.int64), np.empty(most, np.int32)
    weight = np.empty(most, np.float32)
    size, event, reach, certain = 0, 0, np.zeros(1), np.zeros(0, np.int64)
    for at in range(len(histories)):
        low, high = start[histories[at]], start[histories[at] + 1]
        if at == 0 or histories[at] != histories[at - 1]:
            reach, certain = _rates(counts[low:high], mass[low:high], draws)
        for row in certain[: most - size]:
            rows[size], owner[size], weight[size] = low + row, at, 1
            size += 1
        mark = np.random.exponential(1.0)
        while mark < reach[-1] and size < most:
            row = np.searchsorted(reach, mark, side="right") - 1
            rows[size], owner[size], weight[size] = low + row, at, 1 / (reach[row + 1] - reach[row])
            size, mark = size + 1, mark + np.random.exponential(1.0)
        while event < len(group) and group[event] == at:
            row = targets[event] - low
            if row >= 0 and reach[row + 1] > reach[row]:
                extra[event] = 1 / (reach[row + 1] - reach[row])
            event += 1
    return rows[:size], owner[:size], weight[:size]


@kernel
def _rates(counts: Ints, mass: Floats, draws: int) -> tuple[Doubles, Longs]:
    """The running total of how often each n-gram is drawn, and those that are always taken.

    Each column has an equal say, since the fit may come to trust any one of them.
    """
    reach, certain, size = np.zeros(len(mass) + 1), np.empty(2 * draws + 1, np.int64), 0
    scale = np.zeros(counts.shape[1], np.float32)
    if len(mass) > draws:
        for row in range(len(mass)):
            for column in range(len(scale)):
                scale[column] += np.float32(counts[row, column])
        whole = 0.0
        for column in range(len(scale)):
            whole += scale[column] / (scale[column] + 2)
        for column in range(len(scale)):
            scale[column] = draws / (scale[column] + 2) / whole
    for row in range(len(mass)):
        rate = np.float32(len(mass) <= draws)
        for column in range(len(scale)):
            rate += scale[column] * np.float32(counts[row, column])
        reach[row + 1] = reach[row]
        if mass[row] > 0 and rate >= 0.55:
            certain[size], size = row, size + 1
        elif mass[row] > 0:
            reach[row + 1] += rate
    return reach, certain[:size]
