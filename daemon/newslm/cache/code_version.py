"""A hash of newslm's own source, for the keys of cached results that depend on it."""

from functools import cache
from pathlib import Path

import xxhash

_PACKAGE = Path(__file__).parents[1]


@cache
def code_version(*parts: str) -> str:
    """Changes whenever the source in these folders or files of the ``newslm`` package does."""
    digest = xxhash.xxh3_64()
    for part in parts:
        path = _PACKAGE / part
        for file in sorted(path.rglob("*.py")) if path.is_dir() else [path]:
            digest.update(file.read_bytes())
    return digest.hexdigest()
