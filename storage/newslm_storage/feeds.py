"""What is remembered between polls: of feeds, of their hosts, and of article pages."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime

import sqlalchemy as sa

from newslm_storage.engine.columns import hashed
from newslm_storage.engine.database import Database, chunks, insert, upsert
from newslm_storage.tables import feeds, hosts, pages


@dataclass(frozen=True)
class FeedState:
    key: int  # `feed_key` of the configured URL
    url: str  # with its secrets taken out, so fit to show; the store never holds them
    etag: str | None = None
    last_modified: str | None = None
    last_whole: datetime | None = None  # the last fetch that gave the document, and not a 304
    first_attempt: datetime | None = None
    last_attempt: datetime | None = None
    last_success: datetime | None = None
    last_story: datetime | None = None  # when it last gave a new story or version
    next_attempt: datetime | None = None  # while it is backing off
    failures: int = 0  # in a row
    error: str | None = None  # of the last attempt
    paused: bool = False
    stories: int = 0  # new stories that it has given


def feed_key(url: str) -> int:
    return hashed(url)


class Feeds:
    def __init__(self, database: Database) -> None:
        self._database = database

    def sync(self, configured: Sequence[FeedState]) -> None:
        """Add the feeds that are unknown, and forget all but these. Their stories stay."""
        wanted = {feed.key: feed for feed in configured}
        with self._database.write() as connection:
            known = set(connection.scalars(sa.select(feeds.c.key)))
            insert(connection, feeds, [asdict(wanted[key]) for key in wanted.keys() - known])
            for gone in chunks(list(known - wanted.keys())):
                connection.execute(feeds.delete().where(feeds.c.key.in_(gone)))

    def save(self, feed: FeedState) -> None:
        with self._database.write() as connection:
            upsert(connection, feeds, [asdict(feed)])

    def waiting_hosts(self, now: datetime) -> dict[str, datetime]:
        """The hosts that asked to be left alone, and until when."""
        rows = self._database.rows(sa.select(hosts).where(hosts.c.retry_after > now))
        return {row.host: row.retry_after for row in rows}

    def hold_host(self, host: str, until: datetime) -> None:
        with self._database.write() as connection:
            upsert(connection, hosts, [{"host": host, "retry_after": until}])

    def known_pages(self, names: Collection[str]) -> set[str]:
        """Those of the names that `note_pages` was given."""
        by_key = {hashed(name): name for name in names}
        return {
            by_key[row.key]
            for keys in chunks(list(by_key))
            for row in self._database.rows(sa.select(pages.c.key).where(pages.c.key.in_(keys)))
        }

    def note_pages(self, names: Iterable[str], now: datetime) -> None:
        with self._database.write() as connection:
            upsert(connection, pages, [{"key": hashed(name), "fetched": now} for name in names])

    def list(self) -> list[FeedState]:
        """The feeds of the last poll, by URL."""
        found = [FeedState(**row._mapping) for row in self._database.rows(sa.select(feeds))]
        return sorted(found, key=lambda feed: (feed.url, feed.key))
