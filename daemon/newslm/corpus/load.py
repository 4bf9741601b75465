"""The store's text as a corpus."""

from collections.abc import Sequence
from datetime import datetime

import numpy as np

from newslm.corpus import text_cache
from newslm.corpus.assemble import Listing, assemble
from newslm.ngram.corpus import KINDS, Corpus
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project
from newslm_storage.records import StoryRef


def workspace_of(project: Project) -> Workspace:
    config = project.config
    return Workspace(config.build.workers, config.build.memory_mb, config.cache / "spill")


def load_corpus(
    project: Project, until: datetime, workspace: Workspace, more_words: Sequence[str] = ()
) -> Corpus:
    """What stood in the store at one moment. ``more_words`` join its vocabulary."""
    return corpus_of(project, listing(project.store.stories.visible(until)), workspace, more_words)


def corpus_of(
    project: Project, stories: Listing, workspace: Workspace, more_words: Sequence[str] = ()
) -> Corpus:
    segments = text_cache.segments(project, stories.version_id, stories.digest, workspace)
    return assemble(segments, stories, more_words, workspace)


def listing(stories: Sequence[StoryRef]) -> Listing:
    ids, digests, kinds, sources, times = zip(*stories, strict=True) if stories else [()] * 5
    numbers = {name: number for number, name in enumerate(sorted(set(sources)))}
    return Listing(
        version_id=np.array(ids, np.int64),
        digest=np.array(digests, np.int64),
        kind=np.array(list(map(KINDS.index, kinds)), np.int32),
        source=np.array(list(map(numbers.__getitem__, sources)), np.int32),
        published=np.array(times, np.int64),
    )
