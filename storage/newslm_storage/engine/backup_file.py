"""A whole store as one file that either database can load.

The file is gzip of JSON Lines: a header, then batches of rows table by table, then an end mark.
gzip's checksum covers it all.
"""

import base64
import gzip
import json
import zlib
from collections.abc import Callable, Iterator
from datetime import date, datetime
from typing import Any, BinaryIO

import sqlalchemy as sa

from newslm_storage import tables
from newslm_storage.engine.columns import Moment
from newslm_storage.engine.database import Database, insert
from newslm_storage.store_errors import StoreError
from newslm_storage.versioning import timelines

_MAGIC = b"newslm backup "
# The revisions whose rows fit today's tables, since later ones only added tables and columns.
_READABLE = (b"0001", b"0002")
_END = b"end\n"
_ROWS_IN_BATCH = {"background_chunks": 1, "texts": 200}
# What a daemon notes by merely running. A store with nothing else counts as empty.
_PASSING = (
    tables.imports,
    tables.counters,
    tables.feeds,
    tables.hosts,
    tables.pages,
    tables.state,
    tables.builds,
)


def dump(database: Database, file: BinaryIO, advance: Callable[[int], None]) -> None:
    """Write the store as it was at one moment. Other processes may go on writing."""
    with (
        database.read() as connection,
        gzip.GzipFile("", "wb", compresslevel=1, fileobj=file, mtime=0) as packed,
    ):
        packed.write(_MAGIC + tables.REVISION.encode() + b"\n")
        for table in tables.metadata.sorted_tables:
            size = _ROWS_IN_BATCH.get(table.name, 5000)
            query = sa.select(table).order_by(*table.primary_key).execution_options(yield_per=size)
            for rows in connection.execute(query).partitions():
                batch = [table.name, table.c.keys(), [tuple(row) for row in rows]]
                packed.write(json.dumps(batch, default=_as_text).encode() + b"\n")
                advance(len(rows) if table is tables.texts else 0)
        packed.write(_END)


def load(database: Database, file: BinaryIO, advance: Callable[[int], None]) -> None:
    """Fill an empty store, in one transaction. `advance` gets the file's bytes as they are read."""
    with database.write() as connection:
        if _holds_anything(connection):
            raise StoreError(
                f"The store {database.name} is not empty, and was left as it is. "
                "Restore into a new one, by naming it in `database`."
            )
        for table in _PASSING:
            connection.execute(table.delete())
        done = 0
        for table, rows in _batches(file):
            try:
                insert(connection, table, rows)
            except (sa.exc.IntegrityError, sa.exc.DataError, sa.exc.ProgrammingError):
                raise _damaged() from None  # the checksum comes only at the end
            except sa.exc.StatementError as error:
                raise error if isinstance(error, sa.exc.DBAPIError) else _damaged() from None
            advance(file.tell() - done)
            done = file.tell()
        timelines.apply_present_rules(connection)


def _holds_anything(connection: sa.Connection) -> bool:
    lasting = [table for table in tables.metadata.sorted_tables if table not in _PASSING]
    questions = [sa.exists().select_from(table) for table in lasting]
    questions.append(sa.exists().where(tables.builds.c.outcome == "published"))
    return any(connection.scalar(sa.select(question)) for question in questions)


def _batches(file: BinaryIO) -> Iterator[tuple[sa.Table, list[dict[str, Any]]]]:
    try:
        with gzip.GzipFile(fileobj=file, mode="rb") as packed:
            header = packed.readline(100)
            if not header.startswith(_MAGIC):
                raise _damaged()
            if header.removeprefix(_MAGIC).strip() not in _READABLE:
                raise StoreError(
                    "The backup was made by another version of newslm, and nothing was restored. "
                    "Restore it with that version."
                )
            while (line := packed.readline()) != _END:
                name, columns, values = json.loads(line)
                table = tables.metadata.tables[name]
                rows = [dict(zip(columns, row, strict=True)) for row in values]
                for column in columns:
                    if parse := _parser(table.c[column]):
                        for row in rows:
                            row[column] = row[column] and parse(row[column])
                yield table, rows
            if packed.read(1):  # reaching the end checks the sum
                raise _damaged()
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError):
        raise _damaged() from None


def _damaged() -> StoreError:
    return StoreError(
        "The file is damaged, or is not a newslm backup, and nothing was restored. "
        "Use a file that `newslm backup` wrote."
    )


def _as_text(value: bytes | date) -> str:
    return value.isoformat() if isinstance(value, date) else base64.b64encode(value).decode()


def _parser(column: sa.Column[Any]) -> Callable[[str], object] | None:
    parsers: dict[type, Callable[[str], object]] = {
        Moment: datetime.fromisoformat,
        sa.Date: date.fromisoformat,
        sa.LargeBinary: base64.b64decode,
    }
    return parsers.get(type(column.type))
