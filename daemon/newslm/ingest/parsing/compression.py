"""gzip, bzip2 and xz, known by their content and undone as a stream."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING, BinaryIO

from newslm.errors import InputError
from newslm.ingest import limits

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

_BUFFER_BYTES = 1 << 16
_DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_OPENERS: dict[bytes, Callable[[BinaryIO], io.BufferedIOBase]] = {
    rb"\x1f\x8b": lambda file: gzip.GzipFile(fileobj=file),
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.BZ2File,
    rb"\xfd7zXZ\x00": lzma.LZMAFile,
}


class Meter:
    """Counts the bytes that one file gives, and refuses the file if they expand too far."""

    def __init__(self, on_bytes: Callable[[int], None] | None = None) -> None:
        self.stored = 0
        self._expanded = 0
        self._on_bytes = on_bytes

    @property
    def exceeded(self) -> bool:
        return self._expanded > max(limits.EXPANSION_FLOOR, limits.EXPANSION * self.stored)

    def count_stored(self, size: int) -> None:
        self.stored += size
        if self._on_bytes and size:
            self._on_bytes(size)

    def count_expanded(self, size: int) -> None:
        self._expanded += size
        if self.exceeded:
            raise InputError(
                f"It expands more than {limits.EXPANSION} times, which no news does. "
                "If you trust it, unpack it first."
            )


class _Counted(io.RawIOBase):
    def __init__(
        self, read: Callable[[int], bytes], count: Callable[[int], None] | None, head: bytes
    ) -> None:
        self._read, self._count, self._head = read, count, head

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data, self._head = self._head[: len(view)], self._head[len(view) :]
        if not data:
            try:
                data = self._read(len(view))
            except _DAMAGE as error:
                cause = getattr(error, "strerror", None) or "It is cut short or damaged"
                raise InputError(f"{cause}. Copy it again.") from None
            if self._count:
                self._count(len(data))
        view[: len(data)] = data
        return len(data)


def counted(
    stream: IO[bytes] | io.BufferedIOBase,
    count: Callable[[int], None] | None = None,
    head: bytes = b"",
) -> io.BufferedReader:
    """``head`` and then ``stream``, with reads reported to ``count`` and faults as InputError."""
    return io.BufferedReader(_Counted(_read_some(stream), count, head), _BUFFER_BYTES)


def look_ahead(stream: BinaryIO, size: int) -> tuple[bytes, BinaryIO]:
    """The first ``size`` bytes, and a stream that still starts with them. Works on pipes."""
    head = b""
    try:
        while len(head) < size and (data := _read_some(stream)(size - len(head))):
            head += data
    except InputError as error:
        fault = error  # it waits its turn, so that what came before it is not lost

        def fail(size: int) -> bytes:
            raise fault

        return head, io.BufferedReader(_Counted(fail, None, head), _BUFFER_BYTES)
    return head, counted(stream, head=head)


def _read_some(stream: IO[bytes] | io.BufferedIOBase) -> Callable[[int], bytes]:
    return getattr(stream, "read1", stream.read)  # read() would drop what came before a fault


def is_compressed(head: bytes) -> bool:
    return any(re.match(magic, head) for magic in _OPENERS)


def decompress(stream: BinaryIO, head: bytes, meter: Meter) -> BinaryIO:
    """Undo the one layer of compression that ``head`` announces."""
    opener = next(opener for magic, opener in _OPENERS.items() if re.match(magic, head))
    return counted(opener(stream), meter.count_expanded)


@contextmanager
def open_bytes(path: Path) -> Iterator[BinaryIO]:
    """A file's bytes, decompressed if need be. The stream cannot seek. Raises InputError."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    with file:
        meter = Meter()
        head, stream = look_ahead(counted(file, meter.count_stored), 16)
        if is_compressed(head):
            stream = decompress(stream, head, meter)

        def read(size: int) -> bytes:
            try:
                return _read_some(stream)(size)
            except InputError as error:
                raise InputError(f"Cannot read {path}. {error}") from None

        yield io.BufferedReader(_Counted(read, None, b""), _BUFFER_BYTES)
