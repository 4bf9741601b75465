"""What commands print. Feed text stays text: never an escape, markup or a spreadsheet formula."""

import csv as csvs
import dataclasses
import json as jsons
import math
import shutil
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date, datetime
from pathlib import PurePath
from typing import Any

from newslm.errors import UsageError
from newslm.reports.safe_text import UNSAFE, harmless, one_line, spreadsheet_cell


def plain(value: object) -> str:
    """A value as people read it."""
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case int():
            return f"{value:,}"
        case float():
            return f"{value:,.1f}"
        case datetime():
            return f"{value:%Y-%m-%d %H:%M}"
        case list() | tuple():
            return ", ".join(map(plain, value))
    return str(value)


def percent(fraction: float) -> str:
    return f"{fraction:.2%}"


def count(number: int, one: str, many: str = "") -> str:
    """``count(2, "story", "stories")`` is "2 stories"."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


@dataclasses.dataclass(frozen=True)
class Column:
    """A field of a row. ``key`` is also its name in JSON and CSV, which hold the raw value."""

    key: str
    show: Callable[[Any], str] | None = plain  # None leaves it out of what people read


def say(text: str = "") -> None:
    """A result, on standard output."""
    print(harmless(text))


def note(text: str) -> None:
    """A hint, a warning or an error, on standard error."""
    print(harmless(text), file=sys.stderr, flush=True)


def document(value: object) -> None:
    """One JSON document. Dataclasses and named tuples become objects, and times ISO 8601."""
    text = jsons.dumps(_jsonable(value), indent=2, ensure_ascii=False)
    print(UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", text))


def fields(pairs: Mapping[str, object]) -> None:
    """One record for people to read, a field a line. Empty fields are left out."""
    shown = {name: text for name, value in pairs.items() if (text := one_line(plain(value)))}
    width = max(map(len, shown), default=0)
    for name, text in shown.items():
        say(f"{name:<{width}}  {text}")


def table(
    columns: Sequence[Column | str],
    rows: Iterable[object],
    *,
    json: bool = False,
    csv: bool = False,
    empty: str = "",
) -> None:
    """Print rows, which are mappings or have an attribute for each column.

    ``empty`` is what people are told when there is no row.
    """
    if json and csv:
        raise UsageError("--json and --csv exclude each other. Give one of them.")
    named = [Column(column) if isinstance(column, str) else column for column in columns]
    records = [
        {c.key: row[c.key] if isinstance(row, Mapping) else getattr(row, c.key) for c in named}
        for row in rows
    ]
    if json:
        document(records)
    elif csv:
        writer = csvs.writer(sys.stdout, lineterminator="\n")
        writer.writerow(column.key for column in named)
        writer.writerows(map(_csv_cell, record.values()) for record in records)
    elif records:
        _draw(named, records)
    elif empty:
        say(empty)


def _draw(columns: Sequence[Column], records: Sequence[Mapping[str, object]]) -> None:
    """In a pipe each row keeps to one line, and on a terminal long cells are folded to fit."""
    from newslm.cli.table_layout import Cells, lay_out

    shown = []
    for column in columns:
        if column.show is not None:
            values = [record[column.key] for record in records]
            texts = ["" if v is None else one_line(column.show(v)) for v in values]
            numbers = any(type(v) in (int, float) for v in values)
            rigid = numbers or any(isinstance(v, date) for v in values)
            shown.append(Cells([column.key.replace("_", " "), *texts], numbers, rigid))
    room = shutil.get_terminal_size().columns if sys.stdout.isatty() else None
    print("\n".join(line.rstrip() for line in lay_out(shown, room)))


def _csv_cell(value: object) -> object:
    value = _jsonable(value)
    if isinstance(value, list | dict | bool):
        value = jsons.dumps(value, ensure_ascii=False)
    return spreadsheet_cell(value) if isinstance(value, str) else value


def _jsonable(value: object) -> object:
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        value = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    elif isinstance(value, tuple) and hasattr(value, "_asdict"):
        value = value._asdict()
    match value:
        case Mapping():
            return {str(key): _jsonable(item) for key, item in value.items()}
        case list() | tuple():
            return [_jsonable(item) for item in value]
        case datetime():
            return value.isoformat(timespec="seconds")
        case date() | PurePath():
            return str(value)
        case float() if not math.isfinite(value):
            return None
    return value
