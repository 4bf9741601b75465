"""Normalised stories on disk, so that each is normalised once for each set of rules."""

import multiprocessing
import os
import signal
import threading
import time
import uuid
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path

import numpy as np
import structlog

from newslm.errors import NewslmError
from newslm.ngram import saved
from newslm.ngram.arrays import Longs
from newslm.ngram.segment import Segment
from newslm.ngram.workspace import Workspace
from newslm.pipeline.project import Project
from newslm.text.normalizer import Normalizer
from newslm_storage.history import StoryText

FORMAT = 1
SEGMENT_BYTES = 48 << 20  # of text
SMALL_TOKENS = 1 << 20
MOST_SMALL = 8  # segments, before they are joined
_BATCH = 100  # stories
_FOR_EVER = datetime(3000, 1, 1, tzinfo=UTC)

_Batch = tuple[list[int], list[int], bytes]  # the arguments of ``Segment.of``
_worker_rules: list[Normalizer] = []


def refresh(project: Project) -> None:
    """Normalise what has arrived, so that the next build need not."""
    stories = project.store.stories.visible(project.now())
    ids = np.array([story.version_id for story in stories], np.int64)
    digests = np.array([story.digest for story in stories], np.int64)
    segments(project, ids, digests, Workspace(project.config.build.workers))


def segments(project: Project, ids: Longs, digests: Longs, workspace: Workspace) -> list[Segment]:
    """Segments that hold these versions of stories, and perhaps others."""
    folder = project.config.cache / "text" / f"{FORMAT}-{project.normalizer.version}"
    found = _load(sorted(folder.glob("*.arrays")), workspace)
    held = np.concatenate([np.zeros(0, np.int64), *(each.digest for each in found.values())])
    _, distinct = np.unique(digests, return_index=True)
    lacking = ids[np.sort(distinct[~np.isin(digests[distinct], held)])].tolist()
    if lacking:
        with project.progress("Normalising", len(lacking)) as advance:
            pending: list[_Batch] = []
            for batch in _normalized(project, lacking, workspace.workers):
                advance(len(batch[0]))
                pending.append(batch)
                if sum(len(text) for _, _, text in pending) >= SEGMENT_BYTES:
                    found |= _save(folder, _segment(pending), workspace)
            if pending:
                found |= _save(folder, _segment(pending), workspace)
    if sum(len(each.tokens) < SMALL_TOKENS for each in found.values()) > MOST_SMALL:
        standing = [story.digest for story in project.store.stories.visible(_FOR_EVER)]
        _compact(folder, found, np.append(digests, np.array(standing, np.int64)), workspace)
    return list(found.values())


def _load(paths: Iterable[Path], workspace: Workspace) -> dict[Path, Segment]:
    found = {}
    for path, arrays in workspace.map(lambda path: (path, saved.load(path, workspace)), paths):
        if arrays:
            found[path] = Segment(**arrays)
        elif path.exists():
            structlog.get_logger().warning("cache_damaged", path=str(path))
            path.unlink(missing_ok=True)
    return found


def _segment(pending: list[_Batch]) -> Segment:
    digests, sentences, texts = zip(*pending, strict=True)
    pending.clear()
    return Segment.of(
        np.concatenate(digests).tolist(), np.concatenate(sentences).tolist(), b"".join(texts)
    )


def _save(folder: Path, segment: Segment, workspace: Workspace) -> dict[Path, Segment]:
    path = folder / f"{uuid.uuid4().hex}.arrays"
    saved.save(path, segment.arrays())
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


def _normalized(project: Project, ids: Sequence[int], workers: int) -> Iterator[_Batch]:
    stories = project.store.stories.texts(ids)
    batches = iter(lambda: list(islice(stories, _BATCH)), [])
    if workers == 1 or len(ids) <= 2 * _BATCH:
        yield from (_normalize(batch, project.normalizer) for batch in batches)
        return
    # Forked, since a spawned worker would import the calling program's main module again.
    context, setup = multiprocessing.get_context("fork"), (project.normalizer, os.getpid())
    pool = ProcessPoolExecutor(workers, context, _start_worker, setup)
    try:
        pending: deque[Future[_Batch]] = deque()
        for batch in batches:
            pending.append(pool.submit(_normalize, batch))
            if len(pending) > 8 * workers:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)
    except BrokenProcessPool:
        raise NewslmError(
            "A worker was killed, most likely for lack of memory. Lower build.workers, and retry."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _normalize(stories: Sequence[StoryText], rules: Normalizer | None = None) -> _Batch:
    """A story in another language stays in the cache, with no sentences."""
    rules = rules or _worker_rules[0]
    sizes, lines = [], []
    for story in stories:
        said = rules.sentences(story.title, story.text, spoken=story.kind == "transcripts")
        said = [] if rules.is_foreign(said) else said
        sizes.append(len(said))
        lines += said
    return [story.digest for story in stories], sizes, "\n".join([*lines, ""]).encode()


def _start_worker(rules: Normalizer, parent: int) -> None:
    """A worker shares its parent's lock on the build, so it must not outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.05)
        os._exit(1)

    _worker_rules.append(rules)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
