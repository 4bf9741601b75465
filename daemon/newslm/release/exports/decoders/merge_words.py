"""Respell a model's words, where several may become one and some may have no spelling."""

from collections.abc import Sequence

import numpy as np

from newslm.ngram.arrays import Doubles, Ints, Longs, spans, starts_of
from newslm.ngram.model import Model, link, normalised
from newslm.ngram.vocabulary import BEGIN, MARKERS, UNKNOWN, Vocabulary

_BLOCK = 1 << 20  # n-grams at a time, to bound the memory


def merge_words(model: Model, spellings: Sequence[str | None]) -> Model:
    """The model over ``spellings``, which has one for each word after the markers.

    A merged word has the sum of its words' probabilities. After a merged history, those are
    averaged over the old histories, each weighted by its own probability. A word with no spelling
    gives its mass to <unk>. The back-off weights are those that make each history sum to one.
    """
    vocabulary = Vocabulary.of(filter(None, spellings))
    new_ids = vocabulary.ids([*MARKERS, *(text or MARKERS[UNKNOWN] for text in spellings)])
    members = np.argsort(new_ids, kind="stable").astype(np.int32)
    starts = starts_of(np.bincount(new_ids))
    renamed = (new_ids[level.grams()] for level in model.levels[1:])
    kept = [grams[(grams != UNKNOWN).all(axis=1)] for grams in renamed]
    levels = link(len(vocabulary), [grams for grams in kept if len(grams)])
    listed = [np.bincount(new_ids, model.probability[0]).astype(np.float32)]
    for level in levels[1:]:
        blocks = np.array_split(level.grams(), len(level) // _BLOCK + 1)
        found = [_merged_probability(model, block, members, starts) for block in blocks]
        listed.append(np.concatenate(found).astype(np.float32))
    return normalised(vocabulary, levels, listed)


def _merged_probability(model: Model, grams: Ints, members: Ints, starts: Longs) -> Doubles:
    """P(w|h) for n-grams in new ids. ``members[starts[i]:starts[i + 1]]`` are the old ids of i."""

    def each_old_word(rows: Ints, column: int) -> tuple[Ints, Longs]:
        """A row for each old word of that column's new one, and the row that it came from."""
        sizes = np.diff(starts)[rows[:, column]]
        expanded = np.repeat(rows, sizes, axis=0)
        expanded[:, column] = members[spans(starts[rows[:, column]], sizes)]
        return expanded, np.repeat(np.arange(len(rows)), sizes)

    width = grams.shape[1] - 1
    rows, owners = grams, np.arange(len(grams))
    for column in range(width):
        rows, came_from = each_old_word(rows, column)
        owners = owners[came_from]
    weights = np.ones(len(rows))
    rivals = np.flatnonzero(np.bincount(owners)[owners] > 1)
    for column in range(width):  # the chain rule; a history runs from newest to oldest
        history = rows[rivals, column:width]
        step = model.lookup(np.roll(history, -1, axis=1))
        weights[rivals] *= np.where(history[:, 0] == BEGIN, 1, np.maximum(step, 1e-30))
    weights /= np.bincount(owners, weights)[owners]
    rows, came_from = each_old_word(rows, width)
    return np.bincount(owners[came_from], weights[came_from] * model.lookup(rows)).astype(float)
