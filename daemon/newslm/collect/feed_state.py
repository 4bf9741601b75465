"""The configured feeds, with what the store remembers of each. Light enough for any query."""

from dataclasses import replace

from newslm.config import Feed
from newslm.ingest.network.redact import redact
from newslm.project.context import Project
from newslm_storage.feeds import FeedState, feed_key


def configured_feeds(project: Project) -> list[tuple[Feed, FeedState]]:
    """In the config's order, each URL once. Show the state's `url`, never the config's.

    A state is `paused` if the config says so, or if the feed answered 410 Gone.
    """
    stored = {state.key: state for state in project.store.feeds.list()}
    found: dict[int, tuple[Feed, FeedState]] = {}
    for feed in project.config.feeds:
        key = feed_key(feed.url)
        state = stored.get(key) or FeedState(key, redact(feed.url))
        found.setdefault(key, (feed, replace(state, paused=state.paused or feed.paused)))
    return list(found.values())
