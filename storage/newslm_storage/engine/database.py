"""Connections and transactions, and the words for what goes wrong with them."""

import os
import sqlite3
import weakref
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from operator import itemgetter
from pathlib import Path
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy import exc

from newslm_storage import tables
from newslm_storage.engine.columns import hashed
from newslm_storage.store_errors import StoreError

T = TypeVar("T")

WAIT_SECONDS = 30  # for another writer to finish
_URL_FORMS = "Write sqlite:///newslm.db or postgresql://user@host/name."
_WRITE_LOCK = hashed("newslm", "write")

# Phrases in a driver's message, what they mean, and the remedy. The first that fits is used.
_CAUSES = (
    (
        ("is locked", "lock timeout"),
        "is locked by another program",
        "Close that program, or retry when it has finished.",
    ),
    (
        ("disk is full", "no space left", "quota exceeded"),
        "cannot grow: the disk is full",
        "Free some space and retry.",
    ),
    (
        ("disk i/o error",),
        "cannot be written or read",
        "Check that its disk is sound and not full.",
    ),
    (
        ("not a database", "malformed"),
        "is damaged, or is not a database",
        "Check `database` in the config, or `newslm restore` a backup into a new store.",
    ),
    (
        ("unable to open", "readonly", "read-only", "permission denied"),
        "cannot be opened for writing",
        "Check that it exists, and that this user may write there.",
    ),
    (
        ("authentication failed", "no password supplied", "pg_hba.conf"),
        "refused the login",
        "Check the user and password in `database`.",
    ),
    (
        ("fatal:  database", "fatal:  role"),
        "has no such database or user",
        "Create it with `createdb`, or correct `database` in the config.",
    ),
    (
        ("connection", "resolve host", "translate host", "server closed"),
        "cannot be reached",
        "Check that the server is running and that `database` names it, then retry.",
    ),
)


def chunks(items: Sequence[T], size: int = 900) -> Iterator[Sequence[T]]:
    """Slices that are short enough for an IN list on any SQLite."""
    return (items[start : start + size] for start in range(0, len(items), size))


class Database:
    """One SQLite file or Postgres database. Writers take turns on both."""

    def __init__(self, url: str) -> None:
        self.url = _parse(url)
        self.file = Path(self.url.database or "") if self.url.drivername == "sqlite" else None
        self.name = str(self.file) if self.file else _shown(self.url)
        self.engine = _sqlite(self.url) if self.file else _postgres(self.url)
        _open_databases.add(self)

    @contextmanager
    def translated(self) -> Iterator[None]:
        """Turns any failure of the database into a StoreError."""
        try:
            yield
        except exc.DBAPIError as error:
            raise self._explain(error.orig or error) from None
        except (exc.TimeoutError, self.engine.dialect.loaded_dbapi.Error) as error:
            raise self._explain(error) from None

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        """A transaction that sees one moment of the store, and keeps no writer waiting."""
        with self.translated(), self.engine.connect() as connection:
            connection.exec_driver_sql(
                "BEGIN" if self.file else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
            )
            yield connection

    @contextmanager
    def write(self) -> Iterator[sa.Connection]:
        """A transaction that is the only writer. It commits unless its block raises."""
        with self.translated(), self.engine.begin() as connection:
            if self.file:
                # A plain BEGIN that later writes would fail at once, skipping the busy timeout.
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{WAIT_SECONDS}s'")
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITE_LOCK})")
            yield connection

    def rows(self, query: sa.Executable) -> Sequence[Any]:
        with self.read() as connection:
            return connection.execute(query).all()

    def value(self, query: sa.Executable) -> Any:
        with self.read() as connection:
            return connection.scalar(query)

    def close(self) -> None:
        self.engine.dispose()

    def _explain(self, error: BaseException) -> StoreError:
        message = str(error).lower()
        for phrases, cause, remedy in _CAUSES:
            if any(phrase in message for phrase in phrases):
                return StoreError(f"The store {self.name} {cause}. {remedy}")
        reason = str(error).partition("\n")[0]
        for secret in (self.url.password, *self.url.normalized_query.get("password", ())):
            reason = reason.replace(secret, "***") if secret else reason
        return StoreError(
            f"The store {self.name} failed: {reason[:200]}. "
            "Retry, and check `database` in the config if it fails again."
        )


def insert(connection: sa.Connection, table: sa.Table, rows: Sequence[Mapping[str, Any]]) -> None:
    if rows:
        _execute_many(connection, table, table.insert(), rows)


def upsert(
    connection: sa.Connection,
    table: sa.Table,
    rows: Sequence[Mapping[str, Any]],
    *,
    adding: bool = False,
    keeping: Sequence[str] = (),
) -> None:
    """Insert rows. Where the key exists, replace its values, or add to them, but for `keeping`."""
    if not rows:
        return
    # Loading a dialect is slow, so only the one in use is touched.
    statement = getattr(sa.dialects, connection.dialect.name).insert(table)
    values = {
        name: table.c[name] + new if adding else new
        for name, new in statement.excluded.items()
        if not table.c[name].primary_key and name not in keeping
    }
    key = list(table.primary_key)
    statement = statement.on_conflict_do_update(index_elements=key, set_=values)
    _execute_many(connection, table, statement, rows)


def _execute_many(
    connection: sa.Connection,
    table: sa.Table,
    statement: sa.Insert,
    rows: Sequence[Mapping[str, Any]],
) -> None:
    """SQLAlchemy takes longer to bind a row than SQLite to store it, so bind column by column."""
    dialect = connection.dialect
    if len(rows) == 1 or not dialect.positional:
        connection.execute(statement, rows)
        return
    compiled = statement.compile(dialect=dialect, column_keys=list(rows[0]))
    columns: list[Iterable[Any]] = []
    for name in compiled.positiontup or ():
        values = map(itemgetter(name), rows)
        bind = table.c[name].type.dialect_impl(dialect).bind_processor(dialect)
        columns.append(map(bind, values) if bind else values)
    connection.exec_driver_sql(str(compiled), list(zip(*columns, strict=True)))


def last_id(connection: sa.Connection, table: sa.Table) -> int:
    counters = tables.counters
    return connection.scalar(sa.select(counters.c.value).where(counters.c.name == table.name)) or 0


def take_ids(connection: sa.Connection, table: sa.Table, count: int = 1) -> int:
    """Use up the table's next `count` ids, and give the last of them."""
    if count:
        upsert(connection, tables.counters, [{"name": table.name, "value": count}], adding=True)
    return last_id(connection, table)


def _parse(text: str) -> sa.URL:
    if text.startswith("sqlite:///"):
        # The rest is a path as it stands: a folder's name may hold "?" or "%".
        path = text.removeprefix("sqlite:///")
        if not path or path.endswith(":memory:"):
            raise StoreError(f"`database` names no file. {_URL_FORMS}")
        return sa.URL.create("sqlite", database=os.path.abspath(path))
    try:
        url = sa.make_url(text)
    except (exc.ArgumentError, ValueError):
        raise StoreError(f"`database` is not a URL. {_URL_FORMS}") from None
    if url.get_backend_name() not in ("postgres", "postgresql"):
        raise StoreError(f"`database` is neither a SQLite file nor Postgres. {_URL_FORMS}")
    if "@" in f"{url.host}{url.database}":
        raise StoreError("`database` has a stray @. In a password, write it as %40.")
    return url.set(drivername="postgresql+psycopg")


def _shown(url: sa.URL) -> str:
    return sa.URL.create(
        "postgresql", url.username, None, url.host, url.port, url.database
    ).render_as_string()


def _sqlite(url: sa.URL) -> sa.Engine:
    engine = sa.create_engine(
        url,
        # The driver's own transactions leave out DDL and reads, so `read` and `write` begin them.
        connect_args={"isolation_level": None, "timeout": WAIT_SECONDS},
        max_overflow=-1,
    )

    @sa.event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _record: object) -> None:
        connection.execute("PRAGMA foreign_keys = ON")
        # Some agencies delete a story once it is acknowledged, so commits must be durable.
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA cache_size = -32000")
        connection.execute(f"PRAGMA journal_size_limit = {64 << 20}")

    return engine


def _postgres(url: sa.URL) -> sa.Engine:
    defaults = {
        "application_name": "newslm",
        "client_encoding": "utf8",
        "connect_timeout": 10,
        # A server that vanishes without a word is noticed within a minute.
        "keepalives_idle": 20,
        "keepalives_interval": 10,
        "keepalives_count": 3,
        "tcp_user_timeout": 60_000,
    }
    options = {name: value for name, value in defaults.items() if name not in url.query}
    # A pooler may send the next transaction to a session that lacks a prepared statement.
    options["prepare_threshold"] = None
    try:
        return sa.create_engine(url, connect_args=options, pool_pre_ping=True, max_overflow=20)
    except ImportError:
        raise StoreError(
            "Postgres needs its driver. Install newslm with its extra: pip install '.[postgres]'."
        ) from None


def _forget_connections() -> None:
    for database in _open_databases:
        database.engine.dispose(close=False)


_open_databases: weakref.WeakSet[Database] = weakref.WeakSet()
os.register_at_fork(after_in_child=_forget_connections)
