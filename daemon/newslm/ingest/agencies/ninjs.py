"""ninjs, versions 1 to 3, and the answers of the AP Media API, which wrap it."""

import re
from collections.abc import Iterator
from datetime import datetime, tzinfo

from newslm.ingest.agencies import agency
from newslm.ingest.agencies.embargo_notes import embargo_in_notes
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.json_values import Record, as_record, as_records, as_text, first_text
from newslm.ingest.parsing.markup import plain_text, without_markup
from newslm.ingest.story import UNTIL_FURTHER_NOTICE, Skipped, Story

_OWN_KEYS = frozenset(
    """versioncreated versionCreated firstcreated firstCreated contentcreated pubstatus pubStatus
    bodies headlines body_text body_html body_xhtml eventDetails""".split()  # noqa: SIM905
)


def recognises(record: Record) -> bool:
    if "api_version" in record and "data" in record:
        return True
    if "uri" not in record and "guid" not in record:
        return False
    if ("pubstatus" in record or "pubStatus" in record) and "text" not in record:
        return True
    # A table of stories may well have a guid and a body_text, but ninjs has none of these.
    return not _OWN_KEYS.isdisjoint(record) and {"text", "body", "published", "date"}.isdisjoint(
        record
    )


def read(record: Record, options: ReadOptions) -> Iterator[Story | Skipped]:
    if "api_version" not in record:
        yield _story(record, options)
        return
    data = as_record(record.get("data"))
    for entry in (data, *as_records(data.get("items"))):
        if item := as_record(entry.get("item")):
            yield _story(item, options)


def _story(record: Record, options: ReadOptions) -> Story | Skipped:
    item = {key.lower(): value for key, value in record.items()}  # version 3 is in camel case
    kind = first_text(item, "type").lower() or ("event" if "eventdetails" in item else "text")
    status = first_text(item, "pubstatus")
    text = _body(item)
    if kind != "text" and not (kind == "composite" and (text or agency.is_kill(status))):
        return agency.not_text(kind)
    headlines = as_records(item.get("headlines"))
    headlines.sort(key=lambda one: first_text(one, "role") not in ("main", ""))
    title = (
        first_text(headlines[0], "value") if headlines else first_text(item, "headline", "title")
    )
    dates = ("versioncreated", "firstcreated", "contentcreated")
    published = date_or_none(first_text(item, *dates), options.zone)
    # AP's addresses change with each version and each request.
    name = first_text(as_record(item.get("altids")), "itemid") or first_text(item, "guid", "uri")
    story = Story(
        title=without_markup(title),
        text=text or _description(item),
        guid=agency.guid("ninjs", name),
        source=first_text(item, "source", "copyrightholder", "provider") or None,
        published=published,
        version=agency.version(as_text(item.get("version"))),
        embargo=_embargo(item, published, options.zone),
    )
    return agency.with_status(story, status, alert=as_text(item.get("urgency")) in ("1", "2"))


def _embargo(item: Record, published: datetime | None, zone: tzinfo) -> datetime | None:
    """The time in its own field, or else in the note to editors."""
    flag = item.get("embargoed")
    stated = first_text(item, "embargoed", "embargoeduntil")
    if isinstance(flag, bool):
        stated = first_text(item, "embargoeduntil")
    flagged = flag is True or first_text(item, "pubstatus").lower() == "embargoed"
    noted = embargo_in_notes([first_text(item, "ednote")], published, zone, flagged=flagged)
    return agency.embargo(stated, zone) or noted or (UNTIL_FURTHER_NOTICE if flag is True else None)


def _body(item: Record) -> str:
    """Markup is preferred, since it tells captions and tables from the story."""
    bodies = [first_text(body, "value") for body in as_records(item.get("bodies"))]
    bodies += [as_text(value) for key, value in item.items() if re.match("body(_|$)", key)]
    bodies.sort(key=lambda body: "</" not in body)
    return next(filter(None, map(_text, bodies)), "")


def _text(body: str) -> str:
    if "<body.content" in body:
        content = body[body.index("<body.content") :].partition("</body.content>")[0]
        return plain_text(content.replace("body.content", "div"))
    return without_markup(body).strip()


def _description(item: Record) -> str:
    described = [
        first_text(one, "value")
        for one in as_records(item.get("descriptions"))
        if first_text(one, "role") in ("", "text", "html", "main", "lead", "summary")
    ]
    plain = first_text(item, "description_text", "description_html")
    return without_markup(next(filter(None, described), plain))
