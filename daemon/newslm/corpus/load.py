"""Load the store's stories as a corpus: normalised, filtered, and as word ids."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Self

import numpy as np

from newslm.cache.array_cache import ArrayCache
from newslm.config import Config
from newslm.corpus.assemble import Listing, assemble
from newslm.corpus.text_cache import TextCache
from newslm.ngram.corpus import KINDS, Corpus
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project
from newslm.project.progress import Progress
from newslm_storage.records import StoryRef


@dataclass(frozen=True)
class CorpusLoader:
    """The store's text, with the cache, the cores and the progress bar for working on it."""

    text: TextCache
    cache: ArrayCache

    @classmethod
    def of(cls, project: Project, workspace: Workspace | None = None) -> Self:
        workspace = workspace or workspace_of(project.config)
        return cls(TextCache.of(project, workspace), ArrayCache(project.config.cache, workspace))

    @property
    def workspace(self) -> Workspace:
        return self.cache.workspace

    @property
    def progress(self) -> Progress:
        return self.text.progress

    def stories(self, until: datetime) -> Listing:
        """The stories that a model of the moment ``until`` may see."""
        return listing(self.text.stories.visible(until))

    def load(self, until: datetime, more_words: Sequence[str] = ()) -> Corpus:
        """The corpus of ``stories(until)``. ``more_words`` join its vocabulary."""
        return self.assemble(self.stories(until), more_words)

    def assemble(self, stories: Listing, more_words: Sequence[str] = ()) -> Corpus:
        segments = self.text.segments(stories.version_id, stories.digest)
        return assemble(segments, stories, more_words, self.workspace)


def workspace_of(config: Config) -> Workspace:
    return Workspace(config.build.workers, config.build.memory_mb, config.cache / "spill")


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
