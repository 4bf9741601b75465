"""The classes of one text's words, and a class for any later word from its few contexts."""

from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np
from scipy.sparse import csr_array

from newslm.algorithms.word_classes.exchange import Bigrams, exchange
from newslm.cache.array_file import Arrays, pack_words, unpack_words
from newslm.ngram.arrays import Doubles, Flags, Floats, Ints, Longs, kernel
from newslm.ngram.corpus import Corpus
from newslm.ngram.counting.counts import tally
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, END, FIRST_WORD, UNKNOWN, Vocabulary, subset_ids
from newslm.ngram.workspace import Workspace

MOST_CLASSES = 1000
PASSES = 2
MOST_WORDS = 100_000
LEAST_COUNT = 3  # a rarer word is placed afterwards, as a new one is
_IMAGINED = 1.0  # bigrams in each pair of classes, which hold its lift near one
_AT_ONCE = 512
_ARRAYS = ("classes", "pairs", "skips", "rare")


@dataclass(frozen=True, eq=False)
class Clustering:
    vocabulary: Vocabulary
    classes: Ints  # of each word. Each marker is alone in the class of its own number
    pairs: Longs  # [classes, classes]: distinct bigrams from each to each
    skips: Longs  # [classes, classes]: how often the second came two words after the first
    rare: Longs  # [2, classes]: the rarer half of the words; those that are not names, and names

    @property
    def size(self) -> int:
        return len(self.pairs)

    @cached_property
    def lift(self) -> Doubles:
        """How many times likelier than chance each class is after each, in a bigram that is new."""
        return _lift(self.pairs)

    @cached_property
    def lifts(self) -> Floats:
        """[2, classes, classes]: ``lift``, and the like for a class two words after another."""
        return np.array([self.lift, _lift(self.skips)], np.float32)

    def arrays(self) -> Arrays:
        own = {name: getattr(self, name) for name in _ARRAYS}
        return {"words": pack_words(self.vocabulary.words), **own}

    @staticmethod
    def of(arrays: Arrays) -> "Clustering":
        vocabulary = Vocabulary(unpack_words(arrays["words"]))
        return Clustering(vocabulary, *(arrays[name] for name in _ARRAYS))

    def classes_of(self, corpus: Corpus, ids: Ints, lexicon: Vocabulary) -> Ints:
        """The class of each word of a lexicon, whose ``ids`` are those in the corpus.

        A word that was not clustered is placed by its neighbours in the corpus. One that has none
        shares the class of the unknown word.
        """
        classes = self.classes.take(self.vocabulary.ids(lexicon.words))
        late = np.flatnonzero((classes == UNKNOWN) & (ids != UNKNOWN))
        known = np.zeros(len(corpus.text.vocabulary), np.int32)
        known[ids] = classes
        known[UNKNOWN] = UNKNOWN
        classes[late] = self._placed(corpus.text, known, ids[late], corpus.proper[ids[late]])
        return classes

    def _placed(self, text: Text, known: Ints, words: Ints, proper: Flags) -> Ints:
        """The likeliest classes by Bayes's rule, with each distinct neighbour as one clue."""
        rows = np.full(len(known), -1, np.int32)
        rows[words] = np.arange(len(words))
        keys = np.sort(_neighbours(text.tokens, rows))
        keys = keys[np.diff(keys, prepend=-1) > 0]
        places = keys >> 32, (keys >> 31 & 1) * self.size + known.take(keys & (2**31 - 1))
        clues = csr_array((np.ones(len(keys), np.float32), places), (len(words), 2 * self.size))

        logs = np.log(np.concatenate([self.lift, self.lift.T])).astype(np.float32)
        prior = np.log(self.rare + 0.1).astype(np.float32)
        prior[:, :FIRST_WORD] = -np.inf
        best = np.empty(len(words), np.int32)
        for at in range(0, len(words), _AT_ONCE):
            some = slice(at, at + _AT_ONCE)
            best[some] = (clues[some] @ logs + prior[proper[some].astype(np.intp)]).argmax(axis=1)
        best[np.diff(clues.indptr) == 0] = UNKNOWN
        return best


def class_count(tokens: int) -> int:
    """A small text cannot tell a thousand classes apart."""
    return int(np.clip(np.sqrt(tokens) / 5, 2, MOST_CLASSES))


def worth_clustering(text: Text) -> Flags:
    counts = tally(text.tokens, len(text.vocabulary))
    ranked = np.sort(counts)[::-1]
    keep: Flags = counts > max(LEAST_COUNT - 1, ranked[MOST_WORDS:][:1].sum())
    keep[:FIRST_WORD] = True
    return keep


def bigrams_among(text: Text, keep: Flags, workspace: Workspace) -> tuple[Vocabulary, Bigrams]:
    """The bigrams of a text in which all other words are one unknown word."""
    vocabulary = text.vocabulary.subset(keep)
    return vocabulary, Bigrams.of(Text(vocabulary, subset_ids(keep)[text.tokens]), workspace)


def cluster(text: Text, proper: Flags, workspace: Workspace) -> Clustering:
    """``proper`` flags the names in the text's vocabulary."""
    keep = worth_clustering(text)
    vocabulary, bigrams = bigrams_among(text, keep, workspace)
    size = max(1, min(class_count(len(text.tokens)), len(vocabulary) - FIRST_WORD))
    *_, classes = islice(exchange(bigrams, size), PASSES + 1)
    return described(text, vocabulary, bigrams, classes, proper[keep])


def described(
    text: Text, vocabulary: Vocabulary, bigrams: Bigrams, classes: Ints, proper: Flags
) -> Clustering:
    size = max(int(classes.max()), FIRST_WORD) + 1
    rarest = FIRST_WORD + np.argsort(bigrams.word_counts[FIRST_WORD:], kind="stable")
    rarest = rarest[: len(rarest) // 2]
    rare = np.bincount(proper[rarest] * size + classes[rarest], minlength=2 * size)
    pairs = bigrams.between(classes, size, distinct=True)
    skips = np.zeros((size, size), np.int64)
    _add_skips(text.tokens, classes.take(vocabulary.ids(text.vocabulary.words)), skips)
    return Clustering(vocabulary, classes, pairs, skips, rare.reshape(2, size))


def _lift(pairs: Longs) -> Doubles:
    chance = np.outer(pairs.sum(axis=1), pairs.sum(axis=0) / max(pairs.sum(), 1))
    lift: Doubles = (pairs + _IMAGINED) / (chance + _IMAGINED)
    return lift


@kernel
def _add_skips(tokens: Ints, classes: Ints, skips: Longs) -> None:
    """As in n-grams, <s> comes before a sentence, and <unk> before that."""
    older, last = UNKNOWN, BEGIN
    for token in tokens:
        own = classes[np.uint32(token)]
        skips[older, own] += 1
        older, last = (UNKNOWN, BEGIN) if token == END else (last, own)


@kernel
def _neighbours(tokens: Ints, rows: Ints) -> Longs:
    """A key for each neighbour of each word that has a row: the row, the side, the neighbour."""
    keys = []
    for at in range(len(tokens) - 1):
        row = np.int64(rows[np.uint32(tokens[at])])
        if row >= 0:
            before = BEGIN if at == 0 or tokens[at - 1] == END else tokens[at - 1]
            keys.append(row << 32 | before)
            keys.append(row << 32 | 1 << 31 | tokens[at + 1])
    return np.array(keys, np.int64)
