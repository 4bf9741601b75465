"""`adapt` and `rescore --method classes`: word classes whose members vary with the topic."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from newslm.adaptation.request import Adapted, AdaptRequest, BaseModelContext
from newslm.algorithms.rescale import rescale
from newslm.algorithms.word_classes.class_model import ClassModel, Mixture, Rescaling, Topics
from newslm.build.class_bigrams import this_week
from newslm.corpus import topic_tree_cache, word_class_cache
from newslm.ngram.arrays import Doubles
from newslm.ngram.corpus import KINDS
from newslm.ngram.model import Model
from newslm.ngram.pruning.prune import frequencies
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD

_SHOWN_TOPICS = 5
_SHOWN_WORDS = 8


def adapt(request: AdaptRequest) -> Adapted:
    """The daily model, rescaled towards the topics that best explain the story's words."""
    if reason := _nothing_to_go_on(request):
        return Adapted(request.base.model, unchanged=reason)
    counted = request.base.kept(topics_of)
    weights = counted.weights(request.text)
    return Adapted(_rescaled(request, weights), {"topics": _described(counted, weights)})


def predictor(request: AdaptRequest) -> Callable[[Text], Doubles]:
    """The adapted word model and the topics' class model, mixed exactly."""
    base = request.base
    if _nothing_to_go_on(request):
        return base.model.predict
    weights = base.kept(topics_of).weights(request.text)
    classes = class_model(base, weights)
    # The weight is fitted beside the daily model: the adapted one has seen the story's classes.
    mixture = Mixture.fit(base.model, classes, request.text)
    return replace(mixture, words=_rescaled(request, weights)).predict


def topics_of(base: BaseModelContext) -> Topics:
    loader, corpus, vocabulary = base.loader, base.corpus, base.model.vocabulary
    clustering = word_class_cache.clustering(loader, corpus)
    ids = corpus.text.vocabulary.ids(vocabulary.words)
    # Within a leaf, this week's news, older news, the archive and speech each have their words.
    part = corpus.kind.copy()
    part[this_week(corpus)] = len(KINDS)
    _, leaf = topic_tree_cache.placed(loader, corpus, base.config.topics)
    _, topic = np.unique(leaf * (len(KINDS) + 1) + part, return_inverse=True)
    classes = clustering.classes_of(corpus, ids, vocabulary)
    return Topics.count(corpus, topic.astype(np.int32), vocabulary, classes)


def rescaling_of(base: BaseModelContext) -> Rescaling:
    return Rescaling(base.kept(topics_of), frequencies(base.model, base.workspace))


def class_model(base: BaseModelContext, weights: Doubles) -> ClassModel:
    counted = base.kept(topics_of)
    within_class = counted.within_class(weights)
    return ClassModel(counted.vocabulary, counted.classes, base.kept(_trigram), within_class)


def _rescaled(request: AdaptRequest, weights: Doubles) -> Model:
    return rescale(
        request.base.model, request.base.kept(rescaling_of).by_story(weights, request.text)
    )


def _trigram(base: BaseModelContext) -> Model:
    counted = base.kept(topics_of)
    lexicon, classes = counted.vocabulary, counted.classes
    return word_class_cache.trigram(base.loader, base.corpus, lexicon, classes)


def _nothing_to_go_on(request: AdaptRequest) -> str:
    if not (request.text.under(request.base.model.vocabulary).tokens >= FIRST_WORD).any():
        return "None of its words is in the lexicon."
    return "" if len(request.base.corpus) else "The store has no stories to learn topics from."


def _described(counted: Topics, weights: Doubles) -> list[dict[str, object]]:
    """The heaviest topics, each with the words that mark it out."""
    rows: list[dict[str, object]] = []
    for topic in np.argsort(-weights, kind="stable")[:_SHOWN_TOPICS].tolist():
        if weights[topic] >= 0.01:
            words = " ".join(counted.keywords(topic, _SHOWN_WORDS)) if topic else "(all text)"
            rows.append({"topic": topic, "weight": round(float(weights[topic]), 3), "words": words})
    return rows
