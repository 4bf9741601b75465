"""Whole models mixed linearly, and merged into one."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from newslm.ngram.arrays import Doubles, Ints
from newslm.ngram.model import Model, link, normalised
from newslm.ngram.vocabulary import BEGIN, UNKNOWN, Vocabulary


def component_chances(model: Model, vocabulary: Vocabulary, grams: Ints) -> Doubles:
    """P(w|h) for n-grams in a wider vocabulary's ids.

    A word that the model lacks takes its share of <unk> under the universal vocabulary, and <unk>
    keeps the rest, so the model still sums to one.
    """
    if vocabulary is model.vocabulary:
        return model.lookup(grams)
    ids = model.vocabulary.ids(vocabulary.words)
    lacking = int(np.count_nonzero(ids == UNKNOWN)) - 1
    unseen = vocabulary.unseen + lacking
    shares = np.where(ids == UNKNOWN, 1 / unseen, 1.0)
    shares[UNKNOWN] = 1 - lacking / unseen
    chances: Doubles = model.lookup(ids.take(grams)) * shares.take(grams[:, -1])
    return chances


def mix(models: Sequence[Model], weights: Doubles) -> Model:
    """One model of every component's words and n-grams.

    Each listed n-gram has exactly the mixture's probability. The others back off, which ARPA can
    only approximate: the back-off weights are those that make each history sum to one.
    """
    vocabulary = Vocabulary.of(chain.from_iterable(model.vocabulary.words for model in models))
    ids = [vocabulary.ids(model.vocabulary.words) for model in models]
    listed = [
        np.concatenate(
            [
                own.take(m.levels[n].grams())
                for m, own in zip(models, ids, strict=True)
                if n < m.order
            ]
        )
        for n in range(1, max(model.order for model in models))
    ]
    levels = link(len(vocabulary), listed)
    probability = []
    for level in levels:
        grams, mixed = level.grams(), np.zeros(len(level))
        for model, weight in zip(models, weights, strict=True):
            mixed += weight * component_chances(model, vocabulary, grams)
        probability.append(mixed.astype(np.float32))
    probability[0][BEGIN] = 0
    return normalised(vocabulary, levels, probability)
