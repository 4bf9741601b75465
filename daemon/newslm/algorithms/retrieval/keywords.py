"""A story's keywords, and the queries made of them (Lecorvé, Gravier and Sébillot 2008)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from newslm.algorithms.retrieval.index import Index
from newslm.ngram.arrays import Doubles, Hashes
from newslm.ngram.vocabulary import MARKERS

NAME_FACTOR = 0.75  # names find few stories, and narrow ones
DOUBT_FLOOR = 0.25  # what a word keeps of its score when the recogniser has no faith in it
QUERY_WORDS = 5


@dataclass(frozen=True, eq=False)
class Keywords:
    """Every term of one story, best first."""

    words: list[str]  # each term's commonest word in the story
    terms: Hashes
    counts: Doubles
    idf: Doubles
    trust: Doubles  # from DOUBT_FLOOR to 1
    scores: Doubles  # from 0 to 1

    def __len__(self) -> int:
        return len(self.words)

    def queries(self) -> list[list[int]]:
        """The ten pairs of the best five keywords, and their best five triples."""
        best = range(min(QUERY_WORDS, len(self)))
        pairs = sorted(combinations(best, min(2, len(best))), key=sum)
        triples = sorted(combinations(best, 3), key=sum)[:5]
        return [list(query) for query in (*pairs, *triples) if query]


def keywords(sentences: Sequence[str], confidences: Mapping[str, float], index: Index) -> Keywords:
    """``sentences`` are in written case, and ``confidences`` by lower-case word."""
    counted = Counter(word for sentence in sentences for word in sentence.lower().split())
    words = sorted(counted.keys() - set(MARKERS), key=lambda word: (-counted[word], word))
    terms, commonest, term_of = np.unique(
        index.lemmas.terms(words), return_index=True, return_inverse=True
    )
    counts = np.bincount(term_of, [counted[word] for word in words]).astype(float)
    sure = np.bincount(term_of, [confidences.get(word, 1.0) for word in words])
    trust = DOUBT_FLOOR + (1 - DOUBT_FLOOR) * sure / np.bincount(term_of)
    words = [words[at] for at in commonest.tolist()]
    idf = index.idf(terms)
    scores = counts * idf / (counts * idf).max(initial=1e-9)
    scores *= trust * np.where(names(words, sentences, index), NAME_FACTOR, 1)
    best = np.lexsort((commonest, -scores))
    ranked = [words[at] for at in best.tolist()]
    return Keywords(ranked, terms[best], counts[best], idf[best], trust[best], scores[best])


def names(words: Sequence[str], sentences: Sequence[str], index: Index) -> list[bool]:
    """Whether the store usually capitalises each word or, if it has none, the story does."""
    capitalised = {w.lower() for s in sentences for w in s.split()[1:] if not w.islower()}
    ids = index.corpus.text.vocabulary.ids(words).tolist()
    proper = index.corpus.proper
    return [bool(proper[i]) if i else w in capitalised for w, i in zip(words, ids, strict=True)]
