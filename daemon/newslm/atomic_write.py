"""Replacing a file in one step, so that a reader sees the old content or the new."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

DRAFT_SUFFIX = ".draft"


@contextmanager
def replacing(path: Path, *, mode: int = 0o666, durable: bool = False) -> Iterator[Path]:
    """Yield an empty hidden file beside ``path``, which replaces it if the block does not raise.

    A link is followed. A pipe or a device cannot be replaced, so it is yielded itself. ``mode`` is
    the new file's, less the umask. ``durable`` flushes the file to disk before it is renamed.
    """
    if path.exists() and not path.is_file():
        yield path
        return
    path = path.resolve()
    draft = path.with_name(f".{path.name[:64]}.{secrets.token_hex(4)}{DRAFT_SUFFIX}")
    draft.touch(mode, exist_ok=False)
    try:
        yield draft
        if durable:
            flush(draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def replace_link(link: Path, target: str, staged: Path) -> None:
    """Point ``link`` at ``target``. ``staged`` is a spare name in the same folder."""
    staged.unlink(missing_ok=True)
    staged.symlink_to(target)
    staged.replace(link)
    flush(link.parent)


def flush(path: Path) -> None:
    """Wait until a file, or a folder's list of names, is on the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
