"""Cues in, untitled stories out: what was said, without who said it or what else was heard.

Every caption format is read into `Cue`s. `stories_from` joins their lines into utterances.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from html import unescape

from newslm.ingest.readers.plain import stories_of
from newslm.ingest.story import Story

# 1:05, 00:01:05,250 or, with frames, 00:01:05:06.
CLOCK = r"\d{1,3}:\d\d?(?::\d\d?(?:[:;]\d\d)?)?(?:[.,]\d{1,7}(?!:?\d))?"

_VOICE = re.compile(r"<v[ .][^<>]*>", re.I)
_BREAK = re.compile(r"<br\s*/?>|\[br\]", re.I)
_STYLE = re.compile(r"<rt>[^<]*|</?[\w][^<>]*>|\{\\[^{}]*\}", re.I)
_SOUND = re.compile(
    r"\[[^\[\]]*\]|\([^()]*\)|<[A-Z][^<>a-z]*>|[♪♫][^♪♫]*[♪♫]?|\*[^*\n]+\*|^# [^#]*#$", re.M
)
_TURN = re.compile(r">>+|^\s*[-–—]+(?!\d)")
_LABEL = re.compile(r"([^\W\d][\w.'’-]*(?:,? [\w.'’#-]+){0,5}) *:(?:\s+|$)")
_FINISHED = re.compile(r"[.!?…][\"'”’»]*$")

_PAUSE_SECONDS = 1.0  # a shorter gap between cues is usual in mid-sentence
_LONGEST_UTTERANCE = 60  # words; captions with no punctuation and no pause are cut here


@dataclass(slots=True)
class Cue:
    """Lines that are on the screen together. They may hold tags such as <i>."""

    start: float  # seconds
    end: float | None  # None where the format has no end times: the cue lasts until the next
    lines: list[str] = field(default_factory=list)
    speaker: str = ""  # where the format names one apart from the text


def stories_from(cues: Iterable[Cue], *, roll_up: bool = True) -> Iterator[Story]:
    """One paragraph for each utterance. With ``roll_up``, a repeated line is read once."""
    return stories_of(_utterances(_new_lines(cues, roll_up)))


def seconds(clock: str, frame_rate: float = 30) -> float:
    """The time that a match of `CLOCK` names."""
    parts = [float(part) for part in re.split("[:;]", clock.replace(",", "."))]
    frames = parts.pop() / frame_rate if len(parts) > 3 else 0
    units = zip(reversed(parts), (1, 60, 3600), strict=False)
    return frames + sum(part * unit for part, unit in units)


def without_sounds(text: str) -> str:
    """``text`` less its [sounds], <SOUNDS>, (asides) and ♪ lyrics ♪."""
    return _SOUND.sub(" ", text)


def ends_sentence(text: str) -> bool:
    return bool(_FINISHED.search(text[-10:]))


def _new_lines(cues: Iterable[Cue], roll_up: bool) -> Iterator[tuple[str, bool]]:
    """Each line that was not on the screen already, and whether a pause came before it."""
    shown: list[str] = []
    previous, speaker = Cue(0, 0), ""
    for cue in cues:
        text = _BREAK.sub("\n", _VOICE.sub(">> ", "\n".join(cue.lines)))
        text = unescape(_STYLE.sub("", text))
        lines = [" ".join(line.split()) for line in text.split("\n") if line.strip()]
        pause = previous.end is not None and cue.start - previous.end >= _PAUSE_SECONDS
        pause = pause or cue.start < previous.start - _PAUSE_SECONDS  # another recording
        if cue.speaker and cue.speaker != speaker:
            shown, speaker = [], cue.speaker
            yield ">>", pause
        repeats = roll_up and not (pause and len(lines) < 2)
        fresh = _after_overlap(shown, lines) if repeats else lines
        for line in filter(str.strip, without_sounds("\n".join(fresh)).split("\n")):
            yield line, pause
            pause = False
        shown, previous = lines or shown, cue


def _after_overlap(shown: list[str], lines: list[str]) -> list[str]:
    """``lines``, less those at their start that repeat the end of ``shown``."""
    for count in range(min(len(shown), len(lines), 4), 0, -1):
        *above, last = shown[-count:]
        # The last line may have grown since, as live captions come word by word.
        if lines[: count - 1] == above and f"{lines[count - 1]} ".startswith(f"{last} "):
            return [lines[count - 1][len(last) :], *lines[count:]]
    return lines


def _utterances(lines: Iterable[tuple[str, bool]]) -> Iterator[str]:
    """Lines joined up to a change of speaker, or a pause that is not in mid-sentence."""
    words: list[str] = []
    punctuated = False
    for line, pause in lines:
        for number, part in enumerate(_TURN.split(line.strip())):
            finished = not words or ends_sentence(words[-1])
            speech = _without_label(part.strip(), number > 0 or finished or pause)
            turn = number > 0 or speech != part.strip()
            long = len(words) > _LONGEST_UTTERANCE * (1 if finished or not punctuated else 3)
            if turn or long or (pause and (finished or not punctuated)):
                yield " ".join(words)
                words = []
            words += speech.split()
            punctuated = punctuated or speech.endswith(",") or ends_sentence(speech)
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
