"""The project's word classes and its class trigram, and their place in the cache."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime

import numpy as np
import xxhash

from newslm.algorithms.word_classes.class_model import class_trigram
from newslm.algorithms.word_classes.clustering import Clustering, cluster
from newslm.cache import array_file
from newslm.cache.model_arrays import arrays_of, model_of
from newslm.corpus.load import corpus_of, listing
from newslm.ngram.arrays import Ints
from newslm.ngram.corpus import DAY, KINDS, Corpus
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import Vocabulary
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project

PERIODS = (30, 6, 1)  # days, counted from 1970
_FORMAT = 1  # of the cached arrays
_KEPT = 3  # files of each kind


def clustering(project: Project, corpus: Corpus, workspace: Workspace) -> Clustering:
    """The classes of the text as it stood before the current period.

    That text comes from the store, not from ``corpus``, where a later story can make an old
    sentence a repeat or furniture. So the classes follow from the dated text alone, and are found
    once in each period.
    """
    moment = _cut(corpus)
    visible = project.store.stories.visible(moment) if moment else []
    stories = listing(visible)
    newest = np.full(len(KINDS), np.iinfo(np.int64).min)
    np.maximum.at(newest, corpus.kind, corpus.published)
    stories = stories.take(np.flatnonzero(stories.published <= newest[stories.kind]))
    if len(stories.digest):
        columns = stories.source, stories.digest, stories.published, stories.kind
        content = np.stack(columns)[:, np.lexsort(columns)]
    else:
        content = corpus.content.view(np.int64)

    def make() -> array_file.Arrays:
        early = corpus_of(project, stories, workspace) if len(stories.digest) else corpus
        with project.progress("Finding word classes", None):
            return cluster(early.text, early.proper, workspace).arrays()

    key = project.normalizer.version.encode() + content.tobytes()
    return Clustering.of(_cached(project, "classes", key, make, workspace))


def trigram(
    project: Project, corpus: Corpus, lexicon: Vocabulary, classes: Ints, workspace: Workspace
) -> Model:
    """The class trigram of the whole corpus, given the class of each word of the lexicon."""
    of_text = classes.take(lexicon.ids(corpus.text.vocabulary.words))

    def make() -> array_file.Arrays:
        with project.progress("Training the class trigram", None):
            return arrays_of(class_trigram(corpus.text, of_text, workspace))

    key = corpus.content.tobytes() + of_text.tobytes()
    return model_of(_cached(project, "trigram", key, make, workspace))


def _cut(corpus: Corpus) -> datetime | None:
    """The end of the last whole period, of the longest kind that has half of the text by then."""
    for days in PERIODS if len(corpus) else ():
        start = int(corpus.published.max()) // (days * DAY) * (days * DAY)
        if 2 * corpus.sizes[corpus.published < start].sum() >= corpus.sizes.sum():
            return datetime.fromtimestamp(start - 1, UTC)
    return None


def _cached(
    project: Project,
    kind: str,
    key: bytes,
    make: Callable[[], array_file.Arrays],
    workspace: Workspace,
) -> array_file.Arrays:
    folder = project.config.cache / "classes"
    path = folder / f"{kind}-{_FORMAT}-{xxhash.xxh3_128_hexdigest(key)}"
    if (arrays := array_file.load(path, workspace)) is None:
        arrays = make()
        array_file.save(path, arrays)
        with suppress(FileNotFoundError):  # another process is clearing up too
            by_use = sorted(folder.glob(f"{kind}-*"), key=lambda file: file.stat().st_mtime)
            for stale in by_use[:-_KEPT]:
                stale.unlink()
    return arrays
