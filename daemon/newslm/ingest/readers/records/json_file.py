"""JSON and JSON Lines, as a stream of objects."""

import json
import re
from collections.abc import Callable, Iterable, Iterator

from newslm.errors import InputError
from newslm.ingest import limits
from newslm.ingest.agencies import digitalwires, ninjs
from newslm.ingest.document import Document
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.json_values import Record, as_record, as_records
from newslm.ingest.readers import json_feed
from newslm.ingest.readers.captions import cue_rows
from newslm.ingest.readers.captions.cues import Cue
from newslm.ingest.readers.records.field_records import Row, read_rows, roles
from newslm.ingest.readers.transcripts import recogniser_json
from newslm.ingest.story import Skipped, Story

Shape = tuple[Callable[[Record], bool], Callable[[Record, ReadOptions], Iterable[Story | Skipped]]]

# Objects with a meaning of their own. Any other is a row of fields, or a wrapper around rows.
SHAPES: tuple[Shape, ...] = (
    (json_feed.recognises, json_feed.read),
    (digitalwires.recognises, digitalwires.read),
    (ninjs.recognises, ninjs.read),
    (recogniser_json.is_whisper, recogniser_json.read_whisper),
    (recogniser_json.is_transcribe, recogniser_json.read_transcribe),
)

_DECODER = json.JSONDecoder(strict=False)
_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*(?:\{\s*["}]|\]\s*$|\[\s*[\[{"]|"[^"]*"\s*,))')
_BETWEEN = re.compile(r"[\s,\[\]]*")
_NEXT_LINE_OBJECT = r"\n[ \t]{%d}\{"
_WRAPPER_DEPTH = 4


def recognises(document: Document) -> bool:
    return bool(_START.match(document.head)) or _is_lines(document)


def read(document: Document) -> Iterator[Story | Skipped]:
    options = document.options
    items = (item for place, value in values(document) for item in _items(value, place, options, 0))
    return read_rows(cue_rows.joined(items, options), options)


def values(document: Document) -> Iterator[tuple[str, object]]:
    """Each line's value, or each member of an array, with its place. A broken one is Skipped."""
    return _by_line(document) if _is_lines(document) else _by_value(document)


def _is_lines(document: Document) -> bool:
    lines = document.head_lines
    if not lines or lines[0] in ("{", "[") or lines[0].startswith("[{"):
        return False
    if any(line.startswith('], "') for line in lines):  # Vosk's server breaks only some values
        return False
    whole = sum(line.startswith(('{"', '{ "')) and line[-1] == "}" for line in lines)
    return whole * 2 >= len(lines) and (len(lines) > 1 or "}{" not in lines[0])


def _by_line(document: Document) -> Iterator[tuple[str, object]]:
    for number, line in enumerate(document.lines(), 1):
        line = line.strip(" \t\ufeff\x1a\x1e,")
        if not line or line.isspace() or line.startswith(("#", "//")):
            continue
        try:
            yield f"line {number}", _DECODER.decode(line)
        except (ValueError, RecursionError) as error:
            yield "", _broken(f"line {number}", error)


def _by_value(document: Document) -> Iterator[tuple[str, object]]:
    blocks = document.blocks()
    text, at, number, broken, ended = "", 0, 0, 0, False
    while True:
        gap = _BETWEEN.match(text, at)
        start = gap.end() if gap else at
        if ended and text[start : start + 2] in ("", "\x1a"):
            return
        try:
            value, at = _DECODER.raw_decode(text, start)
        except (ValueError, RecursionError) as error:
            if not ended and _may_be_unfinished(error, text):
                text, ended = _extended(text[at:], blocks)
                at = 0
                continue
            broken += 1
            if broken > limits.BROKEN_VALUES:
                raise InputError(
                    f"Over {limits.BROKEN_VALUES:,} of its JSON values are broken. Write it again."
                ) from None
            value = _broken(f"record {number + 1}", error)
            # In an indented file, the next record starts at the same column as this one.
            column = min(start - text.rfind("\n", max(0, start - 200), start) - 1, 200)
            resume = re.compile(_NEXT_LINE_OBJECT % column)
            while not (found := resume.search(text, start)) and not ended:
                text, ended = _extended(text[max(start, len(text) - 202) :], blocks)
                start = 0
            at = found.start() if found else len(text)
        number += 1
        yield f"record {number}", value


def _may_be_unfinished(error: Exception, text: str) -> bool:
    return isinstance(error, json.JSONDecodeError) and (
        error.pos > len(text) - 16 or error.msg.startswith("Unterminated")
    )


def _extended(text: str, blocks: Iterator[str]) -> tuple[str, bool]:
    """``text`` at twice its length or more, and whether the file has ended."""
    if len(text) > limits.DOCUMENT_BYTES:
        raise InputError(
            f"A JSON value is over the limit of {limits.DOCUMENT_BYTES // limits.MB} MB. "
            "Write the stories as JSON Lines, or as one array."
        )
    parts, wanted = [text], min(len(text), limits.DOCUMENT_BYTES - len(text))
    for block in blocks:
        parts.append(block)
        wanted -= len(block)
        if wanted < 0:
            return "".join(parts), False
    return "".join(parts), True


def _broken(place: str, error: Exception) -> Skipped:
    cause = "nested too deeply" if isinstance(error, RecursionError) else "broken or cut short"
    return Skipped("broken JSON", f"{place} is {cause}", faulty=True)


def _items(
    value: object, place: str, options: ReadOptions, depth: int
) -> Iterator[Row | Cue | Story | Skipped]:
    if isinstance(value, Skipped):
        yield value
    elif not isinstance(value, dict):
        yield Skipped("broken record", f"{place} is not an object with named fields", faulty=True)
    elif reader := next((read for recognises, read in SHAPES if recognises(value)), None):
        yield from reader(value, options)
    elif recogniser_json.is_vosk(value):
        yield recogniser_json.vosk_cue(value)
    elif inner := _wrapped(value, options, depth):
        for number, record in enumerate(inner, 1):
            yield from _items(record, f"{place}.{number}", options, depth + 1)
    else:
        yield Row(place, value)


def _wrapped(record: Record, options: ReadOptions, depth: int) -> list[Record]:
    """The rows inside something like ``{"status": "ok", "articles": [...]}``."""
    found = roles(tuple(record), options)
    if depth >= _WRAPPER_DEPTH or any(
        isinstance(record[name], str) and name.lower() != "description" for name in found["text"]
    ):
        return []

    def has_story(inner: Record) -> bool:
        named = roles(tuple(inner), options)
        return (
            bool(named["text"] or named["title"])
            or bool(cue_rows.cue_text_fields(tuple(inner), options))
            or any(recognises(inner) for recognises, _ in SHAPES)
            or bool(_wrapped(inner, options, depth + 1))
        )

    if found["text"] and found["title"] and found["date"]:
        return []
    lists = [as_records(value) for value in record.values()]
    if rows := max((rows for rows in lists if rows and has_story(rows[0])), key=len, default=[]):
        return [] if found["title"] and not roles(tuple(rows[0]), options)["title"] else rows
    if "webTitle" in as_record(record.get("content")):  # the Guardian's answer for one story
        return [as_record(record["content"])]
    if found["text"] or found["title"]:
        return []
    return [value for value in record.values() if isinstance(value, dict) and has_story(value)]
