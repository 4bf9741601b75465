"""Which sentences count: each once, and neither near copies nor boilerplate."""

import numpy as np

from newslm.ngram.arrays import Flags, Hashes, Ints, Longs, kernel
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END

COPY = 0.6  # a story with this share of its sentences seen before, nearly or exactly, is a copy
BOILERPLATE_FROM = 4  # a sentence that comes back in this many unrelated stories of its source


def counted(whole: Hashes, edges: Hashes, first: Longs, source: Ints) -> tuple[Flags, Flags]:
    """Which sentences count, given their hashes in the corpus's order, and which news is copied.

    The rest is about the news, which comes last: the hashes of both ends of each sentence, each
    story's first sentence and then the number of sentences, and each story's source.
    """
    origin = _origins(whole)
    keep: Flags = origin == np.arange(len(whole), dtype=np.int32)
    news, sizes = first[0], np.diff(first)
    story = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    near = np.zeros(len(story), bool)
    for edge in edges:
        near |= (story.take(_origins(edge)) != story) & (edge != 0)
    is_copy = np.bincount(story, near | ~keep[news:], len(sizes)) >= COPY * sizes

    again = np.flatnonzero(~keep[news:] & (origin[news:] >= news) & ~is_copy.take(story))
    earlier = origin[news + again] - news
    unrelated = (story[again] != story[earlier]) & (source[story[again]] == source[story[earlier]])
    returns = np.unique(earlier[unrelated] * len(sizes) + story[again[unrelated]])
    is_boilerplate = (
        np.bincount(returns // max(len(sizes), 1), minlength=len(story)) >= BOILERPLATE_FROM
    )

    keep[news:] &= ~is_boilerplate & ~(near & is_copy.take(story))
    return keep, is_copy


def is_novel(text: Text, seen: Text) -> Flags:
    """For each token of ``text``: is its sentence absent from ``seen``?"""
    tokens = text.under(seen.vocabulary).tokens
    asked, known = _sentence_hashes(tokens), _sentence_hashes(seen.tokens)
    found = _origins(np.concatenate([known, asked]))[len(known) :] < len(known)
    novel: Flags = np.repeat(~found, np.diff(np.flatnonzero(tokens == END), prepend=-1))
    return novel


@kernel
def _sentence_hashes(tokens: Ints) -> Hashes:
    sentences = 0
    for token in tokens:
        sentences += token == END
    hashes, sentence, code = np.empty(sentences + 1, np.uint64), 0, np.uint64(1)
    for token in tokens:
        code = (code ^ np.uint64(token)) * np.uint64(0x9E3779B97F4A7C15)
        hashes[sentence] = code = code ^ (code >> np.uint64(32))
        if token == END:
            sentence, code = sentence + 1, np.uint64(1)
    return hashes[:sentences]


@kernel
def _origins(hashes: Hashes) -> Ints:
    """Where each hash first stands."""
    slots = 64
    while slots < len(hashes) + len(hashes) // 2:
        slots *= 2
    table, origin = np.full(slots, -1, np.int32), np.empty(len(hashes), np.int32)
    mask = np.uint64(slots - 1)
    for at in range(len(hashes)):
        slot = hashes[at] & mask
        while table[slot] >= 0 and hashes[np.uint32(table[slot])] != hashes[at]:
            slot = (slot + np.uint64(1)) & mask
        if table[slot] < 0:
            table[slot] = at
        origin[at] = table[slot]
    return origin
