"""Put stored stories into spoken form, on every core."""

import gc
import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import chain, islice

from newslm.errors import NewslmError
from newslm.text.normalizer import Normalizer
from newslm_storage.records import StoryText
from newslm_storage.stories import Stories

Batch = tuple[list[int], list[int], bytes]  # the arguments of ``Segment.of``

_STORIES = 100  # in a batch
_worker_rules: list[Normalizer] = []


def normalized(
    stories: Stories, normalizer: Normalizer, ids: Iterator[int], workers: int
) -> Iterator[Batch]:
    """The spoken form of the story versions with these ids, in batches and in order."""
    lots = iter(lambda: list(islice(ids, _STORIES)), [])
    first = list(islice(lots, 3))
    batches = (list(stories.texts(lot)) for lot in chain(first, lots))
    if workers == 1 or len(first) < 3:
        yield from (_normalize(batch, normalizer) for batch in batches)
        return
    # Forked, since a spawned worker would import the calling program's main module again.
    context, setup = multiprocessing.get_context("fork"), (normalizer, os.getpid())
    pool = ProcessPoolExecutor(workers, context, _start_worker, setup)
    try:
        pending: deque[Future[Batch]] = deque()
        for batch in batches:
            pending.append(pool.submit(_normalize, batch))
            if len(pending) > 16 * workers:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)
    except BrokenProcessPool:
        raise NewslmError(
            "A worker was killed, most likely for lack of memory. Lower build.workers, and retry."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _normalize(stories: Sequence[StoryText], rules: Normalizer | None = None) -> Batch:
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
    gc.freeze()
    gc.set_threshold(100_000)  # the rules' large tables make each collection slow
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
