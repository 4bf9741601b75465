"""SRT, WebVTT and SBV (SubViewer): a line of two times, and the cue's text below it."""

import re
from collections.abc import Iterable, Iterator

from newslm.ingest.document import Document
from newslm.ingest.readers.captions.cues import CLOCK, Cue, seconds, stories_from
from newslm.ingest.story import Story

_ARROW = re.compile(rf"\s*({CLOCK}) *--?> *({CLOCK})")
_SBV = re.compile(r"\s*(\d\d?:\d\d:\d\d\.\d{1,3}) ?, ?(\d\d?:\d\d:\d\d\.\d{1,3})\s*$")
_SETTINGS = re.compile(r"(?:\s++[\w-]++:\S++)*+\s*$")  # such as "align:start" or "X1:40"


def recognises(document: Document) -> bool:
    lines = document.head_lines
    if lines and lines[0].upper().startswith("WEBVTT"):
        return True
    has_header = bool(lines) and lines[0].upper() == "[INFORMATION]"  # SubViewer's
    timings = filter(None, map(timing_of, lines[: 30 if has_header else 6]))
    # With words after the times, it is timed text.
    return any(_SETTINGS.match(timing.string, timing.end()) for timing in timings)


def read(document: Document) -> Iterator[Story]:
    return stories_from(_cues(document.lines()))


def timing_of(line: str) -> re.Match[str] | None:
    return _ARROW.match(line) or _SBV.match(line)


def _cues(lines: Iterable[str]) -> Iterator[Cue]:
    cue, inside = None, False
    for line in lines:
        if timing := timing_of(line):
            if cue:
                if inside and cue.lines and cue.lines[-1].isdigit() and timing.re is _ARROW:
                    cue.lines.pop()  # the next cue's number, with no blank line before it
                yield cue
            cue, inside = Cue(seconds(timing[1]), seconds(timing[2])), True
        elif cue and inside and line.strip():
            cue.lines.append(line.strip())
        elif cue and cue.lines and not line:  # roll-up captions hold lines of one space
            inside = False
    if cue:
        yield cue
