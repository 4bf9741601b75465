"""One feed's part of a poll: what every kind of feed needs in order to store its stories."""

import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime, timedelta
from urllib.parse import urlsplit

import structlog

from newslm.collect import poll_rules as rules
from newslm.collect.polling.feed_client import FeedClient
from newslm.collect.polling.feed_progress import FeedProgress, Gap, Position
from newslm.collect.store_stories import ImportReport, store_stories
from newslm.config import Feed
from newslm.ingest.network.article import Articles
from newslm.ingest.network.fetch_errors import FetchError, Stopped
from newslm.ingest.options import ReadOptions
from newslm.ingest.story import Skipped, Story
from newslm.project.context import Project
from newslm_storage.feeds import FeedState

# A page or a text that fails in this many polls in a row is given up, so that the feed goes on.
MOST_FAILED_POLLS = 5

log = structlog.get_logger()


class PollRun:
    """What the threads of one poll share."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.stop = threading.Event()
        self.started = project.now()
        self.interval = timedelta(seconds=project.config.poll.interval_seconds)
        self.progress = FeedProgress(project.store.state)
        self.articles = Articles(project.now, self.stop, self.host_asked_to_wait)
        # Threads that parse would starve one that holds the store's write lock, so they take turns.
        self.lock = threading.Lock()
        self._short_intervals = self.progress.short_intervals(self.started)
        self._waiting_hosts = project.store.feeds.waiting_hosts(self.started)

    def interval_of(self, state: FeedState) -> timedelta:
        return min(self.interval, self._short_intervals.get(state.key, self.interval))

    def host_asked_to_wait(self, host: str) -> bool:
        return host in self._waiting_hosts and self._waiting_hosts[host] > self.project.now()

    def note_retry_after(self, error: FetchError) -> None:
        if error.host and error.retry_after:
            self._waiting_hosts[error.host] = error.retry_after
            self.project.store.feeds.hold_host(error.host, error.retry_after)


class FeedVisit:
    def __init__(self, run: PollRun, feed: Feed, state: FeedState) -> None:
        project = run.project
        self.run = run
        self.feed = feed
        self.state = state  # to be saved when the visit ends
        self.client = FeedClient(feed, project.config.poll, project.now, run.stop)
        self.options = ReadOptions(zone=project.config.zone)
        self.max_pages = project.config.poll.max_pages
        self.stories = ImportReport()  # all that has been stored so far
        self.answered = False  # whether a page of the feed has been read
        self.warning: str | None = None
        self._position: Position | None = None
        # Work that can wait for the next poll ends here, since that poll waits for this one.
        seconds = max(project.config.poll.timeout_seconds, run.interval.total_seconds() / 2)
        self.deadline = time.monotonic() + seconds

    def now(self) -> datetime:
        return self.run.project.now()

    @contextmanager
    def parsing(self) -> Iterator[None]:
        with self.run.lock:
            if self.run.stop.is_set():
                raise Stopped
            yield

    def store(self, items: Sequence[Story | Skipped], *, from_agency: bool) -> None:
        """When this returns, the items are committed."""
        items = [self.without_secrets(item) for item in items]
        source = urlsplit(self.feed.url).hostname or ""
        # An agency's ids can be trusted, so its stories are told apart as those of its files are.
        url = None if from_agency else self.feed.url
        with self.run.lock:
            self.stories.include(store_stories(self.run.project, items, "news", source, feed=url))

    def without_secrets(self, item: Story | Skipped) -> Story | Skipped:
        hide = self.client.secrets.hide
        if isinstance(item, Skipped):
            return replace(item, detail=self.client.secrets.shown(item.detail))
        guid, link = item.guid and hide(item.guid), item.link and hide(item.link)
        return replace(item, title=hide(item.title), text=hide(item.text), guid=guid, link=link)

    def load_position(self) -> Position | None:
        self._position = self.run.progress.position(self.state.key)
        return self._position

    def save_position(self, position: Position) -> None:
        """Call it only once every story before the position is stored."""
        if position != self._position:
            with self.run.lock:
                self.run.progress.set_position(self.state.key, position)
            self._position = position

    def will_retry(self, error: FetchError) -> bool:
        """Count a poll that could not get past the position. False once it is time to give up.

        A server that only asks for patience is never given up.
        """
        position = self._position or Position()
        if error.asks_to_wait:
            return True
        self.save_position(replace(position, failed_polls=position.failed_polls + 1))
        return position.failed_polls + 1 < MOST_FAILED_POLLS

    def warn_of_gap(self, reason: str) -> None:
        """Say that stories may have been lost: in the log, the poll's report and `status`."""
        self.warning = reason
        log.warning("feed_gap", feed=self.state.url, reason=reason)
        with self.run.lock:
            self.run.progress.note_gap(self.state.key, Gap(self.now(), reason))

    def poll_sooner(self) -> None:
        """Poll the feed, for some days, twice within the time that has just proved too long."""
        run, since = self.run, self.state.last_success or self.now()
        shorter = rules.shorter_interval(self.now() - since, run.interval)
        if shorter < run.interval:
            until = self.now() + rules.POLL_SOONER_FOR
            interval = min(shorter, run.interval_of(self.state))
            with run.lock:
                run.progress.shorten_interval(self.state.key, interval, until)

    def continue_soon(self) -> None:
        """More is waiting than one poll may take, so the next one starts without delay."""
        log.info("feed_behind", feed=self.state.url)
        with self.run.lock:
            until = self.now() + min(rules.SHORTEST_INTERVAL, self.run.interval)
            self.run.progress.shorten_interval(self.state.key, timedelta(), until)
