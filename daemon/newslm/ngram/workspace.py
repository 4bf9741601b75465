"""The cores, memory and scratch disk that one piece of work may use."""

import mmap
import os
import tempfile
import weakref
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import IO, Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

T = TypeVar("T")
R = TypeVar("R")


class Workspace:
    """No result depends on these settings: only time and memory do."""

    def __init__(self, workers: int = 0, memory_mb: int = 3000, spill: Path | None = None) -> None:
        # The work is shared out here. BLAS's own threads would also make its sums vary by machine.
        _one_blas_thread()
        self.workers = workers or _cores()
        self.memory = memory_mb << 20
        self.spill = spill
        self.spilled = 0  # bytes that went through the disk
        self._held = 0  # bytes of live arrays that came from spools
        self._mappings: list[weakref.ref[mmap.mmap]] = []

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """Like ``Executor.map``, but it runs only a little ahead of whoever takes the results."""
        with ThreadPoolExecutor(self.workers) as executor:
            pending: deque[Future[R]] = deque()
            for item in items:
                pending.append(executor.submit(function, item))
                if len(pending) > self.workers + 1:
                    yield pending.popleft().result()
                    if self.spilled:
                        self.unload()
            while pending:
                yield pending.popleft().result()
        self.unload()

    def run(self, function: Callable[[int, int], object], size: int, step: int = 1 << 20) -> None:
        """Call ``function(low, high)`` on pieces of ``range(size)``."""
        if size <= step:
            function(0, size)
            return
        for _ in self.map(lambda low: function(low, min(size, low + step)), range(0, size, step)):
            pass

    def array(self, size: int, dtype: type[np.generic]) -> NDArray[Any]:
        """An array to fill: in memory if there is room, or else on the disk."""
        nbytes = size * np.dtype(dtype).itemsize
        if not self._is_short(nbytes):
            whole = np.empty(size, dtype)
            self._hold(nbytes)
            weakref.finalize(whole, self._hold, -nbytes)
            return whole
        with self._scratch() as file:
            # Reserved now, since a full disk would later show as a bus error.
            os.posix_fallocate(file.fileno(), 0, nbytes)
            self.spilled += nbytes
            return np.frombuffer(self.mapped(file, writable=True), dtype)

    def mapped(self, file: IO[bytes], *, writable: bool = False) -> mmap.mmap:
        """Map a file, whose pages are given back to the system as the work moves on."""
        access = mmap.ACCESS_WRITE if writable else mmap.ACCESS_READ
        mapping = mmap.mmap(file.fileno(), 0, access=access)
        self._mappings = [*(ref for ref in self._mappings if ref()), weakref.ref(mapping)]
        return mapping

    def unload(self) -> None:
        for reference in self._mappings:
            if mapping := reference():
                mapping.madvise(mmap.MADV_DONTNEED)

    def _hold(self, size: int) -> None:
        self._held += size

    def _is_short(self, more: int) -> bool:
        """Half of the limit is left for the shards in flight."""
        return more > 0 and self._held + more > self.memory // 2

    def _scratch(self) -> IO[bytes]:
        if self.spill:
            self.spill.mkdir(parents=True, exist_ok=True)
        return tempfile.TemporaryFile(dir=self.spill)


class Spool:
    """An array that arrives in pieces. It moves to the disk if memory runs short."""

    def __init__(self, workspace: Workspace, dtype: type[np.generic], *width: int) -> None:
        self._workspace = workspace
        self._dtype = dtype
        self._width = width
        self._pieces: deque[NDArray[Any]] = deque()
        self._file: IO[bytes] | None = None
        self.size = 0

    def append(self, piece: NDArray[Any]) -> None:
        workspace = self._workspace
        piece = np.ascontiguousarray(piece, self._dtype)
        self.size += len(piece)
        self._pieces.append(piece)
        if self._file is None and workspace._is_short(piece.nbytes):
            self._file = workspace._scratch()
        workspace._hold(piece.nbytes)
        while self._file and self._pieces:
            piece = self._pieces.popleft()
            self._file.write(piece.reshape(-1).data)
            workspace._hold(-piece.nbytes)
            workspace.spilled += piece.nbytes

    def finish(self) -> NDArray[Any]:
        if self._file:
            with self._file as file:
                file.flush()
                mapping = self._workspace.mapped(file, writable=True)
            return np.frombuffer(mapping, self._dtype).reshape(self.size, *self._width)
        whole = np.empty((self.size, *self._width), self._dtype)
        at = 0
        while self._pieces:
            piece = self._pieces.popleft()
            whole[at : at + len(piece)] = piece
            at += len(piece)
        weakref.finalize(whole, self._workspace._hold, -whole.nbytes)
        return whole


@cache
def _one_blas_thread() -> None:
    threadpool_limits(1, "blas")


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
