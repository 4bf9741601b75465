"""Load arrays from the cache folder, or make them and keep them there."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import xxhash

from newslm.cache import array_file
from newslm.cache.array_file import Arrays
from newslm.ngram.workspace import Workspace

_KEY_DIGITS = 32


@dataclass(frozen=True)
class ArrayCache:
    """Each entry has a ``name``, such as ``topics/tree``, and a ``key`` that stands for its inputs.

    A file that is missing, damaged or cannot be written costs only time.
    """

    folder: Path
    workspace: Workspace

    def get(self, name: str, key: bytes | str, make: Callable[[], Arrays], keep: int = 1) -> Arrays:
        """The entry's arrays, mapped read-only from the disk. ``make`` is called if it is missing.

        Of the entries with this name, the ``keep`` that were used last stay on the disk.
        """
        path = self._path(name, key)
        if (arrays := array_file.load(path, self.workspace)) is None:
            arrays = make()
            self.put(name, key, arrays, keep)
            arrays = array_file.load(path, self.workspace) or arrays
        return arrays

    def put(self, name: str, key: bytes | str, arrays: Arrays, keep: int = 1) -> None:
        path = self._path(name, key)
        with suppress(OSError):  # the recogniser's user may read a release, but not write here
            array_file.save(path, arrays, self.workspace)
            others = set(self.folder.glob(f"{name}-{'?' * _KEY_DIGITS}.arrays")) - {path}
            for stale in sorted(others, key=lambda file: -file.stat().st_mtime)[keep - 1 :]:
                stale.unlink(missing_ok=True)

    def _path(self, name: str, key: bytes | str) -> Path:
        digest = xxhash.xxh3_128_hexdigest(key.encode() if isinstance(key, str) else key)
        return self.folder / f"{name}-{digest}.arrays"
