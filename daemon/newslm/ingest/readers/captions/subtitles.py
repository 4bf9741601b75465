"""SRT and WebVTT: what was said, without who said it or what else was heard."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from html import unescape

from newslm.ingest.document import Document
from newslm.ingest.readers.plain import stories_of
from newslm.ingest.story import Story

_CLOCK = r"((?:\d{1,3}:)?\d\d?:\d\d(?:[.,]\d{1,3})?)"
_TIMING = re.compile(rf"\s*{_CLOCK} *--?> *{_CLOCK}")
_VOICE = re.compile(r"<v[ .][^<>]*>")
_STYLE = re.compile(r"<rt>[^<]*|</?[\w][^<>]*>|\{\\[^{}]*\}")
_SOUND = re.compile(r"\[[^\[\]]*\]|\([^()]*\)|[♪♫][^♪♫]*[♪♫]?|\*[^*\n]+\*|^# [^#]*#$", re.M)
_TURN = re.compile(r">>+|^\s*[-–—]+(?!\d)")
_LABEL = re.compile(r"([^\W\d][\w.'’-]*(?:,? [\w.'’#-]+){0,5}) *:(?:\s+|$)")
_FINISHED = re.compile(r"[.!?…][\"'”’»]*$")

PAUSE_SECONDS = 1.0
_LONGEST_UTTERANCE = 60  # words; captions with no punctuation and no pause are cut here


@dataclass(slots=True)
class _Cue:
    start: float
    end: float
    lines: list[str] = field(default_factory=list)


def recognises(document: Document) -> bool:
    first = document.head_lines[:6]
    return bool(first) and (first[0].startswith("WEBVTT") or any(map(_TIMING.match, first)))


def read(document: Document) -> Iterator[Story]:
    return stories_of(_utterances(_new_lines(_cues(document.lines()))))


def without_sounds(text: str) -> str:
    return _SOUND.sub(" ", text)


def _cues(lines: Iterable[str]) -> Iterator[_Cue]:
    cue, inside = None, False
    for line in lines:
        if timing := _TIMING.match(line):
            if cue:
                if inside and cue.lines and cue.lines[-1].isdigit():
                    cue.lines.pop()  # the next cue's number, with no blank line before it
                yield cue
            cue, inside = _Cue(_seconds(timing[1]), _seconds(timing[2])), True
        elif cue and inside and line.strip():
            cue.lines.append(line.strip())
        elif cue and cue.lines and not line:  # roll-up captions hold lines of one space
            inside = False
    if cue:
        yield cue


def _seconds(clock: str) -> float:
    parts = reversed(clock.replace(",", ".").split(":"))
    return sum(float(part) * unit for part, unit in zip(parts, (1, 60, 3600), strict=False))


def _new_lines(cues: Iterable[_Cue]) -> Iterator[tuple[str, bool]]:
    """Each line once, though roll-up captions repeat it, and whether a pause came before it."""
    shown: list[str] = []
    end = 0.0
    for cue in cues:
        text = unescape(_STYLE.sub("", _VOICE.sub(">> ", "\n".join(cue.lines))))
        lines = [" ".join(line.split()) for line in text.split("\n") if line.strip()]
        pause = cue.start - end >= PAUSE_SECONDS
        fresh = lines if pause and len(lines) < 2 else _after_overlap(shown, lines)
        for line in filter(str.strip, without_sounds("\n".join(fresh)).split("\n")):
            yield line, pause
            pause = False
        shown, end = lines or shown, cue.end


def _after_overlap(shown: list[str], lines: list[str]) -> list[str]:
    for count in range(min(len(shown), len(lines), 4), 0, -1):
        *above, last = shown[-count:]
        # The last line may have grown since, as live captions come word by word.
        if lines[: count - 1] == above and f"{lines[count - 1]} ".startswith(f"{last} "):
            return [lines[count - 1][len(last) :], *lines[count:]]
    return lines


def _utterances(lines: Iterable[tuple[str, bool]]) -> Iterator[str]:
    words: list[str] = []
    punctuated = False
    for line, pause in lines:
        for number, part in enumerate(_TURN.split(line.strip())):
            finished = not words or bool(_FINISHED.search(words[-1]))
            speech = _without_label(part.strip(), number > 0 or finished or pause)
            turn = number > 0 or speech != part.strip()
            long = len(words) > _LONGEST_UTTERANCE * (1 if finished or not punctuated else 3)
            if turn or long or (pause and (finished or not punctuated)):
                yield " ".join(words)
                words = []
            words += speech.split()
            punctuated = punctuated or bool(_FINISHED.search(speech))
            pause = False
    yield " ".join(words)


def _without_label(text: str, at_start: bool) -> str:
    """In mid-sentence, only capitals before ordinary text are surely a speaker's name."""
    label = _LABEL.match(text)
    if not label:
        return text
    name, rest = label[1], text[label.end() :]
    if name.isupper() and not rest.isupper():
        return rest
    words = name.split()
    is_name = len(words) <= 3 and not any(word[0].islower() for word in words)
    return rest if at_start and is_name else text
