"""NewsML-G2: one item, or a message of several."""

from collections.abc import Iterator
from datetime import datetime, tzinfo

from newslm.ingest.agencies import agency, nitf
from newslm.ingest.agencies.embargo_notes import embargo_in_notes
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.markup import local_name
from newslm.ingest.parsing.xml_tree import Element, find, find_all, parse_xml, value
from newslm.ingest.story import Skipped, Story

_OTHER_ITEMS = {
    "packageitem": "package",
    "planningitem": "planning",
    "conceptitem": "concept",
    "knowledgeitem": "knowledge",
    "catalogitem": "catalog",
}
_FRAGMENTS = ("contentset", "contentmeta", "groupset")


def recognises(document: Document) -> bool:
    return document.root in ("newsmessage", "newsitem", *_OTHER_ITEMS, *_FRAGMENTS)


def read(document: Document) -> Iterator[Story | Skipped]:
    root = parse_xml(document.text())
    sent = value(root, "header/sent")
    for element in root.iter():
        name = local_name(element)
        if name == "newsitem" or (element is root and name == "contentset"):
            yield _story(element, sent, document.options.zone)
        elif name in _OTHER_ITEMS:
            yield agency.not_text(_OTHER_ITEMS[name])


def _story(item: Element, sent: str, zone: tzinfo) -> Story | Skipped:
    kind = value(item, "itemmeta/itemclass@qcode", "itemmeta/itemclass@uri")
    if kind and not kind.lower().endswith("text"):
        return agency.not_text(kind)
    contents = [
        *find_all(item, "//contentset/inlinexml"),
        *find_all(item, "//contentset/inlinedata"),
    ]
    # Renditions repeat the story, and SportsML and the like hold only figures.
    texts = (
        nitf.body_text(content)
        for content in contents
        if "sportsml" not in (content.get("contenttype") or "") and not content.get("encoding")
    )
    dates = ("itemmeta/versioncreated", "contentmeta/contentmodified", "itemmeta/firstcreated")
    published = date_or_none(value(item, *dates) or sent, zone)
    provider = ("itemmeta/provider/name", "itemmeta/provider@literal")
    story = Story(
        title=_headline(item),
        text=next(filter(None, texts), ""),
        guid=agency.guid("newsml", value(item, "@guid")),
        source=value(item, *provider) or value(item, "itemmeta/provider@qcode").split(":")[-1],
        published=published,
        version=agency.version(value(item, "@version")),
        embargo=_embargo(item, published, zone),
    )
    status = value(item, "itemmeta/pubstatus@qcode", "itemmeta/pubstatus@uri")
    return agency.with_status(story, status, alert=value(item, "contentmeta/urgency") in ("1", "2"))


def _headline(item: Element) -> str:
    headlines = sorted(
        find_all(item, "contentmeta/headline"), key=lambda one: "sub" in value(one, "@role").lower()
    )
    return next(filter(None, (value(one, "") for one in headlines)), nitf.headline(item))


def _embargo(item: Element, published: datetime | None, zone: tzinfo) -> datetime | None:
    """An empty ``embargoed`` leaves the terms to a note. With no note it means nothing, since
    some agencies put one in every item."""
    notes = [
        f"{value(note, '@role').partition(':')[2]}: {text}"
        for note in find_all(item, "itemmeta/ednote")
        if (text := value(note, ""))
    ]
    flagged = find(item, "itemmeta/embargoed") is not None
    stated = agency.embargo(value(item, "itemmeta/embargoed"), zone)
    return stated or embargo_in_notes(notes, published, zone, flagged=flagged)
