"""RSS, Atom and RDF. Nothing else knows of feedparser."""

import io
import re
from collections.abc import Iterator
from typing import Any
from zoneinfo import ZoneInfo

import feedparser

from newslm.errors import InputError
from newslm.ingest.document import Document, root_name
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.markup import plain_text, without_markup
from newslm.ingest.parsing.xml_tree import TooDeep, defuse, parse_xml
from newslm.ingest.readers import feed_markers, google_news
from newslm.ingest.readers.entries import (
    absolute_link,
    newest_versions,
    whole_sentences,
    without_shared_names,
)
from newslm.ingest.story import Skipped, Story

ROOTS = ("rss", "feed", "rdf", "channel")

_ENTRY_START = re.compile(r"<(?:\w+:)?(?:item|entry)[\s>]")
_ENTRY_END = re.compile(r"</(?:\w+:)?(?:item|entry)\s*>")
# feedparser would take a picture's title and caption for the story's.
_MEDIA_TEXT = re.compile(
    r"<media:(title|description|text)\b[^<>]*(?<!/)>"
    r"(?:[^<]++|<!\[CDATA\[(?:(?!\]\]>|<media:).)*+\]\]>)*+</media:\1>",
    re.S,
)


def recognises(document: Document) -> bool:
    return document.root in ROOTS


def read(document: Document) -> list[Story | Skipped]:
    return read_entries(document.text(), "", document.options.zone)


def read_entries(text: str, url: str, zone: ZoneInfo) -> list[Story | Skipped]:
    """The feed's stories, and a kill for each entry it has deleted. `url` resolves links."""
    text = _MEDIA_TEXT.sub("", defuse(text))
    items = feed_markers.with_tombstones(_entries(text, url, zone), text, zone)
    if root_name(text) == "feed":  # only Atom lets a feed hold several versions of an entry
        items = newest_versions(items)
    return without_shared_names(google_news.each_headline_once(items))


def _entries(text: str, url: str, zone: ZoneInfo) -> list[Story | Skipped]:
    try:
        parse_xml(text)
    except TooDeep:
        raise
    except InputError:
        return list(_one_by_one(text, url, zone))
    try:
        return _parse(text, url, zone)
    except Exception:  # feedparser raises all sorts on odd values
        return list(_one_by_one(text, url, zone))


def _one_by_one(text: str, url: str, zone: ZoneInfo) -> Iterator[Story | Skipped]:
    """Read each entry of a broken feed as a feed of its own, so that it can harm no other."""
    starts = [match.start() for match in _ENTRY_START.finditer(text)]
    root = re.search(r"<([\w:.-]+)[^<>]*>", text[:4096])
    if not root or not (starts or f"</{root[1]}>" in text):
        raise InputError("The feed is broken or cut short before its first entry.")
    for number, (start, end) in enumerate(zip(starts, [*starts[1:], None], strict=False), 1):
        entry = text[start:end]
        if closed := _ENTRY_END.search(entry):
            try:
                yield from _parse(f"{root[0]}{entry[: closed.end()]}</{root[1]}>", url, zone)
                continue
            except Exception:
                pass
        yield Skipped("broken entry", f"entry {number} is broken or cut short", faulty=True)


def _parse(text: str, url: str, zone: ZoneInfo) -> list[Story | Skipped]:
    # Given a string or bytes, feedparser would open it as a path or a URL.
    feed = feedparser.parse(
        io.BytesIO(text.encode()),
        response_headers={"content-type": "application/xml; charset=utf-8"},
        sanitize_html=False,
        resolve_relative_uris=False,
    )
    base = url or feed.feed.get("link", "")
    # As a plain dict, an entry has no aliases and no deprecated fallbacks.
    return [_story(dict(entry), base, zone) for entry in feed.entries]


def _story(entry: dict[str, Any], base: str, zone: ZoneInfo) -> Story:
    bodies = [*entry.get("content", ()), entry.get("summary_detail")]
    # feedparser's own dates take CET and most other named zones for UTC.
    times = (date_or_none(entry.get(key), zone) for key in ("published", "updated", "created"))
    story = Story(
        title=_text(entry.get("title_detail"), title=True),
        text=max((whole_sentences(_text(body)) for body in bodies), key=len),
        guid=entry.get("id") or None,
        link=absolute_link(entry.get("link") or "", base),
        published=max(filter(None, times), default=None),
    )
    html = next((body.get("value") or "" for body in bodies if body), "")
    publisher = (entry.get("source") or {}).get("title") or ""
    return google_news.headlines_only(story, html, publisher) or story


def _text(detail: dict[str, Any] | None, title: bool = False) -> str:
    if not detail:
        return ""
    kind, text = detail.get("type") or "", detail.get("value") or ""
    if "html" in kind and not title:
        return plain_text(text)
    return without_markup(text) if "html" in kind or kind.startswith("text") else ""
