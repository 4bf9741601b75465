"""Read a list of words and names to block from a user's file."""

import csv
import json
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from newslm.errors import InputError, UsageError
from newslm.ingest.parsing.decode import decode

MAX_BYTES = 1 << 20
MAX_ENTRIES = 20_000
MAX_CHARACTERS = 60  # in an entry

_HEADINGS = {"word", "words", "term", "terms", "phrase", "name", "names", "text", "written"}
_COMMENT = re.compile(r"(?:^|\s)#.*")


class BlockFile(NamedTuple):
    entries: list[str]
    skipped: list[str]  # entries such as "a$$", which would be spoken as other, innocent words


def read_block_file(path: Path) -> BlockFile:
    """Takes an entry a line, a list with separators, a table's first column, or a JSON list."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UsageError(f"Cannot read {path}: {error.strerror}. Check its name.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is over 1 MB, too large for a block list.")
    text = unicodedata.normalize("NFC", decode(data)).replace("’", "'")
    if "\0" in text:
        raise InputError(f"{path} is not text. Save the list as plain text, an entry a line.")
    cells = _json_list(text, path) if text.lstrip().startswith(("[", "{")) else _cells(text, path)
    entries = list(dict.fromkeys(filter(None, (" ".join(cell.split()) for cell in cells))))
    if len(entries) > MAX_ENTRIES:
        raise InputError(f"{path} has more than {MAX_ENTRIES:,} entries. Give a shorter list.")
    found = BlockFile([], [])
    for entry in entries:
        (found.entries if _is_words(entry) else found.skipped).append(entry)
    if not found.entries:
        raise InputError(f"{path} holds no word or name. Write one on each line.")
    return found


def _json_list(text: str, path: Path) -> list[str]:
    try:
        items = json.loads(text)
    except (ValueError, RecursionError):
        items = None
    if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
        raise InputError(f"{path} is not a JSON list of strings. Write one entry on each line.")
    return items


def _cells(text: str, path: Path) -> list[str]:
    lines = [kept for line in text.splitlines() if (kept := _COMMENT.sub("", line)).strip()]
    separator = max("\t;,", key="".join(lines).count)
    try:
        rows = [next(csv.reader([line], delimiter=separator)) for line in lines]
    except csv.Error as error:
        raise InputError(f"Cannot read {path}: {error}. Write one entry on each line.") from None
    if len(rows) > 1 and rows[0][0].strip().lower() in _HEADINGS:
        return [row[0] for row in rows[1:]]
    if len(rows) > 1 and (wide := next((row for row in rows if any(row[1:])), None)):
        raise InputError(
            f"{path} has a line with several cells: {separator.join(wide)[:60]!r}. Write one entry "
            "on each line, or head the first column `word` to have the others ignored."
        )
    return [cell for row in rows for cell in row]


def _is_words(entry: str) -> bool:
    letters = [each for each in entry if each not in " .'-"]
    is_spelled = all(unicodedata.category(each)[0] in "LM" for each in letters)
    return is_spelled and len(letters) > 1 and len(entry) <= MAX_CHARACTERS
