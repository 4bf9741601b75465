"""From counts to a model. Every method takes this path, and supplies only its smoothing."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from newslm.ngram.arrays import Doubles, Flags, Floats, Ints
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.excerpt import excerpt
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.ngram_table import Table, Unigrams, tables
from newslm.ngram.level import Level, keep_only
from newslm.ngram.model import Model, interpolate
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, UNKNOWN, subset_ids, with_markers
from newslm.ngram.workspace import Spool, Workspace


class Smoothing(Protocol):
    def discount(self, shard: Sequence[Table]) -> list[Floats]:
        """Each n-gram's own share f(w|h), from bigrams up. What is left goes to the order below.

        An n-gram with no share is not listed, and then neither may any that extends it be.
        """

    def unigrams(self, table: Table) -> Doubles:
        """P(w) for each word that was counted. The words outside the lexicon make up <unk>."""


def estimate(
    counts: Counts,
    lexicon: Flags,
    smoothing: Smoothing,
    workspace: Workspace,
    floor: Doubles | None = None,
    only_for: Text | None = None,
) -> Model:
    """The interpolated model over the lexicon's words, whose unigrams are at least ``floor``.

    No longer n-gram holds an unknown word: its share goes to the order below, and so to <unk>.
    A model made ``only_for`` a text lacks the other histories, and is far quicker to make.
    """
    asked = count(only_for.under(counts.vocabulary), counts.order, workspace) if only_for else None
    known = listable(lexicon)
    ids = subset_ids(lexicon)

    def smooth(bounds: tuple[int, int]) -> tuple[Table, list[tuple[Level, Floats, Floats]]]:
        shard = tables(counts, bounds)
        bigrams = shard[0]
        if counts.order == 1:
            return bigrams, []
        if asked is not None:
            shard = excerpt(shard, bounds, asked.grams)
        shares = smoothing.discount(shard)
        keep = [table.known(known) & (own > 0) for table, own in zip(shard, shares, strict=True)]
        pieces = []
        levels, _ = keep_only([table.level for table in shard], keep)
        for level, own, flags in zip(levels, shares, keep, strict=True):
            own = own.compress(flags)
            rest = np.maximum(1 - level.sums(own), 1e-9).astype(np.float32)
            pieces.append((_renumbered(level, ids), own, rest))
        return bigrams, pieces

    unigrams = Unigrams(counts)
    spools = [_LevelSpool(workspace, order) for order in range(2, counts.order + 1)]
    for bigrams, pieces in workspace.map(smooth, counts.shards()):
        unigrams.add(bigrams)
        for n in reversed(range(len(pieces))):
            spools[n].append(*pieces[n], below=spools[n - 1] if n else None)

    chances = smoothing.unigrams(unigrams.table())
    chances = chances if floor is None else np.maximum(chances, floor)
    chances = np.maximum(np.bincount(ids, chances), 1e-12, dtype=float)
    chances[BEGIN] = 0
    first = (chances / chances.sum()).astype(np.float32)
    finished = [(Level.unigrams(len(first)), first, np.ones(1, np.float32))]
    finished += workspace.map(_LevelSpool.finish, spools)
    levels, own, rest = zip(*(each for each in finished if len(each[0])), strict=True)
    return interpolate(counts.vocabulary.subset(lexicon), levels, own, rest, workspace)


def listable(lexicon: Flags) -> Flags:
    """The words that may stand in a bigram or a longer n-gram."""
    known = with_markers(lexicon)
    known[UNKNOWN] = False
    return known


def _renumbered(level: Level, ids: Ints) -> Level:
    word = ids.take(level.word)
    suffix = word if level.order == 2 else level.suffix
    return Level(ids.take(level.history), level.parent, level.start, word, suffix)


class _LevelSpool:
    """One level of a model, as its shards arrive."""

    def __init__(self, workspace: Workspace, order: int) -> None:
        self.history = Spool(workspace, np.int32, order - 1)
        self.parent, self.word, self.suffix = (Spool(workspace, np.int32) for _ in range(3))
        self.own, self.rest = Spool(workspace, np.float32), Spool(workspace, np.float32)
        self.start = Spool(workspace, np.int64)
        self.start.append(np.zeros(1))

    def append(self, level: Level, own: Floats, rest: Floats, below: "_LevelSpool | None") -> None:
        """Call this before the level below takes its part of the same shard."""
        self.start.append(level.start[1:] + self.word.size)
        self.parent.append(level.parent + (below.parent.size if below else 0))
        if below:
            self.suffix.append(level.suffix + below.word.size)
        self.history.append(level.history)
        self.word.append(level.word)
        self.own.append(own)
        self.rest.append(rest)

    def finish(self) -> tuple[Level, Floats, Floats]:
        word = self.word.finish()
        suffix = self.suffix.finish() if self.suffix.size else word
        level = Level(
            self.history.finish(), self.parent.finish(), self.start.finish(), word, suffix
        )
        return level, self.own.finish(), self.rest.finish()
