"""Bigrams that no story had, listed because their words' classes make them likely or unlikely.

Where the model backs off to its unigrams, the classes know better:

    Q(w|h) ∝ P(w) · lift(class of h, class of w), over the words w that are not listed after h

An ARPA file can say so only bigram by bigram. Those that gain most in relative entropy are listed,
and new words have a part of the room to themselves, since they are too rare to win any.
"""

import numpy as np

from newslm.algorithms.word_classes.extend import with_bigrams
from newslm.ngram.arrays import Doubles, Flags, Ints, Longs, kernel, starts_of
from newslm.ngram.counting.counts import distinct_rows
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import BEGIN, END, UNKNOWN

TRUST = 0.9  # the weight of the classes, against backing off as usual
FOR_NEW_WORDS = 0.15  # of the room
_HALVINGS = 12


def inherit(model: Model, classes: Ints, lift: Doubles, new: Flags, room: int) -> Model:
    """The model with at most ``room`` more bigrams. What it listed keeps its probability."""
    if model.order == 1 or not room:
        return model
    lift = 1 - TRUST + TRUST * lift
    worth = lift * np.log(lift) - lift + 1
    # A word starts about as many new bigrams as it ends, and its unigram measures the latter.
    ends = model.probability[0].astype(float)
    starts = ends.copy()
    starts[BEGIN], starts[END] = ends[END], 0
    starts[classes == UNKNOWN] = ends[classes == UNKNOWN] = 0

    def best(first: Doubles, second: Doubles, most: float) -> Ints:
        return best_unlisted(model, classes, worth, first, second, int(most))

    before = best(starts, ends * new, room * FOR_NEW_WORDS * 2 / 3)
    after = best(starts * new, ends * ~new, room * FOR_NEW_WORDS / 3)
    others = best(starts, ends, room - len(before) - len(after))
    grams = np.concatenate([before, after, others])
    grams, _ = distinct_rows(grams, np.ones(len(grams), np.int32))
    if not len(grams):
        return model
    factors = lift[classes[grams[:, 0]], classes[grams[:, 1]]]
    factors /= _mean_lift(model, classes, lift).take(grams[:, 0])
    return with_bigrams(model, grams, factors)[0]


def best_unlisted(
    model: Model, classes: Ints, worth: Doubles, first: Doubles, second: Doubles, most: int
) -> Ints:
    """The unlisted bigrams hw with the greatest first(h)·worth(their classes)·second(w).

    There are at most ``most``, and a few per cent fewer if the search for a threshold ends so.
    """
    words = np.flatnonzero(second).astype(np.int32)
    members = words[np.lexsort((-second[words], classes[words]))]
    start = starts_of(np.bincount(classes[members], minlength=len(worth)))
    top = np.append(second[members], 0)[start[:-1]] * (np.diff(start) > 0)
    turns = np.argsort(-worth * top, axis=1, kind="stable").astype(np.int32)
    bigrams = model.levels[1]
    sizes = np.zeros(len(classes), np.int64)
    sizes[bigrams.history[:, 0]] = bigrams.sizes
    listed = starts_of(sizes), np.array(bigrams.word)
    ranked = members, start, top, turns
    found = np.empty((most, 2), np.int32)

    def search(log_least: float) -> int:
        return _above(10**log_least, listed, classes, worth, first, second, ranked, found)

    low, high = -20.0, 8.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if search(middle) < 0 else (low, middle)
    return found[: max(0, search(high))]


def _mean_lift(model: Model, classes: Ints, lift: Doubles) -> Doubles:
    """For each word, the mean lift of the words that are not listed after it."""
    unigrams, bigrams = model.probability[0], model.levels[1]
    histories = bigrams.history[:, 0]
    lifted: Doubles = (lift * np.bincount(classes, unigrams, len(lift))).sum(axis=1).take(classes)
    plain = np.full(len(classes), unigrams.sum(dtype=float))
    listed = unigrams.take(bigrams.word)
    cells = np.repeat(classes.take(histories) * len(lift), bigrams.sizes)
    cells += classes.take(bigrams.word)
    lifted[histories] -= bigrams.sums(listed * lift.astype(np.float32).take(cells))
    plain[histories] -= bigrams.sums(listed)
    mean: Doubles = np.maximum(lifted / np.maximum(plain, 1e-9), lift.min())
    return mean


@kernel
def _above(
    least: float,
    bigrams: tuple[Longs, Ints],
    classes: Ints,
    worth: Doubles,
    first: Doubles,
    second: Doubles,
    ranked: tuple[Ints, Longs, Doubles, Ints],
    found: Ints,
) -> int:
    """How many unlisted bigrams are worth more than ``least``, or -1 if ``found`` is too short.

    Classes take their ``turns``, and their ``members`` theirs, from the most worth to the least.
    """
    (listed_start, listed), (members, start, top, turns) = bigrams, ranked
    listed_after, size = np.full(len(classes), -1, np.int32), 0
    for history in range(len(classes)):
        own = classes[history]
        if first[history] * worth[own, turns[own, 0]] * top[turns[own, 0]] <= least:
            continue
        for row in range(listed_start[history], listed_start[history + 1]):
            listed_after[np.uint32(listed[row])] = history
        for other in turns[own]:
            scale = first[history] * worth[own, other]
            if scale * top[other] <= least:
                break
            for at in range(start[other], start[other + 1]):
                word = members[at]
                if scale * second[word] <= least:
                    break
                if listed_after[word] != history:
                    if size == len(found):
                        return -1
                    found[size, 0], found[size, 1] = history, word
                    size += 1
    return size
