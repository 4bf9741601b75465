"""A fetched feed of any kind becomes stories."""

import json
import re
from zoneinfo import ZoneInfo

from newslm.errors import InputError
from newslm.ingest.cleaning import finish
from newslm.ingest.document import root_name
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.decode import decode
from newslm.ingest.parsing.json_values import as_record
from newslm.ingest.readers import json_feed, xml_feed
from newslm.ingest.story import Skipped, Story


def read_feed(
    data: bytes, *, url: str, content_type: str | None, zone: ZoneInfo
) -> list[Story | Skipped]:
    """The entries of an RSS, Atom, RDF or JSON feed. Raises InputError for anything else.

    ``url`` resolves relative links. It may hold a key, so no message repeats it.
    """
    charset = re.search(r"charset\s*=\s*[\"']?([\w.:-]+)", content_type or "", re.I)
    text = decode(data, charset[1] if charset else None).lstrip()
    if not text:
        raise InputError("The answer is empty. Check the feed's address.")
    if text.startswith(("{", "[")):
        items = _read_json(text, url, zone)
    else:
        items = _read_xml(text, url, zone)
    return [finish(item) for item in items]


def _read_json(text: str, url: str, zone: ZoneInfo) -> list[Story | Skipped]:
    try:
        feed = as_record(json.loads(text, strict=False))
    except (ValueError, RecursionError):
        raise InputError("The feed's JSON is broken, cut short or nested too deeply.") from None
    if not json_feed.recognises(feed):
        raise InputError("The answer is JSON, but not a JSON Feed. Check the address and the key.")
    return json_feed.read(feed, ReadOptions(zone=zone), url)


def _read_xml(text: str, url: str, zone: ZoneInfo) -> list[Story | Skipped]:
    if root_name(text) not in xml_feed.ROOTS:
        # PHP prints its warnings before the feed.
        text = text[max(0, text.find("<?xml", 0, 4096)) :]
    root = root_name(text)
    if root in xml_feed.ROOTS:
        return xml_feed.read_entries(text, url, zone)
    if root in ("html", "head", "body", "script", "meta", "div", "form", "title"):
        raise InputError(
            "The answer is a web page, not a feed: perhaps a login or a challenge. "
            "Check the address and the credentials."
        )
    raise InputError("The answer is not RSS, Atom, RDF or JSON Feed. Check the feed's address.")
