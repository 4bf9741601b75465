"""What an XML feed says outside its entries: where its next page is, and what it has deleted.

The text is scanned and not parsed, so that a broken entry hides neither. Whatever stands inside
an entry, a comment or CDATA is a story's own text, and does not count.
"""

import re
from collections.abc import Iterator
from datetime import datetime, tzinfo
from html import unescape

from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.readers.entries import absolute_link
from newslm.ingest.story import Skipped, Story

_TAG = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)"
    r"|<(/?)(?:[\w.-]++:)?(feed|item|entry|deleted-entry|link)(?=[\s/>])([^<>]*+)>",
    re.S | re.I,
)
_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')""")
_OLDER_PAGE = ("next", "prev-archive")  # RFC 5005's paged feeds, and its archived feeds


def next_page(text: str, url: str) -> str | None:
    """The address of the page of older entries, if the feed at `url` names one."""
    links: dict[str, str] = {}
    for name, attributes in _outside_entries(text):
        if name == "feed":
            url = absolute_link(attributes.get("xml:base", ""), url) or url
        elif name == "link":
            relation = attributes.get("rel", "").strip().lower().rpartition("/")[2]
            links.setdefault(relation, attributes.get("href", ""))
    return next((absolute_link(links[rel], url) for rel in _OLDER_PAGE if rel in links), None)


def with_tombstones(items: list[Story | Skipped], text: str, zone: tzinfo) -> list[Story | Skipped]:
    """The entries, with a kill in the place of each that a tombstone (RFC 6721) deletes.

    A tombstone is void if the feed also holds a later version of its entry.
    """
    if not re.search("deleted-entry", text, re.I):
        return items
    deleted: dict[str, datetime | None] = {}
    for name, attributes in _outside_entries(text):
        if name == "deleted-entry":
            guid, when = attributes.get("ref", "").strip(), attributes.get("when", "")
            times = (deleted.get(guid), date_or_none(when, zone))
            deleted[guid] = max(filter(None, times), default=None)
    for item in items:
        if isinstance(item, Story) and item.guid and item.published:
            time = deleted.get(item.guid)
            if time and item.published > time:
                del deleted[item.guid]
    standing = [item for item in items if isinstance(item, Skipped) or item.guid not in deleted]
    kills = [Story("", "", guid, published=time, killed=True) for guid, time in deleted.items()]
    return [*kills, *standing]


def _outside_entries(text: str) -> Iterator[tuple[str, dict[str, str]]]:
    """The name and attributes of each `feed`, `link` and `deleted-entry` that no entry holds."""
    in_entry = False
    for tag in _TAG.finditer(text):
        closes, name, attributes = tag[1], (tag[2] or "").lower(), tag[3]
        if name in ("item", "entry"):
            in_entry = not closes and not attributes.endswith("/")
        elif name and not closes and not in_entry:
            pairs = _ATTRIBUTE.findall(attributes)
            yield name, {key.lower(): unescape(one or other) for key, one, other in pairs}
