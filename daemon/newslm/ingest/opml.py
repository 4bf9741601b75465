"""OPML: the list of feeds that a feed reader exports."""

import html
import re

from newslm.errors import InputError
from newslm.ingest.parsing.decode import decode

# Exports are often ill-formed, with a bare "&" in a URL or a title. An XML parser that recovers
# drops what follows the "&", and an HTML parser turns "&copy=1" into a sign, so both lose feeds.
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_ADDRESS = re.compile(r"""\sxmlUrl\s*=\s*(?:"([^"<]*)"|'([^'<]*)')""", re.IGNORECASE)
_ENTITY = re.compile(r"&(?:amp|quot|apos|lt|gt|#\d{1,7}|#x[0-9a-fA-F]{1,6});")


def read_opml(data: bytes) -> list[str]:
    """The http and https addresses of its feeds, in order, each once."""
    text = _COMMENT.sub("", decode(data))
    if not re.search(r"<(?:opml|outline)\b", text, re.IGNORECASE):
        raise InputError("The file is not OPML. Export the list of feeds from your feed reader.")
    urls = []
    for double, single in _ADDRESS.findall(text):
        url = _ENTITY.sub(lambda entity: html.unescape(entity[0]), double or single).strip()
        url = re.sub(r"(?i)^feed:(?=http)", "", re.sub(r"(?i)^feed://", "http://", url))
        if url.lower().startswith(("http://", "https://")):
            urls.append(url)
    if not urls:
        raise InputError("The OPML file lists no feeds: no outline has an http or https xmlUrl.")
    return list(dict.fromkeys(urls))
