"""What every reader gives."""

from dataclasses import dataclass, field
from datetime import UTC, datetime

# The embargo of a story whose time of release is not stated, or cannot be read.
UNTIL_FURTHER_NOTICE = datetime(2199, 1, 1, tzinfo=UTC)


@dataclass(frozen=True, slots=True)
class Story:
    """One version of a story, as its publisher sent it, less the markup.

    With no title and no text, it is a notice about the story that its guid or link names: it kills,
    withholds, embargoes or releases every version of that story.
    """

    title: str
    text: str  # paragraphs are separated by a blank line
    guid: str | None = None  # the publisher's name for the story, the same in every version
    link: str | None = None
    source: str | None = None
    published: datetime | None = None  # of this version; always has a time zone
    version: int = 0  # the publisher's number, which orders versions published at one time
    embargo: datetime | None = None  # no version of the story may be used before this
    killed: bool = False  # the publisher withdraws every version of ``guid``, for good
    withheld: bool = False  # ... or until a later version releases it
    released: bool = False  # the publisher says that the story is usable
    file: str = field(default="", compare=False)  # where it was read, to which a short id belongs

    @property
    def is_notice(self) -> bool:
        """Whether it has no text, and only sets or lifts the story's embargo."""
        has_status = self.withheld or self.released or self.embargo is not None
        return has_status and not (self.killed or self.title.strip() or self.text.strip())


@dataclass(frozen=True, slots=True)
class Skipped:
    """An item that gave no story."""

    reason: str  # a short fixed phrase, so that skips can be counted by it
    detail: str = ""  # the file, line or value at fault
    faulty: bool = False  # the item is broken, as opposed to holding no story
