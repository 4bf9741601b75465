"""Stories as vectors of words."""

import numpy as np
from scipy.sparse import csr_array

from newslm.ngram.arrays import Doubles, Floats, Ints, Longs, kernel
from newslm.ngram.corpus import Corpus
from newslm.ngram.counting.counts import tally
from newslm.ngram.vocabulary import FIRST_WORD

Matrix = csr_array  # [stories, words], float32. The words of a row are in no order.


def story_counts(corpus: Corpus) -> Matrix:
    """How often each story has each word of the corpus's vocabulary. Markers are not counted."""
    return word_counts(corpus.text.tokens, corpus.start, len(corpus.text.vocabulary))


def word_counts(tokens: Ints, start: Longs, size: int, ids: Ints | None = None) -> Matrix:
    """A row for the tokens from each start to the next. ``ids`` gives each word its column."""
    ids = np.arange(size, dtype=np.int32) if ids is None else ids
    room = int(start[-1] - start[0])  # pages that are never written cost nothing
    bounds = np.zeros(len(start), np.int32) if room < 2**31 else np.zeros(len(start), np.int64)
    columns, counts = np.empty(room + 1, np.int32), np.empty(room + 1, np.float32)
    _count(tokens, start, ids, np.zeros(size, np.int32), bounds, columns, counts)
    columns.resize(bounds[-1], refcheck=False)
    counts.resize(bounds[-1], refcheck=False)
    return csr_array((counts, columns, bounds), shape=(len(start) - 1, size))


def inverse_frequency(counts: Matrix) -> Doubles:
    """Each word's idf, log(stories / stories that have it). An unseen word counts as seen once."""
    stories, words = counts.shape
    return np.log(max(stories, 1) / np.maximum(tally(counts.indices, words), 1))


def unit_vectors(counts: Matrix, idf: Doubles | None = None) -> Matrix:
    """tf-idf vectors of length one, or zero. They share the index arrays of ``counts``."""
    values = np.empty(counts.nnz, np.float32)
    idf = inverse_frequency(counts) if idf is None else idf
    _weigh(counts.indptr, counts.indices, counts.data, idf.astype(np.float32), values)
    return csr_array((values, counts.indices, counts.indptr), shape=counts.shape)


@kernel
def _count(
    tokens: Ints,
    start: Longs,
    ids: Ints,
    seen: Ints,
    bounds: Ints | Longs,
    columns: Ints,
    counts: Floats,
) -> None:
    size = 0
    for story in range(len(start) - 1):
        for at in range(start[story], start[story + 1]):
            word = np.uint32(ids[np.uint32(tokens[np.uint64(at)])])
            columns[np.uint64(size)] = word
            size += (seen[word] == 0) & (word >= FIRST_WORD)
            seen[word] += 1
        for at in range(bounds[story], size):
            word = np.uint32(columns[np.uint64(at)])
            counts[np.uint64(at)], seen[word] = seen[word], 0
        seen[:FIRST_WORD] = 0
        bounds[story + 1] = size


@kernel
def _weigh(
    bounds: Ints | Longs, columns: Ints, counts: Floats, idf: Floats, values: Floats
) -> None:
    for story in range(len(bounds) - 1):
        entries, square = range(np.uint64(bounds[story]), np.uint64(bounds[story + 1])), 0.0
        for at in entries:
            values[at] = counts[at] * idf[np.uint32(columns[at])]
            square += values[at] * values[at]
        scale = np.float32(1 / np.sqrt(square) if square else 0)
        for at in entries:
            values[at] *= scale
