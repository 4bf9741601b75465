"""The project's word classes and its class trigram, and their place in the cache."""

from datetime import UTC, datetime

import numpy as np

from newslm.algorithms.word_classes.class_model import class_trigram
from newslm.algorithms.word_classes.clustering import Clustering, cluster
from newslm.cache import array_file
from newslm.cache.model_arrays import arrays_of, model_of
from newslm.corpus.load import CorpusLoader, listing
from newslm.ngram.arrays import Ints
from newslm.ngram.corpus import DAY, KINDS, Corpus
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import Vocabulary

PERIODS = (30, 6, 1)  # days, counted from 1970
_FORMAT = 1  # of the cached arrays
_KEPT = 3  # files of each kind


def clustering(loader: CorpusLoader, corpus: Corpus) -> Clustering:
    """The classes of the text as it stood before the current period.

    That text comes from the store, not from ``corpus``, where a later story can make an old
    sentence a repeat or furniture. So the classes follow from the dated text alone, and are found
    once in each period.
    """
    moment = _cut(corpus)
    stories = loader.stories(moment) if moment else listing([])
    newest = np.full(len(KINDS), np.iinfo(np.int64).min)
    np.maximum.at(newest, corpus.kind, corpus.published)
    stories = stories.take(np.flatnonzero(stories.published <= newest[stories.kind]))
    if len(stories.digest):
        columns = stories.source, stories.digest, stories.published, stories.kind
        content = np.stack(columns)[:, np.lexsort(columns)]
    else:
        content = corpus.content.view(np.int64)

    def make() -> array_file.Arrays:
        early = loader.assemble(stories) if len(stories.digest) else corpus
        with loader.progress("Finding word classes", None):
            return cluster(early.text, early.proper, loader.workspace).arrays()

    key = f"{_FORMAT} {loader.text.normalizer.version}".encode() + content.tobytes()
    return Clustering.of(loader.cache.get("classes/classes", key, make, _KEPT))


def trigram(loader: CorpusLoader, corpus: Corpus, lexicon: Vocabulary, classes: Ints) -> Model:
    """The class trigram of the whole corpus, given the class of each word of the lexicon."""
    of_text = classes.take(lexicon.ids(corpus.text.vocabulary.words))

    def make() -> array_file.Arrays:
        with loader.progress("Training the class trigram", None):
            return arrays_of(class_trigram(corpus.text, of_text, loader.workspace))

    key = bytes([_FORMAT]) + corpus.content.tobytes() + of_text.tobytes()
    return model_of(loader.cache.get("classes/trigram", key, make, _KEPT))


def _cut(corpus: Corpus) -> datetime | None:
    """The end of the last whole period, of the longest kind that has half of the text by then."""
    for days in PERIODS if len(corpus) else ():
        start = int(corpus.published.max()) // (days * DAY) * (days * DAY)
        if 2 * corpus.sizes[corpus.published < start].sum() >= corpus.sizes.sum():
            return datetime.fromtimestamp(start - 1, UTC)
    return None
