"""Give new words the bigrams of their word class, and added names those of a similar word."""

from collections.abc import Mapping

import numpy as np

from newslm.algorithms.word_classes.inherit import inherit
from newslm.algorithms.word_classes.likes import MOST_PER_NAME, lend, lenders
from newslm.build.training_data import TrainingData
from newslm.config import Config
from newslm.ngram.arrays import Flags
from newslm.ngram.corpus import DAY, NEWS, Corpus
from newslm.ngram.counting.counts import tally
from newslm.ngram.model import Model
from newslm.ngram.pruning.prune import prune
from newslm.ngram.vocabulary import FIRST_WORD

NEW_DAYS = 7
RESERVED = 0.1  # of model.max_ngrams, for inherited bigrams
GROWTH = 0.25  # of a model that has room to spare


def own_ngrams(config: Config, likes: Mapping[str, str]) -> int:
    """``model.max_ngrams``, less the room that ``with_classes`` needs. Zero is no limit."""
    limit = config.model.max_ngrams
    for_classes = int(RESERVED * limit) if config.model.classes and config.model.order > 1 else 0
    return limit - for_classes - _for_likes(limit, likes)


def with_classes(
    data: TrainingData, model: Model, likes: Mapping[str, str]
) -> tuple[Model, dict[str, int]]:
    """The model with inherited contexts, and each word's class if ``model.classes`` is on.

    ``likes`` maps names to the words that they are like. A model that is larger than
    ``own_ngrams`` is pruned first.
    """
    config, corpus, vocabulary = data.config, data.corpus, model.vocabulary
    limit = config.model.max_ngrams
    model = prune(model, own_ngrams(config, likes), data.workspace)

    def free(most: float) -> int:
        return max(0, int(min(most, limit - sum(model.sizes)) if limit else most))

    lender = lenders(vocabulary, likes)
    is_name = lender != np.arange(len(lender))
    model = lend(model, lender, free(MOST_PER_NAME * len(likes)))
    if not config.model.classes:
        return model, {}
    clustering = data.clustering()
    ids = corpus.text.vocabulary.ids(vocabulary.words)
    classes = clustering.classes_of(corpus, ids, vocabulary)[lender]
    new = _is_new(corpus).take(ids) & ~is_name
    # A few stories must not rewrite a large background model.
    room = free(min(GROWTH * sum(model.sizes), len(corpus.text.tokens) / 2))
    model = inherit(model, classes, clustering.lift, new, room)
    placed = zip(vocabulary.words, classes.tolist(), strict=True)
    return model, {word: number for word, number in placed if number >= FIRST_WORD}


def _for_likes(limit: int, likes: Mapping[str, str]) -> int:
    return min(MOST_PER_NAME * len(likes), limit // 10)


def this_week(corpus: Corpus) -> slice:
    newest = corpus.published[corpus.span(NEWS)].max(initial=0)
    return corpus.span(NEWS, after=newest - NEW_DAYS * DAY)


def _is_new(corpus: Corpus) -> Flags:
    """The words that only this week's news has."""
    older = corpus.select(slice(0, this_week(corpus).start))
    new: Flags = tally(older.tokens, len(older.vocabulary)) == 0
    new[:FIRST_WORD] = False
    return new
