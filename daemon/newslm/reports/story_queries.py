"""What the store says of builds and stories. Times are in the newsroom's time zone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time

from newslm.errors import UsageError
from newslm.project.context import Project
from newslm.release import folder
from newslm_storage.records import Build, Kind, StoryDetail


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


@dataclass(frozen=True, slots=True)
class Story:
    """A story in the store, without its text."""

    id: str
    kind: str
    source: str
    published: datetime
    title: str
    words: int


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
            finished=_local(project, build.finished),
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
    return published_build(project, folder.require_current(project.config.models).name)


def stories(
    project: Project,
    *,
    kind: Kind | None = None,
    source: str | None = None,
    since: date | None = None,
    until: date | None = None,
    search: str | None = None,
    limit: int | None = None,
) -> list[Story]:
    """Newest first, less those that are dropped, killed or under embargo."""
    zone = project.config.zone
    found = project.store.stories.list(
        project.now(),
        kind=kind,
        source=source,
        since=datetime.combine(since, time.min, zone) if since else None,
        until=datetime.combine(until, time.max, zone) if until else None,
        search=search,
        limit=limit,
    )
    return [
        Story(row.id, row.kind, row.source, row.published.astimezone(zone), row.title, row.words)
        for row in found
    ]


def story(project: Project, id: str) -> StoryDetail:
    found = project.store.stories.show(id, project.now())
    if found is None:
        raise _no_story([id])
    zone = project.config.zone
    return replace(
        found,
        published=found.published.astimezone(zone),
        first_seen=found.first_seen.astimezone(zone),
    )


def drop_stories(project: Project, ids: Sequence[str]) -> list[StoryDetail]:
    """Take stories out of later models. If one id is mistyped, nothing is dropped."""
    found = {id: project.store.stories.show(id, project.now()) for id in ids}
    if unknown := [id for id, detail in found.items() if detail is None]:
        raise _no_story(unknown)
    for id in found:
        project.store.holds.drop(id)
    return [detail for detail in found.values() if detail]


def _no_story(ids: Sequence[str]) -> UsageError:
    return UsageError(f"There is no story {', '.join(ids)}. `newslm stories list` gives the ids.")


def _local(project: Project, moment: datetime | None) -> datetime | None:
    return moment and moment.astimezone(project.config.zone)
