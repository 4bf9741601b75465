"""Words and their ids."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, repeat
from typing import Self

import numpy as np

from newslm.ngram.arrays import Flags, Ints

MARKERS = ("<unk>", "<s>", "</s>")
UNKNOWN, BEGIN, END = 0, 1, 2
FIRST_WORD = len(MARKERS)

# The size of the universal vocabulary. Words that a model lacks share its <unk> mass evenly.
UNIVERSE = 1_000_000


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """The three markers, then the words in sorted order.

    Ids therefore depend on the set of words alone, and n-grams that are sorted under one
    vocabulary stay sorted under any other.
    """

    words: list[str]

    @classmethod
    def of(cls, words: Iterable[str]) -> Self:
        distinct = dict.fromkeys(words)  # keeps runs of sorted words, which sort quickly
        for marker in MARKERS:
            distinct.pop(marker, None)
        return cls([*MARKERS, *sorted(distinct)])

    def __len__(self) -> int:
        return len(self.words)

    @cached_property
    def index(self) -> dict[str, int]:
        return dict(zip(self.words, range(len(self.words)), strict=True))

    def ids(self, words: Sequence[str]) -> Ints:
        """The id of each word, or ``UNKNOWN``."""
        return np.fromiter(map(self.index.get, words, repeat(UNKNOWN)), np.int32, len(words))

    def subset(self, keep: Flags) -> "Vocabulary":
        """The markers, and the words that are flagged."""
        return Vocabulary(list(compress(self.words, with_markers(keep).tolist())))

    @property
    def unseen(self) -> int:
        """How many words of the universal vocabulary this one lacks."""
        return max(UNIVERSE - (len(self) - FIRST_WORD), UNIVERSE // 10)


def with_markers(keep: Flags) -> Flags:
    keep = keep.copy()
    keep[:FIRST_WORD] = True
    return keep


def subset_ids(keep: Flags) -> Ints:
    """Each word's id in ``subset(keep)``, or ``UNKNOWN``."""
    keep = with_markers(keep)
    return np.where(keep, np.cumsum(keep) - 1, UNKNOWN).astype(np.int32)
