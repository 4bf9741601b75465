"""What the agency formats share: names of stories, kills and embargoes."""

import re
from dataclasses import replace
from datetime import datetime, tzinfo

from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.story import UNTIL_FURTHER_NOTICE, Skipped, Story

_KILLED = ("canceled", "cancelled", "killed", "kill")


def guid(scheme: str, name: str) -> str | None:
    """The story's id as a URI, so that its versions and its kill match across files."""
    if not name:
        return None
    return name if re.match(r"urn:|tag:|https?://", name, re.I) else f"urn:{scheme}:{name}"


def version(number: str) -> int:
    digits = re.match(r"\d{1,18}", number.strip(), re.ASCII)
    return int(digits[0]) if digits else 0


def embargo(time: str, zone: tzinfo) -> datetime | None:
    """The embargo in a date field. A field that cannot be read holds the story all the same."""
    return (date_or_none(time, zone) or UNTIL_FURTHER_NOTICE) if time.strip() else None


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
    elif status in ("embargoed", "privileged") and not story.embargo:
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
