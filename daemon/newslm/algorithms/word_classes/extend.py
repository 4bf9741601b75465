"""Listing more n-grams in a model, so that their probabilities can be set."""

from collections.abc import Sequence

import numpy as np

from newslm.ngram.arrays import Floats, Ints
from newslm.ngram.level import Level
from newslm.ngram.model import Model, link
from newslm.ngram.union import union


def extended(model: Model, grams: Sequence[Ints]) -> tuple[Sequence[Level], list[Floats]]:
    """Levels that also hold these bigrams, trigrams and so on, and the model's P(w|h) for each."""
    more = link(len(model.vocabulary), list(grams))
    more = [level for level in more if len(level)]
    merged = union([model, Model(model.vocabulary, more, [], [])])
    old, new = merged.places
    listed = [np.empty(len(level), np.float32) for level in merged.levels]
    for chances, rows, level in zip(listed, new.rows, more, strict=False):
        chances[rows] = model.lookup(level.grams())
    for chances, rows, own in zip(listed, old.rows, model.probability, strict=False):
        chances[rows] = own
    return merged.levels, listed
