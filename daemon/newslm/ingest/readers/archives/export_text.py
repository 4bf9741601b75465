"""What the Nexis and Factiva readers share: an export's lines, as text or HTML, and its dates."""

import re
from collections.abc import Iterable
from datetime import datetime, tzinfo
from html import unescape

from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none

# A publisher's notice, which stands above or below each story.
COPYRIGHT = re.compile(
    r"(?:copyright|\(c\)|©)\W{0,3}(?:\(?c\) ?|© ?)?(?:\d{4}|.{0,150}\b(?:19|20)\d\d\b)|©"
    r"|.{0,200}(?:all rights reserved|tous droits r[ée]serv[ée]s|alle rechte vorbehalten)\W*$",
    re.I,
)

_HIDDEN = re.compile(r"<(style|script|title)\b.*?(?:</\1\s*>|\Z)|<!--.*?(?:-->|\Z)", re.I | re.S)
_BLOCK_TAG = re.compile(r"</?(?:p|div|tr|table|h\d|li)\b[^<>]*>", re.I)
_LINE_TAG = re.compile(r"<br\b[^<>]*>|</td\s*>", re.I)
_TAG = re.compile(r"<[/!?]?[a-z][^<>]*>", re.I)
_DATE = re.compile(
    r"(?:[^\W\d]+,? )?"
    r"(\d\d?(?:\.|er)? (?:de )?[^\W\d]+\.? (?:de )?\d{4}|[^\W\d]+\.? \d\d?, \d{4})\b(.{0,70})",
    re.I,
)
_TIME = re.compile(r"\d\d?:\d\d(?: ?[AP]M)?(?: [A-Z]{2,4}\b)?", re.I)


def is_html(document: Document) -> bool:
    return document.root in ("html", "head", "body", "div")


def html_lines(html: str) -> list[str]:
    """The text of a page, with a blank line between blocks. Unlike an article, it keeps tables."""
    html = " ".join(_HIDDEN.sub("", html).split())
    return unescape(_TAG.sub("", _LINE_TAG.sub("\n", _BLOCK_TAG.sub("\n\n", html)))).split("\n")


def lines_of(document: Document) -> Iterable[str]:
    """Every line, with single spaces. Text is read as a stream, and HTML whole."""
    lines = html_lines(document.text()) if is_html(document) else document.lines()
    return (" ".join(line.replace("\ufeff", "").split()) for line in lines)


def paragraphs_of(lines: Iterable[str]) -> list[str]:
    """Hard-wrapped lines, joined up to each blank one."""
    blocks = re.split(r"\n\n+", "\n".join(lines).strip())
    return [block.replace("\n", " ") for block in blocks if block]


def date_line(line: str, zone: tzinfo) -> datetime | None:
    """The date of a line such as "March 4, 2019 Monday 9:30 AM GMT" or "4. März 2019"."""
    found = _DATE.fullmatch(line[:200])
    if not found:
        return None
    time = _TIME.search(found[2])
    with_time = date_or_none(f"{found[1]} {time[0]}", zone) if time else None
    return with_time or date_or_none(found[1], zone)
