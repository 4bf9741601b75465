"""CSV and TSV, with any usual separator, and perhaps a title above the header."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from datetime import UTC
from itertools import islice
from typing import NamedTuple

from newslm.errors import InputError
from newslm.ingest import limits
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.readers.captions import cue_rows
from newslm.ingest.readers.records.field_records import Row, read_rows, roles
from newslm.ingest.story import Skipped, Story

_SEPARATORS = "\t,;|"
_LINES_ABOVE_HEADER = 20
_REREAD_CHARACTERS = 20 * limits.STORY_CHARACTERS  # after quotes that were left open

csv.field_size_limit(max(csv.field_size_limit(), limits.LINE_BYTES))


class _Header(NamedTuple):
    line: int  # how many lines come before the rows
    separator: str
    names: tuple[str, ...]


def recognises(document: Document) -> bool:
    return _header(document) is not None


def read(document: Document) -> Iterator[Story | Skipped]:
    header = _header(document)
    assert header
    return read_rows(cue_rows.joined(_rows(document, header), document.options), document.options)


def has_unknown_columns(document: Document) -> bool:
    return bool(_unknown_columns(document))


def refuse(document: Document) -> list[Skipped]:
    names = ", ".join(_unknown_columns(document))[:200]
    detail = f"its first row is {names}. Give --text-field, or add a header with a text column."
    return [Skipped("no text field", detail, faulty=True)]


def _sample(lines: list[str], separator: str) -> list[list[str]]:
    rows = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    return list(islice((row for row in rows if any(map(str.strip, row))), 6))


def _is_name(cell: str) -> bool:
    return len(cell) < 60 and len(cell.split()) <= 5 and not re.search(r"\w{4}[.!]$|\n", cell)


def _text_fields(names: tuple[str, ...], document: Document) -> list[str]:
    """The columns that may hold a row's words, best first."""
    named = roles(names, document.options)
    return named["text"] or named["title"] or cue_rows.cue_text_fields(names, document.options)


def _header(document: Document) -> _Header | None:
    lines = document.head.split("\n")
    found: list[tuple[int, int, _Header]] = []
    for number, line in enumerate(lines[:_LINES_ABOVE_HEADER]):
        for separator in _SEPARATORS:
            cells = next(iter(_sample([line[:10_000]], separator)), [])
            names = tuple(cell.strip() for cell in cells)
            named = roles(names, document.options)
            if not _text_fields(names, document) or not all(map(_is_name, names)):
                continue
            known = sum(map(bool, named.values()))
            first = not "".join(lines[:number]).strip()
            if len(names) == 1:
                # "Transcript" or "Summary" alone is more likely the heading of some prose.
                fits = first and names[0].lower() in ("text", document.options.text_field)
            else:
                below = _sample(lines[number + 1 :], separator)
                even = sum(len(row) == len(names) for row in below) * 2 > len(below)
                # Prose has a space after a comma, so this is a header even above broken rows.
                tight = first and f"{separator} " not in line and all(names)
                fits = known > 1 or even or tight
            if fits:
                separator = "," if len(names) == 1 else separator
                found.append((known, -number, _Header(number + 1, separator, names)))
    return max(found)[2] if found else None


def _unknown_columns(document: Document) -> list[str]:
    """The first row of what is surely a table, and so must not be counted as prose."""
    for separator in _SEPARATORS:
        rows = _sample(document.head_lines, separator)
        if len(rows) < 2 or len(rows[0]) < 2 or any(len(row) != len(rows[0]) for row in rows):
            continue
        tight = separator == "\t" or f"{separator} " not in document.head_lines[0]
        dated = any(
            all(re.match(r"\d+[/.-]\d", cell) and date_or_none(cell, UTC, True) for cell in column)
            for column in zip(*rows, strict=True)
        )
        numberless = not any(re.fullmatch(r".*\d|\d.*", cell) for cell in rows[0][:2])
        if dated or (tight and numberless and all(map(_is_name, rows[0]))):
            return [cell[:30] for cell in rows[0]]
    return []


def _rows(document: Document, header: _Header) -> Iterator[Row | Skipped]:
    names = header.names
    needed = names.index(_text_fields(names, document)[0]) + 1
    for number, cells in _records(document, header):
        if cells is not None and (not any(map(str.strip, cells)) or tuple(cells) == names):
            continue
        if cells is not None and len(names) == 1:
            cells = [", ".join(cells)]
        if cells is None or len(cells) < needed or any(map(str.strip, cells[len(names) :])):
            detail = (
                f"line {number} does not have the header's {len(names)} columns. Check its quotes."
            )
            yield Skipped("broken row", detail, faulty=True)
        else:
            cells += [""] * (len(names) - len(cells))
            yield Row(f"line {number}", dict(zip(names, cells, strict=False)))


def _records(document: Document, header: _Header) -> Iterator[tuple[int, list[str] | None]]:
    """Each row and its line. After a quote that is left open, reading resumes at the next line."""
    source = islice(enumerate(document.lines(), 1), header.line, None)
    again: deque[tuple[int, str]] = deque()
    taken: list[tuple[int, str]] = []
    reread = 0

    def lines() -> Iterator[str]:
        size = 0
        while size < 2 * limits.STORY_CHARACTERS and (
            line := again.popleft() if again else next(source, None)
        ):
            taken.append(line)
            size += len(line[1]) + 1
            yield line[1].rstrip("\x1a") + "\n"

    def parse(text: Iterator[str], strict: bool) -> list[str] | None:
        try:
            rows = csv.reader(
                text, delimiter=header.separator, strict=strict, skipinitialspace=True
            )
            return next(rows, None)
        except csv.Error:
            return None

    width = len(header.names)
    while True:
        taken.clear()
        cells = parse(lines(), strict=True)
        if not taken:
            return
        number, first = taken[0]
        if cells is None and re.search(rf'" +(?:[{header.separator}]|$)', taken[-1][1]):
            cells = parse((f"{line}\n" for _, line in taken), strict=False)  # padded cells
        if cells is None or (len(taken) > 1 and any(map(str.strip, cells[width:]))):
            again.extendleft(reversed(taken[1:]))
            reread += sum(len(line) + 20 for _, line in taken[1:])
            if reread > _REREAD_CHARACTERS:
                raise InputError(
                    f"Too many quotes are left open, up to line {number}. Save it again."
                )
            cells = first.split(header.separator)  # its writer may not quote at all
            cells = cells if len(cells) == width else None
        yield number, cells
