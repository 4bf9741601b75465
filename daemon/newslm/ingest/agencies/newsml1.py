"""NewsML 1."""

import re
from collections.abc import Iterator
from datetime import tzinfo

from newslm.ingest.agencies import agency, nitf
from newslm.ingest.agencies.embargo_notes import embargo_in_notes
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.xml_tree import Element, find_all, parse_xml, value
from newslm.ingest.story import Skipped, Story

_ASIDES = re.compile(
    "style|headline|caption|contact|logo|photo|picture|thumbnail|preview|abstract|summary", re.I
)


def recognises(document: Document) -> bool:
    return document.root == "newsml"


def read(document: Document) -> Iterator[Story | Skipped]:
    root = parse_xml(document.text())
    sent = value(root, "newsenvelope/dateandtime")
    for item in find_all(root, "//newsitem"):
        yield _story(item, sent, document.options.zone)


def _story(item: Element, sent: str, zone: tzinfo) -> Story | Skipped:
    def managed(path: str) -> str:
        return value(item, f"newsmanagement/{path}")

    def identifier(name: str) -> str:
        return value(item, f"identification/newsidentifier/{name}")

    # The public identifier ends with the revision, so it differs between versions.
    name = re.sub(r":\d+[UA]?$", "", identifier("publicidentifier"))
    if identifier("newsitemid"):
        name = ":".join(map(identifier, ("providerid", "dateid", "newsitemid")))
    status = managed("status@FormalName")
    release = managed("statuswillchange/dateandtime") if status.lower() == "embargoed" else ""
    created = managed("thisrevisioncreated") or managed("firstcreated") or sent
    published = date_or_none(created, zone)
    notes = [
        value(line, "newslinetext")
        for line in find_all(item, "//newsline")
        if re.search("advisory|embargo|note", value(line, "newslinetype@FormalName"), re.I)
    ]
    story = Story(
        title=value(item, "//newslines/headline") or nitf.headline(item),
        text="\n\n".join(dict.fromkeys(filter(None, _texts(item)))),
        guid=agency.guid("newsml", name),
        source=identifier("providerid") or None,
        published=published,
        version=agency.version(identifier("revisionid")),
        embargo=agency.embargo(release, zone) or embargo_in_notes(notes, published, zone),
    )
    kind = value(item, "//mediatype@FormalName")
    if not story.text and kind.lower() not in ("", "text") and not agency.is_kill(status):
        return agency.not_text(kind)
    return agency.with_status(story, status, alert=managed("urgency@FormalName") in ("1", "2"))


def _texts(component: Element) -> Iterator[str]:
    if _ASIDES.search(value(component, "role@FormalName")):
        return
    for content in find_all(component, "contentitem"):
        if value(content, "mediatype@FormalName").lower() in ("", "text"):
            yield from map(nitf.body_text, find_all(content, "datacontent"))
    for inner in find_all(component, "newscomponent"):
        yield from _texts(inner)
