"""Files and folders become stories."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from datetime import datetime, time
from pathlib import Path
from typing import BinaryIO

from newslm.errors import InputError, UsageError
from newslm.ingest import limits
from newslm.ingest.cleaning import finish
from newslm.ingest.document import HEAD_BYTES, Document
from newslm.ingest.formats import is_arpa_text, read_document
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.archives import is_clutter, members
from newslm.ingest.parsing.compression import Meter, counted, look_ahead, open_bytes
from newslm.ingest.parsing.dates import date_in_name
from newslm.ingest.parsing.decode import decode, is_encoding
from newslm.ingest.story import Skipped, Story

__all__ = ["ReadOptions", "is_arpa", "read_path"]

_DEFAULTS = ReadOptions()


def read_path(
    path: Path, options: ReadOptions = _DEFAULTS, on_bytes: Callable[[int], None] | None = None
) -> Iterator[Story | Skipped]:
    """Every story in a file, a folder or ``-`` (standard input), as a stream.

    A bad file or record is a faulty Skipped, and the rest are still read. ``on_bytes`` gets the
    size of each piece read from disk.
    """
    if options.encoding and not is_encoding(options.encoding):
        raise UsageError(f"{options.encoding!r} is no encoding. Write one like windows-1252.")
    if str(path) == "-" or not os.path.isdir(path):
        yield from _read_file(path, path.name, options, on_bytes)
        return
    for found in _walk(path, set()):
        if isinstance(found, Skipped):
            yield finish(found, str(path))
        else:
            short_name = str(path.name / found.relative_to(path))
            yield from _read_file(found, short_name, options, on_bytes)


def is_arpa(path: Path) -> bool:
    """Whether this is a language model in ARPA format, compressed or not."""
    if not os.path.isfile(path):  # looking into a pipe would use it up
        return False
    try:
        with open_bytes(path) as stream:
            return is_arpa_text(decode(stream.read(HEAD_BYTES)))
    except InputError:
        return False


def _walk(folder: Path, seen: set[Path]) -> Iterator[Path | Skipped]:
    if folder.resolve() in seen:
        return
    seen.add(folder.resolve())
    try:
        entries = sorted(entry for entry in folder.iterdir() if not is_clutter(entry.name))
    except OSError as error:
        yield Skipped("unreadable file", f"{error.strerror}: {folder.name}.", faulty=True)
        return
    for entry in entries:
        if os.path.isdir(entry):
            yield from _walk(entry, seen)
        elif os.path.isfile(entry) or not os.path.exists(entry):  # a pipe would block for ever
            yield entry


def _read_file(
    path: Path, short_name: str, options: ReadOptions, on_bytes: Callable[[int], None] | None
) -> Iterator[Story | Skipped]:
    piped = str(path) == "-"
    name = "standard input" if piped else str(path)
    try:
        opened = nullcontext(sys.stdin.buffer) if piped else path.open("rb")
    except OSError as error:
        yield finish(Skipped("unreadable file", f"{error.strerror}.", faulty=True), name)
        return
    with opened as file:
        meter = Meter(on_bytes)
        stream = counted(file, meter.count_stored)
        yield from _read_stream(stream, name, short_name, options, meter, 0)
        if not piped:
            meter.count_stored(max(0, os.fstat(file.fileno()).st_size - meter.stored))


def _read_stream(
    stream: BinaryIO, name: str, short_name: str, options: ReadOptions, meter: Meter, depth: int
) -> Iterator[Story | Skipped]:
    """``short_name`` is the end of the path: the folders above what was asked for mean nothing."""
    try:
        head, stream = look_ahead(stream, HEAD_BYTES)
        inside = members(head, stream, meter)
        if inside is None:
            yield from _read_stories(Document(head, stream, options), name, short_name)
            return
        if depth >= limits.CONTAINER_DEPTH:
            raise InputError(f"It is packed over {depth} layers deep. Unpack it first.")
        member = None
        for member in inside:
            if isinstance(member, Skipped):
                yield finish(member, name)
                continue
            part = f"/{member[0]}" if member[0] else ""
            yield from _read_stream(
                member[1], name + part, short_name + part, options, meter, depth + 1
            )
            if meter.exceeded:
                return
        if member is None:
            yield finish(Skipped("no story in the file"), name)
    except (InputError, OSError) as error:
        yield finish(Skipped("unreadable file", str(error), faulty=True), name)


def _read_stories(document: Document, name: str, short_name: str) -> Iterator[Story | Skipped]:
    options = document.options
    day = options.date or date_in_name(short_name, options.day_first)
    default_time = datetime.combine(day, time(), options.zone) if day else None
    defaults = Story("", "", source=options.source, published=default_time, file=short_name)
    empty = True
    for item in read_document(document):
        empty = False
        yield finish(item, name, defaults)
    if empty:
        yield finish(Skipped("no story in the file"), name)
