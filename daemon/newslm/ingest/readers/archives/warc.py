"""WARC and ARC web archives: one story for each HTML page that was fetched whole."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, tzinfo
from typing import Any

from newslm.errors import InputError
from newslm.ingest import limits
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.readers.article_page import read_page
from newslm.ingest.story import Skipped, Story

_START = re.compile(r"WARC/\d\.\d+\n|filedesc://", re.I)
_CHARSET = re.compile(r"charset\s*=\s*[\"']?([\w.:-]+)", re.I)
_REMEDY = "Copy the archive again, as binary."


def recognises(document: Document) -> bool:
    return bool(_START.match(document.head))


def read(document: Document) -> Iterator[Story | Skipped]:
    from warcio.archiveiterator import ArchiveIterator

    records = ArchiveIterator(document.stream, arc2warc=True)
    records.INC_RECORD = ""  # its own warning, which it would print
    number = 0
    while True:
        number, faults = number + 1, records.err_count
        try:
            record = next(records, None)
            if record is None:
                return
            page = _page(record)
            records.read_to_end()
        except InputError:
            raise
        except Exception:  # warcio raises all sorts on a damaged record
            raise InputError(f"WARC record {number} is damaged. {_REMEDY}") from None
        if records.err_count > faults or getattr(record.raw_stream, "limit", 0):
            detail = f"WARC record {number} is not as long as it says. {_REMEDY}"
            yield Skipped("broken record", detail, faulty=True)
        elif isinstance(page, bytes):
            yield _story(record, page, document.options.zone)
        elif page:
            yield page


def _page(record: Any) -> bytes | Skipped | None:
    """A record's HTML, or why it has none. Requests and the crawler's own notes give None."""
    from warcio.bufferedreaders import BufferedReader

    kind = (record.rec_type or "").lower()
    if kind == "conversion":
        raise InputError(
            "It is a WET file, whose text includes each page's menus. Import the WARC."
        )
    if kind not in ("response", "resource"):
        return None
    if record.http_headers and record.http_headers.get_statuscode() != "200":
        return Skipped("redirect or error page")
    if "html" not in (_content_type(record) or "html").lower():
        return Skipped("record that is not a web page")
    if record.rec_headers.get_header("WARC-Truncated"):
        return Skipped("page that the crawler cut short")
    packing = (record.http_headers and record.http_headers.get_header("Content-Encoding")) or ""
    known = ("", "identity", "none", "x-gzip", *BufferedReader.get_supported_decompressors())
    if packing.lower() not in known:
        detail = f"a page is compressed with {packing[:20]}, and only gzip and deflate are read"
        return Skipped("unreadable page", detail, faulty=True)
    return bytes(record.content_stream().read(limits.PAGE_BYTES + 1))


def _content_type(record: Any) -> str:
    return str((record.http_headers or record.rec_headers).get_header("Content-Type") or "")


def _story(record: Any, page: bytes, zone: tzinfo) -> Story | Skipped:
    """A page that states no date has that of the crawl."""
    url = record.rec_headers.get_header("WARC-Target-URI")
    charset = _CHARSET.search(_content_type(record))
    story = read_page(page, url, charset[1] if charset else None, zone)
    if isinstance(story, Skipped) or story.published:
        return story
    return replace(story, published=date_or_none(record.rec_headers.get_header("WARC-Date"), UTC))
