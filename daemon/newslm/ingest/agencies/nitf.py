"""NITF, by itself or inside NewsML."""

from collections.abc import Iterator
from datetime import datetime, tzinfo

from newslm.ingest.agencies import agency
from newslm.ingest.agencies.embargo_notes import embargo_in_notes
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.markup import element_text, without_markup
from newslm.ingest.parsing.xml_tree import Element, find, find_all, parse_xml, value
from newslm.ingest.story import Skipped, Story


def recognises(document: Document) -> bool:
    return document.root == "nitf"


def read(document: Document) -> Iterator[Story | Skipped]:
    root = parse_xml(document.text())
    zone = document.options.zone
    yield _story(root, zone)
    # A document may also kill or withhold another, which it names.
    other = _guid(root, "//docdata@management-doc-idref")
    status = value(root, "//docdata@management-idref-status")
    if agency.is_kill(status):
        yield Story("", "", guid=other, killed=True)
    elif other and status.lower() == "withheld":
        yield Story("", "", guid=other, published=_published(root, zone), withheld=True)


def headline(content: Element) -> str:
    return value(content, "//hl1", "//head/title")


def body_text(content: Element) -> str:
    """The story in NITF, in XHTML, or in markup that was escaped or put in CDATA."""
    bodies = list(find_all(content, "//body.content"))
    if not bodies and find(content, "//nitf") is None:
        body = find(content, "//body")
        bodies = [content if body is None else body]
    if len(bodies) == 1 and not len(bodies[0]):
        return without_markup(bodies[0].text or "").strip()
    return without_markup("\n\n".join(filter(None, map(element_text, bodies))))


def _guid(root: Element, path: str) -> str | None:
    name, registry = value(root, path), value(root, "//doc-id@regsrc")
    return agency.guid(f"nitf:{registry}" if registry else "nitf", name)


def _published(root: Element, zone: tzinfo) -> datetime | None:
    dates = ("//date.issue@norm", "//pubdata@date.publication", "//story.date@norm")
    return date_or_none(value(root, *dates), zone)


def _story(root: Element, zone: tzinfo) -> Story | Skipped:
    published = _published(root, zone)
    status = value(root, "//docdata@management-status")
    release = agency.embargo(value(root, "//date.release@norm"), zone)
    if release and published and release <= published and status.lower() != "embargoed":
        release = None
    notes = [value(note, "@info") for note in find_all(root, "//ed-msg")]
    flagged = status.lower() == "embargoed"
    story = Story(
        title=headline(root),
        text=body_text(root),
        guid=_guid(root, "//doc-id@id-string"),
        source=value(root, "//doc.copyright@holder", "//distributor") or None,
        published=published,
        version=agency.version(value(root, "//du-key@version", "//du-key@generation")),
        embargo=release or embargo_in_notes(notes, published, zone, flagged=flagged),
    )
    return agency.with_status(story, status, alert=value(root, "//urgency@ed-urg") in ("1", "2"))
