"""Word classes at work: in the daily model, in `adapt --method classes`, and in `rescore`."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from newslm.adaptation.request import Adapted, AdaptRequest, BaseModelContext
from newslm.algorithms.rescale import rescale
from newslm.algorithms.word_classes.class_model import ClassModel, Mixture, Rescaling, Topics
from newslm.algorithms.word_classes.inherit import inherit
from newslm.algorithms.word_classes.likes import MOST_PER_NAME, lend, lenders
from newslm.config import Config
from newslm.corpus import topic_tree_cache, word_class_cache
from newslm.ngram.arrays import Doubles, Flags
from newslm.ngram.corpus import DAY, KINDS, NEWS, Corpus
from newslm.ngram.counting.counts import tally
from newslm.ngram.model import Model
from newslm.ngram.prune import frequencies, prune
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project

NEW_DAYS = 7
RESERVED = 0.05  # of model.max_ngrams, for inherited bigrams
GROWTH = 0.25  # of a model that has room to spare
_SHOWN_TOPICS = 5
_SHOWN_WORDS = 8


def own_ngrams(config: Config, likes: Mapping[str, str]) -> int:
    """``model.max_ngrams``, less the room that ``with_classes`` needs. Zero is no limit."""
    limit = config.model.max_ngrams
    for_classes = int(RESERVED * limit) if config.model.classes and config.model.order > 1 else 0
    return limit - for_classes - _for_likes(limit, likes)


def with_classes(
    project: Project, corpus: Corpus, model: Model, likes: Mapping[str, str], workspace: Workspace
) -> tuple[Model, dict[str, int]]:
    """The model with inherited contexts, and each word's class if ``model.classes`` is on.

    ``likes`` maps names to the words that they are like. A model that is larger than
    ``own_ngrams`` is pruned first.
    """
    config, vocabulary = project.config, model.vocabulary
    limit = config.model.max_ngrams
    model = prune(model, own_ngrams(config, likes), workspace)

    def free(most: float) -> int:
        return max(0, int(min(most, limit - sum(model.sizes)) if limit else most))

    lender = lenders(vocabulary, likes)
    is_name = lender != np.arange(len(lender))
    model = lend(model, lender, free(MOST_PER_NAME * len(likes)))
    if not config.model.classes:
        return model, {}
    clustering = word_class_cache.clustering(project, corpus, workspace)
    ids = corpus.text.vocabulary.ids(vocabulary.words)
    classes = clustering.classes_of(corpus, ids, vocabulary)[lender]
    new = _is_new(corpus).take(ids) & ~is_name
    # A few stories must not rewrite a large background model.
    room = free(min(GROWTH * sum(model.sizes), len(corpus.text.tokens) / 2))
    model = inherit(model, classes, clustering.lift, new, room)
    placed = zip(vocabulary.words, classes.tolist(), strict=True)
    return model, {word: number for word, number in placed if number >= FIRST_WORD}


def adapt(given: AdaptRequest) -> Adapted:
    """The daily model, rescaled towards the topics that best explain the story's words."""
    if reason := _nothing_to_go_on(given):
        return Adapted(given.daily.model, unchanged=reason)
    counted = given.daily.kept(topics_of)
    weights = counted.weights(given.text)
    return Adapted(_rescaled(given, weights), {"topics": _described(counted, weights)})


def predictor(given: AdaptRequest) -> Callable[[Text], Doubles]:
    """The adapted word model and the topics' class model, mixed exactly."""
    daily = given.daily
    if _nothing_to_go_on(given):
        return daily.model.predict
    weights = daily.kept(topics_of).weights(given.text)
    classes = class_model(daily, weights)
    # The weight is fitted beside the daily model: the adapted one has seen the story's classes.
    mixture = Mixture.fit(daily.model, classes, given.text)
    return replace(mixture, words=_rescaled(given, weights)).predict


def topics_of(daily: BaseModelContext) -> Topics:
    project, corpus, vocabulary = daily.project, daily.corpus, daily.model.vocabulary
    clustering = word_class_cache.clustering(project, corpus, daily.workspace)
    ids = corpus.text.vocabulary.ids(vocabulary.words)
    # Within a leaf, this week's news, older news, the archive and speech each have their words.
    part = corpus.kind.copy()
    part[_this_week(corpus)] = len(KINDS)
    leaf = topic_tree_cache.leaves(project, corpus, daily.workspace)
    _, topic = np.unique(leaf * (len(KINDS) + 1) + part, return_inverse=True)
    classes = clustering.classes_of(corpus, ids, vocabulary)
    return Topics.count(corpus, topic.astype(np.int32), vocabulary, classes)


def rescaling_of(daily: BaseModelContext) -> Rescaling:
    return Rescaling(daily.kept(topics_of), frequencies(daily.model, daily.workspace))


def class_model(daily: BaseModelContext, weights: Doubles) -> ClassModel:
    counted = daily.kept(topics_of)
    within_class = counted.within_class(weights)
    return ClassModel(counted.vocabulary, counted.classes, daily.kept(_trigram), within_class)


def _rescaled(given: AdaptRequest, weights: Doubles) -> Model:
    return rescale(given.daily.model, given.daily.kept(rescaling_of).by_story(weights, given.text))


def _trigram(daily: BaseModelContext) -> Model:
    counted = daily.kept(topics_of)
    lexicon, classes = counted.vocabulary, counted.classes
    return word_class_cache.trigram(daily.project, daily.corpus, lexicon, classes, daily.workspace)


def _for_likes(limit: int, likes: Mapping[str, str]) -> int:
    return min(MOST_PER_NAME * len(likes), limit // 10)


def _this_week(corpus: Corpus) -> slice:
    newest = corpus.published[corpus.span(NEWS)].max(initial=0)
    return corpus.span(NEWS, after=newest - NEW_DAYS * DAY)


def _is_new(corpus: Corpus) -> Flags:
    """The words that only this week's news has."""
    older = corpus.select(slice(0, _this_week(corpus).start))
    new: Flags = tally(older.tokens, len(older.vocabulary)) == 0
    new[:FIRST_WORD] = False
    return new


def _nothing_to_go_on(given: AdaptRequest) -> str:
    if not (given.text.under(given.daily.model.vocabulary).tokens >= FIRST_WORD).any():
        return "None of its words is in the lexicon."
    return "" if len(given.daily.corpus) else "The store has no stories to learn topics from."


def _described(counted: Topics, weights: Doubles) -> list[dict[str, object]]:
    """The heaviest topics, each with the words that mark it out."""
    rows: list[dict[str, object]] = []
    for topic in np.argsort(-weights, kind="stable")[:_SHOWN_TOPICS].tolist():
        if weights[topic] >= 0.01:
            words = " ".join(counted.keywords(topic, _SHOWN_WORDS)) if topic else "(all text)"
            rows.append({"topic": topic, "weight": round(float(weights[topic]), 3), "words": words})
    return rows
