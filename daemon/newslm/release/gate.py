"""The rules that a model must pass to go on air. Each gives the reason for a refusal, or None.

docs/gate.md explains them. `build/checks/backtest.py` chooses the text that models are compared on.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from newslm.ngram.arrays import Flags, Longs, starts_of
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD, UNKNOWN
from newslm.release import left_out as filters
from newslm.scoring.perplexity import open_chances

TOLERANCE = 1e-4  # of each history's sum
# The least that may remain of what the release on air has. A day's news changes each of these by a
# few per cent, and `model.max_ngrams` may reasonably be lowered severalfold.
LEAST_TEXT, LEAST_LEXICON, LEAST_SHARED_WORDS, LEAST_NGRAMS = 0.5, 0.5, 0.2, 0.1
MOST_FOREIGN = 0.75  # of the stories, when there is no release to compare with
LEAST_STORIES, LEAST_TOKENS = 5, 1000  # to compare on. With fewer, chance decides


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


def wrong_language(stories: int, left_out: Mapping[str, int], language: str) -> str | None:
    """``stories`` were kept, and the filters left out the others."""
    foreign, total = left_out.get("language", 0), stories + sum(left_out.values())
    if foreign <= MOST_FOREIGN * total:
        return None
    return (
        f"{foreign:,} of the {total:,} stories have no sentence in the language {language!r}. "
        "Check `language`."
    )


def text_collapsed(tokens: int, before: int, left_out: Mapping[str, int]) -> str | None:
    """Compare the amount of training text with that of the release on air."""
    if tokens >= LEAST_TEXT * before:
        return None
    return (
        f"The text that counts fell from {before:,} to {tokens:,} tokens. "
        f"{filters.describe(left_out)} Check `language` and keep.news_days."
    )


def lexicon_collapsed(model: Model, current: Model) -> str | None:
    words, before = (each.vocabulary.words[FIRST_WORD:] for each in (model, current))
    shared = np.count_nonzero(model.vocabulary.ids(before) != UNKNOWN)
    if len(words) >= LEAST_LEXICON * len(before) and shared >= LEAST_SHARED_WORDS * len(before):
        return None
    return (
        f"The lexicon has {len(words):,} words, and only {shared:,} of the {len(before):,} that "
        "are on air. Check `language`, lexicon.base_size and lexicon.extra_size."
    )


def ngrams_collapsed(model: Model, current: Model | None, max_ngrams: int) -> str | None:
    """Refuse a model that pruning left with no context, or with far less than ``current`` has."""
    longer = sum(model.sizes[1:])
    if not longer and 0 < max_ngrams <= model.sizes[0]:
        return (
            f"It has only unigrams: model.max_ngrams is {max_ngrams:,}, and its words alone are "
            f"{model.sizes[0]:,} n-grams. Raise model.max_ngrams."
        )
    if current and longer < LEAST_NGRAMS * (before := sum(current.sizes[1:])):
        return (
            f"It is clearly worse than the current release: its n-grams beyond unigrams fell from "
            f"{before:,} to {longer:,}. Check model.max_ngrams and model.order."
        )
    return None


@dataclass(frozen=True)
class Comparison:
    """Two models' perplexities on the same tokens, over the universal vocabulary."""

    new: float
    old: float
    ratio: float  # of new to old in the median story, so that no one story sways it

    @classmethod
    def of(cls, new: Model, old: Model, text: Text, sizes: Longs, scored: Flags) -> Self:
        """``sizes`` are the stories' lengths in ``text``, and ``scored`` flags tokens to count."""
        losses = [-np.log(open_chances(model, text)) * scored for model in (new, old)]
        first = starts_of(sizes)[:-1]
        tokens = np.add.reduceat(scored.astype(np.int64), first)
        each = np.add.reduceat(losses[0] - losses[1], first)[tokens > 0] / tokens[tokens > 0]
        means = [loss.sum() / tokens.sum() for loss in losses]
        return cls(*np.exp([*means, np.median(each)]).tolist())

    def is_worse(self, margin: float) -> bool:
        return self.ratio > margin and self.new > self.old


def is_enough(sizes: Longs) -> bool:
    return len(sizes) >= LEAST_STORIES and int(sizes.sum()) >= LEAST_TOKENS
