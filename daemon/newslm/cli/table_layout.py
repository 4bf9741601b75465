"""A table as lines of text. However narrow the terminal, no word, number or date is cut."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.cells import cell_len

_GAP = 2
_NARROWEST = 8  # that a column of text is made


class Cells(NamedTuple):
    """A column."""

    texts: list[str]  # the heading first
    numbers: bool  # set to the right
    rigid: bool  # its values are never folded


def lay_out(columns: Sequence[Cells], room: int | None) -> Iterator[str]:
    """``room`` is the terminal's width. With none, each row keeps to one line."""
    widths = [max(map(cell_len, column.texts)) for column in columns]
    rows = list(zip(*(column.texts for column in columns), strict=True))
    if room is None or _total(widths) <= room:
        for row in rows:
            yield (" " * _GAP).join(map(_padded, row, widths, columns))
    elif narrowed := _narrowed(columns, widths, room):
        for row in rows:
            yield from _folded(row, narrowed, columns, room)
    else:
        yield from _records(rows, room)


def _total(widths: Sequence[int]) -> int:
    return sum(widths) + _GAP * (len(widths) - 1)


def _padded(text: str, width: int, column: Cells) -> str:
    spaces = " " * (width - cell_len(text))
    return spaces + text if column.numbers else text + spaces


def _narrowed(columns: Sequence[Cells], widths: Sequence[int], room: int) -> list[int] | None:
    """Take from the widest columns: first what spaces allow, and then more. None if that fails."""
    widths = [min(width, room) for width in widths]
    for keep_words in (True, False):
        least = [_least(column, keep_words) for column in columns]
        while spare := [at for at, width in enumerate(widths) if width > least[at]]:
            if _total(widths) <= room:
                break
            widths[max(spare, key=widths.__getitem__)] -= 1
    return widths if _total(widths) <= room else None


def _least(column: Cells, keep_words: bool) -> int:
    heading, *values = column.texts
    if not column.rigid:
        values = " ".join(values).split() if keep_words else []
    floor = 0 if column.rigid else _NARROWEST
    return max(floor, *map(cell_len, [*heading.split(), *values]))


def _folded(
    row: Sequence[str], widths: Sequence[int], columns: Sequence[Cells], room: int
) -> list[str]:
    """A word that is wider than its column pushes the rest of the row down, as `df` does."""
    lines: list[str] = []
    start = top = 0
    for text, width, column in zip(row, widths, columns, strict=True):
        at = top
        for number, piece in enumerate(_wrapped(text, width)):
            left = max(0, min(start, room - cell_len(piece)))
            while at < len(lines) and lines[at] and cell_len(lines[at]) + _GAP > left:
                at += 1
            lines += [""] * (at + 1 - len(lines))
            lines[at] += " " * (left - cell_len(lines[at])) + _padded(piece, width, column).rstrip()
            top = top if number else at
            at += 1
        start += width + _GAP
    return lines


def _records(rows: Sequence[Sequence[str]], room: int) -> Iterator[str]:
    """Each row as a block, with a field on each line."""
    headings, *values = rows
    width = max(map(cell_len, headings)) + _GAP
    for number, row in enumerate(values):
        yield from [""] * bool(number)
        for heading, text in zip(headings, row, strict=True):
            for at, piece in enumerate(_wrapped(text, room - width)):
                yield ("" if at else heading).ljust(width) + piece


def _wrapped(text: str, width: int) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and cell_len(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
