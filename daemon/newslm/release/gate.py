"""Does this release pass? Each check gives the reason for a refusal, or None."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from newslm.ngram.arrays import Longs, starts_of
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.scoring.perplexity import open_chances

TOLERANCE = 1e-4  # of each history's sum
MARGIN = 1.15  # times the current release's perplexity is clearly worse
LEAST_STORIES, LEAST_TOKENS = 5, 1000  # to compare on


def unsound(read_back: Model, sizes: Sequence[int]) -> str | None:
    """``read_back`` comes from the written file, which should have had ``sizes``."""
    if read_back.sizes != tuple(sizes):
        return f"Its file holds {read_back.sizes} n-grams where {tuple(sizes)} were written."
    if len(read_back.vocabulary) <= FIRST_WORD:
        return "Its lexicon is empty. Raise lexicon.base_size or lexicon.extra_size."
    worst = float(np.max([np.abs(totals - 1).max(initial=0) for totals in read_back.totals()]))
    if not worst <= TOLERANCE:
        return f"Its probabilities miss a sum of one by {worst:.2g}."
    return None


@dataclass(frozen=True)
class Comparison:
    """On stories that neither model has seen, over the universal vocabulary."""

    twin: float  # perplexities
    current: float
    ratio: float  # in the median story, so that a revision of an old one does not sway it

    @staticmethod
    def of(twin: Model, current: Model, text: Text, sizes: Longs) -> "Comparison":
        losses = [-np.log(open_chances(model, text)) for model in (twin, current)]
        each = np.add.reduceat(losses[0] - losses[1], starts_of(sizes)[:-1]) / sizes
        found = np.exp([losses[0].mean(), losses[1].mean(), np.median(each)])
        return Comparison(*found.tolist())

    def worse(self) -> str | None:
        if self.ratio <= MARGIN or self.twin <= self.current:
            return None
        return (
            f"It is clearly worse than the current release: perplexity {self.twin:,.0f} against "
            f"{self.current:,.0f} on the latest stories."
        )


def is_enough(sizes: Longs) -> bool:
    return len(sizes) >= LEAST_STORIES and int(sizes.sum()) >= LEAST_TOKENS
