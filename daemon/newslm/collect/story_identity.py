"""Which story an item is a version of: by its guid, then its link, then its text."""

import re
from collections import defaultdict
from collections.abc import Sequence

from newslm.ingest.network.redact import redact_link
from newslm.ingest.story import Story
from newslm_storage.records import Key, Kind, NewStory

# A guid that no other publisher would use: a URI, a UUID or a hash.
_UNIVERSAL = re.compile(r"^(?:urn:|tag:|\w+://)|[0-9a-f]{8}-[0-9a-f]{4}-|[0-9a-f]{24}", re.I)
_AGENCY = re.compile(r"urn:|tag:", re.I)
_ROW_NUMBER = re.compile(r"\d{1,6}(?:\.0)?")
_TRACKING = re.compile(r"(?<=[?&])(?:utm_\w+|fbclid|gclid)=[^&#]*&?")


def from_file(story: Story, kind: Kind, source: str) -> NewStory:
    """Ids such as 1, 2, 3 hold only within a file, and other short ones within a source."""
    keys = []
    guid = story.guid
    if guid and _UNIVERSAL.search(guid):
        keys.append(Key(f"guid {guid}"))
    elif guid:
        at_source = f"guid {guid} of {story.source or ''}"
        numbered = _ROW_NUMBER.fullmatch(guid) is not None
        if story.source and not numbered:
            keys.append(Key(at_source))
        else:
            keys.append(Key(f"{at_source} in {story.file}", "likely" if numbered else "sure"))
            keys.append(Key(at_source, "noted" if numbered else "likely"))
    if story.link:
        keys.append(Key(_link_key(story.link), "noted" if guid else "likely"))
    # Two alerts from an agency may share their words, and then go on to be different stories.
    own_story = bool(guid and _AGENCY.match(guid) and not story.link)
    return _new(story, kind, source, keys, match_text=not own_story)


def from_feed(stories: Sequence[Story], kind: Kind, url: str, source: str) -> list[NewStory]:
    """One fetch of a feed. A guid or link that several of its stories share tells nothing."""
    contents: defaultdict[str | None, set[tuple[str, str]]] = defaultdict(set)
    for story in stories:
        for name in (story.guid, story.link and _link_key(story.link)):
            if not _is_message(story):
                contents[name].add((story.title, story.text))
    found = []
    for story in stories:
        keys = []
        guid, link = story.guid, story.link and _link_key(story.link)
        if guid and (len(contents[guid]) <= 1 or story.version or _is_message(story)):
            keys.append(Key(f"guid {guid}" if _UNIVERSAL.search(guid) else f"guid {guid} at {url}"))
        if link and len(contents[link]) <= 1:
            keys.append(Key(link, "likely" if keys else "sure"))
        # Several versions in one document cannot each be the story's present text.
        present = not _is_message(story) and (
            all(len(contents[name]) == 1 for name in (guid, link) if name)
            or (bool(keys) and not story.version)
        )
        found.append(_new(story, kind, source, keys, feed=url if present else None))
    return found


def _is_message(story: Story) -> bool:
    """Whether it is a kill or a notice, which speaks of a story and is no text of it."""
    return story.killed or story.is_notice


def _link_key(link: str) -> str:
    return "link " + _TRACKING.sub("", link.partition("://")[2] or link).rstrip("?&/")


def _new(
    story: Story,
    kind: Kind,
    source: str,
    keys: list[Key],
    *,
    match_text: bool = True,
    feed: str | None = None,
) -> NewStory:
    return NewStory(
        kind=kind,
        source=_shown(story.source or source),
        title=story.title,
        text=story.text,
        published=story.published,
        keys=tuple(keys),
        guid=story.guid and _shown(story.guid),
        link=story.link and _shown(story.link),
        version=story.version,
        embargo=story.embargo,
        killed=story.killed,
        withheld=story.withheld,
        notice=story.is_notice,
        match_text=match_text,
        feed=feed,
    )


def _shown(name: str) -> str:
    """Links inherit the password of the feed that they are relative to, and may repeat its key."""
    return redact_link(name) if "://" in name else name
