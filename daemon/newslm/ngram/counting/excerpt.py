"""The part of a shard that bears on some held-out n-grams."""

from collections.abc import Sequence

import numpy as np

from newslm.ngram.arrays import Ints
from newslm.ngram.counting.ngram_table import Table
from newslm.ngram.level import keep_only


def find_histories(
    shard: Sequence[Table], bounds: tuple[int, int], grams: Ints
) -> tuple[Ints, list[Ints]]:
    """Which of these sorted n-grams fall in the shard, and their history at each order, or -1."""
    low, high = np.searchsorted(grams[:, 0], np.array(bounds, np.int32))
    found = [np.zeros(high - low, np.int32)]
    for table in shard:
        found.append(table.level.find_histories(found[-1], grams[low:high, table.level.order - 2]))
    return np.arange(low, high, dtype=np.int32), found[1:]


def excerpt(shard: Sequence[Table], bounds: tuple[int, int], grams: Ints) -> list[Table]:
    """The shard cut down to the histories of these sorted n-grams, each with all its words."""
    keep = []
    for table, histories in zip(shard, find_histories(shard, bounds, grams)[1], strict=True):
        wanted = np.zeros(len(table.level.parent) + 1, bool)
        wanted[histories] = True
        keep.append(np.repeat(wanted[:-1], table.level.sizes))
    levels, _ = keep_only([table.level for table in shard], keep)
    cut = []
    for level, table, flags in zip(levels, shard, keep, strict=True):
        counts = table.counts.compress(flags, axis=0)
        same = table.adjusted is table.counts
        cut.append(Table(level, counts, counts if same else table.adjusted.compress(flags, axis=0)))
    return cut
