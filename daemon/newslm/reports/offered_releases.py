"""The releases and files that other hosts may fetch.

A release that holds a killed, dropped or embargoed story is withdrawn as soon as there is one that
holds none.
"""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from newslm.errors import NewslmError
from newslm.project.context import Project
from newslm.release import folder, manifest
from newslm.release.listing import (
    ListedFile,
    ListedFiles,
    ListedRelease,
    Listing,
    is_plain_path,
)
from newslm.withheld.in_release import stories_in


class NotOffered(NewslmError):
    """There is no such release or file."""


class Withdrawn(NotOffered):
    """The release holds a story that may no longer be used."""


def listing(project: Project) -> Listing:
    on_air = folder.current(project.config.models)
    found = dict(_readable(project))
    unclean = [release for release in found if stories_in(project.store, release)]
    withdrawn = unclean if len(unclean) < len(found) else []
    offered = [listed for release, listed in found.items() if release not in withdrawn]
    names = {listed.release for listed in offered}
    return Listing(
        current=on_air.name if on_air and on_air.name in names else None,
        releases=offered,
        withdrawn=[release.name for release in withdrawn],
    )


def current_name(project: Project) -> str:
    on_air = folder.current(project.config.models)
    if on_air is None:
        raise NotOffered("There is no release yet.")
    return _offered(project, on_air.name).name


def files(project: Project, name: str) -> ListedFiles:
    """Each file with the hash that it was published with. A lost one is listed as empty."""
    release = _offered(project, name)
    return ListedFiles(
        release=name,
        files={
            path: ListedFile(sha256=digest, bytes=_size(release, path))
            for path, digest in _hashes(release).items()
        },
    )


def file(project: Project, name: str, path: str) -> tuple[Path, str]:
    """Where a file of the release's manifest is, and its hash."""
    release = _offered(project, name)
    digest = _hashes(release).get(path)
    found = _inside(release, path) if digest else None
    if not (digest and found):
        raise NotOffered(f"Release {name} has no such file.")
    return found, digest


def _offered(project: Project, name: str) -> Path:
    release = next((r for r in folder.releases(project.config.models) if r.name == name), None)
    if release is None:
        raise NotOffered("There is no such release. /releases lists them.")
    if stories_in(project.store, release) and name in listing(project).withdrawn:
        raise Withdrawn(f"Release {name} holds a story that may no longer be used.")
    return release


def _readable(project: Project) -> Iterator[tuple[Path, ListedRelease]]:
    for release in reversed(folder.releases(project.config.models)):
        with suppress(NewslmError):  # it is damaged, or a build has just removed it
            until = manifest.read(release).inputs.until
            size = sum(_size(release, path) for path in _hashes(release))
            yield release, ListedRelease(release=release.name, until=until, bytes=size)


def _hashes(release: Path) -> dict[str, str]:
    try:
        listed = manifest.read(release).files
        own = {manifest.NAME: manifest.sha256(release / manifest.NAME)}
    except (NewslmError, OSError):
        raise NotOffered(f"Release {release.name} is damaged or gone.") from None
    return {path: digest for path, digest in listed.items() if is_plain_path(path)} | own


def _inside(release: Path, path: str) -> Path | None:
    """The file, unless it is missing or a link leads to it."""
    found = release.resolve() / path
    return found if found.resolve() == found and found.is_file() else None


def _size(release: Path, path: str) -> int:
    with suppress(FileNotFoundError):
        if found := _inside(release, path):
            return found.stat().st_size
    return 0
