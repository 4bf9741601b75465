"""The models folder. A reader of ``current`` sees one whole release, whenever it looks."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from newslm.atomic_write import flush, replace_link
from newslm.errors import NewslmError
from newslm.release import manifest as manifests
from newslm.release.manifest import Manifest

CURRENT = "current"
ARPA = "lm.arpa"
WORDS = "words.txt"
DRAFT_PREFIX = ".draft-"
_NAME = re.compile(r"(\d{4}-\d\d-\d\d)\.(\d+)")


def releases(models: Path) -> list[Path]:
    """Every release on disk, by day and then by number."""
    found = [(m[1], int(m[2]), p) for p in models.glob("*") if (m := _NAME.fullmatch(p.name))]
    return [path for _, _, path in sorted(found)]


def current(models: Path) -> Path | None:
    """The release on air, if there is one."""
    link = models / CURRENT
    return link.resolve() if link.is_dir() else None


def require_current(models: Path) -> Path:
    release = current(models)
    if release is None:
        raise NewslmError(f"There is no release in {models} yet. Run `newslm build`.")
    return release


def next_name(models: Path, day: date, used: list[str]) -> str:
    """The day's next name. ``used`` holds earlier names, whose folders may be gone."""
    names = [*used, *(path.name for path in releases(models))]
    numbers = [int(m[2]) for name in names if (m := _NAME.fullmatch(name)) and m[1] == str(day)]
    return f"{day}.{max(numbers, default=0) + 1}"


@contextmanager
def draft(models: Path, name: str) -> Iterator[Path]:
    """A hidden folder beside the release's final name. It goes, unless it was sealed."""
    path = models / f"{DRAFT_PREFIX}{name}"
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    try:
        yield path
    finally:
        shutil.rmtree(path, ignore_errors=True)


def seal(draft: Path, manifest: Manifest) -> Path:
    """Add the manifest, flush everything to disk and give the draft its final name."""
    files = sorted(path for path in draft.rglob("*") if path.is_file())
    hashes = {path.relative_to(draft).as_posix(): manifests.sha256(path) for path in files}
    text = manifest.model_copy(update={"files": hashes}).model_dump_json(indent=2)
    (draft / manifests.NAME).write_text(text + "\n", encoding="utf-8")
    for path in [*draft.rglob("*"), draft]:
        flush(path)
    release = draft.rename(draft.with_name(manifest.release))
    flush(release.parent)
    return release


def discard(release: Path) -> None:
    """It is renamed first, so that a kill never leaves half a release for `rollback` to find."""
    shutil.rmtree(release.rename(release.with_name(f"{DRAFT_PREFIX}{release.name}")))


def link(release: Path) -> None:
    """Put a release on air."""
    models = release.parent
    current = models / CURRENT
    if current.is_dir() and not current.is_symlink():
        # Some copying tools replace a link with the folder that it points to.
        shutil.rmtree(current)
    replace_link(current, release.name, models / f"{DRAFT_PREFIX}{CURRENT}")
