"""Finding the stories that are like one story: the paper's way, and ours."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from newslm.algorithms.retrieval.index import MOST, Index
from newslm.algorithms.retrieval.keywords import Keywords
from newslm.ngram.arrays import Doubles, Longs

LEAST_COSINE = 0.08
PAPER_STORIES = 200
_UNRELATED = 0.01

_COUNT = np.arange(MOST + 1, dtype=np.float32)
_PRESENCE = np.minimum(_COUNT, 1)
_DAMPED = np.sqrt(_COUNT)


@dataclass(frozen=True, eq=False)
class Found:
    """Stories of the corpus, the most alike first."""

    stories: Longs
    similarity: Doubles

    def __len__(self) -> int:
        return len(self.stories)

    def __getitem__(self, ranks: slice) -> "Found":
        return Found(self.stories[ranks], self.similarity[ranks])


@dataclass(frozen=True, eq=False)
class Search:
    index: Index

    def by_queries(self, keywords: Keywords) -> Found:
        """The paper's: each query in turn gives its best story that is alike enough, up to 200."""
        weights = keywords.scores * keywords.idf / (np.linalg.norm(keywords.scores) or 1)
        cosine = self.index.sums(keywords.terms, weights, _COUNT) / self._lengths
        turn = np.full(len(cosine), np.inf)
        for query in keywords.queries():
            terms = keywords.terms[query]
            held = self.index.sums(terms, np.ones(len(query)), _PRESENCE)
            hits = np.flatnonzero((held == len(query)) & (cosine >= LEAST_COSINE))
            match = self.index.sums(terms, weights[query], _COUNT)[hits] / self._lengths[hits]
            hits = hits[np.argsort(-match, kind="stable")]
            turn[hits] = np.minimum(turn[hits], np.arange(len(hits)))
        hits = np.flatnonzero(np.isfinite(turn))
        return _ranked(hits[np.lexsort((-cosine[hits], turn[hits]))[:PAPER_STORIES]], cosine)

    def nearest(self, keywords: Keywords, most: int) -> Found:
        """Ours: every term is asked for at once. None, unless the best is alike enough."""
        vector = np.sqrt(keywords.counts) * keywords.idf * keywords.trust
        weights = vector * keywords.idf / (np.linalg.norm(vector) or 1)
        cosine = self.index.sums(keywords.terms, weights, _DAMPED) / self._damped_lengths
        if cosine.max(initial=0) < LEAST_COSINE:
            return _ranked(np.zeros(0, np.int64), cosine)
        least = np.partition(cosine, -most)[-most] if len(cosine) > most else 0
        return _ranked(np.flatnonzero(cosine >= max(least, _UNRELATED)), cosine)[:most]

    @cached_property
    def _lengths(self) -> Doubles:
        return np.maximum(self.index.lengths(_COUNT), 1e-9)

    @cached_property
    def _damped_lengths(self) -> Doubles:
        return np.maximum(self.index.lengths(_DAMPED), 1e-9)


def _ranked(stories: Longs, similarity: Doubles) -> Found:
    stories = stories[np.argsort(-similarity[stories], kind="stable")]
    return Found(stories, similarity[stories])
