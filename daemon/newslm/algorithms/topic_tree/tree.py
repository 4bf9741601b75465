"""The shape of a topic tree, and what each of its leaves is about."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.sparse import csr_array

from newslm.algorithms.topic_tree.bisection import bisections
from newslm.algorithms.vectors import Matrix, inverse_frequency, unit_vectors, word_counts
from newslm.cache.array_file import Arrays, pack_words, unpack_words
from newslm.ngram.arrays import Doubles, Flags, Ints, Longs
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import Vocabulary, subset_ids

_STORIES_AT_ONCE = 10_000


@dataclass(frozen=True, eq=False)
class Tree:
    """The root is node 0, and step s made nodes 2s + 1 and 2s + 2.

    So the first 2k - 1 nodes are the tree as it was with k leaves. Leaves have numbers of their
    own, from 0, in the order of their nodes.
    """

    split: Ints  # the node that each step split
    leaf: Ints  # of each story that the tree was grown on
    vocabulary: Vocabulary  # of those stories
    idf: Doubles
    sums: Matrix  # [leaves, words]: the sum of each leaf's unit vectors

    @classmethod
    def grow(cls, text: Text, start: Longs, leaves: int) -> Self:
        """On the stories that run from each start to the next."""
        counts = word_counts(text.tokens, start, len(text.vocabulary))
        used = np.zeros(len(text.vocabulary), bool)
        used[counts.indices] = True
        vocabulary = text.vocabulary.subset(used)
        columns = subset_ids(used).take(counts.indices)
        counts = csr_array((counts.data, columns, counts.indptr), (len(start) - 1, len(vocabulary)))
        idf = inverse_frequency(counts)
        vectors = unit_vectors(counts, idf)
        split, nodes = bisections(vectors, leaves)
        leaf = np.searchsorted(leaf_nodes(split), nodes).astype(np.int32)
        places = leaf, np.arange(len(leaf), dtype=np.int32)
        members = csr_array((np.ones(len(leaf), np.float32), places), (len(split) + 1, len(leaf)))
        return cls(split, leaf, vocabulary, idf, members @ vectors)

    @property
    def leaves(self) -> int:
        return len(self.split) + 1

    @property
    def parent(self) -> Ints:
        """Of each node. The root's is -1."""
        return np.append(np.int32(-1), np.repeat(self.split, 2))

    @cached_property
    def holds(self) -> Flags:
        """[leaves, nodes]: whether each leaf is, or lies under, each node."""
        holds = np.zeros((self.leaves, 2 * self.leaves - 1), bool)
        holds[np.arange(self.leaves), leaf_nodes(self.split)] = True
        for step, node in reversed(list(enumerate(self.split))):
            holds[:, node] = holds[:, 2 * step + 1] | holds[:, 2 * step + 2]
        return holds

    def walk(self) -> Iterator[tuple[int, int]]:
        """Each node with its depth, followed by the nodes under it."""
        first_child = {node: 2 * step + 1 for step, node in enumerate(self.split.tolist())}
        pending = [(0, 0)]
        while pending:
            node, depth = pending.pop()
            yield node, depth
            if child := first_child.get(node):
                pending += [(child + 1, depth + 1), (child, depth + 1)]

    def nearest(self, text: Text, start: Longs) -> Ints:
        """For other stories, the leaf with the greatest cosine."""
        ids = self.vocabulary.ids(text.vocabulary.words)
        lengths = np.sqrt(np.maximum(self.sums.power(2).sum(axis=1), 1e-30))
        by_word = self.sums.T.tocsr()
        found = np.empty(len(start) - 1, np.int32)
        for low in range(0, len(found), _STORIES_AT_ONCE):
            high = low + _STORIES_AT_ONCE
            counts = word_counts(text.tokens, start[low : high + 1], len(self.vocabulary), ids)
            products = (unit_vectors(counts, self.idf) @ by_word).toarray()
            found[low:high] = (products / lengths).argmax(axis=1)
        return found

    def words(self, most: int) -> list[list[str]]:
        """For each node, the words that weigh most in its stories."""
        sums = csr_array(self.holds.T.astype(np.float32)) @ self.sums
        found = []
        for low, high in zip(sums.indptr, sums.indptr[1:], strict=False):
            best = np.argsort(-sums.data[low:high], kind="stable")[:most]
            found.append([self.vocabulary.words[word] for word in sums.indices[low:high][best]])
        return found

    def arrays(self) -> Arrays:
        return {
            "split": self.split,
            "leaf": self.leaf,
            "words": pack_words(self.vocabulary.words),
            "idf": self.idf,
            "values": self.sums.data,
            "columns": self.sums.indices,
            "bounds": self.sums.indptr,
        }

    @classmethod
    def of(cls, arrays: Arrays) -> Self:
        """The reverse of ``arrays``."""
        vocabulary = Vocabulary(unpack_words(arrays["words"]))
        entries = arrays["values"], arrays["columns"], arrays["bounds"]
        sums = csr_array(entries, (len(arrays["split"]) + 1, len(vocabulary)), copy=True)
        return cls(arrays["split"], arrays["leaf"], vocabulary, arrays["idf"], sums)


def leaf_nodes(split: Ints) -> Longs:
    """The nodes that these steps leave whole."""
    return np.setdiff1d(np.arange(2 * len(split) + 1), split).astype(np.int64)
