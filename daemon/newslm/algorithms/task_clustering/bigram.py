"""The class bigram of a task: P(w|v) = P(w|c)·P(c|c′).

P(c|c′) mixes four estimates: the class unigrams of the task and of both corpora summed, and their
class bigrams. One set of weights serves the classes c′ that the task has, and another the rest.
"""

from dataclasses import dataclass
from itertools import chain
from typing import Self

import numpy as np
from scipy.sparse import csr_array

from newslm.algorithms.task_clustering.corpora import Corpora, by_class, pair_counts
from newslm.algorithms.task_clustering.spelling import spelled
from newslm.ngram.arrays import Doubles, Ints, Longs, spans
from newslm.ngram.em import fit_tied_weights
from newslm.ngram.model import Model, link, normalised
from newslm.ngram.vocabulary import BEGIN, FIRST_WORD, UNKNOWN, Vocabulary
from newslm.ngram.workspace import Workspace

LEAST_WORTH = 1e-7  # of a listed pair: how often, per token, it is predicted without backing off
# What the whole general text may count for within a class, as a multiple of the task's text.
GENERAL_WEIGHTS = (0.03, 0.1, 0.3, 1.0, 3.0)
CLUSTERED = (1000, 4000, 16_000, 64_000)  # how many of the general words may be offered a class
_PRIOR = 4.0  # imagined tokens that keep every weight above zero when the text is short


@dataclass(frozen=True, eq=False)
class ClassBigram:
    vocabulary: Vocabulary
    classes: Ints  # of each word
    within: Doubles  # P(w|c). For <unk>, that of all the words outside the vocabulary
    task: csr_array  # [classes, classes] counts
    summed: csr_array
    weights: Doubles  # [whether the task has c′, estimates]
    held_out: Doubles  # of each token of the task, while its part was deleted

    @classmethod
    def fit(cls, corpora: Corpora, classes: Ints, workspace: Workspace) -> Self:
        """The weights come from deleted interpolation on the task's parts."""
        grams = classes.take(corpora.task.grams(2))
        task = pair_counts(grams, corpora.size)
        summed = by_class(corpora.general, classes) + task
        estimates, seen = np.empty((len(grams), 4)), np.empty(len(grams), np.int32)
        for part in corpora.parts:
            deleted = pair_counts(grams[part], corpora.size)
            estimates[part], seen[part] = _estimates(task - deleted, summed - deleted, grams[part])
        weights = fit_tied_weights(estimates, seen, 2, prior=_PRIOR)
        within, held_within = _within(corpora, classes, workspace)
        held_out = (estimates * weights[seen]).sum(axis=1) * held_within
        return cls(corpora.task.vocabulary, classes, within, task, summed, weights, held_out)

    def lookup(self, grams: Ints) -> Doubles:
        """P(w|v) for rows of v and w."""
        estimates, seen = _estimates(self.task, self.summed, self.classes.take(grams))
        chances: Doubles = (estimates * self.weights[seen]).sum(axis=1) * self.within[grams[:, 1]]
        return chances

    def model(self, order: int = 2) -> Model:
        """As a word bigram, if the order allows. It is exact for the pairs worth listing."""
        task, summed = self.task.sum(axis=1), self.summed.sum(axis=1)
        _, _, of_task, of_summed = self.weights[(task > 0).astype(int)].T
        own = self.task * (of_task / np.maximum(task, 1))[:, None]
        own = (own + self.summed * (of_summed / np.maximum(summed, 1))[:, None]).tocoo()
        unigrams = np.column_stack([_shares(self.task), _shares(self.summed)])
        common = unigrams @ (self.weights[1, :2] / self.weights[1, :2].sum())
        first = common[self.classes] * self.within
        common[BEGIN] = summed[BEGIN] / summed.sum()

        worth = own.data * common[own.row]
        pair, word = self._members(own.col, worth)
        row, last = self._members(own.row[pair], worth[pair] * self.within[word])
        grams = np.column_stack([last, word[row]]).astype(np.int32)
        grams = grams[(grams != UNKNOWN).all(axis=1)]
        levels = link(len(first), [grams] if len(grams) and order > 1 else [])
        listed = [first, *(self.lookup(level.grams()) for level in levels[1:])]
        return normalised(self.vocabulary, levels, [each.astype(np.float32) for each in listed])

    def _members(self, classes: Ints, worth: Doubles) -> tuple[Longs, Longs]:
        """Share each worth among its class's words: the place and the word of each large share."""
        keys = self.classes + (1 - self.within) / 2  # by class, and then from the likeliest word
        words = np.argsort(keys, kind="stable")
        rows = np.flatnonzero(worth >= LEAST_WORTH)
        first = np.searchsorted(keys[words], classes[rows])
        least = classes[rows] + (1 - LEAST_WORTH / worth[rows]) / 2
        sizes = np.searchsorted(keys[words], least, "right") - first
        return np.repeat(rows, sizes), words[spans(first, sizes)]


def plain_and_clustered(corpora: Corpora, workspace: Workspace) -> tuple[ClassBigram, ClassBigram]:
    """The bigram with no word clustered, and the one that predicts the deleted parts best."""
    known = corpora.alone[corpora.task.tokens] != UNKNOWN
    numbers = sorted({0, *(min(number, len(corpora.candidates)) for number in CLUSTERED)})
    fits = (ClassBigram.fit(corpora, corpora.clustered(number), workspace) for number in numbers)
    plain = next(fits)
    return plain, max(chain([plain], fits), key=lambda each: np.log(each.held_out[known]).sum())


def _shares(pairs: csr_array) -> Doubles:
    counts: Doubles = pairs.sum(axis=0).astype(float)
    counts[UNKNOWN] += 1  # even text with no rare word leaves room for one
    return counts / float(counts.sum())


def _estimates(task: csr_array, summed: csr_array, grams: Ints) -> tuple[Doubles, Ints]:
    """[pairs of classes, 4], and whether the task has each c′.

    Where a corpus lacks c′, its unigram stands in for its bigram.
    """
    last, following = grams.T
    estimates = np.empty((len(grams), 4))
    for column, pairs in enumerate([task, summed]):
        totals = pairs.sum(axis=1)[last]
        estimates[:, column] = unigram = _shares(pairs)[following]
        bigram = pairs[last, following] / np.maximum(totals, 1)
        estimates[:, 2 + column] = np.where(totals > 0, bigram, unigram)
    return estimates, (task.sum(axis=1)[last] > 0).astype(np.int32)


def _within(corpora: Corpora, classes: Ints, workspace: Workspace) -> tuple[Doubles, Doubles]:
    """P(w|c) for each word, and for each token of the task while its part was deleted.

    A word's share of its class is its count in the task, plus a multiple of its general frequency.
    The multiple is the one that predicts the deleted parts best. It sets the task word's share α
    class by class, where the paper has one α for all.
    """
    words, tokens = corpora.task.vocabulary.words, corpora.task.tokens
    general = (corpora.general_counts + 0.5) * len(tokens) / (corpora.general_counts.sum() + 1)
    of_word, of_class = np.empty((2, len(tokens)))
    for part in corpora.parts:
        rest = corpora.task_counts - np.bincount(tokens[part], minlength=len(words))
        of_word[part] = rest[tokens[part]]
        of_class[part] = np.bincount(classes, rest)[classes[tokens[part]]]
    general_of_class = np.bincount(classes, general)[classes[tokens]]

    def held_out(weight: float) -> Doubles:
        shares: Doubles = (of_word + weight * general[tokens]) / (
            of_class + weight * general_of_class
        )
        return shares

    known = classes[tokens] != UNKNOWN
    weight = max(GENERAL_WEIGHTS, key=lambda weight: np.log(held_out(weight)[known]).sum())
    within = corpora.task_counts + weight * general
    within /= np.bincount(classes, within)[classes]

    unknown = np.flatnonzero(classes == UNKNOWN)[1:]
    spellings = [words[word] for word in unknown.tolist()]
    within[unknown] = spelled(spellings, words[FIRST_WORD:], workspace)
    within[UNKNOWN] = 1 - within[unknown].sum()
    return within, np.where(known, held_out(weight), within[tokens])
