"""SAMI: loose HTML in which each <SYNC> starts a cue, and each class of <P> is a language."""

import re
from collections import defaultdict
from collections.abc import Iterator

from newslm.ingest.document import Document
from newslm.ingest.readers.captions.cues import Cue, stories_from
from newslm.ingest.story import Story

_SYNC = re.compile(r"<sync\b([^<>]*)>", re.I)
_PARAGRAPH = re.compile(r"<p\b([^<>]*)>", re.I)
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.S)
_ATTRIBUTE = re.compile(r"""\b(start|class|lang|id)\s*=\s*["']?([\w-]{1,40})""", re.I)


def recognises(document: Document) -> bool:
    return document.root in ("sami", "sync") or (
        document.root in ("html", "head", "body") and "<sync start" in document.head.lower()
    )


def read(document: Document) -> Iterator[Story]:
    """Each language in the file gives stories of its own."""
    text = document.text()
    first = _SYNC.search(text)  # the style sheet above it may leave a comment open
    parts = _SYNC.split(_COMMENT.sub("", text[first.start() :] if first else ""))
    tracks: defaultdict[str, list[Cue]] = defaultdict(list)
    language, start = "", 0.0
    for tag, content in zip(parts[1::2], parts[2::2], strict=True):
        milliseconds = re.match("[0-9]+", _attributes(tag).get("start", ""))
        start = int(milliseconds[0]) / 1000 if milliseconds else start
        paragraphs = ["", *_PARAGRAPH.split(content)]
        for number, (attributes, html) in enumerate(
            zip(map(_attributes, paragraphs[::2]), paragraphs[1::2], strict=True)
        ):
            language = attributes.get("class") or attributes.get("lang") or language
            cues, words = tracks[language], " ".join(html.split())
            if attributes.get("id") == "source":  # the speaker's name
                cues.append(Cue(start, None, [], words))
            elif re.sub(r"<[^<>]*>|&nbsp;?", "", words, flags=re.I).strip():
                cues.append(Cue(start, None, [words]))
            elif number and cues and cues[-1].end is None:  # a blank clears the screen
                cues[-1].end = start
    for cues in tracks.values():
        yield from stories_from(cues)


def _attributes(tag: str) -> dict[str, str]:
    return dict(_ATTRIBUTE.findall(tag.lower()))
