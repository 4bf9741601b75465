"""The release that a build is measured against, and the news that it has not seen."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
import structlog

from newslm.build.training_data import TrainingData
from newslm.errors import NewslmError
from newslm.ngram.arrays import Flags, Longs
from newslm.ngram.corpus import NEWS, Corpus
from newslm.ngram.model import Model
from newslm.project.model_io import load_model
from newslm.release import folder, manifest
from newslm.release.manifest import Manifest
from newslm_storage.builds import Builds
from newslm_storage.records import Build


@dataclass(frozen=True, eq=False)
class PreviousRelease:
    path: Path
    manifest: Manifest
    model: Model
    unseen: Longs  # news stories of the corpus

    @classmethod
    def of(cls, data: TrainingData, builds: Builds) -> Self | None:
        """The release on air. None if there is none, or if it cannot be read."""
        release, corpus = _recorded_release(data.config.models, builds), data.corpus
        if release is None:
            return None
        try:
            facts, model = manifest.read(release), load_model(release, data.loader.cache)
        except NewslmError as error:  # a new release is the remedy, so this must not stop one
            structlog.get_logger().warning("release_unreadable", reason=str(error))
            return None
        news = np.flatnonzero(corpus.kind == NEWS)
        return cls(release, facts, model, news[~was_seen(corpus, news, facts.inputs)])


def was_seen(corpus: Corpus, stories: Longs, by: Build | manifest.Inputs) -> Flags:
    in_time = corpus.published[stories] <= by.until.timestamp()
    flags: Flags = in_time & (corpus.version_id[stories] <= by.last_version_id)
    return flags


def _recorded_release(models: Path, builds: Builds) -> Path | None:
    """A release that was linked but never recorded gives way to the last one that was recorded."""
    current, latest = folder.current(models), builds.latest("published")
    if current and latest and not builds.by_release(current.name):
        recorded = models / str(latest.release)
        return recorded if recorded.is_dir() else current
    return current
