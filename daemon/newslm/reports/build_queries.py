"""What the store says of builds. Times are in the newsroom's time zone."""

from dataclasses import dataclass
from datetime import date, datetime

from newslm.errors import NewslmError, UsageError
from newslm.project.context import Project
from newslm.release import folder
from newslm_storage.records import Build


@dataclass(frozen=True)
class BuildRow:
    id: int
    date: date
    outcome: str
    release: str | None
    current: bool
    started: datetime
    finished: datetime | None
    method: str
    stories: int
    tokens: int
    words: int
    words_added: int
    words_removed: int
    ngrams: int
    weights: dict[str, float]
    reason: str


def builds(project: Project, limit: int | None = None) -> list[BuildRow]:
    """Newest first."""
    current = folder.current(project.config.models)
    return [
        BuildRow(
            id=build.id,
            date=build.day,
            outcome=build.outcome,
            release=build.release,
            current=current is not None and build.release == current.name,
            started=build.started.astimezone(project.config.zone),
            finished=build.finished and build.finished.astimezone(project.config.zone),
            method=build.method,
            stories=build.stories,
            tokens=build.tokens,
            words=build.words,
            words_added=build.words_added,
            words_removed=build.words_removed,
            ngrams=build.ngrams,
            weights=build.weights,
            reason=build.reason,
        )
        for build in project.store.builds.list(limit)
    ]


def published_build(project: Project, name: str) -> Build:
    """The build that a user means by a release's name, a build's id, or a day (its last one)."""
    for build in project.store.builds.list(outcome="published"):
        if name.rstrip("/") in (build.release, str(build.id), str(build.day)):
            return build
    raise UsageError(f"No release was published as {name!r}. `newslm builds` lists them.")


def current_build(project: Project) -> Build:
    """The build on air, which after a rollback is not the latest."""
    name = folder.require_current(project.config.models).name
    if build := project.store.builds.by_release(name):
        return build
    raise NewslmError(unknown_release(name))


def unknown_release(name: str) -> str:
    """What to do when the store has no record of the release on air."""
    return (
        f"The store has no record of {name}, the release on air, as after restoring an older "
        "backup. Take in again the stories and kills that came since, then run `newslm build`."
    )
