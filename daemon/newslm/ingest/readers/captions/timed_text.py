"""Plain text with times in it, as transcription services and caption editors export it.

Ada Quill  0:09                       the words are on the lines below
Ada Quill (00:09): Crews go back.
[00:00:09] Ada Quill: Crews go back.
[00:09.000 --> 00:11.000] Crews go back.
12  10:00:09:00  10:00:11:00  Crews go|back.
{225}{275}Crews go|back.              MicroDVD, in frames
"""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from newslm.ingest.document import Document
from newslm.ingest.readers.captions.cues import CLOCK, Cue, ends_sentence, seconds, stories_from
from newslm.ingest.story import Story

# Not a score such as 2:1, nor a time of day in a sentence, such as 9:30 p.m.
_TIME = rf"(?=\d+:\d\d){CLOCK}(?![\d:]*\d| ?(?i:[ap]\.?m)\b)"
_TIMES = (
    rf"[\[(<#]? ?(?P<start>{_TIME})(?:[\]\s,;|–>-]{{1,9}}\[?(?P<end>{_TIME}))?(?: ?[\])>#]|(?!\w))"
)
_GAP = r"[\s:,;|]*+(?:[-–] )?(?:(?i:CC\d|RU\d|POP|PAI)\|)*"  # with CCExtractor's channel and mode
_NAME = r"\[?(?P<name>[^\W\d][\w.'’-]*+(?:,? [\w.'’-]++){0,3}?)\]?"
_LINES = tuple(
    map(
        re.compile,
        (
            rf"(?:\d{{1,5}}[\s:)]++(?={_TIME}\W+{_TIME}))?{_TIMES}{_GAP}",
            rf"{_NAME}(?::\s++|\s*+(?=[\[(]\d+:\d\d)){_TIMES}{_GAP}",
            rf"{_NAME}[\s|·•–-]++{_TIMES}:?$",
        ),
    )
)
_FRAMES = re.compile(r"\{(\d{0,9})\}\{(\d{0,9})\}")
_FRAME_RATE = 25  # MicroDVD seldom states it, and it only decides what counts as a pause
_CODES = re.compile(r"\{[a-z]:[^{}]*\}|\^[IBU]", re.I)  # of MicroDVD and Spruce STL
_NO_SPEECH = re.compile(r"transcribed by \S+$|\$\w+\s*=|//|<(?:begin|end) subtitles>", re.I)
_LINES_FOR_A_TIME = 12  # a turn may be hard-wrapped; with fewer times than this, it is prose
_LINES_ABOVE = 30


def recognises(document: Document) -> bool:
    lines = document.head_lines
    if lines and _FRAMES.match(lines[0]):
        return True
    timed = {number: cue for number, line in enumerate(lines) if (cue := _timed(line))}
    if not timed or min(timed) > _LINES_ABOVE or len(timed) * _LINES_FOR_A_TIME < len(lines):
        return False
    cues = list(timed.values())
    if len(cues) == 1:
        return 0 in timed and (cues[0].end is not None or cues[0].start < 60)
    in_order = sum(one.start <= other.start for one, other in pairwise(cues))
    said = [word for cue in _cues(lines) for line in cue.lines for word in line.split()]
    # Hex, edit lists and lists of results also have times, but few words.
    words = sum(not any(map(str.isdigit, word)) for word in said)
    return in_order >= 0.8 * (len(cues) - 1) and words >= max(len(cues), 0.6 * len(said))


def read(document: Document) -> Iterator[Story]:
    return stories_from(_cues(line.strip() for line in document.lines()))


def _timed(line: str) -> Cue | None:
    """The cue that this line starts, if it does."""
    if frames := _FRAMES.match(line):
        start, end = (int(frame or 0) / _FRAME_RATE for frame in frames.groups())
        is_frame_rate = start == end < 1 and line[-1].isdigit()
        return Cue(start, end, [] if is_frame_rate else _split(line[frames.end() :]))
    for pattern in _LINES if ":" in line[:80] else ():
        if found := pattern.match(line):
            name = found.groupdict().get("name") or ""
            if _is_name(name):
                until = seconds(found["end"]) if found["end"] else None
                return Cue(seconds(found["start"]), until, _split(line[found.end() :]), name)
    return None


def _is_name(text: str) -> bool:
    """Not the start of a sentence, as in "It sails at 9:30"."""
    last = text.rpartition(" ")[2]
    if last.lower() in ("at", "by", "from", "to", "until", "in", "of", "and", "about", "was"):
        return False
    return text.islower() or not last[:1].islower()


def _split(text: str) -> list[str]:
    return _CODES.sub("", text).split("|")


def _cues(lines: Iterable[str]) -> Iterator[Cue]:
    cue, started = Cue(0, None), False
    for line in filter(None, lines):
        if following := _timed(line):
            if cue.lines and cue.lines[-1].isdigit() and following.end is not None:
                cue.lines.pop()  # the next cue's number
            yield cue
            cue, started = following, True
        # Above the first time there may be a title or a list of keywords.
        elif (started or ends_sentence(line)) and not _NO_SPEECH.match(line):
            if len(cue.lines) > 100:
                yield cue
                cue = Cue(cue.start, None)
            cue.lines += _split(line)
    yield cue
