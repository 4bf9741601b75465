"""Reading what a feed's server answered: RSS, Atom, RDF, JSON Feed, or an agency's format."""

import io
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from newslm.errors import InputError
from newslm.ingest.agencies import (
    anpa,
    ap_media,
    digitalwires,
    iptc7901,
    newsml1,
    newsml_g2,
    ninjs,
    nitf,
    ritzau,
)
from newslm.ingest.cleaning import finish
from newslm.ingest.document import HEAD_BYTES, Document, root_name
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.decode import decode
from newslm.ingest.parsing.json_values import Record, as_record, as_records, first_text
from newslm.ingest.readers import feed_markers, json_feed, xml_feed
from newslm.ingest.readers.entries import absolute_link
from newslm.ingest.story import Skipped, Story

_AGENCY_TEXT = (newsml_g2, newsml1, nitf, ritzau, anpa, iptc7901)
_AGENCY_JSON = (digitalwires, ninjs)
_WEB_PAGE_ROOTS = ("html", "head", "body", "script", "meta", "div", "form", "title")
# Keys under which an empty list means that there is no news, and not that this is no feed.
_LIST_KEYS = ("items", "_items", "entries", "results", "data")
_WRAPPER_DEPTH = 3


@dataclass(frozen=True)
class FeedPage:
    items: list[Story | Skipped]
    next_page: str | None = None  # the address of the page of older entries
    from_agency: bool = False  # then each story has an id that holds in every version


def read_feed(data: bytes, *, url: str, content_type: str | None, zone: ZoneInfo) -> FeedPage:
    """One page of a feed. Raises InputError for any other answer.

    ``url`` resolves relative links. It may hold a key, so no message repeats it, and the caller
    hides that key in the links.
    """
    text = answer_text(data, content_type)
    options = ReadOptions(zone=zone)
    if text.startswith(("{", "[")):
        page = _read_json(parse_json(text), url, options)
    else:
        page = _read_text(text, url, options)
    return FeedPage([finish(item) for item in page.items], page.next_page, page.from_agency)


def answer_text(data: bytes, content_type: str | None) -> str:
    """An answer's body, decoded. Raises InputError if there is none."""
    charset = re.search(r"charset\s*=\s*[\"']?([\w.:-]+)", content_type or "", re.I)
    text = decode(data, charset[1] if charset else None).lstrip()
    if not text:
        raise InputError("The answer is empty. Check the feed's address.")
    return text


def parse_json(text: str) -> object:
    """The JSON value of an answer. JSON Lines give a list."""
    _refuse_web_page(text)
    try:
        try:
            return json.loads(text, strict=False)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return [json.loads(line, strict=False) for line in text.split("\n") if line.strip()]
    except (ValueError, RecursionError):
        raise InputError("The feed's JSON is broken, cut short or nested too deeply.") from None


def as_document(text: str, options: ReadOptions) -> Document:
    """A decoded answer, in the form in which the readers take a file."""
    data = text.encode(errors="replace")
    return Document(data[:HEAD_BYTES], io.BytesIO(data), options)


def _read_json(value: object, url: str, options: ReadOptions) -> FeedPage:
    record = as_record(value)
    older = absolute_link(first_text(record, "next_url"), url)
    if json_feed.recognises(record):
        return FeedPage(json_feed.read(record, options, url), older)
    if ap_media.recognises(record):
        raise InputError('The answer is from the AP Media API. Give the feed api = "ap".')
    if any(digitalwires.RECEIPT in entry for entry in as_records(record.get("entries"))):
        raise InputError('The answer is from a wireQ queue. Give the feed api = "dpa-wireq".')
    items = list(_agency_items(value, options, 0))
    is_empty = value == [] or any(record.get(key) == [] for key in _LIST_KEYS)
    if not items and (not is_empty or record.get("error") or record.get("errors")):
        raise InputError(
            "The answer is JSON, but not a JSON Feed, ninjs or digitalwires. "
            "Check the address and the key."
        )
    return FeedPage(items, older, from_agency=True)


def _agency_items(value: object, options: ReadOptions, depth: int) -> Iterator[Story | Skipped]:
    """The agency's items in a JSON value, which may be one, a list, or a wrapper around a list."""
    record: Record = as_record(value)
    if reader := next((one for one in _AGENCY_JSON if one.recognises(record)), None):
        yield from reader.read(record, options)
    elif depth < _WRAPPER_DEPTH:
        for inner in value if isinstance(value, list) else record.values():
            if isinstance(inner, list | dict):
                yield from _agency_items(inner, options, depth + 1)


def _read_text(text: str, url: str, options: ReadOptions) -> FeedPage:
    if root_name(text) not in xml_feed.ROOTS and not text.startswith("<?xml"):
        # PHP prints its warnings before the feed.
        text = text[max(0, text.find("<?xml", 0, 4096)) :]
    if root_name(text) in xml_feed.ROOTS:
        entries = xml_feed.read_entries(text, url, options.zone)
        return FeedPage(entries, feed_markers.next_page(text, url))
    _refuse_web_page(text)
    document = as_document(text, options)
    for reader in _AGENCY_TEXT:
        if reader.recognises(document):
            return FeedPage(list(reader.read(document)), from_agency=True)
    raise InputError(
        "The answer is not RSS, Atom, RDF, JSON Feed or an agency's format. "
        "Check the feed's address."
    )


def _refuse_web_page(text: str) -> None:
    if root_name(text) in _WEB_PAGE_ROOTS:
        raise InputError(
            "The answer is a web page, not a feed: perhaps a login or a challenge. "
            "Check the address and the credentials."
        )
