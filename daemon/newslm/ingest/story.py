"""What every reader gives."""

from dataclasses import dataclass, field
from datetime import datetime


@dataclass(frozen=True, slots=True)
class Story:
    """One version of a story, as its publisher sent it, less the markup."""

    title: str
    text: str  # paragraphs are separated by a blank line
    guid: str | None = None  # the publisher's name for the story, the same in every version
    link: str | None = None
    source: str | None = None
    published: datetime | None = None  # of this version; always has a time zone
    version: int = 0  # the publisher's number, which orders versions published at one time
    embargo: datetime | None = None
    killed: bool = False  # the publisher withdraws every version of ``guid``
    file: str = field(default="", compare=False)  # where it was read, to which a short id belongs


@dataclass(frozen=True, slots=True)
class Skipped:
    """An item that gave no story."""

    reason: str  # a short fixed phrase, so that skips can be counted by it
    detail: str = ""  # the file, line or value at fault
    faulty: bool = False  # the item is broken, as opposed to holding no story
