"""An inverted index from terms to a corpus's stories.

It is kept on disk in segments, one for each kind of text and period. A story that arrives, changes
or goes costs only its own segment, and the index never holds a story that the corpus lacks.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from newslm.algorithms.retrieval.lemmas import Lemmas
from newslm.algorithms.vectors import word_counts
from newslm.cache import array_file
from newslm.cache.array_cache import ArrayCache
from newslm.ngram.arrays import Bytes, Doubles, Floats, Hashes, Ints, Longs, kernel
from newslm.ngram.corpus import DAY, KINDS, NEWS, Corpus
from newslm.ngram.counting.counts import tally
from newslm.ngram.vocabulary import FIRST_WORD

MOST = 255  # a story's count of a term stops here
_FORMAT = 1
_NEWS_PERIOD, _OTHER_PERIOD = 30 * DAY, 365 * DAY


@dataclass(frozen=True, eq=False)
class _Segment:
    first: int  # its first story in the corpus
    terms: Hashes  # sorted
    start: Longs  # each term's first posting, and then the number of postings
    story: Ints  # of each posting, counted from ``first``
    count: Bytes


@dataclass(frozen=True, eq=False)
class Index:
    corpus: Corpus
    lemmas: Lemmas
    segments: list[_Segment]

    @staticmethod
    def open(corpus: Corpus, language: str, cache: ArrayCache) -> "Index":
        """Load the segments in the cache, and make those that are missing or out of date."""
        lemmas = Lemmas(language)
        terms = np.zeros(len(corpus.text.vocabulary), np.uint64)  # filled in as they are needed
        segments = []
        for name, stories in _periods(corpus):
            settings = f"{_FORMAT} {lemmas.version}".encode()
            key = settings + corpus.content[stories].tobytes()
            arrays = cache.get(
                f"index/{name}", key, partial(_invert, corpus, stories, lemmas, terms)
            )
            segments.append(_Segment(stories.start, **arrays))
        return Index(corpus, lemmas, segments)

    def idf(self, terms: Hashes) -> Doubles:
        """log(stories / stories with the term), smoothed so that a tiny store still ranks."""
        known, holders = self._holders
        at = _find(known, terms)
        return self._idf(np.append(holders, 0)[at])

    def lengths(self, tf: Floats) -> Doubles:
        """The length of each story's tf-idf vector. ``tf`` gives each count its weight."""
        squares = np.zeros(len(self.corpus))
        for segment in self.segments:
            rows = np.arange(len(segment.terms))
            _add_rows(segment, rows, self.idf(segment.terms) ** 2, tf * tf, squares)
        return np.sqrt(squares)

    def sums(self, terms: Hashes, weights: Doubles, tf: Floats) -> Doubles:
        """For each story, Σ weight·tf over these terms."""
        totals = np.zeros(len(self.corpus))
        for segment in self.segments:
            rows = _find(segment.terms, terms)
            _add_rows(segment, rows[rows >= 0], weights[rows >= 0], tf, totals)
        return totals

    def _idf(self, holders: Doubles) -> Doubles:
        return np.log((len(self.corpus) + 1) / (holders + 0.5))

    @cached_property
    def _holders(self) -> tuple[Hashes, Doubles]:
        if not self.segments:
            return np.zeros(0, np.uint64), np.zeros(0)
        terms, at = np.unique(np.concatenate([s.terms for s in self.segments]), return_inverse=True)
        sizes = np.concatenate([np.diff(segment.start) for segment in self.segments])
        return terms, np.bincount(at, sizes, len(terms)).astype(float)


def _periods(corpus: Corpus) -> Iterator[tuple[str, slice]]:
    period = corpus.published // np.where(corpus.kind == NEWS, _NEWS_PERIOD, _OTHER_PERIOD)
    changes = np.flatnonzero((np.diff(period) != 0) | (np.diff(corpus.kind) != 0)) + 1
    for low, high in pairwise(sorted({0, *changes.tolist(), len(corpus)})):
        yield f"{KINDS[corpus.kind[low]]}_{period[low]}", slice(low, high)


def _invert(corpus: Corpus, stories: slice, lemmas: Lemmas, terms: Hashes) -> array_file.Arrays:
    words = corpus.text.vocabulary.words
    used = np.flatnonzero(tally(corpus.select(stories).tokens, len(words)))
    used = used[used >= FIRST_WORD]
    fresh = used[terms[used] == 0]
    terms[fresh] = lemmas.terms([words[word] for word in fresh.tolist()])
    own, columns = np.unique(terms[used], return_inverse=True)
    ids = np.zeros(len(words), np.int32)
    ids[used] = columns + FIRST_WORD
    start = corpus.start[stories.start : stories.stop + 1]
    counts = word_counts(corpus.text.tokens, start, len(own) + FIRST_WORD, ids).tocsc()
    return {
        "terms": own,
        "start": counts.indptr[FIRST_WORD:].astype(np.int64),
        "story": counts.indices.astype(np.int32, copy=False),
        "count": np.minimum(counts.data, MOST).astype(np.uint8),
    }


def _find(known: Hashes, terms: Hashes) -> NDArray[np.intp]:
    """Where each term is among sorted ones, or -1."""
    if not len(known):
        return np.full(len(terms), -1)
    at = np.minimum(np.searchsorted(known, terms), len(known) - 1)
    return np.where(known[at] == terms, at, -1)


def _add_rows(segment: _Segment, rows: Longs, weights: Doubles, tf: Floats, to: Doubles) -> None:
    bounds = segment.start[rows], segment.start[rows + 1]
    # Segments from the disk are read-only. Making all look so saves compiling the loop twice.
    segment.story.flags.writeable = segment.count.flags.writeable = False
    _add(*bounds, weights, segment.story, segment.count, tf, to[segment.first :])


@kernel
def _add(
    low: Longs, high: Longs, weights: Doubles, story: Ints, count: Bytes, tf: Floats, to: Doubles
) -> None:
    for row in range(len(weights)):
        for at in range(np.uint64(low[row]), np.uint64(high[row])):
            to[np.uint32(story[at])] += weights[row] * tf[count[at]]
