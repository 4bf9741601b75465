"""Scenarist SCC: CEA-608 captions as timecodes and pairs of bytes in hex.

ttconv says what each pair means. Its own reader lays out a screen and stops at the first bad
line, while only the words are wanted here, in the order in which they were sent.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from newslm.ingest.document import Document
from newslm.ingest.readers.captions.cues import Cue, seconds, stories_from
from newslm.ingest.story import Skipped, Story

_LINE = re.compile(r"\s*(\d\d:\d\d:\d\d)[:;.,](\d\d)(\s[^\x1a]*|$)")
_PAIR = re.compile("[0-9a-f]{4}")
_FIRST_CODE = re.compile(r"\s+[19][4c]2[0-9a-f](?: [0-9a-f]{4})+$", re.I)  # sets a caption mode
_HEADER = "scenarist_scc"
_PAIRS_A_SECOND = 30

# The standard's names of control codes.
_CAPTION_MODES = ("RCL", "RDC", "RU2", "RU3", "RU4")  # pop-on, paint-on and roll-up
_TEXT_MODES = ("TR", "RTD")  # pages of text, which nobody said
_TAB_OFFSETS = ("TO1", "TO2", "TO3")


class _Pair(NamedTuple):
    action: str  # a control code's name, or "write", "replace", "row", "data" or "ignore"
    text: str = ""
    channel: int | None = None  # None for plain letters, which go where the last code went
    row: int = 0


class _Channel:
    """The cues of CC1 or CC2, as its pairs arrive."""

    def __init__(self) -> None:
        self.cues: list[Cue] = []
        self._letters: list[str] = []  # of the cue that is being sent
        self._start = 0.0
        self._row = 0
        self._mode = "RU2"  # a recording may start after the mode was set

    def take(self, pair: _Pair, now: float) -> None:
        action, rolls_up = pair.action, self._mode.startswith("RU")
        if action in _CAPTION_MODES or action in _TEXT_MODES:
            if action[:2] != self._mode[:2]:
                self.finish_cue()
            self._mode = action
        elif self._mode in _TEXT_MODES:
            return
        elif action in ("write", "replace", "BS"):
            self._start = self._start if self._letters else now
            # A rare letter replaces the plain one that is sent before it for old sets.
            if action != "write" and self._letters[-1:] != ["\n"]:
                del self._letters[-1:]
            self._letters += pair.text
        elif action == "row":
            # Live captions state their row again at any moment, even in the middle of a word.
            if self._letters and not (rolls_up and pair.row == self._row):
                self._letters.append("\n")
            self._row = pair.row
        elif action in _TAB_OFFSETS and self._letters and not rolls_up:
            self._letters.append(" ")
        elif action == "EOC":  # the pop-on caption appears
            self._start = now
            self.finish_cue()
        elif action == "CR":
            self.finish_cue()
        elif action == "EDM":  # the screen is cleared
            if self._mode != "RCL":
                self.finish_cue()
            if self.cues and self.cues[-1].end is None:
                self.cues[-1].end = now

    def finish_cue(self) -> None:
        if self._letters:
            self.cues.append(Cue(self._start, None, "".join(self._letters).split("\n")))
            self._letters = []


def recognises(document: Document) -> bool:
    first = document.head_lines[0] if document.head_lines else ""
    line = _LINE.match(first)
    return first.lower().startswith(_HEADER) or bool(line and _FIRST_CODE.match(line[3]))


def read(document: Document) -> Iterator[Story | Skipped]:
    """The second channel is usually another language, so it gives stories of its own."""
    channels = {1: _Channel(), 2: _Channel()}
    current: _Channel | None = channels[1]
    last_code = ""
    for number, line in enumerate(document.text().lower().split("\n"), 1):
        fields = _LINE.match(line)
        pairs = fields[3].split() if fields else []
        sound = all(map(_PAIR.fullmatch, pairs)) if fields else not line.strip(" \t\x1a")
        if not sound and _HEADER not in line:
            detail = f"line {number} is not an SCC timecode with pairs of hex bytes"
            yield Skipped("broken record", detail, faulty=True)
        if not fields or not sound:
            continue
        start = seconds(f"{fields[1]}:{fields[2]}")
        for place, digits in enumerate(pairs):
            pair = _meaning(digits)
            if digits == last_code:  # codes are sent twice, in case one is lost
                last_code = ""
                continue
            last_code = digits if pair.channel else ""
            if pair.channel or pair.action == "data":
                current = channels.get(pair.channel or 0)
            if current:
                current.take(pair, start + place / _PAIRS_A_SECOND)
    for channel in channels.values():
        channel.finish_cue()
        yield from stories_from(channel.cues)


@cache
def _meaning(digits: str) -> _Pair:
    from ttconv.scc import word as cea608

    word = cea608.SccWord.from_str(digits)
    code = word.get_code()
    if 0 < word.byte_1 < 0x10:  # extended data services, such as the programme's rating
        return _Pair("data")
    if not word.is_code():
        return _Pair("write", word.to_text()) if word.value else _Pair("ignore")
    channel = 2 if word.byte_1 & 0x08 else 1
    if isinstance(code, cea608.SccControlCode):
        return _Pair(code.name, channel=channel)
    if isinstance(code, cea608.SccPreambleAddressCode):
        return _Pair("row", channel=channel, row=code.get_row())
    if isinstance(code, cea608.SccMidRowCode):  # a change of colour, shown as a space
        return _Pair("write", " ", channel)
    if isinstance(code, cea608.SccSpecialCharacter):
        return _Pair("write", code.get_unicode_value(), channel)
    if isinstance(code, cea608.SccExtendedCharacter):
        return _Pair("replace", code.get_unicode_value(), channel)
    return _Pair("ignore", channel=channel)
