"""The record of each `newslm import`, by which one can be taken out and put back."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from newslm_storage.engine.columns import seconds
from newslm_storage.engine.database import Database, insert, take_ids
from newslm_storage.records import Kind
from newslm_storage.tables import imports, versions
from newslm_storage.versioning import timelines


@dataclass(frozen=True)
class Import:
    id: int
    started: datetime
    path: str
    kind: Kind
    dropped: bool
    stories: int  # those that it added or revised, and that the store still has


class Imports:
    def __init__(self, database: Database, clock: Callable[[], datetime]) -> None:
        self._database = database
        self._clock = clock

    def start(self, path: str, kind: Kind) -> int:
        """Record an import, and give the id under which to add its stories."""
        with self._database.write() as connection:
            id = take_ids(connection, imports)
            row = {"id": id, "started": self._clock(), "path": path, "kind": kind, "dropped": False}
            insert(connection, imports, [row])
        return id

    def set_dropped(self, id: int, dropped: bool) -> int:
        """Take out the text that an import brought, or put it back. Count the stories changed.

        A story that it only revised falls back to its earlier text. Its kills and embargoes stay.
        """
        brought = (versions.c.import_id == id) & ~versions.c.notice
        changing = brought & (versions.c.removed != dropped)
        with self._database.write() as connection:
            story_ids = set(connection.scalars(sa.select(versions.c.story_id).where(changing)))
            connection.execute(versions.update().where(changing).values(removed=dropped))
            connection.execute(imports.update().where(imports.c.id == id).values(dropped=dropped))
            timelines.change(connection, story_ids, seconds(self._clock()))
        return len(story_ids)

    def list(self) -> list[Import]:
        """Newest first, without those that brought no text."""
        counts = (
            sa.select(
                versions.c.import_id, sa.func.count(versions.c.story_id.distinct()).label("n")
            )
            .where(versions.c.import_id > 0, ~versions.c.notice)
            .group_by(versions.c.import_id)
            .subquery()
        )
        query = sa.select(imports, counts.c.n).join(counts, counts.c.import_id == imports.c.id)
        return [Import(*row) for row in self._database.rows(query.order_by(imports.c.id.desc()))]
