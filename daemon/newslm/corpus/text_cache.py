"""Normalised stories on disk, so that each is normalised once for each set of rules."""

import threading
import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager
from copy import copy
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
import structlog

from newslm.cache import array_file
from newslm.corpus.normalize_workers import Batch, normalized
from newslm.corpus.segment import Segment
from newslm.ngram.arrays import Longs
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project, no_progress

FORMAT = 1
SEGMENT_BYTES = 48 << 20  # of text
SMALL_TOKENS = 1 << 20
MOST_SMALL = 8  # segments, before they are joined
_FOR_EVER = datetime(3000, 1, 1, tzinfo=UTC)


def refresh(project: Project, more_to_come: Callable[[], bool] = lambda: False) -> None:
    """Normalise what has arrived, so that the next build need not, and go on while more does."""
    workspace, folder = Workspace(project.config.build.workers), _folder(project)
    held = set(_digests(_load(sorted(folder.glob("*.arrays")), workspace)).tolist())

    def arrivals() -> Iterator[int]:
        newest, is_last = -1, False
        while not is_last:
            is_last, before = not more_to_come(), newest
            if (newest := project.store.stories.last_version_id()) == before:
                time.sleep(0.05)
                continue
            for story in project.store.stories.visible(project.now(), after_version=before):
                more_to_come()  # which raises if the work has been given up
                if story.digest not in held:
                    held.add(story.digest)
                    yield story.version_id

    _normalize_into(folder, project, arrivals(), None, workspace)


@contextmanager
def keeping_up(project: Project) -> Iterator[None]:
    """Normalise on the other cores while the block stores stories, and finish afterwards."""
    stored, abandoned = threading.Event(), threading.Event()

    def more_to_come() -> bool:
        if abandoned.is_set():
            raise CancelledError
        return not stored.is_set()

    _ = project.store, project.normalizer  # opened now, so that the copy shares them
    quiet = copy(project)
    quiet.progress = no_progress
    with ThreadPoolExecutor(1) as executor:
        done = executor.submit(refresh, quiet, more_to_come)
        try:
            yield
            stored.set()
            with project.progress("Normalising", None):
                done.result()
        finally:
            abandoned.set()


def segments(project: Project, ids: Longs, digests: Longs, workspace: Workspace) -> list[Segment]:
    """Segments that hold these versions of stories, and perhaps others."""
    folder = _folder(project)
    found = _load(sorted(folder.glob("*.arrays")), workspace)
    _, distinct = np.unique(digests, return_index=True)
    lacking = ids[np.sort(distinct[~np.isin(digests[distinct], _digests(found))])].tolist()
    if lacking:
        found |= _normalize_into(folder, project, iter(lacking), len(lacking), workspace)
    if sum(len(each.tokens) < SMALL_TOKENS for each in found.values()) > MOST_SMALL:
        standing = [story.digest for story in project.store.stories.visible(_FOR_EVER)]
        _compact(folder, found, np.append(digests, np.array(standing, np.int64)), workspace)
    return list(found.values())


def _folder(project: Project) -> Path:
    return project.config.cache / "text" / f"{FORMAT}-{project.normalizer.version}"


def _digests(found: dict[Path, Segment]) -> Longs:
    return np.concatenate([np.zeros(0, np.int64), *(each.digest for each in found.values())])


def _normalize_into(
    folder: Path, project: Project, ids: Iterator[int], total: int | None, workspace: Workspace
) -> dict[Path, Segment]:
    found: dict[Path, Segment] = {}
    pending: list[Batch] = []
    with project.progress("Normalising", total) as advance:
        for batch in normalized(project, ids, workspace.workers):
            advance(len(batch[0]))
            pending.append(batch)
            if sum(len(text) for _, _, text in pending) >= SEGMENT_BYTES:
                found |= _save(folder, _segment(pending), workspace)
        if pending:
            found |= _save(folder, _segment(pending), workspace)
    return found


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
