"""Give a model the n-grams of names that the user added, and take away those of blocked ones."""

from collections.abc import Sequence

import numpy as np

from newslm.algorithms.word_classes.extend import extended
from newslm.ngram.arrays import Doubles, Flags, Floats, Ints, starts_of
from newslm.ngram.level import Level, locate
from newslm.ngram.model import Model, normalised
from newslm.ngram.vocabulary import FIRST_WORD

# The most of what follows a history that added names may take. More would force the whole name on
# a speaker who says only its first word.
MOST = 0.6

Phrase = Sequence[str]  # two or more words, in spoken form and lower case


def ngrams_of(model: Model, phrases: Sequence[Phrase]) -> list[Ints]:
    """The phrases' distinct bigrams, trigrams and so on, in context order.

    A phrase with a word that the model lacks has none.
    """
    known = _ids(model, phrases)
    found = []
    for width in range(2, model.order + 1):
        grams = {tuple(ids[at : at + width]) for ids in known for at in range(len(ids) - width + 1)}
        if grams:
            found.append(_in_context_order(np.array(sorted(grams), np.int32)))
    return found


def with_phrases(model: Model, phrases: Sequence[Phrase], chance: float) -> Model:
    """The model with each n-gram of the phrases listed, about ``chance`` likely in running text.

    So "Quill" is likely after "Zorbin", which is rare, but not after "of". No n-gram of a phrase
    becomes less likely than it was, and what else follows its history gives way in proportion.
    """
    wanted = ngrams_of(model, phrases)
    if not wanted:
        return model
    levels, listed = extended(model, wanted)
    model = normalised(model.vocabulary, levels, listed)
    for n, grams in enumerate(wanted, 1):
        histories, rows = locate(levels, grams)[n]
        now = listed[n][rows].astype(float)
        least = np.minimum(chance / _joint(model, grams[:, :-1]), MOST)
        gain = np.maximum(least, model.lookup(np.delete(grams, -2, axis=1))) - now
        gain = np.maximum(gain, 0)
        held, gained = (np.bincount(histories, each, len(levels[n].parent)) for each in (now, gain))
        allowed = np.minimum(gained, np.maximum(MOST - held, 0))
        others = 1 - allowed / np.maximum(1 - held, 1e-9)
        listed[n] *= np.repeat(others.astype(np.float32), levels[n].sizes)
        listed[n][rows] = now + gain * (allowed / np.maximum(gained, 1e-30))[histories]
        model = normalised(model.vocabulary, levels, listed)
    return model


def without_phrases(model: Model, phrases: Sequence[Phrase]) -> Model:
    """The model without the n-gram that completes each phrase, nor longer ones that hold that."""
    keep = [np.ones(len(level), bool) for level in model.levels]
    for ids in _ids(model, phrases) if model.order > 1 else ():
        gram = _in_context_order(np.array([ids[-model.order :]], np.int32))
        n = gram.shape[1] - 1
        if (row := locate(model.levels, gram)[n][1][0]) >= 0:
            keep[n][row] = False
    if all(flags.all() for flags in keep):
        return model
    for n, level in enumerate(model.levels[2:], 2):
        keep[n] &= keep[n - 1][level.suffix]
        keep[n] &= np.repeat(keep[n - 1][model.prefixes[n - 1]], level.sizes)
    return normalised(model.vocabulary, *_only(model, keep))


def _only(model: Model, keep: Sequence[Flags]) -> tuple[list[Level], list[Floats]]:
    """The flagged n-grams and their probabilities. Each one's prefix and suffix must be flagged."""
    levels, has_ngrams = [model.levels[0]], np.ones(1, bool)
    for n, level in enumerate(model.levels[1:], 1):
        if not keep[n].any():
            break
        parents, suffixes = (
            np.cumsum(each, dtype=np.int32) - 1 for each in (has_ngrams, keep[n - 1])
        )
        sizes = np.diff(starts_of(keep[n])[level.start])
        has_ngrams = sizes > 0
        levels.append(
            Level(
                level.history[has_ngrams],
                parents[level.parent[has_ngrams]],
                starts_of(sizes[has_ngrams]),
                level.word[keep[n]],
                suffixes[level.suffix[keep[n]]],
            )
        )
    return levels, [model.probability[n][keep[n]] for n in range(len(levels))]


def _ids(model: Model, phrases: Sequence[Phrase]) -> list[list[int]]:
    ids = (model.vocabulary.ids(phrase).tolist() for phrase in phrases)
    return [each for each in ids if min(each) >= FIRST_WORD]


def _in_context_order(grams: Ints) -> Ints:
    return np.column_stack([grams[:, -2::-1], grams[:, -1]])


def _joint(model: Model, histories: Ints) -> Doubles:
    """The probability of each history's words in a row. They run from the newest to the oldest."""
    chances = np.ones(len(histories))
    for at in range(histories.shape[1]):
        chances *= model.lookup(np.roll(histories[:, at:], -1, axis=1))
    return chances
