"""Stories, with every version of each."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from itertools import repeat
from typing import get_args

import sqlalchemy as sa

from newslm_storage.engine.columns import from_seconds, seconds
from newslm_storage.engine.database import Database, chunks, last_id
from newslm_storage.records import (
    Added,
    Kind,
    NewStory,
    StoryDetail,
    StoryRef,
    StorySummary,
    StoryText,
    StoryVersion,
    Total,
)
from newslm_storage.tables import background, pages, stories, texts, versions
from newslm_storage.versions import FOR_EVER

# One transaction's worth: other writers wait for no more than this.
_BATCH_STORIES = 2000
_BATCH_CHARACTERS = 8 << 20

_Summaries = list[StorySummary]


class Stories:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, stories: Iterable[NewStory], now: datetime) -> Added:
        """Store what is new, batch by batch. Adding the same again changes nothing."""
        from newslm_storage import arrivals

        outcomes: Counter[str] = Counter()
        for batch in _batches(stories):
            prepared = [arrivals.prepare(story, seconds(now)) for story in batch]
            with self._database.write() as connection:
                outcomes += arrivals.Batch(connection, prepared).add()
        return Added(**outcomes)

    def visible(self, until: datetime, after_version: int = -1) -> list[StoryRef]:
        """The newest version by `until` of each story that stands, in order of arrival."""
        with self._database.read() as connection:
            # The driver's own tuples take half the time of rows. "+ 0" keeps it to a plain scan.
            cursor = connection.connection.cursor()
            cursor.execute(
                "SELECT id, digest, kind, source, shown_from FROM versions WHERE "
                f"id > {int(after_version)} AND "
                f"shown_from + 0 <= {seconds(until)} AND shown_until > {seconds(until)} ORDER BY id"
            )
            return list(map(tuple.__new__, repeat(StoryRef), cursor.fetchall()))

    def texts(self, version_ids: Sequence[int]) -> Iterator[StoryText]:
        """In the order given, less any since deleted. No transaction stays open meanwhile."""
        columns = (versions.c.id, versions.c.story_id, versions.c.digest, versions.c.kind)
        query = sa.select(*columns, texts.c.title, texts.c.text).join_from(versions, texts)
        for chunk in chunks(version_ids):
            ids = [int(version_id) for version_id in chunk]
            rows = self._database.rows(query.where(versions.c.id.in_(ids)))
            found = {row[0]: StoryText(row[0], str(row[1]), *row[2:]) for row in rows}
            yield from (found[version_id] for version_id in ids if version_id in found)

    def titles(self, version_ids: Sequence[int]) -> dict[int, str]:
        query = sa.select(texts.c.version_id, texts.c.title)
        return {
            row.version_id: row.title
            for chunk in chunks([int(version_id) for version_id in version_ids])
            for row in self._database.rows(query.where(texts.c.version_id.in_(chunk)))
        }

    def last_version_id(self) -> int:
        with self._database.read() as connection:
            return last_id(connection, versions)

    def fingerprint(self, until: datetime) -> str:
        """Changes whenever `visible(until)` or the background model would."""
        parts = (versions.c.id, versions.c.digest % (1 << 31), versions.c.shown_from)
        query = sa.select(sa.func.count(), *map(sa.func.sum, parts)).where(_shown(until))
        with self._database.read() as connection:
            sums = [f"{int(value or 0):x}" for value in connection.execute(query).one()]
            return ":".join([*sums, connection.scalar(sa.select(background.c.digest)) or ""])

    def totals(self, now: datetime | None = None) -> dict[Kind, Total]:
        """For every kind. With `now`, stories still under embargo are left out."""
        query = sa.select(
            versions.c.kind,
            sa.func.count(),
            sa.func.sum(versions.c.words),
            sa.func.min(versions.c.shown_from),
            sa.func.max(versions.c.shown_from),
            sa.func.max(versions.c.first_seen),
        ).where(_shown(now) if now else versions.c.shown_until == FOR_EVER)
        found = dict.fromkeys(get_args(Kind), Total())
        for kind, count, words, *times in self._database.rows(query.group_by(versions.c.kind)):
            found[kind] = Total(count, int(words), *map(from_seconds, times))
        return found

    def show(self, id: str, now: datetime) -> StoryDetail | None:
        """None if there is no such story, or if all of it is under embargo."""
        from newslm_storage.arrivals import load_timelines

        with self._database.read() as connection:
            timeline = load_timelines(connection, [_number(id)]).get(_number(id))
            if timeline is None:
                return None
            killed, dropped = timeline.killed, timeline.dropped
            timeline.killed = timeline.dropped = False
            timeline.schedule()
            moment = seconds(now)
            shown = [v for v in timeline.versions if v.shown_from <= moment < v.shown_until]
            if not shown:
                return None
            query = sa.select(texts).join(versions).where(versions.c.story_id == timeline.id)
            text = {row.version_id: row for row in connection.execute(query)}
        newest = shown[0]
        return StoryDetail(
            id=str(timeline.id),
            kind=newest.kind,
            source=newest.source,
            published=from_seconds(newest.shown_from),
            first_seen=from_seconds(min(version.first_seen for version in timeline.versions)),
            title=text[newest.id].title,
            text=text[newest.id].text,
            words=newest.words,
            guid=text[newest.id].guid,
            link=text[newest.id].link,
            state="killed" if killed else "dropped" if dropped else "live",
            versions=tuple(
                StoryVersion(
                    v.id,
                    from_seconds(v.published),
                    from_seconds(v.first_seen),
                    text[v.id].title,
                    v.words,
                )
                for v in timeline.versions
                if v.rank <= newest.rank and v.shown_from <= moment
            ),
        )

    def drop(self, id: str) -> bool:
        """Take a story, and versions yet to come, out of every build. False if it is unknown."""
        with self._database.write() as connection:
            hide = versions.update().values(shown_until=-FOR_EVER)
            connection.execute(hide.where(versions.c.story_id == _number(id)))
            mark = stories.update().values(dropped=True).where(stories.c.id == _number(id))
            return connection.execute(mark).rowcount > 0

    def delete_news_before(self, when: datetime) -> int:
        """Delete news with no version since `when`, and count it. Kills and drops still hold."""
        query = (
            sa.select(versions.c.story_id)
            .where(versions.c.kind == "news")
            .group_by(versions.c.story_id)
            .having(sa.func.max(versions.c.shown_from) < seconds(when))
        )
        deleted = 0
        for chunk in chunks([row.story_id for row in self._database.rows(query)]):
            with self._database.write() as connection:
                # Asked again under the lock, since one may have been revised meanwhile.
                ids = connection.scalars(query.where(versions.c.story_id.in_(chunk))).all()
                connection.execute(versions.delete().where(versions.c.story_id.in_(ids)))
                standing = ~(stories.c.killed | stories.c.dropped)
                connection.execute(stories.delete().where(stories.c.id.in_(ids), standing))
                deleted += len(ids)
        with self._database.write() as connection:
            connection.execute(pages.delete().where(pages.c.fetched < when))
        return deleted

    def list(
        self,
        now: datetime,
        *,
        kind: Kind | None = None,
        source: str | None = None,
        since: datetime | None = None,
        until: datetime | None = None,
        search: str | None = None,
        limit: int | None = None,
    ) -> _Summaries:
        """The stories that stand at `now`, newest first.

        `source` is part of a source's name, and `search` part of a title or text, in any case.
        """
        columns = (versions.c.story_id, versions.c.kind, versions.c.source, versions.c.shown_from)
        query = (
            sa.select(*columns, texts.c.title, versions.c.words)
            .join_from(versions, texts)
            .where(versions.c.shown_from <= seconds(min(now, until or now)))
            .where(versions.c.shown_until > seconds(now))
            .order_by(versions.c.shown_from.desc(), versions.c.id.desc())
            .limit(limit)
        )
        if kind:
            query = query.where(versions.c.kind == kind)
        if source:
            query = query.where(_contains(versions.c.source, source))
        if since:
            query = query.where(versions.c.shown_from >= seconds(since))
        if search:
            query = query.where(_contains(texts.c.title, search) | _contains(texts.c.text, search))
        return [
            StorySummary(str(row[0]), row[1], row[2], from_seconds(row[3]), row[4], row[5])
            for row in self._database.rows(query)
        ]


def _shown(moment: datetime) -> sa.ColumnElement[bool]:
    return (versions.c.shown_from + 0 <= seconds(moment)) & (
        versions.c.shown_until > seconds(moment)
    )


def _contains(column: sa.ColumnElement[str], part: str) -> sa.ColumnElement[bool]:
    """The databases fold only ASCII for certain, so other letters are tried in the usual cases."""
    cases = {part} if part.isascii() else {part, part.lower(), part.title(), part.upper()}
    return sa.or_(*(column.icontains(case, autoescape=True) for case in cases))


def _number(story_id: str) -> int:
    """The id that a user typed, or 0, which no story has."""
    return int(story_id) if story_id.isdecimal() and len(story_id) < 18 else 0


def _batches(stories: Iterable[NewStory]) -> Iterator[list[NewStory]]:
    batch: list[NewStory] = []
    characters = 0
    for story in stories:
        batch.append(story)
        characters += len(story.text)
        if len(batch) >= _BATCH_STORIES or characters >= _BATCH_CHARACTERS:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch
