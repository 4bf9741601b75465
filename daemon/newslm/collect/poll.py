"""`poll`: fetching the feeds side by side, and storing what is new."""

import threading
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from typing import Literal

import structlog

from newslm.collect import poll_rules as rules
from newslm.collect.feed_state import configured_feeds
from newslm.collect.polling import ap_feed, paged_feed, wireq_queue
from newslm.collect.polling.feed_client import FeedClient
from newslm.collect.polling.feed_visit import FeedVisit, PollRun
from newslm.collect.store_stories import ImportReport
from newslm.config import Feed
from newslm.ingest.network.address_guard import Origin
from newslm.ingest.network.fetch_errors import Stopped, as_fetch_error
from newslm.ingest.options import ReadOptions
from newslm.project.context import Project
from newslm_storage.feeds import FeedState
from newslm_storage.store_errors import StoreError

FEEDS_AT_ONCE = 64

# Each module has `poll_feed` and `probe`. The key is a feed's `api`.
_KINDS = {None: paged_feed, "ap": ap_feed, "dpa-wireq": wireq_queue}

log = structlog.get_logger()

Outcome = Literal["fetched", "not modified", "failed", "paused", "backing off", "not due"]


@dataclass(frozen=True)
class FeedResult:
    url: str  # without its secrets
    outcome: Outcome
    stories: ImportReport = field(default_factory=ImportReport)
    error: str | None = None  # of this attempt or, if there was none, of the last
    warning: str | None = None  # why stories may have been lost


@dataclass(frozen=True)
class PollReport:
    feeds: list[FeedResult]  # in the config's order, less any that a stop cut short
    stories: ImportReport  # of them all

    @property
    def polled(self) -> list[FeedResult]:
        """The feeds that were asked, whatever came of it."""
        return [f for f in self.feeds if f.outcome in ("fetched", "not modified", "failed")]

    @property
    def failed(self) -> list[FeedResult]:
        return [feed for feed in self.feeds if feed.outcome == "failed"]


def poll(
    project: Project, *, due_only: bool = False, stop: threading.Event | None = None
) -> PollReport:
    """Fetch each feed that is not paused or backing off. Only a failure of the store raises."""
    feeds = configured_feeds(project)
    run = PollRun(project)
    removed = {state.key for state in project.store.feeds.list()} - {s.key for _, s in feeds}
    run.progress.forget(removed)
    # Forgetting a feed while the config pauses it lets it start afresh after a 410.
    project.store.feeds.sync([state for feed, state in feeds if not _starts_afresh(feed, state)])
    with ThreadPoolExecutor(FEEDS_AT_ONCE, "poll") as pool:
        try:
            working_first = sorted(feeds, key=lambda pair: pair[1].failures)
            jobs = {
                state.key: pool.submit(_poll_one, run, feed, state, due_only)
                for feed, state in working_first
            }
            pending = set(jobs.values())
            while pending and not (stop and stop.is_set()):
                done, pending = wait(pending, 0.1, FIRST_EXCEPTION)
                for job in done:
                    job.result()
        finally:
            run.stop.set()
    results = [result for _, state in feeds if (result := jobs[state.key].result())]
    report = PollReport(results, ImportReport())
    for result in results:
        report.stories.include(result.stories)
    if report.polled:
        log.info(
            "poll_finished",
            feeds=len(report.polled),
            failed=len(report.failed),
            added=report.stories.added,
            updated=report.stories.updated,
        )
    return report


def probe_feed(project: Project, feed: Feed) -> str | None:
    """Why the first page of a feed of any kind cannot be read, or None if it can.

    Nothing is stored or acknowledged, and the feed's position does not move.
    """
    try:
        client = FeedClient(feed, project.config.poll, project.now, threading.Event())
        _KINDS[feed.api].probe(client, ReadOptions(zone=project.config.zone))
    except Exception as cause:
        return str(as_fetch_error(cause))
    return None


def _starts_afresh(feed: Feed, state: FeedState) -> bool:
    return feed.paused and state.failures > 0


def _poll_one(run: PollRun, feed: Feed, state: FeedState, due_only: bool) -> FeedResult | None:
    """Poll one feed if it is its turn, and save how that went. None if the poll was stopped."""
    if run.stop.is_set():
        return None
    if reason := _reason_to_skip(run, feed, state, due_only):
        return FeedResult(state.url, reason, error=state.error)
    state, now = rules.attempted(state, run.started), run.project.now()
    visit = None
    outcome: Outcome
    try:
        visit = FeedVisit(run, feed, state)
        outcome = "fetched" if _KINDS[feed.api].poll_feed(visit) else "not modified"
        state = rules.succeeded(visit.state, now)
    except Stopped:
        return None
    except StoreError:
        run.stop.set()
        raise
    except Exception as cause:  # whatever one feed does to a parser, the rest go on
        outcome, error = "failed", as_fetch_error(cause)
        run.note_retry_after(error)
        if visit and visit.answered:
            state = rules.partly_failed(visit.state, error)
        else:
            state = rules.failed(state, error, run.project.now(), run.interval)
        log.warning("feed_failed", feed=state.url, failures=state.failures, error=state.error)
    stories = visit.stories if visit else ImportReport()
    has_news = any((stories.added, stories.updated, stories.killed, stories.held, stories.released))
    if has_news:
        state = replace(state, last_story=now, stories=state.stories + stories.added)
    if outcome == "not modified":
        log.debug("feed_not_modified", feed=state.url)
    elif outcome == "fetched":
        (log.info if has_news else log.debug)(
            "feed_fetched",
            feed=state.url,
            added=stories.added,
            updated=stories.updated,
            skipped=stories.skipped.total(),
        )
    with run.lock:
        run.project.store.feeds.save(state)
    return FeedResult(state.url, outcome, stories, state.error, visit.warning if visit else None)


def _reason_to_skip(run: PollRun, feed: Feed, state: FeedState, due_only: bool) -> Outcome | None:
    if state.paused:
        return "paused"
    if rules.is_backing_off(state, run.project.now(), run.interval):
        return "backing off"
    if due_only and not rules.is_due(state, run.started, run.interval_of(state)):
        return "not due"
    try:
        return "backing off" if run.host_asked_to_wait(Origin.of(feed.url).name) else None
    except ValueError:
        return None  # the fetch says what is wrong with the URL
