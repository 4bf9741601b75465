"""Whisper's JSON, as OpenAI's program and API, faster-whisper, WhisperX and whisper.cpp write it.

The same speech may stand in it three times: whole, in segments and word by word. The segments are
corrected, and each change is then made in the others. Token ids are left as they are.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from rapidfuzz.distance import Indel

from newslm.correction.formats.line_formats import PlainText
from newslm.correction.formats.spoken_text import Splice, SpokenText
from newslm.correction.printed_words import Word, words_in
from newslm.errors import InputError

Keys = tuple[str, ...]

# The keys that lead to speech. The first that a file has is the one that is corrected.
_LAYERS = (
    *(("segments", "text"), ("transcription", "text"), ("chunks", "text"), ("text",)),
    *(("segments", "words", "word"), ("segments", "words", "text")),
    *(("words", "word"), ("word_segments", "word"), ("result", "word")),
)
_TOKEN = re.compile(r'("(?:[^"\\]++|\\.)*+")(\s*:)?|[{}]')
_ESCAPE = re.compile(r"\\u[dD][89abAB]\w\w\\u\w{4}|\\u\w{4}|\\.")


class WhisperJson(PlainText):
    """One JSON document, or one on each line."""

    name = "json"

    def splices(self, low: int, high: int, written: str) -> list[Splice] | None:
        found = self.spoken.splices(self.words[low:high], written, may_empty=True)
        if found is None:
            return None
        for spoken, words, places in self._copies:
            own = [places.get(at, -1) for at in range(low, high)]
            if own[0] >= 0 and own == list(range(own[0], own[0] + len(own))):
                found += spoken.splices(words[own[0] : own[-1] + 1], written, may_empty=True) or []
        escaped = "\\u" in self.document and self.document.isascii()
        return [s._replace(text=json.dumps(s.text, ensure_ascii=escaped)[1:-1]) for s in found]

    def _read(self) -> None:
        values = _documents(self.document)
        strings = defaultdict(list)
        for keys, start, end in _strings(self.document):
            strings[keys].append((start, end))
        layers = [keys for keys in _LAYERS if keys in strings]
        if not layers and not any(map(_is_silent, values)):
            raise InputError("This JSON has no `text` or `segments`, as Whisper's has.")
        texts = [self._spoken(strings[keys], _times(values, keys)) for keys in layers]
        self.spoken = texts[0] if texts else self.spoken
        primary = words_in(self.spoken.text)
        self._copies = []
        for spoken in texts[1:]:
            words = words_in(spoken.text)
            self._copies.append((spoken, words, _same_words(primary, words)))

    def _spoken(self, spans: list[tuple[int, int]], times: list[float | None]) -> SpokenText:
        spoken = SpokenText(self.document)
        has_spaces = sum(self.document[start] == " " for start, _ in spans) * 2 > len(spans)
        for number, (start, end) in enumerate(spans):
            spoken.mark_time(times[number] if len(times) == len(spans) else None)
            spoken.copy_escaped(start, end, _ESCAPE, lambda escape: json.loads(f'"{escape}"'))
            if not has_spaces:
                spoken.separate(" ")
        return spoken


def _documents(text: str) -> list[Any]:
    decoder, text, values, at = json.JSONDecoder(), text.lstrip("\ufeff"), [], 0
    start = re.compile(r"\S")
    try:
        while found := start.search(text, at):
            value, at = decoder.raw_decode(text, found.start())
            values.append(value)
    except (ValueError, RecursionError) as error:
        raise InputError(f"This is not valid JSON: {str(error)[:80]}.") from None
    return values


def _is_silent(value: Any) -> bool:
    """A result with no words, or one that is not final yet."""
    return isinstance(value, dict) and ("partial" in value or [] in map(value.get, _LAYERS[0]))


def _strings(text: str) -> Iterator[tuple[Keys, int, int]]:
    """Where each string value's characters are, and the keys that lead to it through any lists."""
    keys: list[str] = []
    for token in _TOKEN.finditer(text):
        if token[0] == "{":
            keys.append("")
        elif token[0] == "}":
            keys.pop()
        elif token[2]:
            keys[-1] = token[1][1:-1]
        else:
            yield tuple(keys), token.start() + 1, token.end() - 1


def _times(value: Any, keys: Keys) -> list[float | None]:
    """The start of each string of a layer, in seconds."""
    if isinstance(value, list):
        return [time for item in value for time in _times(item, keys)]
    if not isinstance(value, dict) or keys[0] not in value:
        return []
    if len(keys) > 1:
        return _times(value[keys[0]], keys[1:])
    match value:
        case {"start": int(start) | float(start)} | {"timestamp": [int(start) | float(start), _]}:
            return [float(start)]
        case {"offsets": {"from": int(milliseconds)}}:
            return [milliseconds / 1000]
    return [None]


def _same_words(first: list[Word], second: list[Word]) -> dict[int, int]:
    """For each word of the first list that the second has too, its place there."""
    texts = [word.text for word in first], [word.text for word in second]
    blocks = Indel.opcodes(*texts).as_matching_blocks()
    return {block.a + n: block.b + n for block in blocks for n in range(block.size)}
