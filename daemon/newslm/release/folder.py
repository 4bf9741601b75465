"""The models folder. A reader of ``current`` sees one whole release, whenever it looks."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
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
    """Every release on disk, by day and then by number. A folder with no manifest is not one."""
    return [path for path in _named_as_releases(models) if (path / manifests.NAME).exists()]


def _named_as_releases(models: Path) -> list[Path]:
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
    names = [*used, *(path.name for path in _named_as_releases(models))]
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


def leftover_drafts(models: Path) -> list[Path]:
    """What a build that was killed left half written or half removed."""
    names = {path: path.name.removeprefix(DRAFT_PREFIX) for path in models.glob(f"{DRAFT_PREFIX}*")}
    return [path for path, name in names.items() if name == CURRENT or _NAME.fullmatch(name)]


def foreign_files(release: Path) -> list[Path]:
    """The files in a folder that its manifest does not list: all of them, if it has none."""
    try:
        own = {release / name for name in (*manifests.read(release).files, manifests.NAME)}
    except NewslmError:
        own = set()
    return [
        path
        for path in sorted(release.rglob("*"))
        if path.is_symlink() or not (path.is_dir() or path in own)
    ]


def discard(release: Path) -> list[Path]:
    """Delete what newslm wrote of a release. Return the other files, which stay where they are."""
    if release.is_symlink():
        return [release]
    others = foreign_files(release)
    if not others:
        # Renamed first, so that a kill never leaves half a release for `rollback` to find.
        shutil.rmtree(release.rename(release.with_name(f"{DRAFT_PREFIX}{release.name}")))
        return []
    own = {path for path in release.rglob("*") if not path.is_dir()} - set(others)
    for path in sorted(own, key=lambda path: path == release / manifests.NAME):
        path.unlink()
    return others


def require_linkable(models: Path) -> None:
    """Refuse if ``current`` is something that `link` would have to destroy.

    Some copying tools replace a link with the folder that it points to. Such a copy may go, if it
    is still as newslm wrote it.
    """
    path = models / CURRENT
    if path.is_symlink() or not path.exists():
        return
    is_ours = path.is_dir() and not foreign_files(path)
    if is_ours and not ((path / manifests.NAME).exists() and manifests.damaged_files(path)):
        return
    raise NewslmError(
        f"{path} must be a link to the release on air, but it holds files that newslm did not "
        "write. Move it elsewhere, or set `models` to another folder."
    )


def link(release: Path) -> None:
    """Put a release on air."""
    models = release.parent
    require_linkable(models)
    current, staged = models / CURRENT, models / f"{DRAFT_PREFIX}{CURRENT}"
    if current.is_dir() and not current.is_symlink():
        discard(current)
    replace_link(current, release.name, staged)


@contextmanager
def undone_on_error(release: Path) -> Iterator[None]:
    """If the block raises, put back on air what was there before, and delete the new release."""
    models = release.parent
    before = current(models)
    try:
        yield
    except BaseException:
        with suppress(OSError):  # the first error is the one to report
            if current(models) == release.resolve():
                if before and before.name != CURRENT:
                    replace_link(models / CURRENT, before.name, models / f"{DRAFT_PREFIX}{CURRENT}")
                else:
                    (models / CURRENT).unlink()
            discard(release)
        raise
