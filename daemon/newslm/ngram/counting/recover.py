"""Counts that could have given an ARPA model, so that it can stand in for its text.

In a discounted model an n-gram's own share is about (c - D) / c(h), and the back-off weight about
D·n(h) / c(h), for a history with n(h) listed words. That gives c(h), and then each c.
"""

import numpy as np

from newslm.ngram.arrays import Doubles, Ints
from newslm.ngram.counting.counts import Run, distinct_rows
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import BEGIN, UNKNOWN

_USUAL = 0.75  # discount of a count of one
_GROWTH = np.array([0.0, 1.0, 1.45, 1.8])  # of the discount, for counts of 0, 1, 2 and more
_MOST_TOKENS = 1e9  # so that no sum of counts overflows


def recover_counts(model: Model, order: int) -> Run:
    """Every listed n-gram and word counts at least once.

    What a shorter n-gram has beyond its listed extensions goes in a row that is padded, as at the
    start of a sentence. So pruned models, and those of a lower order, lose nothing.
    """
    width = max(order, 2)
    rows, counts = [], []
    extensions = np.zeros(model.sizes[-1])
    for n in reversed(range(model.order)):
        level = model.levels[n]
        whole = _counts(model, n) if n else _word_counts(model, extensions)
        left = np.maximum(whole - extensions, 0).astype(np.int32)
        grams = level.grams().compress(left > 0, axis=0)
        padded = np.full((len(grams), width), UNKNOWN, np.int32)
        kept = min(n, width - 1)
        padded[:, :kept], padded[:, -1] = grams[:, :kept], grams[:, -1]
        rows.append(padded)
        counts.append(left[left > 0])
        if n:
            extensions = np.bincount(level.suffix, None, model.sizes[n - 1]).astype(float)
    every: Ints = np.concatenate(counts)
    scale = min(1.0, _MOST_TOKENS / max(float(every.sum()), 1))
    every = np.maximum(every * scale, 1).astype(np.int32)
    return Run(model.vocabulary, *distinct_rows(np.concatenate(rows), every))


def _counts(model: Model, n: int) -> Doubles:
    level = model.levels[n]
    rest = np.clip(model.backoff[n], 1e-7, 0.999)
    own = model.probability[n] - np.repeat(rest, level.sizes) * model.probability[n - 1].take(
        level.suffix
    )
    own = np.maximum(own, 0)
    # After a history that was seen once, the back-off weight is the discount itself.
    lone, times = np.unique(rest[level.sizes == 1].round(3), return_counts=True)
    usual = lone[times.argmax()] if len(lone) and 2 * times.max() > times.sum() else _USUAL
    table = np.clip(usual, 0.5, 0.95) * _GROWTH
    counts = np.ones(len(level), np.float32)
    for _ in range(3):
        discounts = table.astype(np.float32).take(np.minimum(counts, 3).astype(np.uint8))
        totals = (level.sums(discounts) / rest).astype(np.float32)
        kept = own * np.repeat(totals, level.sizes)
        # A count of one keeps little, so rounding alone would take many a two for a one.
        is_more = kept > 1.8 * (1 - table[1])
        counts = np.where(is_more, np.clip(np.rint(kept + discounts), 2, 1e8), np.float32(1))
    return counts.astype(float)


def _word_counts(model: Model, extensions: Doubles) -> Doubles:
    """As many as the listed bigrams imply, or enough to tell the rarest words apart."""
    chances = model.probability[0].astype(float)
    chances[[BEGIN, UNKNOWN]] = 0
    scale = max(extensions.sum() / chances.sum(), 0.5 / np.quantile(chances[chances > 0], 0.05))
    if extensions.any():
        scale = min(scale, 4 * extensions.sum() / chances.sum())
    counts: Doubles = np.clip(np.rint(chances * scale), 1, 1e8)
    counts[[BEGIN, UNKNOWN]] = 0
    return counts
