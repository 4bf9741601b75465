"""ASS and SSA (SubStation Alpha): `Dialogue:` lines, with the fields that `Format:` names."""

import re
from collections.abc import Iterator

from newslm.ingest.document import Document
from newslm.ingest.readers.captions.cues import CLOCK, Cue, seconds, stories_from
from newslm.ingest.story import Skipped, Story

_START = re.compile(r"\[(?:script info|v4\+? styles\+?|events)\]|dialogue: *[\w=]+,\d:\d\d:", re.I)
_USUAL_FIELDS = "layer,start,end,style,name,marginl,marginr,marginv,effect,text"
_CLOCK = re.compile(CLOCK)
_OVERRIDE = re.compile(r"(\{[^{}]*\})")
_DRAWING_MODE = re.compile(r"\\p(\d)", re.I)
_NEW_LINE = re.compile(r"\\n", re.I)


def recognises(document: Document) -> bool:
    lines = [line for line in document.head_lines if not line.startswith(";")]
    return bool(lines and _START.match(lines[0]))


def read(document: Document) -> Iterator[Story | Skipped]:
    names = _USUAL_FIELDS.split(",")
    cues = []
    for number, line in enumerate(document.text().split("\n"), 1):
        kind, _, rest = line.partition(":")
        kind = kind.strip().lower()
        if kind == "format" and rest.strip().lower().endswith("text"):
            names = [name.strip() for name in rest.lower().split(",")]
        elif kind == "dialogue":
            fields = dict(zip(names, rest.split(",", len(names) - 1), strict=False))
            start, end = (_CLOCK.search(fields.get(name, "")) for name in ("start", "end"))
            if start and end and "text" in fields:
                speaker = (fields.get("name") or fields.get("actor") or "").strip()
                lines = _spoken_lines(fields["text"])
                cues.append(Cue(seconds(start[0]), seconds(end[0]), lines, speaker))
            else:
                detail = f"line {number} lacks the times or the text of an ASS dialogue"
                yield Skipped("broken record", detail, faulty=True)
    yield from stories_from(sorted(cues, key=lambda cue: cue.start))  # files keep any order


def _spoken_lines(text: str) -> list[str]:
    r"""Without the codes in braces, nor the outlines drawn between {\p1} and {\p0}."""
    words, drawing = [], False
    for number, part in enumerate(_OVERRIDE.split(text)):
        if number % 2 == 0:
            words.append("" if drawing else part)
        elif modes := _DRAWING_MODE.findall(part):
            drawing = modes[-1] != "0"
    return _NEW_LINE.split(re.sub(r"\\[hH]", " ", "".join(words)))
