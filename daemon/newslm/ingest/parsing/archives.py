"""The files inside zip, tar and compressed files, as streams. Nothing is unpacked by name."""

import shutil
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import BinaryIO

from newslm.errors import InputError
from newslm.ingest.parsing.compression import Meter, counted, decompress, is_compressed
from newslm.ingest.story import Skipped

Member = tuple[str, BinaryIO] | Skipped


def is_clutter(name: str) -> bool:
    """Hidden files, and what operating systems and editors leave in a folder."""
    return name.startswith((".", "~$")) or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def members(head: bytes, stream: BinaryIO, meter: Meter) -> Iterator[Member] | None:
    """Each file inside, with its name there, or None if this is no container."""
    if is_compressed(head):
        return iter([("", decompress(stream, head, meter))])
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zip(stream, meter)
    if head[257:262] == b"ustar" and head[262:263] in b"\x00 " and b"\x00" in head[:257]:
        return _tar(stream, meter)
    return None


def _is_wanted(name: str) -> bool:
    return not any(is_clutter(part) for part in PurePosixPath(name).parts if part != "..")


def _zip(stream: BinaryIO, meter: Meter) -> Iterator[Member]:
    # The index of a zip file is at its end, and the stream may be a pipe or another archive.
    with tempfile.TemporaryFile() as copy:
        shutil.copyfileobj(stream, copy)
        try:
            archive = zipfile.ZipFile(copy)
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise InputError("The zip file is cut short or damaged. Copy it again.") from None
        if {"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()):
            raise InputError("It is an office document. Save it as CSV or plain text.")
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            if entry.filename.endswith("/") or not _is_wanted(entry.filename):
                continue
            try:
                member = archive.open(entry)
            except (zipfile.BadZipFile, RuntimeError, ValueError, OSError):
                detail = f"{entry.filename} is encrypted, damaged or oddly packed. Unpack it first."
                yield Skipped("unreadable file", detail, faulty=True)
                continue
            with member:
                yield entry.filename, counted(member, meter.count_expanded)


def _tar(stream: BinaryIO, meter: Meter) -> Iterator[Member]:
    try:
        with tarfile.open(fileobj=stream, mode="r|") as archive:
            for entry in archive:
                wanted = entry.isfile() and _is_wanted(entry.name)  # so no link is followed
                if wanted and (member := archive.extractfile(entry)):
                    count = meter.count_expanded if entry.issparse() else None
                    yield entry.name, counted(member, count)
    except (tarfile.TarError, ValueError):
        raise InputError("The tar file is cut short or damaged. Copy it again.") from None
