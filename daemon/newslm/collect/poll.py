"""`poll`: fetching the feeds side by side, and storing what is new."""

import threading
import time
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import Literal
from urllib.parse import urlsplit

import structlog

from newslm.collect import poll_rules as rules
from newslm.collect.feed_state import configured_feeds
from newslm.collect.store_stories import ImportReport, store_stories
from newslm.config import Feed, reveal
from newslm.errors import NewslmError
from newslm.ingest.feed import read_feed
from newslm.ingest.network.address_guard import Origin
from newslm.ingest.network.article import Articles
from newslm.ingest.network.fetch_errors import FetchError, Stopped
from newslm.ingest.network.http import Access, Response, fetch_feed
from newslm.ingest.network.redact import redact, redact_link
from newslm.ingest.story import Skipped, Story
from newslm.project.context import Project
from newslm_storage.feeds import FeedState
from newslm_storage.store_errors import StoreError

FEEDS_AT_ONCE = 64

log = structlog.get_logger()

Outcome = Literal["fetched", "not modified", "failed", "paused", "backing off", "not due"]


@dataclass(frozen=True)
class FeedResult:
    url: str  # without its secrets
    outcome: Outcome
    stories: ImportReport = field(default_factory=ImportReport)
    error: str | None = None  # of this attempt or, if there was none, of the last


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
    # Forgetting a feed while the config pauses it lets it start afresh after a 410.
    project.store.feeds.sync([state for feed, state in feeds if not _starts_afresh(feed, state)])
    this = _Poll(project, due_only)
    with ThreadPoolExecutor(FEEDS_AT_ONCE, "poll") as pool:
        try:
            sound_first = sorted(feeds, key=lambda pair: pair[1].failures)
            jobs = {state.key: pool.submit(this.visit, feed, state) for feed, state in sound_first}
            pending = set(jobs.values())
            while pending and not (stop and stop.is_set()):
                done, pending = wait(pending, 0.1, FIRST_EXCEPTION)
                for job in done:
                    job.result()
        finally:
            this.stop.set()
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


def _starts_afresh(feed: Feed, state: FeedState) -> bool:
    return feed.paused and state.failures > 0


class _Poll:
    def __init__(self, project: Project, due_only: bool) -> None:
        self.stop = threading.Event()
        self._project = project
        self._due_only = due_only
        self._started = project.now()
        self._interval = timedelta(seconds=project.config.poll.interval_seconds)
        self._waiting_hosts = project.store.feeds.waiting_hosts(self._started)
        self._articles = Articles(project.now, self.stop, self._is_waiting)
        # Threads that parse would starve one that holds the store's write lock, so they take turns.
        self._turn = threading.Lock()

    def visit(self, feed: Feed, state: FeedState) -> FeedResult | None:
        if self.stop.is_set():
            return None
        if reason := self._reason_to_skip(feed, state):
            return FeedResult(state.url, reason, error=state.error)
        state = rules.attempted(state, self._started)
        try:
            state, result = self._fetch(feed, state)
        except Stopped:
            return None
        except StoreError:
            self.stop.set()
            raise
        except Exception as cause:  # whatever one feed does to a parser, the rest go on
            error = _as_fetch_error(cause)
            self._heed(error)
            state = rules.failed(state, error, self._project.now(), self._interval)
            result = FeedResult(state.url, "failed", error=state.error)
            log.warning("feed_failed", feed=state.url, failures=state.failures, error=state.error)
        with self._turn:
            self._project.store.feeds.save(state)
        return result

    def _reason_to_skip(self, feed: Feed, state: FeedState) -> Outcome | None:
        if state.paused:
            return "paused"
        if rules.is_backing_off(state, self._project.now(), self._interval):
            return "backing off"
        if self._due_only and not rules.is_due(state, self._started, self._interval):
            return "not due"
        try:
            return "backing off" if self._is_waiting(Origin.of(feed.url).name) else None
        except ValueError:
            return None  # the fetch says what is wrong with the URL

    def _fetch(self, feed: Feed, state: FeedState) -> tuple[FeedState, FeedResult]:
        project, now = self._project, self._project.now()
        access = _access(project, feed)
        known = state if rules.sends_validators(state, now) else FeedState(state.key, state.url)
        response = fetch_feed(
            access, now, self.stop, etag=known.etag, last_modified=known.last_modified
        )
        if response.data is None:
            log.debug("feed_not_modified", feed=state.url)
            return rules.succeeded(state, now), FeedResult(state.url, "not modified")

        with self._turn:
            if self.stop.is_set():
                raise Stopped
            items = read_feed(
                response.data,
                url=redact(response.url),
                content_type=response.content_type,
                zone=project.config.zone,
            )
        if feed.full_text:
            stories, complete = self._store_articles(feed, access, response, items)
        else:
            stories, complete = self._store(feed, items), True
        news = stories.added + stories.updated + stories.killed
        (log.info if news else log.debug)(
            "feed_fetched",
            feed=state.url,
            added=stories.added,
            updated=stories.updated,
            skipped=stories.skipped.total(),
        )
        state = replace(
            rules.succeeded(state, now),
            # Kept only now that all is stored: a 304 would hide whatever was left undone.
            etag=response.etag if complete else None,
            last_modified=response.last_modified if complete else None,
            last_whole=now,
            last_story=now if news else state.last_story,
            stories=state.stories + stories.added,
        )
        return state, FeedResult(state.url, "fetched", stories)

    def _store(self, feed: Feed, items: list[Story | Skipped]) -> ImportReport:
        source = urlsplit(feed.url).hostname or ""
        with self._turn:
            return store_stories(self._project, items, "news", source, feed=feed.url)

    def _store_articles(
        self, feed: Feed, access: Access, response: Response, items: list[Story | Skipped]
    ) -> tuple[ImportReport, bool]:
        """Store each story with its page's text, or else its summary. False if pages are owed."""
        pages = self._project.store.feeds
        deadline = time.monotonic() + max(
            access.timeout_seconds, self._interval.total_seconds() / 2
        )
        names = [_page_name(item) for item in items]
        known = pages.known_pages([name for name in names if name])
        fresh: list[Story | Skipped] = []
        settled, complete = [], True
        for item, name in zip(items, names, strict=True):
            if name in known:
                continue
            if name and isinstance(item, Story):
                try:
                    item = self._with_article(item, access, response, deadline)
                    settled.append(name)
                except Stopped:
                    complete = False
                except FetchError as error:
                    self._heed(error)
                    link = redact_link(item.link or "")
                    if error.transient:
                        complete = False
                        log.debug("page_postponed", link=link, error=str(error))
                    else:
                        settled.append(name)
                        log.info("page_skipped", link=link, error=str(error))
            fresh.append(item)
        report = self._store(feed, fresh)
        report.unchanged += len(items) - len(fresh)
        pages.note_pages(settled, self._project.now())
        return report, complete

    def _with_article(self, story: Story, access: Access, feed: Response, deadline: float) -> Story:
        from newslm.ingest.readers.article_page import read_page  # its extractor is slow to import

        if self.stop.is_set():
            raise Stopped
        page = self._articles.fetch(access, feed.site, story.link or "", deadline)
        try:
            with self._turn:
                article = read_page(page.data or b"", redact_link(page.url), page.content_type)
        except Exception as cause:
            raise _as_fetch_error(cause) from None
        if not isinstance(article, Story) or len(article.text) <= len(story.text):
            raise FetchError("The page holds no more of the story than the feed does.")
        return replace(story, title=story.title or article.title, text=article.text)

    def _is_waiting(self, host: str) -> bool:
        return host in self._waiting_hosts and self._waiting_hosts[host] > self._project.now()

    def _heed(self, error: FetchError) -> None:
        if error.host and error.retry_after:
            self._waiting_hosts[error.host] = error.retry_after
            self._project.store.feeds.hold_host(error.host, error.retry_after)


def _access(project: Project, feed: Feed) -> Access:
    settings = project.config.poll
    headers = {}
    if feed.token and feed.token_header:
        headers[feed.token_header] = reveal(feed.token)
    elif feed.token:
        headers["Authorization"] = f"Bearer {reveal(feed.token)}"
    has_login = feed.username or feed.password
    return Access(
        url=feed.url,
        timeout_seconds=settings.timeout_seconds,
        max_bytes=settings.max_mb << 20,
        login=(feed.username or "", reveal(feed.password or "")) if has_login else None,
        headers=headers,
        proxy=reveal(feed.proxy or settings.proxy or "") or None,
    )


def _page_name(item: Story | Skipped) -> str | None:
    """A page is fetched once, and again only when the feed revises its story."""
    if isinstance(item, Skipped) or item.killed or item.is_notice or not item.link:
        return None
    return f"{item.link}\n{item.title}\n{item.text}"


def _as_fetch_error(cause: Exception) -> FetchError:
    if isinstance(cause, FetchError):
        return cause
    if isinstance(cause, NewslmError):
        return FetchError(str(cause))
    return FetchError(
        f"Reading it failed with {type(cause).__name__}. Check that it is well formed."
    )
