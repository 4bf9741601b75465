"""The XML of the Danish agency Ritzau."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from newslm.ingest.agencies import agency
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.markup import plain_text, without_markup
from newslm.ingest.parsing.xml_tree import find_all, parse_xml, value
from newslm.ingest.story import Skipped, Story


def recognises(document: Document) -> bool:
    return bool(document.root) and "<RBNews" in document.head


def read(document: Document) -> Iterator[Story | Skipped]:
    for item in find_all(parse_xml(document.text()), "//rbnews"):
        story = Story(
            title=without_markup(value(item, "headline")),
            text=plain_text(value(item, "content")),
            guid=agency.guid("ritzau", value(item, "newsid")),
            source="Ritzau",
            published=date_or_none(value(item, "publishdate"), ZoneInfo("Europe/Copenhagen")),
            version=agency.version(value(item, "version")),
        )
        yield agency.with_status(story, "canceled" if value(item, "annuleret") == "true" else "")
