"""The records that go into the store and come out of it."""

from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Literal, NamedTuple

Kind = Literal["news", "background", "transcripts"]
Outcome = Literal["running", "published", "refused", "failed"]
# Why a story may not be used. "held" is an embargo whose time could not be read.
HoldState = Literal["killed", "dropped", "withheld", "held", "embargoed"]


def story_number(story_id: str) -> int:
    """The id that a user typed, or 0, which no story has."""
    return int(story_id) if story_id.isdecimal() and len(story_id) < 18 else 0


class StoryRef(NamedTuple):
    """The version of a story that a build may use, without its text."""

    version_id: int  # rises in order of arrival, and is never reused
    digest: int  # signed 64-bit hash of the version's kind, title and text
    kind: Kind
    source: str
    published: int  # Unix seconds: the version's own time, or the end of its embargo if later


class StoryText(NamedTuple):
    version_id: int
    story_id: str  # as `stories list` shows it
    digest: int
    kind: Kind
    title: str
    text: str


@dataclass(frozen=True)
class Build:
    """One attempt to build a release."""

    id: int
    day: date
    until: datetime  # it saw no text published after this
    started: datetime
    outcome: Outcome = "running"
    finished: datetime | None = None
    release: str | None = None  # the folder's name, once published
    method: str = ""  # "default", "classic" or "kneser-ney"
    reason: str = ""  # why it was refused or failed, or why it fell back to plain Kneser-Ney
    inputs: str = ""  # changes whenever the stories or the settings do
    last_version_id: int = 0  # the newest arrival in the store when it started
    stories: int = 0
    tokens: int = 0
    words: int = 0
    words_added: int = 0
    words_removed: int = 0
    ngrams: int = 0
    weights: dict[str, float] = field(default_factory=dict)  # each component's share


class WordChange(NamedTuple):
    """A word joined the lexicon on air, or left it."""

    word: str
    joined: bool
    written: str
    reason: str  # joined: "base", "recent", "frequent" or "added"; left: "outranked", "blocked"...
    occurrences: int
    first_seen: date | None
    example: str


class WordRule(NamedTuple):
    """A standing order from `lexicon add` or `lexicon block`."""

    word: str  # spoken form, lower case
    action: Literal["add", "block"]
    written: str
    like: str | None  # the word whose contexts it borrows


@dataclass(frozen=True)
class OovDay:
    """A day's news against the lexicon that was on air when it arrived. Tallies add up."""

    day: date
    tokens: int
    oov: int
    base_oov: int
    scored: int  # known words and sentence ends
    log10_probability: float  # summed over the scored tokens
    missing: dict[str, int] = field(default_factory=dict)  # the commonest unknown words


class Key(NamedTuple):
    """A name by which a story may be known again."""

    name: str
    # "sure": the story of that name is this one, unless their links differ.
    # "likely": it is, if their words are much the same. "noted": only kept for later stories.
    trust: Literal["sure", "likely", "noted"] = "sure"


@dataclass(frozen=True, slots=True)
class NewStory:
    """One version of a story. It is matched by its sure keys, its text, then its likely keys."""

    kind: Kind
    source: str
    title: str
    text: str
    published: datetime | None = None
    keys: tuple[Key, ...] = ()
    guid: str | None = None  # only shown; `keys` decide identity
    link: str | None = None
    version: int = 0
    embargo: datetime | None = None
    killed: bool = False
    withheld: bool = False  # until a later version releases it
    notice: bool = False  # it has no text, and sets or lifts the story's embargo
    match_text: bool = True  # False where another story with the same words is another story
    feed: str | None = None  # the feed that offers this as the story's present text


@dataclass(frozen=True)
class Added:
    added: int = 0  # new stories
    updated: int = 0  # new versions of known stories
    unchanged: int = 0
    killed: int = 0
    held: int = 0  # notices that withheld a story, or put it under embargo
    released: int = 0  # notices that lifted an embargo
    empty: int = 0  # notices that lifted none, and so said nothing


@dataclass(frozen=True, slots=True)
class StorySummary:
    id: str
    kind: Kind
    source: str
    published: datetime
    title: str
    words: int


@dataclass(frozen=True, slots=True)
class HeldStory:
    """A story that may not be used now. It has no title, text or link."""

    id: str
    state: HoldState
    kind: Kind
    source: str
    published: datetime
    until: datetime | None  # the end of its embargo, if that is known
    words: int


@dataclass(frozen=True)
class StoryVersion:
    version_id: int
    published: datetime
    first_seen: datetime
    title: str
    words: int


@dataclass(frozen=True)
class StoryDetail:
    """A story's newest version. If it is killed or dropped, its titles and text are empty."""

    id: str
    kind: Kind
    source: str
    published: datetime
    first_seen: datetime
    title: str
    text: str
    words: int
    guid: str | None
    link: str | None
    state: Literal["live", "killed", "dropped"]
    versions: tuple[StoryVersion, ...]  # oldest first, less those that were recalled


@dataclass(frozen=True)
class Total:
    """The stories of one kind that may be used now."""

    stories: int = 0
    words: int = 0
    first: datetime | None = None  # published
    last: datetime | None = None
    last_arrival: datetime | None = None
