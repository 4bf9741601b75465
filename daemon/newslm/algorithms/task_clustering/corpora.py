"""A task's text beside general text, as counts of pairs of words."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.sparse import csr_array

from newslm.algorithms.task_clustering.gather import gather
from newslm.lexicon.choose import best
from newslm.ngram.arrays import Flags, Ints, Longs
from newslm.ngram.counting.counts import Run
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, FIRST_WORD, UNKNOWN, Vocabulary, with_markers

PARTS = 9  # of the task's text; each is deleted in turn
RARE = 4  # a general word that is seen no more often is not clustered
MOST_CENTRES = 5000  # time and memory grow with these


@dataclass(frozen=True, eq=False)
class Corpora:
    task: Text
    part: Ints  # of each of its tokens: runs of whole sentences
    general: csr_array  # [words, words] in the task's vocabulary: how often each followed each

    @classmethod
    def of(cls, task: Text, general: Run, vocabulary: Vocabulary) -> Self:
        """``general`` holds bigrams. Words outside the vocabulary become <unk>."""
        task = task.under(vocabulary)
        ends = task.tokens == END
        sentence, sentences = np.cumsum(ends) - ends, int(ends.sum())
        part = (sentence * min(PARTS, sentences) // sentences).astype(np.int32)
        grams = vocabulary.ids(general.vocabulary.words).take(general.grams)
        return cls(task, part, pair_counts(grams, len(vocabulary), general.counts))

    @property
    def size(self) -> int:
        return len(self.task.vocabulary)

    @property
    def parts(self) -> list[Flags]:
        return [self.part == part for part in range(self.part[-1] + 1)]

    @cached_property
    def task_counts(self) -> Longs:
        return np.bincount(self.task.tokens, minlength=self.size)

    @cached_property
    def general_counts(self) -> Longs:
        return np.asarray(self.general.sum(axis=0), np.int64)

    @cached_property
    def _parts_with(self) -> Longs:
        places = np.unique(self.task.tokens.astype(np.int64) * PARTS + self.part)
        return np.bincount(places // PARTS, minlength=self.size)

    @cached_property
    def alone(self) -> Ints:
        """Every word as its own class, but for those that deleting one part could leave unseen.

        These are unknown words to the model, and share the class <unk>.
        """
        known = with_markers(self._parts_with + self.general_counts > 1)
        return np.where(known, np.arange(self.size), UNKNOWN).astype(np.int32)

    @cached_property
    def candidates(self) -> Longs:
        """The general words that may join a task word's class, commonest first."""
        eligible = (self._parts_with <= 1) & (self.general_counts > RARE)
        eligible[:FIRST_WORD] = False
        return best(self.general_counts, eligible, self.size)

    def clustered(self, most: int | None = None) -> Ints:
        """Each word's class, after the first ``most`` candidates have each had a turn to join one.

        The centres of the classes are the words that more than one part of the task has.
        """
        classes, joining = self.alone.copy(), self.candidates[:most]
        classes[joining] = self._gathered[joining]
        return classes

    @cached_property
    def _gathered(self) -> Ints:
        """A candidate's choice depends only on those before it, so one run serves every number.

        Its own uses in the task have no say, or the deleted parts would flatter the classes.
        """
        is_centre = (self._parts_with > 1) & (np.arange(self.size) >= FIRST_WORD)
        centres = best(self.task_counts, is_centre, MOST_CENTRES)
        grams = self.task.grams(2)
        grams = grams[~np.isin(grams, self.candidates).any(axis=1)]
        summed = self.general + pair_counts(grams, self.size)
        return gather(by_class(summed, self.alone), centres, self.candidates)


def pair_counts(grams: Ints, size: int, counts: Ints | None = None) -> csr_array:
    counts = np.ones(len(grams), np.int32) if counts is None else counts
    return csr_array((counts, (grams[:, 0], grams[:, 1])), (size, size))


def by_class(pairs: csr_array, classes: Ints) -> csr_array:
    entries = pairs.tocoo()
    return csr_array((entries.data, (classes[entries.row], classes[entries.col])), pairs.shape)
