"""JSON Feed, versions 1 and 1.1."""

from zoneinfo import ZoneInfo

from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.json_values import Record, first_text
from newslm.ingest.parsing.markup import plain_text, without_markup
from newslm.ingest.readers.entries import absolute_link, whole_sentences, without_shared_names
from newslm.ingest.story import Skipped, Story


def recognises(record: Record) -> bool:
    return "items" in record and "jsonfeed.org" in first_text(record, "version")


def read(feed: Record, options: ReadOptions, url: str = "") -> list[Story | Skipped]:
    items = feed.get("items")
    base = url or first_text(feed, "feed_url", "home_page_url")
    return without_shared_names(
        [
            _story(item, base, options.zone)
            if isinstance(item, dict)
            else Skipped("broken entry", f"entry {number} is not an object", faulty=True)
            for number, item in enumerate(items if isinstance(items, list) else [], 1)
        ]
    )


def _story(item: Record, base: str, zone: ZoneInfo) -> Story:
    text = plain_text(first_text(item, "content_html"))
    text = text or without_markup(first_text(item, "content_text", "summary"))
    times = (
        date_or_none(first_text(item, key), zone) for key in ("date_published", "date_modified")
    )
    return Story(
        title=without_markup(first_text(item, "title")),
        text=whole_sentences(text),
        guid=first_text(item, "id") or None,
        link=absolute_link(first_text(item, "url"), base),
        published=max(filter(None, times), default=None),
    )
