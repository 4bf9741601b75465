"""Taking words out of a finished model."""

from collections.abc import Collection

import numpy as np

from newslm.ngram.level import locate
from newslm.ngram.model import Model, link, normalised
from newslm.ngram.vocabulary import BEGIN, Vocabulary


def without_words(model: Model, words: Collection[str]) -> Model:
    """The model less every n-gram that holds one of the words. It still sums to one."""
    vocabulary = Vocabulary.of(word for word in model.vocabulary.words if word not in words)
    if len(vocabulary) == len(model.vocabulary):
        return model
    old_ids = model.vocabulary.ids(vocabulary.words)
    new_ids = np.full(len(model.vocabulary), -1, np.int32)
    new_ids[old_ids] = np.arange(len(vocabulary))
    grams = [new_ids[level.grams()] for level in model.levels[1:]]
    levels = link(len(vocabulary), [rows[(rows >= 0).all(axis=1)] for rows in grams])
    listed = [
        probability[locate(model.levels, old_ids[level.grams()])[-1][1]]
        for level, probability in zip(levels, model.probability, strict=False)
    ]
    listed[0] /= listed[0].sum(dtype=float) - listed[0][BEGIN]
    return normalised(vocabulary, levels, listed)
