"""Text that is already tokenised: one sentence a line, and words parted by spaces."""

import codecs
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from newslm.errors import InputError
from newslm.ingest.files import is_arpa
from newslm.ingest.parsing.compression import open_bytes
from newslm.ingest.parsing.decode import decode, wide_encoding
from newslm.ngram.text import BLOCK, Text, blocks
from newslm.ngram.workspace import Workspace


def read_tokenised(path: Path, workspace: Workspace) -> Text:
    """From a file in any encoding, compressed or not. The path ``-`` is standard input."""
    if is_arpa(path):
        raise InputError(f"{path} is an ARPA model, not text. Name the text that it was made from.")
    with nullcontext(sys.stdin.buffer) if path == Path("-") else open_bytes(path) as file:
        text = Text.read(_as_utf8(file, path), workspace)
    if not len(text.tokens):
        raise InputError(f"There are no words in {path}. It should hold one sentence a line.")
    return text


def _as_utf8(file: BinaryIO, path: Path) -> Iterator[bytes]:
    head = file.read(1 << 12)
    if encoding := wide_encoding(head):
        decoder, rest = codecs.getincrementaldecoder(encoding)("replace"), ""
        for data in chain([head], iter(lambda: file.read(BLOCK), b"")):
            lines, _, rest = (rest + decoder.decode(data)).rpartition("\n")
            yield _tidy(lines.encode())
        yield _tidy(rest.encode())
    elif b"\0" in head:
        raise InputError(f"{path} is not text. It should hold one sentence a line.")
    else:
        for block in chain([head + file.readline()], blocks(file)):
            yield _tidy(block) if _is_utf8(block) else _tidy(decode(block).encode())


def _is_utf8(block: bytes) -> bool:
    try:
        block.decode()
    except UnicodeDecodeError:
        return False
    return True


def _tidy(block: bytes) -> bytes:
    block = block.removeprefix(codecs.BOM_UTF8)
    return block.replace(b"\r", b"\n") if b"\r" in block else block
