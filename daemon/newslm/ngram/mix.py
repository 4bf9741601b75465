"""Whole models mixed linearly, and merged into one."""

from collections.abc import Sequence

import numpy as np

from newslm.ngram.arrays import Doubles, Floats, Ints, Longs, kernel
from newslm.ngram.model import Model, normalised
from newslm.ngram.union import Places, Union, union
from newslm.ngram.vocabulary import BEGIN, UNKNOWN, Vocabulary


def component_chances(model: Model, vocabulary: Vocabulary, grams: Ints) -> Doubles:
    """P(w|h) for n-grams in a wider vocabulary's ids.

    A word that the model lacks takes its share of <unk> under the universal vocabulary, and <unk>
    keeps the rest, so the model still sums to one.
    """
    if vocabulary is model.vocabulary:
        return model.lookup(grams)
    ids = model.vocabulary.ids(vocabulary.words)
    chances: Doubles = model.lookup(ids.take(grams)) * _shares(ids, vocabulary).take(grams[:, -1])
    return chances


def mix(models: Sequence[Model], weights: Doubles) -> Model:
    """One model of every component's words and n-grams.

    Each listed n-gram has exactly the mixture's probability. The others back off, which ARPA can
    only approximate: the back-off weights are those that make each history sum to one.
    """
    merged = union(models)
    mixed = [np.zeros(len(level), np.float32) for level in merged.levels]
    for model, places, weight in zip(models, merged.places, weights, strict=True):
        chances = wider_unigrams(model, merged, places)
        for n, level in enumerate(merged.levels):
            if n:
                backoff = np.ones(len(level.parent), np.float32)
                below, chances = chances, np.empty(len(level), np.float32)
                if n < model.order:
                    backoff[places.histories[n]] = model.backoff[n]
                _back_off(level.start, level.suffix, backoff, below, chances)
                if n < model.order:
                    chances[places.rows[n]] = model.probability[n]
            _add(np.float32(weight), chances, mixed[n])
    mixed[0][BEGIN] = 0
    return normalised(merged.vocabulary, merged.levels, mixed)


def wider_unigrams(model: Model, merged: Union, places: Places) -> Floats:
    """The model's P(w) for each word of a union. Words that it lacks take their share of <unk>."""
    ids = np.zeros(len(merged.vocabulary), np.int32)
    ids[places.rows[0]] = np.arange(len(model.vocabulary))
    return (model.probability[0].take(ids) * _shares(ids, merged.vocabulary)).astype(np.float32)


def _shares(ids: Ints, vocabulary: Vocabulary) -> Doubles:
    lacking = int(np.count_nonzero(ids == UNKNOWN)) - 1
    unseen = vocabulary.unseen + lacking
    shares = np.where(ids == UNKNOWN, 1 / unseen, 1.0)
    shares[UNKNOWN] = 1 - lacking / unseen
    return shares


@kernel
def _back_off(start: Longs, suffix: Ints, backoff: Floats, below: Floats, chances: Floats) -> None:
    for history in range(len(backoff)):
        for row in range(np.uint64(start[history]), np.uint64(start[history + 1])):
            chances[row] = backoff[history] * below[np.uint32(suffix[row])]


@kernel
def _add(weight: np.float32, chances: Floats, mixed: Floats) -> None:
    for row in range(len(mixed)):
        mixed[row] += weight * chances[row]
