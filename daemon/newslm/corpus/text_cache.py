"""Normalised stories on disk, so that each is normalised once for each set of rules."""

import threading
import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Self

import numpy as np
import structlog

from newslm.cache import array_file
from newslm.corpus.normalize_workers import Batch, normalized
from newslm.corpus.segment import Segment
from newslm.ngram.arrays import Longs
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project
from newslm.project.progress import Progress, no_progress
from newslm.text.normalizer import Normalizer
from newslm_storage.stories import Stories

FORMAT = 1
SEGMENT_BYTES = 48 << 20  # of text in one file: larger ones load sooner, but take more memory
SMALL_TOKENS = 1 << 20  # a segment with fewer is small
MOST_SMALL = 8  # small segments, before they are joined into one
_FOR_EVER = datetime(3000, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class TextCache:
    """A folder of segments: batches of normalised stories, found by the hash of their text."""

    folder: Path
    stories: Stories
    normalizer: Normalizer
    workspace: Workspace
    progress: Progress

    @classmethod
    def of(cls, project: Project, workspace: Workspace | None = None) -> Self:
        config, normalizer = project.config, project.normalizer
        folder = config.cache / "text" / f"{FORMAT}-{normalizer.version}"
        workspace = workspace or Workspace(config.build.workers)
        return cls(folder, project.store.stories, normalizer, workspace, project.progress)

    def segments(self, ids: Longs, digests: Longs) -> list[Segment]:
        """Segments that hold these versions of stories, and perhaps others."""
        found = self._load_all()
        _, distinct = np.unique(digests, return_index=True)
        lacking = ids[np.sort(distinct[~np.isin(digests[distinct], _digests(found))])].tolist()
        if lacking:
            found |= self._normalize(iter(lacking), len(lacking))
        if sum(len(each.tokens) < SMALL_TOKENS for each in found.values()) > MOST_SMALL:
            standing = [story.digest for story in self.stories.visible(_FOR_EVER)]
            live = np.append(digests, np.array(standing, np.int64))
            _compact(self.folder, found, live, self.workspace)
        return list(found.values())

    def take_arrivals(self, now: Callable[[], datetime], more_to_come: Callable[[], bool]) -> None:
        """Normalise the stories that the cache lacks, and go on while ``more_to_come``."""
        held = set(_digests(self._load_all()).tolist())

        def arrivals() -> Iterator[int]:
            newest, is_last = -1, False
            while not is_last:
                is_last, before = not more_to_come(), newest
                if (newest := self.stories.last_version_id()) == before:
                    time.sleep(0.05)
                    continue
                for story in self.stories.visible(now(), after_version=before):
                    more_to_come()  # which raises if the work has been given up
                    if story.digest not in held:
                        held.add(story.digest)
                        yield story.version_id

        self._normalize(arrivals(), None)

    def _load_all(self) -> dict[Path, Segment]:
        return _load(sorted(self.folder.glob("*.arrays")), self.workspace)

    def _normalize(self, ids: Iterator[int], total: int | None) -> dict[Path, Segment]:
        found: dict[Path, Segment] = {}
        pending: list[Batch] = []
        with self.progress("Normalising", total) as advance:
            for batch in normalized(self.stories, self.normalizer, ids, self.workspace.workers):
                advance(len(batch[0]))
                pending.append(batch)
                if sum(len(text) for _, _, text in pending) >= SEGMENT_BYTES:
                    found |= _save(self.folder, _segment(pending), self.workspace)
            if pending:
                found |= _save(self.folder, _segment(pending), self.workspace)
        return found


def refresh(project: Project) -> None:
    """Normalise what has arrived, so that the next build need not."""
    TextCache.of(project).take_arrivals(project.now, lambda: False)


@contextmanager
def keeping_up(project: Project) -> Iterator[None]:
    """Normalise on the other cores while the block stores stories, and finish afterwards."""
    stored, abandoned = threading.Event(), threading.Event()

    def more_to_come() -> bool:
        if abandoned.is_set():
            raise CancelledError
        return not stored.is_set()

    quiet = replace(TextCache.of(project), progress=no_progress)
    with ThreadPoolExecutor(1) as executor:
        done = executor.submit(quiet.take_arrivals, project.now, more_to_come)
        try:
            yield
            stored.set()
            with project.progress("Normalising", None):
                done.result()
        finally:
            abandoned.set()


def _digests(found: dict[Path, Segment]) -> Longs:
    return np.concatenate([np.zeros(0, np.int64), *(each.digest for each in found.values())])


def _load(paths: Iterable[Path], workspace: Workspace) -> dict[Path, Segment]:
    found = {}
    for path, arrays in workspace.map(lambda path: (path, array_file.load(path, workspace)), paths):
        if arrays:
            found[path] = Segment(**arrays)
        elif path.exists():
            structlog.get_logger().warning("cache_damaged", path=str(path))
            path.unlink(missing_ok=True)
    return found


def _segment(pending: list[Batch]) -> Segment:
    digests, sentences, texts = zip(*pending, strict=True)
    pending.clear()
    return Segment.of(
        np.concatenate(digests).tolist(), np.concatenate(sentences).tolist(), b"".join(texts)
    )


def _save(folder: Path, segment: Segment, workspace: Workspace) -> dict[Path, Segment]:
    path = folder / f"{uuid.uuid4().hex}.arrays"
    array_file.save(path, segment.arrays())
    return _load([path], workspace) or {path: segment}


def _compact(folder: Path, found: dict[Path, Segment], live: Longs, workspace: Workspace) -> None:
    """Join the small segments, and leave out stories that no longer stand."""
    pieces = {}
    for path, segment in found.items():
        keep = np.isin(segment.digest, live)
        if len(segment.tokens) < SMALL_TOKENS or keep.mean() < 0.25:
            pieces[path] = segment, keep
    joined = Segment.joined(list(pieces.values()))
    if len(joined.digest):
        found |= _save(folder, joined, workspace)
    for path in pieces:
        del found[path]
        path.unlink(missing_ok=True)
