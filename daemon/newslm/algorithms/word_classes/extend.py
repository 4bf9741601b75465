"""Listing more n-grams in a model, so that their probabilities can be set."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from newslm.ngram.arrays import Doubles, Floats, Ints
from newslm.ngram.level import Level, group
from newslm.ngram.model import Model, link, normalised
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


def with_bigrams(model: Model, grams: Ints, factors: Doubles) -> tuple[Model, Ints]:
    """The model with these unlisted, sorted bigrams, and their rows in it.

    Each has the probability that backing off gave it, times its factor. Every listed n-gram keeps
    its own, so the longer ones need no more than new links.
    """
    vocabulary, old = model.vocabulary, model.levels[1]
    history, start, word = group(grams)
    more = Level(history, np.zeros(len(history), np.int32), start, word, word)
    merged = union([Model(vocabulary, [model.levels[0], each], [], []) for each in (old, more)])
    were, added = merged.places
    backoff = np.ones(len(vocabulary), np.float32)
    backoff[old.history[:, 0]] = model.backoff[1]
    listed = np.empty(len(merged.levels[1]), np.float32)
    listed[were.rows[1]] = model.probability[1]
    listed[added.rows[1]] = backoff[grams[:, 0]] * model.probability[0][word] * factors
    lower = normalised(vocabulary, merged.levels, [model.probability[0], listed])
    levels = [*lower.levels, *model.levels[2:]]
    if model.order > 2:
        parent, suffix = were.histories[1][levels[2].parent], were.rows[1][levels[2].suffix]
        levels[2] = replace(levels[2], parent=parent, suffix=suffix)
    probability = [*lower.probability, *model.probability[2:]]
    whole = Model(vocabulary, levels, probability, [*lower.backoff, *model.backoff[2:]])
    return whole, added.rows[1]
