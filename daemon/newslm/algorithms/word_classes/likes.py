"""Names that the user has declared to be like other words: each is lent that word's n-grams."""

from collections.abc import Mapping

import numpy as np

from newslm.algorithms.word_classes.extend import extended
from newslm.ngram.arrays import Doubles, Flags, Ints, Longs, spans
from newslm.ngram.level import Level
from newslm.ngram.model import Model, normalised
from newslm.ngram.vocabulary import BEGIN, END, FIRST_WORD, Vocabulary

MOST_PER_NAME = 2000  # n-grams
LEAST_BORROWED = 0.25  # of what follows a name, however many contexts it has of its own


def lenders(vocabulary: Vocabulary, likes: Mapping[str, str]) -> Ints:
    """For each word, the one that it is like, or itself. A chain is followed to its end."""
    found = np.arange(len(vocabulary), dtype=np.int32)
    for name in likes:
        chain = [name]
        while chain[-1] in likes and likes[chain[-1]] not in chain:
            chain.append(likes[chain[-1]])
        known = [word for word in vocabulary.ids(chain).tolist() if word >= FIRST_WORD]
        if known and vocabulary.words[known[0]] == name:
            found[known[0]] = known[-1]
    return found


def lend(model: Model, lender: Ints, room: int) -> Model:
    """The model with at most ``room`` more n-grams.

    A name becomes as likely as its lender in every context, scaled down so that it is no likelier
    than the average word overall. It keeps its own probability where that is greater. What follows
    it is a mixture of what followed it and what follows its lender.
    """
    is_name = lender != np.arange(len(lender))
    if not is_name.any():
        return model
    unigrams = model.probability[0].astype(float)
    wanted = np.maximum(unigrams, np.minimum(unigrams[lender], 1 / len(lender)))
    ratio = np.minimum(1, wanted / np.maximum(unigrams[lender], 1e-30))
    borrowed = np.ones(len(lender))
    if model.order > 1:
        borrowed[model.levels[1].history[:, 0]] = np.clip(model.backoff[1], LEAST_BORROWED, 1)
    borrowed *= is_name

    def following(grams: Ints) -> Doubles:
        share = borrowed[grams[:, :-1]].max(axis=1, initial=0)
        lent = np.column_stack([lender[grams[:, :-1]], grams[:, -1]])
        mixed: Doubles = (1 - share) * model.lookup(grams) + share * model.lookup(lent)
        return mixed

    levels, listed = extended(model, _copies(model, lender, np.flatnonzero(is_name), room))
    for level, chances in zip(levels, listed, strict=True):
        rows, owners, grams = _holding(level, is_name)
        own = following(grams)
        as_lender = following(np.column_stack([grams[:, :-1], lender[grams[:, -1]]]))
        raised = np.maximum(own, ratio[grams[:, -1]] * as_lender)
        chances[rows] = raised
        added = np.bincount(owners, raised - own, len(level.parent))
        chances /= np.repeat((1 + added).astype(np.float32), level.sizes)
    return normalised(model.vocabulary, levels, listed)


def _holding(level: Level, words: Flags) -> tuple[Longs, Longs, Ints]:
    """The n-grams that hold any of these words: their rows, their histories and their words."""
    histories = np.flatnonzero(words.take(level.history).any(axis=1))
    flags = words.take(level.word)
    flags[spans(level.start[histories], level.start[histories + 1] - level.start[histories])] = True
    rows = np.flatnonzero(flags)
    owners = np.searchsorted(level.start, rows, side="right") - 1
    return rows, owners, np.column_stack([level.history[owners], level.word[rows]])


def _copies(model: Model, lender: Ints, names: Longs, room: int) -> list[Ints]:
    """The likeliest n-grams of each lender, from bigrams up, with the name in its place.

    No n-gram is likelier than its prefix or its suffix, so those are among them.
    """
    most = min(MOST_PER_NAME, room // len(names))
    is_lender = np.zeros(len(lender), bool)
    is_lender[lender[names]] = True
    held = [_holding(level, is_lender)[2] for level in model.levels[1:]]
    weights = [_weight(model, grams) for grams in held]
    copies: list[list[Ints]] = [[] for _ in held]
    for word in np.flatnonzero(is_lender):
        own = [np.flatnonzero((grams == word).any(axis=1)) for grams in held]
        ranked = np.sort(np.concatenate([[], *map(np.take, weights, own)]))[::-1]
        least = ranked[most] if len(ranked) > most else -1
        for into, grams, weight, rows in zip(copies, held, weights, own, strict=True):
            best = grams[rows[weight[rows] > least]]
            for name in names[lender[names] == word]:
                into.append(np.where(best == word, np.int32(name), best))
    return [np.concatenate(each) for each in copies]


def _weight(model: Model, grams: Ints) -> Doubles:
    """About how often each n-gram is used, and never more than its prefix or its suffix is."""
    if grams.shape[1] == 1:
        return model.lookup(np.where(grams == BEGIN, np.int32(END), grams))
    prefix = _weight(model, np.roll(grams[:, :-1], -1, axis=1))
    suffix = _weight(model, np.delete(grams, -2, axis=1))
    return np.minimum(prefix * np.minimum(model.lookup(grams), 1), suffix)
