"""One file, out of its archive and decompressed, as the readers see it."""

import io
import re
from collections.abc import Iterator
from functools import cached_property
from typing import BinaryIO

from newslm.errors import InputError
from newslm.ingest import limits
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.decode import decode, wide_encoding

HEAD_BYTES = 1 << 16
_BLOCK_BYTES = limits.MB


class Document:
    """Readers recognise their format from ``head``, the first 64 KB as text.

    One of them then reads the content once, by ``data``, ``text``, ``blocks`` or ``lines``.
    """

    def __init__(self, start: bytes, stream: BinaryIO, options: ReadOptions) -> None:
        self.options = options
        self.start = start  # the first bytes
        self.stream = stream  # all the bytes, those included
        self._wide = wide_encoding(start)
        self.head = _unix_lines(decode(start, options.encoding))
        self.is_short = len(start) < HEAD_BYTES  # then ``head`` is all of it

    @cached_property
    def head_lines(self) -> list[str]:
        """The first whole lines that are not blank, stripped."""
        lines = self.head.split("\n")
        if not self.is_short and len(lines) > 1:
            lines.pop()
        return [line.strip() for line in lines if line.strip()][:100]

    @cached_property
    def root(self) -> str:
        """The name of the first element, in lower case, if this is XML or HTML."""
        return root_name(self.head)

    def data(self, limit: int = limits.DOCUMENT_BYTES) -> bytes:
        """All the bytes. Raises InputError if there are more than ``limit``."""
        data = self.stream.read(limit + 1)
        if len(data) > limit:
            raise InputError(f"It is over the limit of {limit // limits.MB} MB. Split it.")
        return data

    def text(self, limit: int = limits.DOCUMENT_BYTES) -> str:
        """All the text, with each line ended by a line feed."""
        return _unix_lines(decode(self.data(limit), self.options.encoding))

    def blocks(self) -> Iterator[str]:
        """The text in pieces of about a megabyte, which end at a line's end if they hold one."""
        stream = self.stream
        if self._wide:
            text = io.TextIOWrapper(stream, self._wide, "replace")
            while block := text.read(_BLOCK_BYTES):
                yield block.replace("\ufeff", "")
            return
        pending = bytearray()
        try:
            while data := stream.read1(_BLOCK_BYTES):  # type: ignore[attr-defined]
                pending += data
                if len(pending) >= _BLOCK_BYTES:
                    end = _safe_end(pending)
                    yield self._decoded(pending[:end])
                    del pending[:end]
        except InputError:
            yield self._decoded(pending[: pending.rfind(b"\n") + 1])
            raise
        yield self._decoded(pending)

    def lines(self) -> Iterator[str]:
        """Every line, without its end."""
        rest = ""
        for block in self.blocks():
            *whole, rest = (rest + block).split("\n")
            yield from whole
            if len(rest) > limits.LINE_BYTES:
                raise InputError(
                    f"A line is over the limit of {limits.LINE_BYTES // limits.MB} MB. Split it."
                )
        if rest:
            yield rest

    def _decoded(self, data: bytearray) -> str:
        return _unix_lines(decode(bytes(data), self.options.encoding))


def root_name(text: str) -> str:
    """The name of the element that ``text`` starts with, in lower case and with no prefix."""
    head = re.sub(r"<!--.*?(?:-->|\Z)", "", text[:HEAD_BYTES], flags=re.S).lstrip()
    if not head.startswith("<"):
        return ""
    if head[:14].lower() == "<!doctype html":
        return "html"
    head = re.sub(r"<!DOCTYPE[^<>\[]*\[.*?(?:\]\s*>|\Z)", "", head, count=1, flags=re.S)
    match = re.search(r"<(?:[\w.-]+:)?([A-Za-z][\w.-]*)[\s/>]", head)
    return match[1].lower() if match else ""


def _safe_end(data: bytearray) -> int:
    """Where to cut, so as to split no character and no CR LF."""
    end = data.rfind(b"\n") + 1 or max(data.rfind(b" "), data.rfind(b'"')) + 1
    return end or len(data)


def _unix_lines(text: str) -> str:
    # Wires end their lines with CR CR LF.
    return re.sub(r"\r\r?\n|\r", "\n", text) if "\r" in text else text
