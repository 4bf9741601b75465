"""The folder where agencies leave files. They are only ever read: none is moved or deleted."""

import fcntl
import os
import re
import signal
import stat
import sys
import threading
import time
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import structlog

from newslm.collect.store_stories import ImportReport, store_stories
from newslm.errors import InputError
from newslm.ingest.files import ReadOptions, read_path
from newslm.project.context import Project

QUIET_SECONDS = 2.0  # a file is whole once it has not changed for this long ...
STALLED_SECONDS = 600.0  # ... or for this long, if its writer still has it open

_MARK = "drop_folder:"  # in the store's state, before the path of a file that was read
_SOURCE = "drop folder"
_UNFINISHED = (".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", ".lock", "~")

log = structlog.get_logger()


class _File(NamedTuple):
    path: Path
    size: int
    modified: int  # nanoseconds
    changed: int  # unlike `modified`, no copying tool can set it; chmod changes it too

    @property
    def mark(self) -> str:
        return f"{self.size} {self.modified} {self.changed}"

    @property
    def quiet_seconds(self) -> float:
        return time.time() - self.changed / 1e9


def sweep(project: Project, *, stop: threading.Event | None = None) -> ImportReport:
    """Store the stories of every whole file that is new, or has changed since it was read."""
    report = ImportReport()
    folder, state = project.config.poll.drop_folder, project.store.state
    if folder is None:
        return report
    stop = stop or threading.Event()
    files = _scan(folder)
    marks = state.items(_MARK)
    for key in marks.keys() - files.keys():
        state.delete(key)
    new = {key: file for key, file in files.items() if file.size and marks.get(key) != file.mark}
    # Waiting here, and not for the next sweep, lets a single run from cron take a fresh file.
    # The whole span is waited, since a file server's clock may differ from ours.
    if new:
        stop.wait(QUIET_SECONDS)
    for key, file in sorted(new.items(), key=lambda pair: (pair[1].modified, pair[0])):
        if stop.is_set():
            break
        if _look(file.path) == file and not _is_being_written(file):
            report.include(_take(project, file.path, _source_of(file.path, folder)))
            state.set(key, file.mark)
    return report


def _source_of(path: Path, folder: Path) -> str:
    """For stories that name no source: the sender's own subfolder, or else the drop folder.

    The filters compare a source with its earlier days, so a name with a digit in it, which may be
    a date or a batch's number, is not used.
    """
    subfolders = path.relative_to(folder).parts[:-1]
    return next((name for name in subfolders[:1] if not re.search(r"\d", name)), _SOURCE)


def _take(project: Project, path: Path, source: str) -> ImportReport:
    items = read_path(path, ReadOptions(zone=project.config.zone))
    report = store_stories(project, items, "news", source)
    log.info(
        "file_imported",
        file=str(path),
        added=report.added,
        updated=report.updated,
        killed=report.killed,
        held=report.held,
        skipped=report.skipped.total(),
    )
    for fault in report.faults:
        log.warning("file_faulty", file=str(path), reason=fault.reason, detail=fault.detail)
    return report


def _scan(folder: Path) -> dict[str, _File]:
    """The files that may hold stories, by the key of their mark."""
    try:
        folder.mkdir(exist_ok=True)
        os.scandir(folder).close()
    except OSError as error:
        raise InputError(
            f"Cannot read the drop folder {folder}: {error.strerror}. Check poll.drop_folder."
        ) from None
    found = {}
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if _is_finished(name)]
        for name in filter(_is_finished, names):
            if file := _look(Path(parent, name)):
                found[_MARK + quote(bytes(file.path.relative_to(folder)))] = file
    return found


def _is_finished(name: str) -> bool:
    return not (name.startswith(".") or name.lower().endswith(_UNFINISHED))


def _look(path: Path) -> _File | None:
    """None if it has gone, or is a link or pipe, through which a sender could reach further."""
    try:
        facts = path.lstat()
    except OSError:
        return None
    if not stat.S_ISREG(facts.st_mode):
        return None
    return _File(path, facts.st_size, facts.st_mtime_ns, facts.st_ctime_ns)


def _is_being_written(file: _File) -> bool:
    """Linux refuses a read lease on a file that is open for writing. It tells only the owner."""
    if sys.platform != "linux" or file.quiet_seconds > STALLED_SECONDS:
        return False
    try:
        with file.path.open("rb") as opened:
            # If a writer comes during the lease, the default signal would end this process.
            fcntl.fcntl(opened, fcntl.F_SETSIG, signal.SIGURG)
            fcntl.fcntl(opened, fcntl.F_SETLEASE, fcntl.F_RDLCK)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False
