"""The folder that `pull` keeps. Whenever it is killed, ``current`` is a whole release.

A copy is put together in ``.pull`` and renamed into place, and never changed after that. Only
folders with a ``.pulled.json`` are copies, and nothing else is ever removed.
"""

import fcntl
import shutil
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from pydantic import ValidationError

from newslm.atomic_write import flush, replace_link
from newslm.errors import BusyError, UsageError
from newslm.release.folder import CURRENT
from newslm.release.listing import ListedFile, ListedFiles
from newslm.release.manifest import sha256

WORK = ".pull"
RECORD = ".pulled.json"


class _Record(ListedFiles, frozen=True):
    modified: dict[str, int]  # each file's time, in nanoseconds, when its hash was checked


@dataclass(frozen=True)
class Copy:
    path: Path
    record: _Record

    def has(self, name: str, file: ListedFile) -> bool:
        """Whether it has this file, undamaged. One that nobody has touched is not read again."""
        if self.record.files.get(name) != file:
            return False
        try:
            now = (self.path / name).stat()
            untouched = now.st_mtime_ns == self.record.modified.get(name)
            return now.st_size == file.bytes and (
                untouched or sha256(self.path / name) == file.sha256
            )
        except OSError:
            return False

    def equals(self, wanted: ListedFiles) -> bool:
        same = (self.record.release, self.record.files) == (wanted.release, wanted.files)
        return same and all(self.has(name, file) for name, file in wanted.files.items())


class LocalCopies:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.command_log = self.folder / WORK / "command.log"
        self._parts = self.folder / WORK / "parts"
        self._scratch = self.folder / WORK / "scratch"
        self._announced = self.folder / WORK / "announced"  # the command has run for `current`

    @contextmanager
    def locked(self) -> Iterator[None]:
        link = self.folder / CURRENT
        if link.exists() and not (link.is_symlink() and (self.folder / WORK).is_dir()):
            raise UsageError(f"{link} was not made by `newslm pull`. Name another folder.")
        self._parts.mkdir(parents=True, exist_ok=True)
        with (self.folder / WORK / "lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise BusyError(f"Another pull into {self.folder} is running.") from None
            shutil.rmtree(self._scratch, ignore_errors=True)
            yield

    def copies(self) -> list[Copy]:
        """The current one first, and then the latest to have been current."""
        found = []
        for path in self.folder.iterdir():
            with suppress(OSError, ValidationError):
                record = _Record.model_validate_json((path / RECORD).read_bytes())
                found += [] if path.is_symlink() else [Copy(path, record)]
        return sorted(
            found,
            key=lambda copy: (self.is_current(copy.path), (copy.path / RECORD).stat().st_mtime_ns),
            reverse=True,
        )

    def is_current(self, path: Path) -> bool:
        return (self.folder / CURRENT).resolve() == path

    def part(self, file: ListedFile) -> Path:
        """Where a file is downloaded to. It is named by its hash, so any release can resume it."""
        return self._parts / file.sha256

    def drop_parts(self, but: Collection[ListedFile] = ()) -> None:
        for path in set(self._parts.iterdir()) - set(map(self.part, but)):
            path.unlink()

    def assemble(self, wanted: ListedFiles) -> Path:
        """Make a copy from parts that are complete and checked."""
        for file in wanted.files.values():
            flush(self.part(file))  # first, so that a kill in this long wait loses no part
        self._scratch.mkdir()
        placed: dict[str, Path] = {}
        for name, file in wanted.files.items():
            target = self._scratch / name
            target.parent.mkdir(parents=True, exist_ok=True)
            if file.sha256 in placed:
                shutil.copyfile(placed[file.sha256], target)
            else:
                placed[file.sha256] = self.part(file).rename(target)
        modified = {name: (self._scratch / name).stat().st_mtime_ns for name in wanted.files}
        record = _Record(release=wanted.release, files=wanted.files, modified=modified)
        (self._scratch / RECORD).write_text(record.model_dump_json(indent=2), encoding="utf-8")
        for path in [*self._scratch.rglob("*"), self._scratch]:
            flush(path)
        names = (wanted.release + (f"_{number}" if number > 1 else "") for number in count(1))
        free = next(path for name in names if not _is_taken(path := self.folder / name))
        self._scratch.rename(free)
        flush(self.folder)
        return free

    def link(self, path: Path) -> None:
        self._announced.unlink(missing_ok=True)
        flush(self._announced.parent)
        (path / RECORD).touch()
        replace_link(self.folder / CURRENT, path.name, self.folder / f"{WORK}-{CURRENT}")

    def is_announced(self) -> bool:
        return self._announced.exists()

    def mark_announced(self) -> None:
        self._announced.touch()

    def prune(self, keep: int, withdrawn: Collection[str]) -> None:
        """Leave the current copy, and ``keep`` others of releases that are not withdrawn."""
        others = [copy for copy in self.copies() if not self.is_current(copy.path)]
        kept = [copy for copy in others if copy.record.release not in withdrawn][:keep]
        for copy in others:
            if copy not in kept:
                self._remove(copy.path, copy.record.files)

    def _remove(self, path: Path, files: Mapping[str, ListedFile]) -> None:
        """Files that somebody else put into the copy stay where they are."""
        own = [path / name for name in (*files, RECORD)]
        if all(found in own or found.is_dir() for found in path.rglob("*")):
            shutil.rmtree(path.rename(self._scratch))
            return
        for file in own:
            file.unlink(missing_ok=True)


def _is_taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()
