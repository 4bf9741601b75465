"""Records of stories as they go into the store, and as queries show them."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, NamedTuple

from newslm_storage.history import Kind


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
    match_text: bool = True  # False where another story with the same words is another story
    feed: str | None = None  # the feed that offers this as the story's present text


@dataclass(frozen=True)
class Added:
    added: int = 0  # new stories
    updated: int = 0  # new versions of known stories
    unchanged: int = 0
    killed: int = 0


@dataclass(frozen=True, slots=True)
class StorySummary:
    id: str
    kind: Kind
    source: str
    published: datetime
    title: str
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
    """A story's newest version that is out of embargo."""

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
    versions: tuple[StoryVersion, ...]  # oldest first, less those under embargo


@dataclass(frozen=True)
class Total:
    """The stories of one kind that are neither killed nor dropped."""

    stories: int = 0
    words: int = 0
    first: datetime | None = None  # published
    last: datetime | None = None
    last_arrival: datetime | None = None
