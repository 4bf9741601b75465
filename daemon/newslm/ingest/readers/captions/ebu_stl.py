"""EBU STL (Tech 3264): a header of 1,024 bytes, then a block of 128 for each subtitle."""

import re
import struct
from collections.abc import Iterator

from newslm.errors import InputError
from newslm.ingest.document import Document
from newslm.ingest.readers.captions.cues import Cue, stories_from
from newslm.ingest.story import Skipped, Story

_SIGNATURE = re.compile(rb"...STL(\d\d)\.01", re.I | re.S)  # a code page, then the frame rate
_HEADER_BYTES = 1024
_CHARACTER_TABLE = slice(12, 14)
_PROGRAMME_START = slice(256, 264)  # HHMMSSFF
# The extension number, the times in and out, the comment flag and the text.
_BLOCK = struct.Struct("<3xBx4s4s2xB112s")
_LAST_EXTENSION, _FIRST_RESERVED = 0xFF, 0xF0
_NEW_LINE, _PADDING = b"\x8a", b"\x8f"
_TELETEXT_CODE = re.compile(rb"[\x00-\x1f]")  # colours and boxes, each shown as a space
_STYLE_CODE = re.compile(rb"[\x7f-\x9f]")
_LATIN = b"00"
_OTHER_TABLES = {b"01": "iso8859-5", b"02": "iso8859-6", b"03": "iso8859-7", b"04": "iso8859-8"}


def recognises(document: Document) -> bool:
    return bool(_SIGNATURE.match(document.start))


def read(document: Document) -> Iterator[Story | Skipped]:
    data = document.data()
    blocks, left_over = divmod(len(data) - _HEADER_BYTES, _BLOCK.size)
    table = data[_CHARACTER_TABLE].strip() or _LATIN
    if blocks < 0:
        raise InputError("The EBU STL file is cut short in its header. Copy it again.")
    if table != _LATIN and table not in _OTHER_TABLES:
        raise InputError("Its EBU STL header names no known character table. Export it again.")
    cues = list(_cues(data[_HEADER_BYTES : len(data) - left_over], table, int(data[6:8]) or 25))
    # "Subtitle zero" names the programme and its subtitler, and ends before the programme starts.
    start = data[_PROGRAMME_START]
    hours, minutes = (int(start[:2]), int(start[2:4])) if start.isdigit() else (0, 0)
    if len(cues) > 1 and (cues[0].end or 0) < 3600 * hours + 60 * minutes <= cues[1].start:
        del cues[0]
    yield from stories_from(cues)
    if data[len(data) - left_over :].strip(b"\r\n\x1a\x00"):
        detail = "the last EBU STL block is cut short. Copy the file again, as binary."
        yield Skipped("broken record", detail, faulty=True)


def _cues(blocks: bytes, table: bytes, frame_rate: int) -> Iterator[Cue]:
    def seconds(time: bytes) -> float:
        return 3600 * time[0] + 60 * time[1] + time[2] + time[3] / frame_rate

    text = bytearray()
    for extension, start, end, is_comment, part in _BLOCK.iter_unpack(blocks):
        if is_comment > 1:
            raise InputError("Its EBU STL blocks are out of step. Copy it again, as binary.")
        if is_comment or _FIRST_RESERVED <= extension < _LAST_EXTENSION:
            continue
        text += part.replace(_PADDING, b"")
        if extension == _LAST_EXTENSION:
            lines = [_decoded(line, table) for line in bytes(text).split(_NEW_LINE)]
            yield Cue(seconds(start), seconds(end), lines)
            text.clear()


def _decoded(line: bytes, table: bytes) -> str:
    from ttconv.stl import iso6937

    line = _STYLE_CODE.sub(b"", _TELETEXT_CODE.sub(b" ", line))
    if table == _LATIN:
        return str(iso6937.decode(line, "ignore")[0])
    return line.decode(_OTHER_TABLES[table], "replace")
