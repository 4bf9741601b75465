"""A model as named arrays, for the cache."""

from dataclasses import fields

from newslm.cache import array_file
from newslm.ngram.level import Level
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import Vocabulary

_PARTS = [field.name for field in fields(Level)]


def arrays_of(model: Model) -> array_file.Arrays:
    arrays: array_file.Arrays = {"words": array_file.pack_words(model.vocabulary.words)}
    for n, level in enumerate(model.levels):
        arrays |= {f"{part} {n}": getattr(level, part) for part in _PARTS}
        arrays |= {f"probability {n}": model.probability[n], f"backoff {n}": model.backoff[n]}
    return arrays


def model_of(arrays: array_file.Arrays) -> Model:
    """The arrays are copied, so that compiled code meets arrays of one kind only."""
    orders = range(sum(name.startswith("word ") for name in arrays))
    return Model(
        Vocabulary(array_file.unpack_words(arrays["words"])),
        [Level(*(arrays[f"{part} {n}"].copy() for part in _PARTS)) for n in orders],
        [arrays[f"probability {n}"].copy() for n in orders],
        [arrays[f"backoff {n}"].copy() for n in orders],
    )
