"""The last step of every reader: a story is made safe to store and to print, or is skipped."""

import re
import unicodedata

from newslm.ingest import limits
from newslm.ingest.story import Skipped, Story

_BLANK = Story("", "")
_PLAIN_BYTES = bytes([9, 10, *range(32, 127)])
_LINE_END = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
# Terminal colour codes too, whose digits would otherwise stick to the next word.
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]{0,30}[mK]|[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\ufeff\ufffe\uffff]"
)
# Traces of UTF-8 read as a code page, or of Windows-1252 read as Latin-1.
_MOJIBAKE = re.compile("[ÂÃÄÅÐÑâ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|Ã |[\x80-\x9f]|‚Ä|√[©®†º]")
# Any but the Latin letters and punctuation that need nothing done, less those that start a trace.
_UNUSUAL = re.compile("[ÂÃÄÅÐÑâ\xad]|[^\xa0-\u024f\u2010-\u2027€™]")


def clean(text: str) -> str:
    """``text`` with wrong decoding undone, composed accents and no control characters."""
    if text.isascii() and len(text) < 200 and text.isprintable():
        return text.strip()
    try:
        data = text.encode()
    except UnicodeEncodeError:  # half a surrogate pair, from a JSON escape or a file's name
        return clean(text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore"))
    rare = data.translate(None, _PLAIN_BYTES).decode()  # so little that it is quick to search
    if not _UNUSUAL.search(rare):
        return text.strip()
    if ("Ã" in rare or _MOJIBAKE.search(rare)) and _MOJIBAKE.search(text):
        from ftfy import fix_encoding

        text = "\n".join(
            fix_encoding(line) if _MOJIBAKE.search(line) else line for line in text.split("\n")
        )
    if _LINE_END.search(rare) or _INVISIBLE.search(rare):
        text = _INVISIBLE.sub("", _LINE_END.sub("\n", text))
    return unicodedata.normalize("NFC", text).strip()


def finish(item: Story | Skipped, where: str = "", defaults: Story = _BLANK) -> Story | Skipped:
    """What a reader's caller gets. ``where`` is the file or feed, and starts a skip's detail.

    ``defaults`` gives the file, and the source and date of a story that has none.
    """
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
        source=_one_line(item.source or defaults.source),
        published=item.published or defaults.published,
        version=item.version,
        embargo=item.embargo,
        killed=item.killed,
        withheld=item.withheld,
        released=item.released,
        file=defaults.file,
    )
    if story.killed and not story.guid:
        return finish(Skipped("kill that names no story", story.title, faulty=True), where)
    if not (story.title or story.text or story.killed or (story.is_notice and story.guid)):
        return finish(Skipped("no text", story.guid or story.link or ""), where)
    return story


def _one_line(text: str | None) -> str | None:
    return " ".join(clean(text).split()) or None if text else None
