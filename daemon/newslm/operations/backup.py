"""`backup` and `restore`: the store as one file. Releases and the cache can be built again."""

from dataclasses import dataclass
from pathlib import Path

from newslm.atomic_write import replacing
from newslm.errors import NewslmError, UsageError
from newslm.project.context import Project
from newslm.reports import story_queries


@dataclass(frozen=True)
class BackupReport:
    stories: int  # that may be used now
    builds: int
    size: int  # of the file, in bytes


def backup(project: Project, path: Path) -> BackupReport:
    """Write a snapshot, even while the daemon runs. An older file stays until the new is whole."""
    store = project.store
    if path.exists() and not path.is_file():
        raise UsageError(f"{path} is not a file. Name the backup itself, such as newslm.backup.")
    own = [
        project.path,
        *(Path(f"{store.file}{end}") for end in ("", "-wal", "-shm") if store.file),
    ]
    if path.resolve() in [file.resolve() for file in own]:
        raise UsageError(f"{path} is the store or its config. Give the backup another name.")
    try:
        with (
            replacing(path, mode=0o600, durable=True) as draft,
            draft.open("wb") as file,
            project.progress("Backing up", None) as advance,
        ):
            store.dump(file, advance)
    except OSError as error:
        raise NewslmError(
            f"Cannot write {path}: {error.strerror}. Choose another place, or make room."
        ) from None
    return _report(project, path)


def restore(project: Project, path: Path) -> BackupReport:
    """Fill an empty store, on either database. If anything is wrong, the store stays as it was."""
    try:
        with path.open("rb") as file, project.progress("Restoring", path.stat().st_size) as advance:
            project.store.load(file, advance)
    except OSError as error:
        raise UsageError(f"Cannot read {path}: {error.strerror}. Check its name.") from None
    return _report(project, path)


def _report(project: Project, path: Path) -> BackupReport:
    stories = sum(total.stories for total in story_queries.totals(project).values())
    return BackupReport(stories, len(project.store.builds.list()), path.stat().st_size)
