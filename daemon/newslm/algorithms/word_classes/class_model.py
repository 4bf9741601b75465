"""The topic-dependent class mixture (Moore and Young 2000).

    P(w|h) = P(class of w | classes of h) · Σ_j λ_j · P(w | class of w, topic j)

Topic 0 is all text. Only the weights λ depend on the story.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csc_array
from scipy.special import rel_entr

from newslm.ngram.arrays import Doubles, Ints
from newslm.ngram.corpus import Corpus
from newslm.ngram.counting.counts import tally
from newslm.ngram.em import fit_tied_weights, fit_weights
from newslm.ngram.model import Model
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD, MARKERS, UNKNOWN, Vocabulary
from newslm.ngram.workspace import Workspace

CLASS_WEIGHT = 0.35  # of the class model beside the word model, until a first pass says otherwise
POWER = 0.75  # contexts already tell part of the topic, so the factors are damped
IMAGINED = 0.05  # for each word of a class, tokens in each topic that are drawn from all text
_CLASS_WEIGHT_TOKENS = 100
_STORY_TOKENS = 1500  # a first pass this long says as much about its classes as its topics do
_MOST_GAIN = 100  # for a class, from one word of the story
_SAMPLE = 30_000  # tokens


def class_trigram(text: Text, classes: Ints, workspace: Workspace) -> Model:
    """A model whose words are class numbers. ``classes`` go with the text's vocabulary."""
    names = [f"{number:05}" for number in range(FIRST_WORD, int(classes.max()) + 1)]
    return train(Text(Vocabulary([*MARKERS, *names]), classes[text.tokens]), 3, workspace)


@dataclass(frozen=True, eq=False)
class Topics:
    """How often each topic has each word of a lexicon."""

    vocabulary: Vocabulary
    classes: Ints
    counts: "csc_array[np.float64]"  # [topics, words]. The row of topic 0 is empty

    @staticmethod
    def count(corpus: Corpus, group: Ints, vocabulary: Vocabulary, classes: Ints) -> "Topics":
        """The stories of group j make topic j + 1."""
        ids = vocabulary.ids(corpus.text.vocabulary.words)
        words, counts = [np.zeros(0, np.int64)], [np.zeros(0)]
        for topic in range(int(group.max(initial=-1)) + 1):
            tokens = corpus.select(np.flatnonzero(group == topic)).tokens
            row = np.bincount(ids, tally(tokens, len(ids)), len(vocabulary))
            words.append(np.flatnonzero(row))
            counts.append(row[words[-1]].astype(float))
        places = np.repeat(np.arange(len(words)), list(map(len, words))), np.concatenate(words)
        table = csc_array((np.concatenate(counts), places), shape=(len(words), len(vocabulary)))
        return Topics(vocabulary, classes, table)

    @cached_property
    def _overall(self) -> tuple[Doubles, Doubles]:
        """P(w|c) and P(c) in all text, where an unseen word counts once."""
        counts = np.maximum(self.counts.sum(axis=0), 1)
        totals = np.bincount(self.classes, counts)
        return counts / totals.take(self.classes), totals / totals.sum()

    @cached_property
    def _class_counts(self) -> Doubles:
        """[topics, classes]"""
        size = len(self.classes)
        members = csc_array((np.ones(size), (np.arange(size), self.classes)))
        return np.asarray((self.counts @ members).toarray(), float)

    @cached_property
    def _imagined(self) -> Doubles:
        return IMAGINED * np.maximum(np.bincount(self.classes), 1)

    def weights(self, text: Text) -> Doubles:
        """The λ that make a text likeliest. The class trigram is common to all, and drops out."""
        words, repeats = np.unique(text.under(self.vocabulary).tokens, return_counts=True)
        classes = self.classes.take(words)
        imagined = self._imagined.take(classes)
        counts = self.counts[:, words].toarray() + imagined * self._overall[0].take(words)
        chances = counts / (self._class_counts[:, classes] + imagined)
        return fit_weights(np.ascontiguousarray(chances.T), repeats=repeats.astype(float))

    def within_class(self, weights: Doubles) -> Doubles:
        """Σ_j λ_j·P(w|c, j) for each word."""
        return self._mixed(weights[:, None])

    def unigrams(self, weights: Doubles) -> Doubles:
        """Σ_j λ_j·P(c|j)·P(w|c, j) for each word."""
        classes = self._overall[1]
        shares = self._class_counts + len(classes) * classes
        return self._mixed(shares * (weights / shares.sum(axis=1))[:, None])

    def keywords(self, topic: int, most: int) -> list[str]:
        """The words that set a topic furthest apart from all text."""
        own = self.counts[[topic]].toarray()[0]
        expected = np.maximum(self.counts.sum(axis=0), 1) * own.sum() / max(self.counts.sum(), 1)
        surprise = rel_entr(own, expected)[FIRST_WORD:]
        best = np.argsort(-surprise, kind="stable")[:most]
        return [self.vocabulary.words[FIRST_WORD + at] for at in best if surprise[at] > 0]

    def _mixed(self, shares: Doubles) -> Doubles:
        """Σ_j shares[j, c]·P(w|c, j) for each word."""
        scale, counts = shares / (self._class_counts + self._imagined), self.counts
        words = np.repeat(np.arange(len(self.classes)), np.diff(counts.indptr))
        seen = counts.data * scale[counts.indices, self.classes.take(words)]
        rest = (self._imagined * scale.sum(axis=0)).take(self.classes) * self._overall[0]
        mixed: Doubles = np.bincount(words, seen, len(rest)) + rest
        return mixed


@dataclass(frozen=True, eq=False)
class Rescaling:
    """Factors for the words of a word model, which make it follow a story's topics."""

    topics: Topics
    frequencies: Doubles  # of each word in the model's own text

    @cached_property
    def _usual(self) -> Doubles:
        """The topics that the model follows already, such as speech. They must not count twice."""
        words = np.searchsorted(np.cumsum(self.frequencies), (np.arange(_SAMPLE) + 0.5) / _SAMPLE)
        sample = Text(self.topics.vocabulary, words.astype(np.int32))
        return self.topics.unigrams(self.topics.weights(sample))

    def by_topics(self, weights: Doubles) -> Doubles:
        factors: Doubles = (self.topics.unigrams(weights) / self._usual) ** POWER
        return factors

    def by_story(self, weights: Doubles, text: Text) -> Doubles:
        """As ``by_topics``, and the classes that the story itself favours gain too."""
        factors, classes = self.by_topics(weights), self.topics.classes
        expected = np.bincount(classes, self.frequencies * factors) + 1e-12
        expected *= _STORY_TOKENS / expected.sum()
        seen = tally(classes.take(text.under(self.topics.vocabulary).tokens), len(expected))
        seen[UNKNOWN] = 0
        factors *= ((1 + seen / np.maximum(expected, 1 / _MOST_GAIN)) ** POWER).take(classes)
        return factors


@dataclass(frozen=True, eq=False)
class ClassModel:
    vocabulary: Vocabulary
    classes: Ints
    trigram: Model
    within_class: Doubles

    def predict(self, text: Text) -> Doubles:
        """The probability of each token, as ``Model.predict`` gives it."""
        words = text.under(self.vocabulary).tokens
        chances = self.trigram.predict(Text(self.trigram.vocabulary, self.classes.take(words)))
        return chances * self.within_class.take(words)


@dataclass(frozen=True, eq=False)
class Mixture:
    """A word model and a class model, mixed exactly. No ARPA file can hold it."""

    words: Model
    classes: ClassModel
    class_weight: float

    @staticmethod
    def fit(words: Model, classes: ClassModel, text: Text) -> "Mixture":
        chances = np.column_stack([words.predict(text), classes.predict(text)])
        together, usual = (
            np.zeros(len(chances), np.int32),
            np.array([1 - CLASS_WEIGHT, CLASS_WEIGHT]),
        )
        weights = fit_tied_weights(chances, together, 1, usual, prior=_CLASS_WEIGHT_TOKENS)
        return Mixture(words, classes, float(weights[0, 1]))

    def predict(self, text: Text) -> Doubles:
        weight = self.class_weight
        return (1 - weight) * self.words.predict(text) + weight * self.classes.predict(text)
