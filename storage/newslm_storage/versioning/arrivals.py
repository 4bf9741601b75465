"""Adding a batch of stories: finding which story each is, and what is new in it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa
import xxhash

from newslm_storage import tables
from newslm_storage.engine.columns import hashed, seconds
from newslm_storage.engine.database import chunks, insert, last_id, take_ids, upsert
from newslm_storage.records import NewStory
from newslm_storage.versioning.timelines import Timelines
from newslm_storage.versioning.versions import FOR_EVER, WITHHELD, Timeline, Version

_SPACE_OR_NOT = b"".join(b" " if bytes([byte]).isspace() else b"x" for byte in range(256))


@dataclass(slots=True)
class Arrival:
    """A story with all that can be worked out before the write lock is taken."""

    story: NewStory
    version: Version
    keys: dict[int, str]  # hash: trust, in the order in which they are tried


def digest_of(kind: str, title: str, text: str) -> int:
    """The hash by which a text of one kind is known again."""
    return _digest(kind, title.encode(errors="replace"), text.encode(errors="replace"))


def _digest(kind: str, title: bytes, text: bytes) -> int:
    content = b"\0".join(part.replace(b"\0", b"") for part in (kind.encode(), title, text))
    return int.from_bytes(xxhash.xxh3_64_digest(content), signed=True)


def prepare(story: NewStory, now: int, import_id: int = 0) -> Arrival:
    title, text = (part.encode(errors="replace") for part in (story.title, story.text))
    digest = _digest(story.kind, title, text)
    embargo = None if story.embargo is None else seconds(story.embargo)
    dated = None if story.published is None else seconds(story.published)
    published = now if dated is None else min(dated, now)
    version = Version(
        id=0,
        story_id=0,
        digest=digest,
        kind=story.kind,
        source=story.source,
        origin=hashed(story.feed) if story.feed else 0,
        link_key=hashed(story.link) if story.link else None,
        number=max(0, min(story.version, FOR_EVER)),
        dated=dated,
        published=published,
        repeated=published,
        embargo=WITHHELD if story.withheld else embargo,
        first_seen=now,
        shown_from=published,
        shown_until=FOR_EVER,
        words=_count_words(text or title),
        notice=story.notice,
        import_id=import_id,
    )
    named = [(hashed(story.kind, key.name), key.trust) for key in story.keys]
    keys: dict[int, str] = {key: trust for key, trust in named if trust == "sure"}
    if not (story.killed or story.notice):
        keys[digest] = "text" if story.match_text else "noted"
    for key, trust in named:
        keys.setdefault(key, trust)
    return Arrival(story, version, keys)


def _count_words(text: bytes) -> int:
    """As many as `text.split()` gives, without making them."""
    return (b" " + text).translate(_SPACE_OR_NOT).count(b" x")


class Batch:
    """The stories that some arrivals may belong to, changed in memory and then written back."""

    def __init__(self, connection: sa.Connection, arrivals: Sequence[Arrival], now: int) -> None:
        self._now = now
        self._connection = connection
        self._arrivals = arrivals
        self._owners: dict[int, int] = {}
        keys = tables.story_keys
        for wanted in chunks([key for arrival in arrivals for key in arrival.keys]):
            for key, owner in connection.execute(sa.select(keys).where(keys.c.key.in_(wanted))):
                self._owners[key] = owner
        self._timelines = Timelines(connection, set(self._owners.values()))
        self._last_story = self._last_stored_story = last_id(connection, tables.stories)
        self._last_version = last_id(connection, tables.versions)
        self._new_keys: dict[int, int] = {}
        self._new_texts: dict[int, dict[str, Any]] = {}

    def add(self) -> Counter[str]:
        outcomes = Counter(self._take(arrival) for arrival in self._arrivals)
        self._write()
        return outcomes

    def _take(self, arrival: Arrival) -> str:
        timeline = self._find(arrival)
        releases = arrival.story.notice and arrival.version.embargo is None
        if timeline is None and releases and arrival.version.number <= 1:
            return "empty"  # a higher number is kept, since what it lifts may come after it
        if timeline is None:
            self._last_story += 1
            timeline = self._timelines[self._last_story] = Timeline(self._last_story)
        if arrival.story.killed:
            outcome = "unchanged" if timeline.killed else "killed"
            timeline.killed = True
        elif arrival.story.notice:
            outcome = self._take_notice(timeline, arrival)
        else:
            outcome = self._revise(timeline, arrival)
        # A feed that makes up new guids at every fetch would otherwise grow the store for ever.
        if outcome != "unchanged" or not arrival.story.feed:
            for key, trust in arrival.keys.items():
                owner = self._owners.get(key)
                taken = outcome == "unchanged" or (
                    key == arrival.version.digest and trust != "sure"
                )
                if owner is None or (owner != timeline.id and not taken):
                    self._owners[key] = self._new_keys[key] = timeline.id
        return outcome

    def _find(self, arrival: Arrival) -> Timeline | None:
        doubtful = []
        for key, trust in arrival.keys.items():
            if trust == "noted" or key not in self._owners:
                continue
            timeline = self._timelines[self._owners[key]]
            is_message = arrival.story.killed or arrival.story.notice
            if trust == "text" or is_message or not timeline.texts:
                return timeline
            if trust == "sure" and _links_agree(timeline, arrival.version):
                return timeline
            doubtful.append(timeline)
        for timeline in doubtful:
            if _alike(self._text(timeline.texts[-1].id), arrival.story):
                return timeline
        return None

    def _take_notice(self, timeline: Timeline, arrival: Arrival) -> str:
        before = timeline.embargo()
        if self._revise(timeline, arrival) == "unchanged":
            return "unchanged"
        if arrival.version.embargo is not None:
            return "held"
        return "released" if timeline.embargo() < before else "empty"

    def _revise(self, timeline: Timeline, arrival: Arrival) -> str:
        story, version = arrival.story, arrival.version
        version.id, version.story_id = self._last_version + 1, timeline.id
        timeline.place(version)
        if timeline.absorb(version):
            return "unchanged"
        outcome = "updated" if timeline.texts else "added"
        interrupted = timeline.interrupted_by(version)
        timeline.add(version)
        self._keep_text(
            {"title": story.title, "guid": story.guid, "link": story.link, "text": story.text}
        )
        if interrupted:
            timeline.split_repeat(interrupted, self._keep_text(self._text(interrupted.id)))
        return outcome

    def _keep_text(self, text: dict[str, Any]) -> int:
        self._last_version += 1
        self._new_texts[self._last_version] = text | {"version_id": self._last_version}
        return self._last_version

    def _text(self, version_id: int) -> dict[str, Any]:
        if version_id in self._new_texts:
            return self._new_texts[version_id]
        query = sa.select(tables.texts).where(tables.texts.c.version_id == version_id)
        return dict(self._connection.execute(query).mappings().one())

    def _write(self) -> None:
        connection = self._connection
        keys = [{"key": key, "story_id": owner} for key, owner in sorted(self._new_keys.items())]
        self._timelines.save(self._now)
        upsert(connection, tables.story_keys, keys)
        insert(connection, tables.texts, list(self._new_texts.values()))
        take_ids(connection, tables.stories, self._last_story - self._last_stored_story)
        take_ids(connection, tables.versions, len(self._new_texts))


def _links_agree(timeline: Timeline, new: Version) -> bool:
    """A guid seen with another link may be one that its feed gives to every story."""
    links = {version.link_key for version in timeline.texts}
    return new.link_key is None or None in links or new.link_key in links or new.number > 0


def _alike(old: dict[str, Any], new: NewStory) -> bool:
    """Whether two texts may be versions of a story: one title, or mostly the same words."""
    if (new.title and new.title == old["title"]) or (new.text and new.text == old["text"]):
        return True
    before = set(re.findall(r"\w+", (old["text"] or old["title"]).lower()))
    after = set(re.findall(r"\w+", (new.text or new.title).lower()))
    shared = len(before & after)
    return shared >= 0.7 * min(len(before), len(after)) and shared >= 8
