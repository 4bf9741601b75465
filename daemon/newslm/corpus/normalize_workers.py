"""Normalise many stories on several cores, and keep their order."""

import gc
import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import chain, islice
from typing import TypeVar

from newslm.errors import NewslmError
from newslm.text.normalizer import Normalizer
from newslm_storage.records import StoryText
from newslm_storage.stories import Stories

Batch = tuple[list[int], list[int], bytes]
"""The arguments of ``Segment.of``: each story's digest, its number of sentences, and their text."""

Work = TypeVar("Work")
Result = TypeVar("Result")

# A batch costs a query and a round trip to a worker, so short stories go in larger batches. The
# sizes trade that cost against memory, and against how evenly the workers are loaded.
_BATCH_CHARACTERS = 250_000
_FEWEST_STORIES, _MOST_STORIES = 100, 900
_FEWEST_BATCHES = 3  # with fewer, starting the workers costs more than it saves
_worker_normalizer: list[Normalizer] = []


def normalized(
    stories: Stories, normalizer: Normalizer, ids: Iterator[int], workers: int
) -> Iterator[Batch]:
    """The spoken form of the story versions with these ids, in batches and in order."""
    return _map_in_order(_normalize_stored, _stored_batches(stories, ids), normalizer, workers)


def normalized_sentences(
    stories: Iterable[tuple[str, str]], normalizer: Normalizer, workers: int, *, spoken: bool
) -> Iterator[str]:
    """The spoken-form sentences of each title and text, in order. ``spoken`` marks transcripts."""
    batches = ((batch, spoken) for batch in _text_batches(stories))
    return chain.from_iterable(_map_in_order(_normalize_texts, batches, normalizer, workers))


def _stored_batches(stories: Stories, ids: Iterator[int]) -> Iterator[list[StoryText]]:
    size = _FEWEST_STORIES
    while wanted := list(islice(ids, size)):
        batch = list(stories.texts(wanted))
        yield batch
        characters = sum(len(story.title) + len(story.text) for story in batch)
        fitting = _BATCH_CHARACTERS * len(batch) // (characters + 1)
        size = min(max(fitting, _FEWEST_STORIES), _MOST_STORIES)


def _text_batches(stories: Iterable[tuple[str, str]]) -> Iterator[list[tuple[str, str]]]:
    batch: list[tuple[str, str]] = []
    characters = 0
    for title, text in stories:
        batch.append((title, text))
        characters += len(title) + len(text)
        if characters >= _BATCH_CHARACTERS:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch


def _map_in_order(
    function: Callable[[Work, Normalizer], Result],
    batches: Iterator[Work],
    normalizer: Normalizer,
    workers: int,
) -> Iterator[Result]:
    first = [] if workers == 1 else list(islice(batches, _FEWEST_BATCHES))
    if len(first) < _FEWEST_BATCHES:
        yield from (function(batch, normalizer) for batch in chain(first, batches))
        return
    # Forked, since a spawned worker would import the calling program's main module again.
    context, setup = multiprocessing.get_context("fork"), (normalizer, os.getpid())
    pool = ProcessPoolExecutor(workers, context, _start_worker, setup)
    try:
        pending: deque[Future[Result]] = deque()
        for batch in chain(first, batches):
            pending.append(pool.submit(_run_in_worker, function, batch))
            if len(pending) > 16 * workers:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)
    except BrokenProcessPool:
        raise NewslmError(
            "A worker was killed, most likely for lack of memory. Lower build.workers, and retry."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _run_in_worker(function: Callable[[Work, Normalizer], Result], batch: Work) -> Result:
    return function(batch, _worker_normalizer[0])


def _normalize_texts(batch: tuple[list[tuple[str, str]], bool], rules: Normalizer) -> list[str]:
    stories, spoken = batch
    return [line for title, text in stories for line in rules.sentences(title, text, spoken=spoken)]


def _normalize_stored(stories: Sequence[StoryText], rules: Normalizer) -> Batch:
    """A story in another language stays in the cache, with no sentences."""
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

    _worker_normalizer.append(rules)
    gc.freeze()
    gc.set_threshold(100_000)  # the rules' large tables make each collection slow
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
