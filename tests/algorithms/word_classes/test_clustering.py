import math
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

from newslm.algorithms.word_classes.clustering import Clustering, bigrams_among, cluster, described
from newslm.algorithms.word_classes.exchange import TIE, Bigrams, exchange
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, END, FIRST_WORD, UNKNOWN, Vocabulary
from tests.algorithms.word_classes import toy


def slow_likelihood(text, classes):
    tokens = text.tokens.tolist()
    before = [BEGIN if token == END else token for token in [END, *tokens[:-1]]]
    pairs = Counter((classes[a], classes[b]) for a, b in zip(before, tokens, strict=True))
    first, second = Counter(classes[a] for a in before), Counter(classes[b] for b in tokens)
    words = Counter(tokens)
    return sum(
        math.log(pairs[classes[a], classes[b]] / first[classes[a]] * words[b] / second[classes[b]])
        for a, b in zip(before, tokens, strict=True)
    )


def slow_exchange(text, size):
    """Tries every word in every class, and scores the whole text each time."""
    counts = Counter(text.tokens.tolist())
    ranking = sorted(range(FIRST_WORD, len(text.vocabulary)), key=lambda word: -counts[word])
    classes = list(range(len(text.vocabulary)))
    for rank, word in enumerate(ranking):
        classes[word] = FIRST_WORD + min(rank, size - 1)
    passes = []
    while classes not in passes:
        passes.append(list(classes))
        for word in ranking:
            best, score = classes[word], slow_likelihood(text, classes)
            for classes[word] in range(FIRST_WORD, FIRST_WORD + size):
                if (tried := slow_likelihood(text, classes)) > score + TIE:
                    best, score = classes[word], tried
            classes[word] = best
    return passes


@pytest.mark.parametrize("seed", range(12))
def test_every_pass_matches_the_slow_obvious_version(seed):
    text, size = toy.random_text(seed), 2 + seed % 4
    found = [classes.tolist() for classes in exchange(Bigrams.of(text, toy.WORKSPACE), size)]
    assert len(found) > 1
    assert found == slow_exchange(text, size)


@pytest.mark.parametrize("seed", range(5))
def test_likelihood_rises_at_every_pass(seed):
    text = toy.random_text(seed, words=150, sentences=500)
    bigrams = Bigrams.of(text, toy.WORKSPACE)
    passes = list(exchange(bigrams, 10))
    scores = [slow_likelihood(text, classes.tolist()) for classes in passes]
    assert len(scores) > 2
    assert all(later > earlier for earlier, later in pairwise(scores))
    assert [bigrams.log_likelihood(classes) for classes in passes] == pytest.approx(scores)


def test_the_shortlist_loses_little_against_scoring_every_class():
    bigrams = Bigrams.of(toy.random_text(0, words=150, sentences=500), toy.WORKSPACE)
    first, *_, last = exchange(bigrams, 40)
    reached, left = bigrams.log_likelihood(last), 0.0
    for word in range(FIRST_WORD, len(last), 10):
        moves = (np.where(np.arange(len(last)) == word, to, last) for to in np.unique(last)[3:])
        left += 10 * (max(map(bigrams.log_likelihood, moves)) - reached)
    assert left < 0.02 * (reached - bigrams.log_likelihood(first))


def test_classes_two_words_apart_are_counted_as_trigrams_have_them():
    corpus = toy.corpus_of(toy.stories(20))
    found = cluster(corpus.text, corpus.proper, toy.WORKSPACE)
    grams = found.classes[corpus.text.under(found.vocabulary).grams(3)]
    counted = {pair: n for pair, n in np.ndenumerate(found.skips) if n}
    assert counted == Counter((older, word) for _, older, word in grams.tolist())


def test_likelihood_rises_when_counts_run_into_millions():
    counts = Bigrams.of(toy.random_text(0, words=40, sentences=200), toy.WORKSPACE).counts
    small, large = (list(exchange(Bigrams(counts * times), 5)) for times in (1, 500_000))
    assert np.array_equal(small, large)


@pytest.fixture(scope="module")
def clustering():
    corpus = toy.corpus_of(toy.stories(150))
    keep = np.ones(len(corpus.proper), bool)
    vocabulary, bigrams = bigrams_among(corpus.text, keep, toy.WORKSPACE)
    *_, classes = exchange(bigrams, 55)
    return described(corpus.text, vocabulary, bigrams, classes, corpus.proper)


def classes_of(clustering, words):
    return set(clustering.classes[clustering.vocabulary.ids([word.lower() for word in words])])


def test_people_and_towns_fall_into_different_classes(clustering):
    assert not classes_of(clustering, toy.PEOPLE) & classes_of(clustering, toy.TOWNS)


def test_markers_stay_alone(clustering):
    assert clustering.classes[:FIRST_WORD].tolist() == [UNKNOWN, BEGIN, END]
    assert clustering.classes[FIRST_WORD:].min() == FIRST_WORD


def test_new_words_are_placed_by_one_sentence(clustering):
    corpus = toy.corpus_of([*toy.stories(4), ["judge Zorblat said it was sold near Quillhaven"]])
    lexicon = Vocabulary.of([*corpus.text.vocabulary.words, "unheard"])
    classes = clustering.classes_of(corpus, corpus.text.vocabulary.ids(lexicon.words), lexicon)
    assert classes[lexicon.index["zorblat"]] in classes_of(clustering, toy.PEOPLE)
    assert classes[lexicon.index["quillhaven"]] in classes_of(clustering, toy.TOWNS)
    assert classes[lexicon.index["unheard"]] == UNKNOWN


def test_clustering_survives_the_cache(clustering):
    again = Clustering.of(clustering.arrays())
    assert again.vocabulary.words == clustering.vocabulary.words
    assert np.array_equal(again.classes, clustering.classes)
    assert np.array_equal(again.lift, clustering.lift)


@pytest.mark.parametrize("sentences", [[], ["one"], ["one two", "three"], ["same same same same"]])
def test_the_least_text_can_be_clustered(sentences):
    text = Text.of(sentences)
    found = cluster(text, np.zeros(len(text.vocabulary), bool), toy.WORKSPACE)
    assert found.size == FIRST_WORD + 1
    assert np.isfinite(found.lift).all()
