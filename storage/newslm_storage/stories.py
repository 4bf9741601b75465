"""Stories, with every version of each. Nothing here gives out text that may not be used now."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from itertools import repeat
from typing import get_args

import sqlalchemy as sa

from newslm_storage.engine.columns import from_seconds, seconds
from newslm_storage.engine.database import Database, chunks, last_id
from newslm_storage.records import (
    Added,
    Build,
    Kind,
    NewStory,
    StoryDetail,
    StoryRef,
    StorySummary,
    StoryText,
    StoryVersion,
    Total,
    story_number,
)
from newslm_storage.tables import background, pages, stories, story_keys, texts, versions
from newslm_storage.versioning import usable

# One transaction's worth: other writers wait for no more than this.
_BATCH_STORIES = 2000
_BATCH_CHARACTERS = 8 << 20

_Summaries = list[StorySummary]


class Stories:
    def __init__(self, database: Database, clock: Callable[[], datetime]) -> None:
        self._database = database
        self._clock = clock

    def add(self, stories: Iterable[NewStory], now: datetime, import_id: int = 0) -> Added:
        """Store what is new, batch by batch. Adding the same again changes nothing."""
        from newslm_storage.versioning import arrivals

        outcomes: Counter[str] = Counter()
        for batch in _batches(stories):
            prepared = [arrivals.prepare(story, seconds(now), import_id) for story in batch]
            with self._database.write() as connection:
                outcomes += arrivals.Batch(connection, prepared, seconds(now)).add()
        return Added(**outcomes)

    def visible(self, until: datetime, after_version: int = -1) -> list[StoryRef]:
        """The version that stood at `until` of each story that is usable now, as they arrived."""
        names = ("id", "digest", "kind", "source", "shown_from")
        query = (
            sa.select(*(versions.c[name] for name in names))
            .where(versions.c.id > int(after_version), usable.standing(until, self._clock()))
            .order_by(versions.c.id)
        )
        with self._database.read() as connection:
            # The driver's own tuples take half the time of SQLAlchemy's rows.
            cursor = connection.connection.cursor()
            cursor.execute(str(query.compile(connection, compile_kwargs={"literal_binds": True})))
            return list(map(tuple.__new__, repeat(StoryRef), cursor.fetchall()))

    def digests(self, version_ids: Iterable[int]) -> list[int]:
        """The hashes of these versions' texts, sorted, whether or not they are usable."""
        wanted = set(version_ids)
        with self._database.read() as connection:
            cursor = connection.connection.cursor()
            cursor.execute("SELECT id, digest FROM versions")
            return sorted({digest for id, digest in cursor.fetchall() if id in wanted})

    def texts(self, version_ids: Sequence[int]) -> Iterator[StoryText]:
        """In the order given, less any since deleted or withheld. No transaction stays open."""
        columns = (versions.c.id, versions.c.story_id, versions.c.digest, versions.c.kind)
        query = sa.select(*columns, texts.c.title, texts.c.text).join_from(versions, texts)
        for chunk in chunks(version_ids):
            ids = [int(version_id) for version_id in chunk]
            rows = self._database.rows(
                query.where(versions.c.id.in_(ids), usable.usable(self._clock()))
            )
            found = {row[0]: StoryText(row[0], str(row[1]), *row[2:]) for row in rows}
            yield from (found[version_id] for version_id in ids if version_id in found)

    def titles(self, version_ids: Sequence[int]) -> dict[int, str]:
        query = sa.select(texts.c.version_id, texts.c.title).join(versions)
        query = query.where(usable.usable(self._clock()))
        return {
            row.version_id: row.title
            for chunk in chunks([int(version_id) for version_id in version_ids])
            for row in self._database.rows(query.where(texts.c.version_id.in_(chunk)))
        }

    def sources(self, version_ids: Sequence[int]) -> dict[int, str]:
        query = sa.select(versions.c.id, versions.c.source).where(usable.usable(self._clock()))
        return {
            row.id: row.source
            for chunk in chunks([int(version_id) for version_id in version_ids])
            for row in self._database.rows(query.where(versions.c.id.in_(chunk)))
        }

    def last_version_id(self) -> int:
        with self._database.read() as connection:
            return last_id(connection, versions)

    def fingerprint(self, until: datetime) -> str:
        """Changes whenever `visible(until)` or the background model would."""
        parts = (versions.c.id, versions.c.digest % (1 << 31), versions.c.shown_from)
        query = sa.select(sa.func.count(), *map(sa.func.sum, parts))
        query = query.where(usable.standing(until, self._clock()))
        with self._database.read() as connection:
            sums = [f"{int(value or 0):x}" for value in connection.execute(query).one()]
            return ":".join([*sums, connection.scalar(sa.select(background.c.digest)) or ""])

    def totals(self, until: datetime | None = None) -> dict[Kind, Total]:
        """For every kind, the stories that are usable now and were out by `until`, or by now."""
        now = self._clock()
        query = sa.select(
            versions.c.kind,
            sa.func.count(),
            sa.func.sum(versions.c.words),
            sa.func.min(versions.c.shown_from),
            sa.func.max(versions.c.shown_from),
            sa.func.max(versions.c.first_seen),
        ).where(usable.standing(until or now, now))
        found = dict.fromkeys(get_args(Kind), Total())
        for kind, count, words, *times in self._database.rows(query.group_by(versions.c.kind)):
            found[kind] = Total(count, int(words), *map(from_seconds, times))
        return found

    def count_unseen(self, build: Build) -> int:
        """How many usable news stories were added, revised or released since a build began."""
        now = self._clock()
        unseen = (versions.c.id > build.last_version_id) | (
            versions.c.shown_from > seconds(build.until)
        )
        query = sa.select(sa.func.count()).where(
            unseen, versions.c.kind == "news", usable.standing(now, now)
        )
        return int(self._database.value(query))

    def count_undated(self, arrived_after: datetime) -> dict[Kind, int]:
        """By kind, the usable stories that have no date and arrived after this time.

        They count as published on arrival, so a model of an earlier day does not see them.
        """
        now, earlier = self._clock(), versions.alias()
        query = sa.select(versions.c.kind, sa.func.count()).where(
            versions.c.dated.is_(None),
            versions.c.published > seconds(arrived_after),
            usable.standing(now, now),
            ~sa.exists().where(
                earlier.c.story_id == versions.c.story_id,
                earlier.c.published <= seconds(arrived_after),
                ~earlier.c.removed,
            ),
        )
        rows = self._database.rows(query.group_by(versions.c.kind).order_by(versions.c.kind))
        return dict(rows)

    def other_kinds(self, kind: Kind, samples: Sequence[tuple[str, str]]) -> dict[int, Kind]:
        """Which (title, text) pairs are in use as another kind: each one's index, and that kind."""
        from newslm_storage.versioning.arrivals import digest_of

        wanted = {
            digest_of(other, *sample): (index, other)
            for index, sample in enumerate(samples)
            for other in get_args(Kind)
            if other != kind
        }
        query = sa.select(story_keys.c.key).join(
            versions, versions.c.story_id == story_keys.c.story_id
        )
        query = query.where(usable.usable(self._clock()))
        return dict(
            wanted[row.key]
            for keys in chunks(list(wanted))
            for row in self._database.rows(query.where(story_keys.c.key.in_(keys)))
        )

    def show(self, id: str, now: datetime) -> StoryDetail | None:
        """None if there is no such story, or if it is under embargo or withheld."""
        from newslm_storage.versioning.timelines import Timelines

        number, moment = story_number(id), seconds(now)
        with self._database.read() as connection:
            timeline = Timelines(connection, [number]).get(number)
            query = sa.select(texts).join(versions).where(versions.c.story_id == number)
            text = {
                row.version_id: row for row in connection.execute(query.where(usable.usable(now)))
            }
        if timeline is None:
            return None
        state, listed = timeline.state(moment), timeline.texts or timeline.removed
        if state is None:
            listed = [v for v in listed if v.id in text and v.published <= moment]
        if not listed or state in ("embargoed", "held", "withheld"):
            return None
        newest = listed[-1]
        row = text.get(newest.id)
        return StoryDetail(
            id=str(timeline.id),
            kind=newest.kind,
            source=newest.source,
            published=from_seconds(newest.published if state else newest.shown_from),
            first_seen=from_seconds(min(version.first_seen for version in listed)),
            title=row.title if row else "",
            text=row.text if row else "",
            words=newest.words,
            guid=row.guid if row else None,
            link=row.link if row else None,
            state="killed" if state == "killed" else "dropped" if state else "live",
            versions=tuple(
                StoryVersion(
                    version.id,
                    from_seconds(version.published),
                    from_seconds(version.first_seen),
                    text[version.id].title if version.id in text else "",
                    version.words,
                )
                for version in listed
            ),
        )

    def delete_news_before(self, when: datetime) -> int:
        """Delete news with no version since `when`, and count it. Kills and drops still hold.

        A story that was withheld since `when` is kept, to tell which releases hold it.
        """
        query = (
            sa.select(versions.c.story_id)
            .join(stories)
            .where(versions.c.kind == "news", stories.c.withheld_at < seconds(when))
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
        """The stories that are usable at `now`, newest first.

        `source` is part of a source's name, and `search` part of a title or text, in any case.
        """
        columns = (versions.c.story_id, versions.c.kind, versions.c.source, versions.c.shown_from)
        query = (
            sa.select(*columns, texts.c.title, versions.c.words)
            .join_from(versions, texts)
            .where(versions.c.shown_from <= seconds(min(now, until or now)))
            .where(usable.standing(now, now))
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


def _contains(column: sa.ColumnElement[str], part: str) -> sa.ColumnElement[bool]:
    """The databases fold only ASCII for certain, so other letters are tried in the usual cases."""
    cases = {part} if part.isascii() else {part, part.lower(), part.title(), part.upper()}
    return sa.or_(*(column.icontains(case, autoescape=True) for case in cases))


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
