"""The configured feeds, with what the store remembers of each. Light enough for any query."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from newslm.collect.polling.feed_progress import FeedProgress
from newslm.config import Feed
from newslm.ingest.network.redact import HIDDEN, redact
from newslm.project.context import Project
from newslm_storage.feeds import FeedState, feed_key
from newslm_storage.state import State

_GAP_SHOWN_FOR = timedelta(days=1)
_FIRST_STEP = re.compile(r"^(\w+://[^/]+/)[^/]+")


def configured_feeds(project: Project) -> list[tuple[Feed, FeedState]]:
    """In the config's order, each URL once. Show the state's `url`, never the config's.

    A state is `paused` if the config says so, or if the feed answered 410 Gone.
    """
    stored = {state.key: state for state in project.store.feeds.list()}
    found: dict[int, tuple[Feed, FeedState]] = {}
    for feed in project.config.feeds:
        key = feed_key(feed.url)
        state = replace(stored.get(key) or FeedState(key, ""), url=_shown_url(feed))
        found.setdefault(key, (feed, replace(state, paused=state.paused or feed.paused)))
    return list(found.values())


def gap_warning(state: State, feeds: Sequence[FeedState], now: datetime) -> str | None:
    """A warning for `status`, if any of these feeds may have lost stories in the last day."""
    gaps, since = FeedProgress(state).gaps(), now - _GAP_SHOWN_FOR
    recent = [feed for feed in feeds if feed.key in gaps and gaps[feed.key].when > since]
    if not recent:
        return None
    last = max(recent, key=lambda feed: gaps[feed.key].when)
    others = f" The log names {len(recent) - 1} more under feed_gap." if len(recent) > 1 else ""
    return f"Stories of {last.url} may have been lost. {gaps[last.key].reason}{others}"


def _shown_url(feed: Feed) -> str:
    """The key of a wireQ queue is the first step of its path, whatever it looks like."""
    shown = redact(feed.url)
    return _FIRST_STEP.sub(rf"\1{HIDDEN}", shown, count=1) if feed.api == "dpa-wireq" else shown
