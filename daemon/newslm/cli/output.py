"""What commands print. Feed text stays text: never an escape, markup or a spreadsheet formula."""

import csv as csvs
import dataclasses
import json as jsons
import math
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date, datetime
from pathlib import PurePath
from typing import Any, NamedTuple

from newslm.errors import UsageError

# Control characters, line separators, overrides of the text's direction, and lone surrogates.
_UNSAFE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")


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


class _Cells(NamedTuple):
    """A column as it is shown."""

    texts: list[str]  # the heading first
    width: int
    numbers: bool


def say(text: str = "") -> None:
    """A result, on standard output."""
    print(_harmless(text))


def note(text: str) -> None:
    """A hint, a warning or an error, on standard error."""
    print(_harmless(text), file=sys.stderr, flush=True)


def document(value: object) -> None:
    """One JSON document. Dataclasses and named tuples become objects, and times ISO 8601."""
    text = jsons.dumps(_jsonable(value), indent=2, ensure_ascii=False)
    print(_UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", text))


def fields(pairs: Mapping[str, object]) -> None:
    """One record for people to read, a field a line. Empty fields are left out."""
    shown = {name: text for name, value in pairs.items() if (text := _one_line(plain(value)))}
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
    from rich.cells import cell_len

    shown = []
    for column in columns:
        if column.show is not None:
            values = [record[column.key] for record in records]
            texts = ["" if v is None else _one_line(column.show(v)) for v in values]
            cells = [column.key.replace("_", " "), *texts]
            numbers = any(type(v) in (int, float) for v in values)
            shown.append(_Cells(cells, max(map(cell_len, cells)), numbers))
    width = sum(column.width + 2 for column in shown) - 2
    if sys.stdout.isatty() and width > shutil.get_terminal_size().columns:
        lines: Iterable[str] = _folded(shown)
    else:  # spares loading rich's console, and laying out thousands of rows with it
        padded = [
            [(str.rjust if numbers else str.ljust)(t, most + len(t) - cell_len(t)) for t in texts]
            for texts, most, numbers in shown
        ]
        lines = map("  ".join, zip(*padded, strict=True))
    print("\n".join(line.rstrip() for line in lines))


def _folded(columns: Sequence[_Cells]) -> list[str]:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    drawn = Table(box=None, pad_edge=False, header_style="")
    for texts, width, numbers in columns:
        drawn.add_column(
            texts[0], justify="right" if numbers else "left", no_wrap=width <= 20, overflow="fold"
        )
    for row in zip(*(column.texts[1:] for column in columns), strict=True):
        drawn.add_row(*map(Text, row))
    console = Console(width=shutil.get_terminal_size().columns)
    with console.capture() as captured:
        console.print(drawn)
    return captured.get().splitlines()


def _harmless(text: str) -> str:
    return _UNSAFE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def _one_line(text: str) -> str:
    return _harmless(text).replace("\n", " ")


def _csv_cell(value: object) -> object:
    value = _jsonable(value)
    if isinstance(value, list | dict | bool):
        value = jsons.dumps(value, ensure_ascii=False)
    if not isinstance(value, str):
        return value
    text = _one_line(value)
    return f"'{text}" if _FORMULA.match(text) else text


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
