"""Tidying the entries of any kind of feed: cut-off summaries, links, and ids that repeat."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from urllib.parse import urljoin

from newslm.ingest.story import Skipped, Story

_MORE = (
    r"(?:read (?:the )?(?:more|on|full \w+)|continue reading|full story|lire la suite|"
    r"leggi tutto|continua a leggere|weiterlesen|leer más|leia mais)"
)
_ELLIPSIS = r"[\[(]?(?:…|\.\.\.)[\])]?"
_CUT = re.compile(rf"{_ELLIPSIS}(?:\s*[\[(]?(?:{_MORE}[^\n]{{0,200}}|more\W*))?$", re.I)
_TRAILER = re.compile(
    rf"(?:^|(?<=[.!?\"”»\n]))\s*[\[(]?(?:{_MORE}\W{{0,8}}|"
    r"The post [^\n]{1,300} (?:appeared first|first appeared) on [^\n]{1,100}|"
    r"L['’]article [^\n]{1,300} est apparu en premier sur [^\n]{1,100}|"
    r"L['’]articolo [^\n]{1,300} proviene da [^\n]{1,100})$",
    re.I,
)
_SENTENCE_END = re.compile(r"[.!?][\"”’»)]*(?=\s++(?![a-z])|$)|\n\n")
_ABBREVIATION = re.compile(
    r"\b(?:[A-Z]|M(?:r|rs|s|me|M|t)|Dr|St|Prof|Gen|Gov|Sen|Rep|Rev|Lt|Col|Sgt|Capt|No|vs?|Sig|Dott"
    r"|Jan|Feb|Aug|Sept?|Oct|Nov|Dec)\.$"
)
_TAIL = 600


def whole_sentences(text: str) -> str:
    """A summary, less its "Read more" and the sentence that an ellipsis cut off."""
    text = text.strip()
    if trailer := _TRAILER.search(text, max(0, len(text) - _TAIL)):
        text = text[: trailer.start()].rstrip()
    cut = _CUT.search(text, max(0, len(text) - _TAIL))
    if not cut:
        return text
    ends = [end.end() for end in _SENTENCE_END.finditer(text[: cut.start()])]
    whole = (end for end in reversed(ends) if not _ABBREVIATION.search(text, max(0, end - 5), end))
    return text[: next(whole, 0)].rstrip()


def absolute_link(link: str, base: str) -> str | None:
    """A web address, or nothing."""
    try:
        link = urljoin(base, link.strip()) if link.strip() else ""
    except ValueError:
        return None
    return link if link.lower().startswith(("http://", "https://")) else None


def newest_versions(items: list[Story | Skipped]) -> list[Story | Skipped]:
    """Entries that agree in id, link and title are versions of a story. Keep the newest."""
    dates = defaultdict(list)
    for item in items:
        if isinstance(item, Story) and item.guid and item.link and item.published:
            dates[item.guid, item.link, item.title].append(item.published)
    newest = {key: max(found) for key, found in dates.items()}
    return [
        item
        for item in items
        if isinstance(item, Skipped)
        or newest.get((item.guid or "", item.link or "", item.title)) in (None, item.published)
    ]


def without_shared_names(items: list[Story | Skipped]) -> list[Story | Skipped]:
    """Drop each id or link that different entries share, since it cannot tell them apart."""
    stories = [item for item in items if isinstance(item, Story)]

    def shared(name: Callable[[Story], str | None]) -> set[str | None]:
        contents = defaultdict(set)
        for story in stories:
            contents[name(story)].add((story.title, story.text))
        return {key for key, found in contents.items() if len(found) > 1}

    guids, links = shared(lambda story: story.guid), shared(lambda story: story.link)
    return [
        replace(
            item,
            guid=None if item.guid in guids else item.guid,
            link=None if item.link in links else item.link,
        )
        if isinstance(item, Story)
        else item
        for item in items
    ]
