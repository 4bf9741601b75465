"""The last step of every reader: a story is made safe to store and to print, or is skipped."""

import re
import unicodedata

from newslm.ingest import limits
from newslm.ingest.story import Skipped, Story

_CONTROL_BYTES = bytes([*range(9), *range(11, 32), 127])
_LINE_END = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\ufeff\ufffe\uffff]")
# Traces of UTF-8 read as a code page, or of Windows-1252 read as Latin-1.
_MOJIBAKE = re.compile("[ÂÃÄÅÐÑâ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|Ã |[\x80-\x9f]|‚Ä|√[©®†º]")
_SUSPECT = re.compile("[\x80-\x9f\xadÂÃÄÅÐÑâ√\u200b\u2028\u2029\ufeff\ufffe\uffff]")


def clean(text: str) -> str:
    """``text`` with wrong decoding undone, composed accents and no control characters."""
    try:
        data = text.encode()
    except UnicodeEncodeError:  # half a surrogate pair, from a JSON escape or a file's name
        return clean(text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore"))
    suspect = not text.isascii() and _SUSPECT.search(text)
    if suspect and _MOJIBAKE.search(text):
        from ftfy import fix_encoding

        text = "\n".join(
            fix_encoding(line) if _MOJIBAKE.search(line) else line for line in text.split("\n")
        )
    if suspect or len(data.translate(None, _CONTROL_BYTES)) < len(data):
        text = _INVISIBLE.sub("", _LINE_END.sub("\n", text))
    return unicodedata.normalize("NFC", text).strip()


def finish(item: Story | Skipped, where: str = "") -> Story | Skipped:
    """What a reader's caller gets. ``where`` is the file or feed, and starts a skip's detail."""
    if isinstance(item, Skipped):
        detail = ": ".join(part for part in (where, item.detail) if part)
        return Skipped(item.reason, _one_line(detail) or "", item.faulty)
    if len(item.title) + len(item.text) > limits.STORY_CHARACTERS:
        detail = f"a story has over {limits.STORY_CHARACTERS:,} characters. Split it."
        return finish(Skipped("too large", detail, faulty=True), where)
    story = Story(
        title=_one_line(item.title) or "",
        text=clean(item.text),
        guid=_one_line(item.guid),
        link=_one_line(item.link),
        source=_one_line(item.source),
        published=item.published,
        version=item.version,
        embargo=item.embargo,
        killed=item.killed,
    )
    if story.killed and not story.guid:
        return finish(Skipped("kill that names no story", story.title, faulty=True), where)
    if not (story.title or story.text or story.killed):
        return finish(Skipped("no text", story.guid or story.link or ""), where)
    return story


def _one_line(text: str | None) -> str | None:
    return " ".join(clean(text).split()) or None if text else None
