"""Small facts that outlive a process, such as how the last hook ended."""

import sqlalchemy as sa

from newslm_storage.engine.columns import hashed
from newslm_storage.engine.database import Database, upsert
from newslm_storage.tables import state


class State:
    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, key: str) -> str | None:
        query = sa.select(state.c.value).where(state.c.hash == hashed(key))
        value: str | None = self._database.value(query)
        return value

    def set(self, key: str, value: str) -> None:
        with self._database.write() as connection:
            upsert(connection, state, [{"hash": hashed(key), "key": key, "value": value}])

    def delete(self, key: str) -> None:
        with self._database.write() as connection:
            connection.execute(state.delete().where(state.c.hash == hashed(key)))

    def items(self, prefix: str = "") -> dict[str, str]:
        """The facts whose keys start with `prefix`, by whole key, in order."""
        query = sa.select(state).where(sa.func.substr(state.c.key, 1, len(prefix)) == prefix)
        return {row.key: row.value for row in self._database.rows(query.order_by(state.c.key))}
