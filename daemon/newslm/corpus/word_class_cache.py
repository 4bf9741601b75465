"""The project's word classes and its class trigram, and their place in the cache."""

import numpy as np

from newslm.algorithms.word_classes.class_model import class_trigram
from newslm.algorithms.word_classes.clustering import Clustering, cluster
from newslm.cache import array_file
from newslm.cache.code_version import code_version
from newslm.cache.model_arrays import arrays_of, model_of
from newslm.corpus import periods
from newslm.corpus.load import CorpusLoader, listing
from newslm.ngram.arrays import Flags, Ints
from newslm.ngram.corpus import Corpus
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import Vocabulary
from newslm.project.progress import stage

PERIODS = (30, 6, 1)  # days; the longest that leaves half of the text to cluster is used
_CODE = ("algorithms/word_classes", "corpus", "ngram")
_KEPT = 3  # files of each kind


def period_start(corpus: Corpus, until: int | None = None) -> int | None:
    """Classes are found from the stories before this time. None if that would leave too few."""
    newest = periods.newest(corpus) if until is None else until
    half = max(corpus.sizes[_seen(corpus, until)].sum() / 2, 1)
    starts = (periods.period_start(newest, days) for days in PERIODS)
    return next(
        (s for s in starts if corpus.sizes[periods.is_before(corpus, s)].sum() >= half), None
    )


def clustering(loader: CorpusLoader, corpus: Corpus, until: int | None = None) -> Clustering:
    """The classes of the text as it stood before the current period. See ``periods``.

    With ``until``, they are those that a build at that time would have had.
    """
    seen, start = _seen(corpus, until), period_start(corpus, until)
    stories = periods.stories_before(loader, corpus, start) if start else listing([])
    key = periods.key_of(loader, stories) if len(stories.digest) else corpus.content[seen].tobytes()

    def make() -> array_file.Arrays:
        early = loader.assemble(stories) if len(stories.digest) else corpus.only(seen)
        with stage(loader.progress, "Finding word classes"):
            return cluster(early.text, early.proper, loader.workspace).arrays()

    key += code_version(*_CODE).encode()
    return Clustering.of(loader.cache.get("classes/classes", key, make, _KEPT))


def trigram(loader: CorpusLoader, corpus: Corpus, lexicon: Vocabulary, classes: Ints) -> Model:
    """The class trigram of the whole corpus, given the class of each word of the lexicon."""
    of_text = classes.take(lexicon.ids(corpus.text.vocabulary.words))

    def make() -> array_file.Arrays:
        with loader.progress("Training the class trigram", None):
            return arrays_of(class_trigram(corpus.text, of_text, loader.workspace))

    key = code_version(*_CODE).encode() + corpus.content.tobytes() + of_text.tobytes()
    return model_of(loader.cache.get("classes/trigram", key, make, _KEPT))


def _seen(corpus: Corpus, until: int | None) -> Flags:
    return np.ones(len(corpus), bool) if until is None else periods.is_before(corpus, until + 1)
