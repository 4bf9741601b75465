"""When a feed is fetched, and how. No I/O: each rule is given the time."""

from dataclasses import replace
from datetime import datetime, timedelta

from newslm.ingest.network.fetch_errors import LONGEST_WAIT, FetchError
from newslm_storage.feeds import FeedState

# Some servers answer 304 for ever, so validators are left out when the last document is this old.
WHOLE_EVERY = timedelta(hours=6)
# A busy feed scrolls in a few hours, so a longer back-off would lose stories.
LONGEST_BACK_OFF = timedelta(hours=1)
# A feed that outruns its polls is polled sooner, but no publisher should be asked more often.
SHORTEST_INTERVAL = timedelta(minutes=1)
# Long enough to reach the same busy hour of the next week.
POLL_SOONER_FOR = timedelta(days=8)


def is_backing_off(feed: FeedState, now: datetime, interval: timedelta) -> bool:
    # A wait longer than any that we set means that the clock has been put back.
    longest = max(LONGEST_WAIT, interval)
    return feed.next_attempt is not None and now < feed.next_attempt <= now + longest


def is_due(feed: FeedState, now: datetime, interval: timedelta) -> bool:
    """A little early counts, or a timer that fires each interval would skip every other turn."""
    return feed.last_attempt is None or not timedelta() <= now - feed.last_attempt < interval * 0.9


def shorter_interval(too_long: timedelta, interval: timedelta) -> timedelta:
    """The interval for a feed that lost stories within `too_long`. `interval` is the config's."""
    return min(interval, max(too_long / 2, min(SHORTEST_INTERVAL, interval / 2)))


def sends_validators(feed: FeedState, now: datetime) -> bool:
    return feed.last_whole is not None and timedelta() <= now - feed.last_whole < WHOLE_EVERY


def attempted(feed: FeedState, now: datetime) -> FeedState:
    return replace(feed, first_attempt=feed.first_attempt or now, last_attempt=now)


def succeeded(feed: FeedState, now: datetime) -> FeedState:
    return replace(feed, last_success=now, failures=0, error=None, next_attempt=None)


def partly_failed(feed: FeedState, error: FetchError) -> FeedState:
    """The feed answered, but a later request failed. A back-off would only delay its kills."""
    return replace(
        feed, failures=feed.failures + 1, error=str(error), next_attempt=error.retry_after
    )


def failed(feed: FeedState, error: FetchError, now: datetime, interval: timedelta) -> FeedState:
    """One failure costs no wait. After it, the wait starts at one interval, and doubles."""
    failures = feed.failures + 1
    doublings = min(failures - (1 if error.status == 429 else 2), 20)
    wait = min(interval * 2**doublings, max(LONGEST_BACK_OFF, interval)) * 0.9
    next_attempt = error.retry_after or (now + wait if doublings >= 0 else None)
    gone = error.status == 410
    return replace(
        feed,
        failures=failures,
        error=str(error),
        next_attempt=None if gone else next_attempt,
        paused=gone,
    )
