import random

import numpy as np
import pytest

from newslm.algorithms.rescale import rescale
from newslm.algorithms.word_classes.class_model import (
    IMAGINED,
    ClassModel,
    Mixture,
    Rescaling,
    Topics,
    class_trigram,
)
from newslm.algorithms.word_classes.clustering import cluster
from newslm.ngram.pruning.prune import frequencies
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, END
from tests.algorithms.word_classes import toy

FARMS, MINES = 1, 2


@pytest.fixture(scope="module")
def corpus():
    return toy.corpus_of(toy.stories(100))


@pytest.fixture(scope="module")
def topics(corpus):
    vocabulary = corpus.text.vocabulary
    clustering = cluster(corpus.text, corpus.proper, toy.WORKSPACE)
    classes = clustering.classes_of(corpus, vocabulary.ids(vocabulary.words), vocabulary)
    return Topics.count(corpus, np.arange(len(corpus)) % 2, vocabulary, classes)


def told(topic, seed):
    return toy.text_of([toy.story(topic, random.Random(seed))])


def class_model(corpus, topics, weights):
    trigram = class_trigram(corpus.text, topics.classes, toy.WORKSPACE)
    return ClassModel(topics.vocabulary, topics.classes, trigram, topics.within_class(weights))


def test_words_given_their_class_match_the_formula(corpus, topics):
    weights, size = np.array([0.2, 0.5, 0.3]), len(topics.vocabulary)
    overall = np.maximum(np.bincount(corpus.text.tokens, minlength=size), 1)
    expected = np.zeros(size)
    for word in range(size):
        mates = topics.classes == topics.classes[word]
        usual, imagined = overall[word] / overall[mates].sum(), IMAGINED * mates.sum()
        expected[word] = weights[0] * usual
        for topic in (FARMS, MINES):
            tokens = corpus.select(np.arange(topic - 1, len(corpus), 2)).tokens
            seen = np.count_nonzero(tokens == word) + imagined * usual
            expected[word] += weights[topic] * seen / (mates[tokens].sum() + imagined)
    assert topics.within_class(weights) == pytest.approx(expected)


def test_the_weights_find_the_topic_of_a_story(topics):
    assert topics.weights(told("farms", 1))[FARMS] > 0.9
    assert topics.weights(told("mines", 1))[MINES] > 0.9
    assert set(topics.keywords(MINES, 6)) == set(toy.GOODS["mines"])


def rescaling(model, topics):
    return Rescaling(topics, frequencies(model, toy.WORKSPACE))


def test_a_topic_that_the_model_follows_already_does_not_count_twice(corpus, topics):
    both, mines = (corpus.select(np.arange(1, len(corpus), step)) for step in (1, 2))
    weights, word = topics.weights(told("mines", 1)), topics.vocabulary.index["zinc"]
    general, special = (rescaling(train(text, 3, toy.WORKSPACE), topics) for text in (both, mines))
    assert general.by_topics(weights)[word] > 1.4
    assert special.by_topics(weights)[word] == pytest.approx(1, abs=0.1)


def test_a_story_raises_the_classmates_of_its_words(corpus, topics):
    scaling, story = (
        rescaling(train(corpus.text, 3, toy.WORKSPACE), topics),
        Text.of(["barker"] * 9),
    )
    weights = topics.weights(story)
    gains = scaling.by_story(weights, story) / scaling.by_topics(weights)
    mates = topics.classes == topics.classes[topics.vocabulary.index["barker"]]
    assert mates.sum() > 1 and (gains[mates] > 1.02).all()
    assert gains[topics.vocabulary.index["the"]] == 1


def test_the_exact_mixture_sums_to_one(corpus, topics):
    first = told("mines", 2)
    classes = class_model(corpus, topics, topics.weights(first))
    mixture = Mixture.fit(train(corpus.text, 3, toy.WORKSPACE), classes, first)
    history = topics.vocabulary.ids(["and", "the"]).tolist()
    words = [word for word in range(len(topics.vocabulary)) if word != BEGIN]
    tokens = np.array([[*history, word, END] for word in words], np.int32)
    chances = mixture.predict(Text(topics.vocabulary, tokens.ravel()))
    assert 0 < mixture.class_weight < 1
    assert chances[2::4].sum() == pytest.approx(1, abs=1e-5)


def test_topics_predict_the_rest_of_a_story_better(corpus, topics):
    words, first, rest = train(corpus.text, 3, toy.WORKSPACE), told("mines", 3), told("mines", 4)
    weights = topics.weights(first)
    plain, topical = (class_model(corpus, topics, w) for w in (np.array([1.0, 0, 0]), weights))
    rescaled = rescale(words, rescaling(words, topics).by_topics(weights))
    assert toy.perplexity(topical.predict(rest)) < 0.97 * toy.perplexity(plain.predict(rest))
    assert toy.perplexity(rescaled.predict(rest)) < 0.97 * toy.perplexity(words.predict(rest))
