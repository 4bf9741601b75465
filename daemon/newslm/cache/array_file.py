"""Named arrays in one checksummed file: the form of everything in the cache."""

import json
import mmap
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import xxhash
from numpy.typing import NDArray

from newslm.atomic_write import replacing
from newslm.ngram.workspace import Workspace

Arrays = dict[str, NDArray[Any]]
Bytes = NDArray[np.uint8]  # as in ngram.arrays, which would load numba

_ALIGN = 64
_PIECE = 32 << 20
_DIGEST = 8


def save(
    path: Path, arrays: Mapping[str, NDArray[Any]], workspace: Workspace | None = None
) -> None:
    """A reader sees the whole file or none. It is not flushed: ``load`` notices what was lost."""
    path.parent.mkdir(parents=True, exist_ok=True)
    header = json.dumps([[name, a.dtype.str, a.shape] for name, a in arrays.items()]) + "\n"
    pieces = [np.frombuffer(header.encode(), np.uint8)]
    pieces += [np.ascontiguousarray(a).reshape(-1).view(np.uint8) for a in arrays.values()]
    digest = xxhash.xxh3_64()
    with replacing(path, mode=0o644) as draft, draft.open("wb") as file:
        for piece in pieces:
            parts = [piece[at : at + _PIECE].data for at in range(0, len(piece), _PIECE)]
            for data in (*parts, memoryview(bytes(-len(piece) % _ALIGN))):
                file.write(data)
                digest.update(data)
                if workspace and workspace.spilled:
                    workspace.unload()
        file.write(digest.digest())


def load(path: Path, workspace: Workspace) -> Arrays | None:
    """Read-only arrays, mapped from the disk. None if the file is missing or damaged."""
    try:
        with path.open("rb") as file:
            mapping = workspace.mapped(file)
    except (OSError, ValueError):
        return None
    digest, size = xxhash.xxh3_64(), len(mapping) - _DIGEST
    for at in range(0, size, _PIECE):
        digest.update(memoryview(mapping)[at : min(size, at + _PIECE)])
        mapping.madvise(mmap.MADV_DONTNEED, at, min(_PIECE, size - at))
    if size <= 0 or digest.digest() != mapping[size:]:
        return None
    with suppress(OSError):
        os.utime(path)  # retention removes what has not been used for a while
    header = mapping.readline()
    arrays, at = {}, len(header)
    for name, dtype, shape in json.loads(header):
        at += -at % _ALIGN
        arrays[name] = np.frombuffer(mapping, dtype, int(np.prod(shape)), at).reshape(shape)
        at += arrays[name].nbytes
    return arrays


def pack_words(words: Sequence[str]) -> Bytes:
    return np.frombuffer("\n".join(words).encode(), np.uint8)


def unpack_words(packed: Bytes) -> list[str]:
    return packed.tobytes().decode().split("\n") if len(packed) else []
