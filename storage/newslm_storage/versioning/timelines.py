"""Reading whole stories into memory as timelines, and writing back what changed in them."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import fields
from operator import attrgetter
from typing import Any

import sqlalchemy as sa

from newslm_storage import tables
from newslm_storage.engine.database import chunks, upsert
from newslm_storage.versioning.versions import Timeline, Version

_VERSION_COLUMNS = [field.name for field in fields(Version)]
_STORY_COLUMNS = tables.stories.c.keys()
_version_values = attrgetter(*_VERSION_COLUMNS)
_story_values = attrgetter(*_STORY_COLUMNS)


class Timelines(dict[int, Timeline]):
    """Stories by id, as they are in the connection's transaction."""

    def __init__(self, connection: sa.Connection, story_ids: Collection[int]) -> None:
        self._connection = connection
        self._stored_stories: dict[int, tuple[Any, ...]] = {}
        self._stored_versions: dict[int, tuple[Any, ...]] = {}
        stories, versions = tables.stories, tables.versions
        columns = [versions.c[name] for name in _VERSION_COLUMNS]
        for ids in chunks(list(story_ids)):
            for row in connection.execute(sa.select(stories).where(stories.c.id.in_(ids))):
                self[row.id] = Timeline(**row._mapping)
                self._stored_stories[row.id] = tuple(row)
            for row in connection.execute(sa.select(*columns).where(versions.c.story_id.in_(ids))):
                self[row.story_id].add(Version(*row))
                self._stored_versions[row.id] = tuple(row)

    def save(self, now: int) -> None:
        """Apply the rules to every story, and write the rows that are new or changed."""
        stories, versions = [], []
        for timeline in self.values():
            timeline.schedule(now)
            if (values := _story_values(timeline)) != self._stored_stories.get(timeline.id):
                stories.append(dict(zip(_STORY_COLUMNS, values, strict=True)))
            for version in timeline.versions + timeline.removed:
                if (values := _version_values(version)) != self._stored_versions.get(version.id):
                    versions.append(dict(zip(_VERSION_COLUMNS, values, strict=True)))
        upsert(self._connection, tables.stories, stories)
        upsert(self._connection, tables.versions, versions)


def change(
    connection: sa.Connection,
    story_ids: Iterable[int],
    now: int,
    edit: Callable[[Timeline], bool] = lambda timeline: False,
) -> int:
    """Edit these stories and save them. Count those for which `edit` gives True."""
    count = 0
    for ids in chunks(sorted(set(story_ids)), 5000):
        timelines = Timelines(connection, ids)
        count += sum(map(edit, timelines.values()))
        timelines.save(now)
    return count


def apply_present_rules(connection: sa.Connection) -> None:
    """Work out again what an earlier newslm derived from kills, embargoes and revisions."""
    stories, versions = tables.stories.c, tables.versions.c
    affected = sa.union(
        sa.select(stories.id).where(stories.killed | stories.dropped),
        sa.select(versions.story_id)
        .group_by(versions.story_id)
        .having((sa.func.count() > 1) | (sa.func.count(versions.embargo) > 0)),
    )
    # When they were withheld is not known, so `withheld_at` stays 0.
    change(connection, connection.scalars(affected).all(), now=0)
