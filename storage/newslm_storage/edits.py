"""The log of changes that people made on the web pages."""

from datetime import datetime
from typing import NamedTuple

import sqlalchemy as sa

from newslm_storage.engine.database import Database, insert, take_ids
from newslm_storage.tables import edits


class Edit(NamedTuple):
    when: datetime
    who: str  # a name, or the visitor's address
    action: str  # such as "add" or "block"
    subject: str  # the word, name or story that was changed
    detail: str = ""


class Edits:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, edit: Edit) -> None:
        with self._database.write() as connection:
            insert(connection, edits, [edit._asdict() | {"id": take_ids(connection, edits)}])

    def list(self, limit: int | None = None, *, subject: str | None = None) -> list[Edit]:
        """Newest first."""
        query = sa.select(*(edits.c[name] for name in Edit._fields)).order_by(edits.c.id.desc())
        if subject is not None:
            query = query.where(edits.c.subject == subject)
        return [Edit(*row) for row in self._database.rows(query.limit(limit))]
