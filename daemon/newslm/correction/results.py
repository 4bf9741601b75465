"""What `correct` gives back. Importing this loads no numerical code."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Support:
    """Where a name comes from: a stored story, the script, or `lexicon add`."""

    origin: Literal["news", "script", "added"]
    id: str | None = None  # as `stories show` takes it
    title: str | None = None
    source: str | None = None


@dataclass(frozen=True)
class Change:
    line: int  # of the file that was given; both count from 1
    column: int
    time: float | None  # seconds at which the cue, segment or word starts, if the format says
    heard: str
    written: str
    confidence: float
    story: Support


@dataclass(frozen=True)
class Corrected:
    data: bytes  # in the format and encoding that were given
    text: str
    format: str  # "text", "captions", "ctm" or "json"
    changes: list[Change]
