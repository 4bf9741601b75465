"""How each word has been used, as far as a model may see."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from newslm.ngram.arrays import Doubles, Ints, Longs, kernel
from newslm.ngram.corpus import BACKGROUND, DAY, Corpus
from newslm.ngram.counting.counts import Run, tally
from newslm.ngram.counting.windows import TrainingSpan
from newslm.ngram.vocabulary import FIRST_WORD

HALF_LIFE_DAYS = 7
LASTING = 0.1  # of a story's weight never fades
APART = 1000  # tokens, about a story, between two uses that are separate mentions


class Background(NamedTuple):
    """Arrays with an entry for each word."""

    occurrences: Longs
    mentions: Longs

    @staticmethod
    def of(corpus: Corpus, imported: Run | None) -> "Background":
        vocabulary = corpus.text.vocabulary
        counts = np.zeros((len(vocabulary), 3), np.int64)
        _mentions(corpus.select(corpus.span(BACKGROUND)).tokens, counts)
        if imported:
            counts[vocabulary.ids(imported.vocabulary.words)] += imported.word_counts[:, None]
        return Background(counts[:, 0].copy(), counts[:, 1].copy())


@dataclass(frozen=True, eq=False)
class Usage:
    """Arrays with an entry for each word."""

    background: Longs  # occurrences
    mentions: Longs  # in the background, where a burst of uses counts once
    transcripts: Longs
    news: Longs
    stories: Ints  # of the news
    first: Ints  # the first and last news story that holds it, or -1
    last: Ints
    where: Longs  # its first token in the last of them
    heat: Doubles  # its news stories, each weighted by how recent it is

    @staticmethod
    def of(corpus: Corpus, cut: TrainingSpan, background: Background) -> "Usage":
        size, times = len(corpus.text.vocabulary), corpus.published[cut.news]
        weight = LASTING + 0.5 ** ((times[-1:] - times) / DAY / HALF_LIFE_DAYS)
        (news, where), heat = np.zeros((2, size), np.int64), np.zeros(size)
        stories, (first, last) = np.zeros(size, np.int32), np.full((2, size), -1, np.int32)
        arrays = news, stories, first, last, where, heat
        _read(corpus.text.tokens, corpus.start, cut.news.start, weight, *arrays)
        spoken = tally(corpus.select(cut.transcripts).tokens, size)
        return Usage(background.occurrences, background.mentions, spoken, *arrays)

    @property
    def occurrences(self) -> Longs:
        """In all text. The markers are not words, and have none."""
        total: Longs = self.background + self.transcripts + self.news
        total[:FIRST_WORD] = 0
        return total


@kernel
def _mentions(tokens: Ints, counts: Longs) -> None:
    """For each word: its uses, its mentions, and where its next mention may start."""
    for at in range(len(tokens)):
        word = np.uint32(tokens[at])
        is_apart = at >= counts[word, 2]
        counts[word, 0] += 1
        counts[word, 1] += is_apart
        counts[word, 2] = at + APART if is_apart else counts[word, 2]


@kernel
def _read(
    tokens: Ints,
    start: Longs,
    first_story: int,
    weight: Doubles,
    counts: Longs,
    stories: Ints,
    first: Ints,
    last: Ints,
    where: Longs,
    heat: Doubles,
) -> None:
    for story in range(first_story, first_story + len(weight)):
        for at in range(np.uint64(start[story]), np.uint64(start[story + 1])):
            word = np.uint32(tokens[at])
            counts[word] += 1
            if last[word] != story:
                if last[word] < 0:
                    first[word] = story
                last[word], where[word] = story, at
                stories[word] += 1
                heat[word] += weight[story - first_story]
