"""Cue tables: rows of JSON or CSV with a start time and a few words, which are one transcript."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.json_values import as_text
from newslm.ingest.readers.captions.cues import CLOCK, Cue, seconds, stories_from
from newslm.ingest.readers.records.field_records import Row, field_text, plain_name, roles
from newslm.ingest.story import Skipped, Story

_UNIT = "(?:time|timecode|tc|offset)?(?:s|secs?|seconds|ms|milliseconds)?"
_START = re.compile(f"(?:start|begin){_UNIT}|timecode|(?:time|timecode|tc)in")
_END = re.compile(f"(?:end|stop){_UNIT}|to|out|(?:time|timecode|tc)out")
_DURATION = re.compile(f"(?:duration|dur){_UNIT}")
# These name a cue's start only beside an end, or if they hold a clock time.
_MAYBE_START = re.compile("from|in|offset|time|timestamp")
_SAID = re.compile("captions?|subtitles?|lines?|utterance|dialogue|words?|speech")
_SPEAKER = re.compile("speaker(?:name|label|id)?")
_RECORDING = re.compile(
    "(?:audio|video|recording|file|show|programme|program)(?:file)?(?:id|name|path)?"
)

_CLOCK = re.compile(CLOCK)
_NUMBER = re.compile(r"([0-9]{1,8}(?:[.,][0-9]*)?)s?")  # Unix time is longer
_LONGEST_CUE_SECONDS = 120  # a longer one is counted in milliseconds
_MOST_CUES_HELD = 20_000


class _Columns(NamedTuple):
    text: list[str]
    start: str
    end: str
    duration: str
    speaker: str
    recording: str


def cue_text_fields(names: tuple[str, ...], options: ReadOptions) -> list[str]:
    """The fields that hold the words, if these may be the columns of a cue table."""
    columns = _columns(names, options)
    return columns.text if columns else []


def joined(
    items: Iterable[Row | Cue | Story | Skipped], options: ReadOptions
) -> Iterator[Row | Story | Skipped]:
    """``items``, with the cues of each recording and date joined. Anything else passes through."""
    held: list[Cue] = []
    first: Row | None = None  # of the cues that are held
    held_key: object = None
    try:
        for item in items:
            cue = _cue(item, options) if isinstance(item, Row) else item
            if not isinstance(cue, Cue):
                yield cue
                continue
            row = item if isinstance(item, Row) else None
            key = _recording(row, options) if row else None
            if key != held_key or len(held) >= _MOST_CUES_HELD:
                yield from _transcript(held, first, options)
                held = []
            first, held_key = first if held else row, key
            held.append(cue)
    except Exception:
        yield from _transcript(held, first, options)
        raise
    yield from _transcript(held, first, options)


@lru_cache(maxsize=256)
def _columns(names: tuple[str, ...], options: ReadOptions) -> _Columns | None:
    def find(pattern: re.Pattern[str]) -> str:
        return next((name for name in names if pattern.fullmatch(plain_name(name))), "")

    named = roles(names, options)
    text = named["text"] or ([] if options.text_field else list(filter(None, [find(_SAID)])))
    start = find(_START) or find(_MAYBE_START)
    if not text or not start or named["title"] or named["embargo"]:
        return None
    if options.date_field and start in named["date"]:
        return None
    return _Columns(text, start, *map(find, (_END, _DURATION, _SPEAKER, _RECORDING)))


def _cue(row: Row, options: ReadOptions) -> Cue | Row:
    """The row as a cue, with its times in the table's own unit, or else the row."""
    columns = _columns(tuple(row.fields), options)
    if not columns:
        return row
    start, end, duration, speaker = (as_text(row.fields.get(name)).strip() for name in columns[1:5])
    begins, lasts = _time(start), _time(duration)
    if begins is None:
        return row
    if not (_START.fullmatch(plain_name(columns.start)) or end or duration):
        # Beside a date, a "time" is the time of day of a story.
        dated = set(roles(tuple(row.fields), options)["date"]) - {columns.start}
        if dated or ":" not in start:
            return row
    ends = _time(end) if lasts is None else begins + lasts
    return Cue(begins, ends, field_text(row, columns.text).splitlines(), speaker)


def _time(text: str) -> float | None:
    if _CLOCK.fullmatch(text):
        return seconds(text)
    number = _NUMBER.fullmatch(text)
    return float(number[1].replace(",", ".")) if number else None


def _about(row: Row, options: ReadOptions) -> dict[str, object]:
    """The fields that give the whole transcript its date and source."""
    named, columns = roles(tuple(row.fields), options), _columns(tuple(row.fields), options)
    start = columns.start if columns else ""
    return {name: row.fields[name] for name in named["date"] + named["source"] if name != start}


def _recording(row: Row, options: ReadOptions) -> object:
    """What the rows of one transcript share. Each may have its own time of day."""
    columns = _columns(tuple(row.fields), options)
    about = [re.sub(r"[T ]\d+:\d\d.*", "", as_text(v)) for v in _about(row, options).values()]
    return about, row.fields.get(columns.recording) if columns else None


def _transcript(cues: list[Cue], first: Row | None, options: ReadOptions) -> Iterator[Row | Story]:
    lengths = sorted(cue.end - cue.start for cue in cues if cue.end is not None)
    if lengths and lengths[len(lengths) // 2] > _LONGEST_CUE_SECONDS:
        cues = [replace(c, start=c.start / 1000, end=c.end and c.end / 1000) for c in cues]
    # In a table of single words, a word that comes twice was said twice.
    roll_up = first is not None and any(" " in line for cue in cues for line in cue.lines)
    about = _about(first, options) if first else {}
    for story in stories_from(cues, roll_up=roll_up):
        if first and about:  # as a row again, so that its date is read like any other row's
            chosen = dict.fromkeys(filter(None, [options.id_field]), "")
            yield Row(first.place, {**chosen, **about, options.text_field or "text": story.text})
        else:
            yield story
