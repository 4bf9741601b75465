"""Tell a transcript's encoding and format, and cut a live one into lines or cues."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

from anyascii import anyascii

from newslm.correction.formats.line_formats import Captions, Ctm, PlainText, lines_of
from newslm.correction.formats.whisper_json import WhisperJson
from newslm.errors import InputError
from newslm.ingest.parsing.decode import reversible_codec, wide_encoding
from newslm.ingest.readers.captions.srt import timing_of
from newslm.ingest.readers.transcripts.ctm import CTM_LINE

MAX_BYTES = 20 << 20
_TAKES = "`correct` takes plain text, SRT, WebVTT, CTM and Whisper's JSON."
_OTHER_FORMAT = re.compile(
    r"%PDF|\{\\rtf|<\?xml|<!doctype|<(?:html|tt|tt:tt|sami|mos)\b|Scenarist_SCC|\[Script Info\]"
    r"|File Format=MacCaption|\d{3}STL\d\d",
    re.I,
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_JSON_START = re.compile(r'\{\s*(?:"|$)|\[\s*(?:\{|$)')

Format = type[PlainText]


@dataclass(frozen=True)
class Codec:
    encoding: str
    errors: str

    def encode(self, text: str) -> bytes:
        return text.encode(self.encoding, self.errors)

    def fitted(self, name: str) -> str:
        """The name with plain letters for any that the encoding lacks."""
        return "".join(c if c.encode(self.encoding, "ignore") else anyascii(c) for c in name)


def decoded(data: bytes) -> tuple[str, Codec]:
    """The text, which the codec turns back into the very same bytes."""
    if len(data) > MAX_BYTES:
        raise InputError(f"The transcript is over {MAX_BYTES >> 20} MB. Correct it in parts.")
    codec = Codec(*reversible_codec(data))
    try:
        text = data.decode(codec.encoding, codec.errors)
        if codec.encode(text) == data and not _CONTROL.search(text[:4096]):
            return text, codec
    except UnicodeError:
        pass
    raise InputError(f"This is not text, or it is cut short or compressed. {_TAKES}")


def format_of(text: str) -> Format | None:
    """Judged by the first line that tells. None if no line does, such as a cue's number."""
    for _, line in lines_of(text[:65536]):
        line = line.strip()
        if _OTHER_FORMAT.match(line):
            raise InputError(f"A file that starts {line[:24]!r} is in another format. {_TAKES}")
        if line.upper().startswith("WEBVTT") or _is_timing(line):
            return Captions
        if _JSON_START.match(line):
            return WhisperJson
        if (fields := CTM_LINE.match(line[:500])) and "." in fields[2] + fields[3]:
            return Ctm
        if line and not line.isdigit() and not line.startswith(";;"):
            return PlainText
    return None


def _is_timing(line: str) -> bool:
    """With words after the times, it is a line of plain text."""
    timing = timing_of(line)
    return timing is not None and all(":" in word for word in line[timing.end() :].split())


def live_pieces(stream: IO[bytes]) -> Iterator[tuple[bytes, Format | None]]:
    """Each line, cue or JSON document as soon as it is whole, and its format, if known."""
    form, held = None, b""
    while line := stream.readline(MAX_BYTES + 1):
        if form is None and wide_encoding(line):  # its line ends are not single bytes
            yield held + line + stream.read(MAX_BYTES), None
            return
        form = form or format_of(decoded(line)[0])
        held += line
        if len(held) > MAX_BYTES or _is_whole(held, line, form):
            yield held, form
            held = b""
    if held:
        yield held, form


def _is_whole(held: bytes, line: bytes, form: Format | None) -> bool:
    if form is Captions:
        return not line.strip(b"\r\n")
    if form is WhisperJson:
        if line[:1].isspace() or not line.rstrip().endswith((b"}", b"]")):
            return not held.strip()
        try:
            json.loads(decoded(held)[0].lstrip("\ufeff"))
        except (ValueError, RecursionError):
            return False
    return True
