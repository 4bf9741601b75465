"""The n-grams of several models as one set of levels, by a linear merge of their sorted ones."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from newslm.ngram.arrays import Ints, Longs, kernel
from newslm.ngram.level import Level
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import Vocabulary

_LAST = np.iinfo(np.int64).max

_Links = tuple[Ints, Ints, Longs, Ints, Ints]  # the arrays of a Level
_Moves = tuple[Ints, Ints, Ints, Ints, Ints]  # of words; of histories and rows below; and here


@dataclass(frozen=True, eq=False)
class Places:
    """Where one model's histories and n-grams are in the union, for each of the model's levels."""

    histories: list[Ints]
    rows: list[Ints]  # the first is each word's id

    def through(self, onward: "Places") -> "Places":
        return Places(
            [to.take(at) for at, to in zip(self.histories, onward.histories, strict=False)],
            [to.take(at) for at, to in zip(self.rows, onward.rows, strict=False)],
        )


@dataclass(frozen=True, eq=False)
class Union:
    vocabulary: Vocabulary
    levels: Sequence[Level]
    places: list[Places]  # for each model


def union(models: Sequence[Model]) -> Union:
    if len(models) == 1:
        levels = models[0].levels
        histories = [np.arange(len(level.parent), dtype=np.int32) for level in levels]
        rows = [np.arange(len(level), dtype=np.int32) for level in levels]
        return Union(models[0].vocabulary, levels, [Places(histories, rows)])
    halves = models[: len(models) // 2], models[len(models) // 2 :]
    first, second = (half[0] if len(half) == 1 else union(half) for half in halves)
    merged = _of_two(first, second)
    places = []
    for side, onward in zip((first, second), merged.places, strict=True):
        places += [p.through(onward) for p in side.places] if isinstance(side, Union) else [onward]
    return Union(merged.vocabulary, merged.levels, places)


def _of_two(*sides: Model | Union) -> Union:
    vocabulary, ids = _shared_vocabulary(sides[0].vocabulary, sides[1].vocabulary)
    levels = [Level.unigrams(len(vocabulary))]
    places = [Places([np.zeros(1, np.int32)], [words]) for words in ids]
    for n in range(1, max(len(side.levels) for side in sides)):
        arguments, histories, rows = [], 0, 0
        for side, own in zip(sides, places, strict=True):
            level = side.levels[n] if n < len(side.levels) else _level(n, 0, 0)
            histories, rows = histories + len(level.parent), rows + len(level)
            own.histories.append(np.empty(len(level.parent), np.int32))
            own.rows.append(np.empty(len(level), np.int32))
            below = own.histories[n - 1], own.rows[n - 1]
            moves = own.rows[0], *below, own.histories[n], own.rows[n]
            arguments.append((_frozen(level), moves))
        room = _level(n, histories, rows)
        links = room.history, room.parent, room.start, room.word, room.suffix
        histories, rows = _merge(*arguments[0], *arguments[1], links)
        heads = room.history[:histories], room.parent[:histories], room.start[: histories + 1]
        levels.append(Level(*heads, room.word[:rows], room.suffix[:rows]))
    return Union(vocabulary, levels, places)


def _shared_vocabulary(first: Vocabulary, second: Vocabulary) -> tuple[Vocabulary, list[Ints]]:
    """Both sets of words, and the new ids of each. Only the smaller one is looked up."""
    if len(first) < len(second):
        vocabulary, ids = _shared_vocabulary(second, first)
        return vocabulary, ids[::-1]
    if first is second:
        return first, [np.arange(len(first), dtype=np.int32)] * 2
    found = first.ids(second.words)
    new = np.flatnonzero(found == 0)[1:]
    if not len(new):
        return first, [np.arange(len(first), dtype=np.int32), found]
    added = [second.words[word] for word in new.tolist()]
    vocabulary = Vocabulary.of(chain(first.words, added))
    added_ids = vocabulary.ids(added)
    old_ids = np.delete(np.arange(len(vocabulary), dtype=np.int32), added_ids)
    found = old_ids.take(found)
    found[new] = added_ids
    return vocabulary, [old_ids, found]


def _level(width: int, histories: int, rows: int) -> Level:
    history, parent = np.empty((histories, width), np.int32), np.empty(histories, np.int32)
    word, suffix = np.empty(rows, np.int32), np.empty(rows, np.int32)
    return Level(history, parent, np.zeros(histories + 1, np.int64), word, suffix)


def _frozen(level: Level) -> _Links:
    """Cached models are read-only. Making all levels look so saves compiling the merge again."""
    links = (
        level.history.view(),
        level.parent.view(),
        level.start.view(),
        level.word.view(),
        level.suffix.view(),
    )
    for array in links:
        array.flags.writeable = False
    return links


@kernel
def _merge(a: _Links, a_moves: _Moves, b: _Links, b_moves: _Moves, out: _Links) -> tuple[int, int]:
    """Histories sort by their parent and then their oldest word, and n-grams by their last word."""
    a_history, a_parent, a_start, a_word, a_suffix = a
    b_history, b_parent, b_start, b_word, b_suffix = b
    a_ids, a_parents, a_suffixes, a_histories, a_rows = a_moves
    b_ids, b_parents, b_suffixes, b_histories, b_rows = b_moves
    history, parent, start, word, suffix = out
    i = j = size = row = 0
    while i < len(a_parent) or j < len(b_parent):
        a_key = b_key = _LAST
        if i < len(a_parent):
            a_key = np.int64(a_parents[a_parent[i]]) << 32 | a_ids[a_history[i, -1]]
        if j < len(b_parent):
            b_key = np.int64(b_parents[b_parent[j]]) << 32 | b_ids[b_history[j, -1]]
        parent[size] = min(a_key, b_key) >> 32
        x = x_end = y = y_end = 0
        if a_key <= b_key:
            for column in range(history.shape[1]):
                history[size, column] = a_ids[a_history[i, column]]
            x, x_end, a_histories[i] = a_start[i], a_start[i + 1], size
            i += 1
        if b_key <= a_key:
            for column in range(history.shape[1]):
                history[size, column] = b_ids[b_history[j, column]]
            y, y_end, b_histories[j] = b_start[j], b_start[j + 1], size
            j += 1
        while x < x_end or y < y_end:
            a_next = a_ids[np.uint32(a_word[np.uint64(x)])] if x < x_end else _LAST
            b_next = b_ids[np.uint32(b_word[np.uint64(y)])] if y < y_end else _LAST
            word[np.uint64(row)] = min(a_next, b_next)
            if a_next <= b_next:
                suffix[np.uint64(row)] = a_suffixes[np.uint32(a_suffix[np.uint64(x)])]
                a_rows[np.uint64(x)] = row
                x += 1
            if b_next <= a_next:
                suffix[np.uint64(row)] = b_suffixes[np.uint32(b_suffix[np.uint64(y)])]
                b_rows[np.uint64(y)] = row
                y += 1
            row += 1
        size += 1
        start[size] = row
    return size, row
