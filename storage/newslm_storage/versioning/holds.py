"""Stories that may not be used: listing them without their text, dropping and releasing them."""

from collections.abc import Callable, Collection
from dataclasses import replace
from datetime import datetime

import sqlalchemy as sa

from newslm_storage.engine.columns import from_seconds, seconds
from newslm_storage.engine.database import Database, insert, take_ids
from newslm_storage.records import HeldStory, story_number
from newslm_storage.tables import texts, versions
from newslm_storage.versioning import timelines, usable
from newslm_storage.versioning.timelines import Timelines
from newslm_storage.versioning.versions import NO_READABLE_TIME, WITHHELD, Timeline

_HeldStories = list[HeldStory]


class Holds:
    def __init__(self, database: Database, clock: Callable[[], datetime]) -> None:
        self._database = database
        self._clock = clock

    def drop(self, id: str) -> bool:
        """Take a story out of use, with its versions yet to come. False if it is unknown."""

        def edit(timeline: Timeline) -> bool:
            timeline.dropped, timeline.dropped_with_source = True, False
            return True

        return bool(self._change([story_number(id)], edit))

    def restore(self, id: str) -> bool:
        """Undo a drop. False if the story was not dropped. A kill or an embargo still holds."""

        def edit(timeline: Timeline) -> bool:
            was_dropped = timeline.dropped
            timeline.dropped = timeline.dropped_with_source = False
            if was_dropped or timeline.texts or not timeline.removed:
                return was_dropped
            while timeline.removed:  # it went out with its import
                version = timeline.removed.pop()
                version.removed = False
                timeline.add(version)
            return True

        return bool(self._change([story_number(id)], edit))

    def has_source(self, source: str) -> bool:
        return bool(self._stories_of(source))

    def drop_source(self, source: str) -> int:
        """Drop every stored story of the source with exactly this name, and count them."""

        def edit(timeline: Timeline) -> bool:
            if timeline.dropped:
                return False
            timeline.dropped = timeline.dropped_with_source = True
            return True

        return self._change(self._stories_of(source), edit)

    def restore_source(self, source: str) -> int:
        """Undo `drop_source`, and count the stories. Those dropped one by one stay out."""

        def edit(timeline: Timeline) -> bool:
            if not timeline.dropped_with_source:
                return False
            timeline.dropped = timeline.dropped_with_source = False
            return True

        return self._change(self._stories_of(source), edit)

    def release(self, id: str) -> bool:
        """End a story's embargo now. False if it has none. A later version may set another."""
        now = seconds(self._clock())
        with self._database.write() as connection:
            found = Timelines(connection, [story_number(id)])
            timeline = found.get(story_number(id))
            if timeline is None or timeline.embargo() <= now:
                return False
            said = timeline.versions + timeline.removed
            latest = max(said, key=lambda version: version.rank)
            # It ranks just after the publisher's latest word, and so before any that follows.
            notice = replace(
                latest,
                id=take_ids(connection, versions),
                digest=0,
                origin=0,
                number=max(version.number for version in said),
                repeated=latest.published,
                embargo=now,
                first_seen=now,
                words=0,
                notice=True,
                import_id=0,
                removed=False,
            )
            timeline.add(notice)
            found.save(now)
            insert(connection, texts, [{"version_id": notice.id, "title": "", "text": ""}])
        return True

    def count_without_time(self) -> int:
        """How many stories are held because the time of their embargo could not be read."""
        held = versions.c.usable_from.between(NO_READABLE_TIME + 1, WITHHELD - 1)
        query = sa.select(sa.func.count(versions.c.story_id.distinct()))
        return int(self._database.value(query.where(held, ~versions.c.notice)))

    def list(self) -> _HeldStories:
        """Every story that has text and may not be used now, newest first."""
        now = self._clock()
        with self._database.read() as connection:
            ids = connection.scalars(sa.select(versions.c.story_id).where(usable.withheld(now)))
            found = Timelines(connection, set(ids))
        held = []
        for timeline in found.values():
            if state := timeline.state(seconds(now)):
                newest = (timeline.texts or timeline.removed)[-1]
                held.append(
                    HeldStory(
                        id=str(timeline.id),
                        state=state,
                        kind=newest.kind,
                        source=newest.source,
                        published=from_seconds(newest.published),
                        until=from_seconds(timeline.embargo()) if state == "embargoed" else None,
                        words=newest.words,
                    )
                )
        return sorted(held, key=lambda story: (story.published, int(story.id)), reverse=True)

    def _stories_of(self, source: str) -> Collection[int]:
        query = sa.select(versions.c.story_id).where(
            versions.c.source == source, ~versions.c.notice
        )
        return {row.story_id for row in self._database.rows(query)}

    def _change(self, story_ids: Collection[int], edit: Callable[[Timeline], bool]) -> int:
        with self._database.write() as connection:
            return timelines.change(connection, story_ids, seconds(self._clock()), edit)
