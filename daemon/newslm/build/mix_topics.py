"""Mix the models of the topic tree's nodes into a model: ``model.topics``."""

from itertools import islice

import numpy as np

from newslm.algorithms.floor import floored
from newslm.algorithms.topic_tree.components import Components
from newslm.algorithms.topic_tree.weights import FEWEST_TOKENS, MOST_TOKENS, TopicWeights, choose
from newslm.build.estimators import folds
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.corpus.topic_tree_cache import components, placed, written_stories
from newslm.ngram.arrays import Flags
from newslm.ngram.mix import mix
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, UNKNOWN

_FOLDS = 2  # of transcripts that are held out, to weigh the tree against the daily model
_LEAST_SHARE = 0.01  # with less, the tree is not worth merging into the daily model


def with_topics(data: TrainingData, estimator: FittedEstimator, model: Model) -> Model:
    """The daily model with the tree mixed in, over the same words.

    ``model`` has seen the transcripts, so it cannot be weighed on them. The weights are fitted on
    the latest transcripts, beside a model that ``estimator`` makes without those.
    """
    corpus, whole = data.corpus, data.whole
    held = list(islice(folds.speech_folds(corpus, whole, data.config.zone), _FOLDS))
    if not held or not written_stories(corpus).any():
        return model
    earlier = held[-1].cut.transcripts
    text = corpus.select(slice(earlier.stop, whole.transcripts.stop))
    without_latest = estimator.recipe(whole._replace(transcripts=earlier)).model(text)
    tree, leaf = placed(data.loader, corpus, data.config.topics)
    parts = components(corpus, tree, leaf, model.order, data.workspace)
    choice = weigh_beside(without_latest, parts, text)
    if choice is None or choice.weights[1:].sum() < _LEAST_SHARE:
        return model
    return mix_with_topics(
        model, parts, choice, model.vocabulary.ids(parts.vocabulary.words) != UNKNOWN
    )


def weigh_beside(model: Model, parts: Components, text: Text) -> TopicWeights | None:
    """The weights of a model and then of the nodes, on the words of a text that both know."""
    own, theirs = text.under(model.vocabulary), text.under(parts.vocabulary)
    rows = np.flatnonzero((own.tokens != UNKNOWN) & (theirs.tokens != UNKNOWN))[-MOST_TOKENS:]
    if np.count_nonzero(own.tokens[rows] != END) < FEWEST_TOKENS:
        return None
    likelihoods = np.empty((len(rows), 1 + parts.nodes), np.float32)
    likelihoods[:, 0] = model.predict(own)[rows]
    parts.chances(theirs.grams(max(parts.order, 2))[rows], likelihoods[:, 1:])
    choice = choose(likelihoods, others=1)
    return TopicWeights(choice.leaves, floored(choice.weights))


def mix_with_topics(model: Model, parts: Components, choice: TopicWeights, lexicon: Flags) -> Model:
    share = choice.weights[1:].sum()
    topics = parts.merged(choice.weights[1:] / share, lexicon)
    return mix([model, topics], np.array([choice.weights[0], share]))
