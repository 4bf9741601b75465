"""What the agency formats share: names of stories, kills and embargoes."""

import re
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo

from newslm.ingest.parsing.dates import date_or_none, month_number
from newslm.ingest.story import UNTIL_FURTHER_NOTICE, Skipped, Story

_KILLED = ("canceled", "cancelled", "killed", "kill")
_EMBARGO = re.compile(
    r"embargo|hold for release|\bHFR\b|sperrfrist|not for use (?:before|until)", re.I
)
_LIFTED = re.compile(
    r"embargo\w* (?:\w+ ){0,2}(?:lifted|expired|removed)|\b(?:no|lifts) embargo", re.I
)
_TIME = re.compile(
    r"\b(\d\d?(?::\d\d)? ?(?i:[ap]\.?m\b\.?)|\d\d?[:h]\d\d|(?!20[1-9]\d\b(?! [A-Z]{3}))\d{4}\b)"
    r"(?: ?([A-Z]{2,4})\b)?"
)
_DAY = re.compile(
    r"(?=\b(?:([^\W\d]+)\.? (\d\d?)\b(?![:h])|(\d\d?)(?:\.|th|st|nd|rd)? ([^\W\d]+)))"
)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def guid(scheme: str, name: str) -> str | None:
    """A name that holds across files, as those of a story's versions and of its kill must."""
    if not name:
        return None
    return name if re.match(r"urn:|tag:|https?://", name, re.I) else f"urn:{scheme}:{name}"


def version(number: str) -> int:
    digits = re.match(r"\d{1,18}", number.strip(), re.ASCII)
    return int(digits[0]) if digits else 0


def embargo(time: str, zone: tzinfo) -> datetime | None:
    """A stated embargo. One that cannot be read still holds."""
    return (date_or_none(time, zone) or UNTIL_FURTHER_NOTICE) if time.strip() else None


def embargo_in_note(note: str, sent: datetime | None, zone: tzinfo) -> datetime | None:
    """The embargo in a note such as "Embargoed to 0001 GMT Friday September 9", if it has one."""
    start = _EMBARGO.search(note)
    if not start or _LIFTED.search(note):
        return None
    note = note[start.start() :][:300]
    if stamp := re.search(r"\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)?", note):
        return embargo(stamp[0], zone)
    if not sent or re.search(r"\d/\d|\d-\d|\d\.\d", note):
        return UNTIL_FURTHER_NOTICE
    time = _TIME.search(note)
    note = note.replace(time[1], " ") if time else note
    clock = re.sub(r"^(\d\d)(\d\d)$", r"\1:\2", time[1]) if time else "23:59"
    clock = re.sub(r"^(\d+)(?= ?[APap])", r"\1:00", clock) + f" {(time and time[2]) or ''}"
    dates = [(month_number(m[1] or m[4]), int(m[2] or m[3])) for m in _DAY.finditer(note)]
    dates = [date for date in dates if date[0]]
    weekdays = [number for number, name in enumerate(_WEEKDAYS) if name in note.lower()]
    for ahead in range(-1, 360 if time or dates or weekdays else -1):
        day = sent.date() + timedelta(days=ahead)
        named = (day.month, day.day) in dates if dates else day.weekday() in (weekdays or range(7))
        when = date_or_none(f"{day} {clock}", zone) if named else None
        if when and (dates or when > sent):
            return when
    return UNTIL_FURTHER_NOTICE


def is_kill(status: str) -> bool:
    return _plain(status) in _KILLED


def with_status(story: Story, status: str, *, alert: bool = False) -> Story | Skipped:
    """Apply a publishing status, such as "usable", "embargoed", "withheld" or "canceled".

    An item with no text becomes a notice about its story, if it has a status or an embargo. Only
    an ``alert`` is a story with nothing but its headline.
    """
    status = _plain(status)
    if is_kill(status):
        return replace(story, text="", embargo=None, killed=True)
    if status == "withheld":
        story = replace(story, withheld=True)
    elif status == "embargoed" and not story.embargo:
        story = replace(story, embargo=UNTIL_FURTHER_NOTICE)
    if story.text or (alert and story.title):
        return story
    if story.guid and (story.withheld or story.embargo or status == "usable"):
        return replace(story, title="", released=not (story.withheld or story.embargo))
    return Skipped("no text", story.guid or "")


def not_text(kind: str) -> Skipped:
    """An item that is no story. The reason is one of a few, whatever the agency wrote."""
    kind = _plain(kind)
    known = ("picture", "graphic", "video", "audio", "event", "planning", "package", "advisory")
    kind = {"photo": "picture", "composite": "package"}.get(kind, kind)
    return Skipped(f"{kind} item" if kind in known else "item that is not text")


def _plain(code: str) -> str:
    """A QCode or a URI, less its scheme."""
    return re.split(r"[:/]", code.strip().lower())[-1]
