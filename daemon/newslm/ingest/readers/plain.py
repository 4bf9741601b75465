"""Plain text: prose, which may be hard-wrapped, or one sentence a line."""

import re
from collections.abc import Iterable, Iterator

from newslm.ingest.document import Document
from newslm.ingest.story import Story

STORY_CHARACTERS = 50_000  # a longer file is cut into stories of about this size

# Not the stops of "f.b.i.", which spoken form keeps.
_SENTENCE_END = re.compile(r"(?:[^\s.]{2}|\s)[.!?…。][\"'”’»)]*(?:\s|$)")
_SENTENCE_MARKS = re.compile(r"</?s>")


def read(document: Document) -> Iterator[Story]:
    lines = _short_lines(document.lines())
    sample = "\n".join(document.head_lines)
    # Prose ends a sentence every 25 words or so. A stray "vs." or "Yahoo!" does not make prose.
    if len(_SENTENCE_END.findall(sample)) * 150 < len(sample.split()):
        return stories_of(_SENTENCE_MARKS.sub("", line) for line in lines)
    return stories_of(_paragraphs(lines))


def stories_of(paragraphs: Iterable[str]) -> Iterator[Story]:
    """Untitled stories of bounded size, cut between paragraphs."""
    held: list[str] = []
    size = 0
    for paragraph in filter(None, map(str.strip, paragraphs)):
        held.append(paragraph)
        size += len(paragraph)
        if size >= STORY_CHARACTERS:
            yield Story("", "\n\n".join(held))
            held, size = [], 0
    if held:
        yield Story("", "\n\n".join(held))


def _short_lines(lines: Iterable[str]) -> Iterator[str]:
    for line in lines:
        start = 0
        while len(line) - start > STORY_CHARACTERS:
            limit = start + STORY_CHARACTERS
            end = line.rfind(". ", start, limit) + 1 or line.rfind(" ", start, limit) + 1 or limit
            yield line[start:end]
            start = end
        yield line[start:]


def _paragraphs(lines: Iterable[str]) -> Iterator[str]:
    """Lines up to a blank one. A very long run is cut, at a sentence's end if it has one."""
    held: list[str] = []
    size = 0
    for line in map(str.rstrip, lines):
        held.append(line)
        size += len(line)
        if not line or size >= STORY_CHARACTERS * (1 if line.endswith((".", "!", "?")) else 2):
            yield "\n".join(held)
            held, size = [], 0
    yield "\n".join(held)
