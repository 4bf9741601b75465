"""Saved answers of the Guardian's Content API, and of NewsAPI and the services that copy it.

Their items are rows like any other, once the text is where `field_records` looks for it.
"""

import re

from newslm.ingest.parsing.json_values import Record, as_record, as_records, as_text, first_text
from newslm.ingest.parsing.markup import without_markup
from newslm.ingest.readers.entries import whole_sentences
from newslm.ingest.readers.google_news import without_publisher

_REMOVED = "[removed]"
_CUT_MARK = re.compile(r"(?:…|\.\.\.)? ?\[\+?\d+ chars\]$", re.I)  # "the reg… [+2829 chars]"
_SUMMARIES = ("description", "summary", "standfirst", "trailText")


def is_removed(record: Record) -> bool:
    """NewsAPI keeps the place of a story that its publisher took down."""
    return first_text(record, "title", "Title").lower() == _REMOVED


def flattened(record: Record) -> Record:
    """The record with its whole sentences under a usual name. Most records need no change."""
    if "webTitle" in record:
        return _guardian(record)
    name = "Content" if "Content" in record else "content"
    content = as_text(record.get(name)).rstrip()
    cut = _CUT_MARK.search(content, max(0, len(content) - 40))
    if not cut and not ("urlToImage" in record and name in record):
        return record
    text = whole_sentences(without_markup(content[: cut.start()]) + "…") if cut else content
    summaries = {
        key: whole_sentences(without_markup(as_text(record[key])))
        for key in _SUMMARIES
        if key in record
    }
    changed = {**record, **summaries, name: text}
    source = first_text(as_record(record.get("source")), "name") or first_text(record, "source")
    if source and (title := first_text(record, "title")):
        changed["title"] = without_publisher(title, source)
    return changed


def _guardian(record: Record) -> Record:
    """``show-fields`` puts the text in ``fields``, and ``show-blocks`` in ``blocks``."""
    fields = as_record(record.get("fields"))
    blocks = as_records(as_record(record.get("blocks")).get("body"))
    text = (
        first_text(fields, "body", "bodyText")
        or "\n\n".join(first_text(block, "bodyHtml", "bodyTextSummary") for block in blocks)
        or first_text(fields, *_SUMMARIES)
    )
    if text or "apiUrl" in record:  # with no text, it is a story that has only its title
        return {**fields, "body": text, **record}
    return record
