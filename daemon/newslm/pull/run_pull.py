"""`pull`: make ``DIR/current`` the release that a daemon has on air."""

import shutil
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from newslm.errors import NewslmError, UsageError
from newslm.project.progress import Progress, no_progress
from newslm.pull.local_copies import LocalCopies
from newslm.pull.remote import Gone, Remote
from newslm.release import manifest
from newslm.release.hook import Command, run_command
from newslm.release.listing import ListedFiles, Listing

_ROUNDS = 4  # of starting again because the server's release changed


@dataclass(frozen=True)
class Pulled:
    release: str
    path: Path
    changed: bool  # `current` points elsewhere than before
    files: int
    bytes_fetched: int
    command_ran: bool


def pull(
    url: str,
    folder: Path,
    *,
    token: str | None = None,
    only: Sequence[str] = (),
    command: Command | None = None,
    keep: int = 1,
    progress: Progress = no_progress,
) -> Pulled:
    """On any failure ``current`` stays as it was, and the next call goes on from there.

    ``command`` runs after each change, and on every later call until it has succeeded.
    """
    local = LocalCopies(folder)
    with closing(Remote(url, token)) as remote, local.locked():
        listing, wanted, path = _latest(remote, local, only, progress)
        changed = not local.is_current(path)
        if changed:
            local.link(path)
        local.drop_parts()
        is_owed = command is not None and not local.is_announced()
        # Until the command has succeeded, the recogniser may still be reading an older copy.
        if command and is_owed:
            try:
                run_command(command, path, Path.cwd(), local.command_log)
            except NewslmError as error:
                local.prune(keep + 2, ())
                raise NewslmError(
                    f"Release {wanted.release} is in place, but its command failed, and the next "
                    f"pull runs it again. {error}"
                ) from None
            local.mark_announced()
        local.prune(keep, listing.withdrawn)
    return Pulled(wanted.release, path, changed, len(wanted.files), remote.received, is_owed)


def _latest(
    remote: Remote, local: LocalCopies, only: Sequence[str], progress: Progress
) -> tuple[Listing, ListedFiles, Path]:
    """A whole copy of the release that is on air once the download has ended."""
    listing = remote.listing()
    for _ in range(_ROUNDS):
        name = _chosen(remote, listing)
        try:
            wanted = _selected(remote.files(name), only)
            if copy := next((copy for copy in local.copies() if copy.equals(wanted)), None):
                return listing, wanted, copy.path
            _fetch(remote, local, wanted, progress)
        except Gone:
            if _chosen(remote, listing := remote.listing()) == name:
                raise
        else:
            if _chosen(remote, listing := remote.listing()) == name:
                return listing, wanted, local.assemble(wanted)
    raise NewslmError(f"The release at {remote.url} changed during each download. Pull again.")


def _chosen(remote: Remote, listing: Listing) -> str:
    name = remote.named or listing.current
    if name and name in (listed.release for listed in listing.releases):
        return name
    if remote.named:
        why = "it holds a story that was withheld" if name in listing.withdrawn else "it is gone"
        raise NewslmError(f"{remote.url} does not offer release {name}: {why}.")
    if listing.withdrawn:
        raise NewslmError(
            f"The release on air at {remote.url} holds a story that was withheld, and is not "
            "offered. Pull again when the daemon has replaced it."
        )
    raise NewslmError(f"{remote.url} has no release on air. Pull again after its next build.")


def _selected(listed: ListedFiles, only: Sequence[str]) -> ListedFiles:
    """The manifest, and each file that a pattern names or that is in a folder which one names."""
    names = {manifest.NAME} if only else set(listed.files)
    for pattern in only:
        inside = f"{pattern.rstrip('/')}/*"
        found = {n for n in listed.files if fnmatchcase(n, pattern) or fnmatchcase(n, inside)}
        if not found:
            has = ", ".join(sorted({name.partition("/")[0] for name in listed.files}))
            raise UsageError(f"Release {listed.release} has no {pattern}. It has: {has}.")
        names |= found
    files = {name: file for name, file in listed.files.items() if name in names}
    return ListedFiles(release=listed.release, files=files)


def _fetch(remote: Remote, local: LocalCopies, wanted: ListedFiles, progress: Progress) -> None:
    files, copies = wanted.files, local.copies()
    local.drop_parts(but=files.values())
    total = sum(file.bytes for file in files.values())
    begun = sum(part.stat().st_size for part in map(local.part, files.values()) if part.exists())
    if total - begun > (free := shutil.disk_usage(local.folder).free):
        raise NewslmError(
            f"Release {wanted.release} needs {(total - begun) / 1e6:,.0f} MB, and the disk that "
            f"holds {local.folder} has {free / 1e6:,.0f} MB free. Free some, or give --only."
        )
    with progress(f"Fetching {wanted.release}", total) as advance:
        for name, file in files.items():
            if copy := next((copy for copy in copies if copy.has(name, file)), None):
                shutil.copyfile(copy.path / name, local.part(file))
            remote.download(wanted.release, name, file, local.part(file), advance)
