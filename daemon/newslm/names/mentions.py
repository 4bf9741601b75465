"""The runs of capitalised words of many stories, as arrays that are kept in the cache."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from newslm.cache.array_cache import ArrayCache
from newslm.cache.array_file import Arrays, pack_words, unpack_words
from newslm.cache.code_version import code_version
from newslm.ngram.arrays import Ints, Longs, spans, starts_of

_ENTRY = "names/runs"


@dataclass(frozen=True, eq=False)
class Mentions:
    keys: Longs  # each story's, which changes whenever its text does
    start: Longs  # each story's first mention, and then the number of mentions
    run: Ints  # of each mention, in ``runs``
    runs: list[str]

    @classmethod
    def empty(cls) -> Self:
        return cls(np.zeros(0, np.int64), np.zeros(1, np.int64), np.zeros(0, np.int32), [])

    def extended(self, keys: Longs, stories: Iterable[Sequence[str]]) -> "Mentions":
        """With more stories, each given as its runs."""
        ids = dict(zip(self.runs, range(len(self.runs)), strict=True))
        sizes, mentioned = [], []
        for runs in stories:
            sizes.append(len(runs))
            mentioned += [ids.setdefault(run, len(ids)) for run in runs]
        return Mentions(
            np.append(self.keys, keys),
            np.append(self.start, self.start[-1] + np.cumsum(sizes, dtype=np.int64)),
            np.append(self.run, np.array(mentioned, np.int32)),
            list(ids),
        )

    def of_stories(self, keys: Longs) -> "Mentions":
        """Only these stories, in this order. Each must be here."""
        ranking = np.argsort(self.keys)
        rows = ranking[np.searchsorted(self.keys[ranking], keys)]
        sizes = np.diff(self.start)[rows]
        run = self.run[spans(self.start[rows], sizes)]
        is_used = np.bincount(run, minlength=len(self.runs)) > 0
        runs = np.array(self.runs, object)[is_used].tolist()
        return Mentions(
            keys, starts_of(sizes), (np.cumsum(is_used) - 1).astype(np.int32)[run], runs
        )

    def arrays(self) -> Arrays:
        runs = pack_words(self.runs)
        return {"keys": self.keys, "start": self.start, "run": self.run, "runs": runs}


def cached_mentions(
    cache: ArrayCache, rules: str, keys: Longs, read: Callable[[Longs], list[list[str] | None]]
) -> Mentions:
    """The mentions of the stories with these keys. ``rules`` names the version of the text rules.

    ``read`` is given the places in ``keys`` of those that the cache lacks, and gives their runs. It
    gives None for a story that was withheld or deleted meanwhile, and then nothing is kept.
    """
    version = rules + code_version("names/capital_runs.py", "names/name_words.py")
    held = cache.get(_ENTRY, version, Mentions.empty().arrays)
    mentions = Mentions(held["keys"], held["start"], held["run"], unpack_words(held["runs"]))
    lacking = np.flatnonzero(~np.isin(keys, mentions.keys, assume_unique=True))
    fresh = read(lacking) if len(lacking) else []
    if fresh:
        mentions = mentions.extended(keys[lacking], (runs or () for runs in fresh))
    mentions = mentions.of_stories(keys)
    if (fresh or len(keys) != len(held["keys"])) and None not in fresh:
        cache.put(_ENTRY, version, mentions.arrays())
    return mentions
