"""What the store says of stories. Times are in the newsroom's time zone."""

from dataclasses import dataclass, replace
from datetime import date, datetime, time

from newslm.errors import UsageError
from newslm.project.context import Project
from newslm_storage.records import HeldStory, HoldState, Kind, StoryDetail, Total
from newslm_storage.versioning.imports import Import


@dataclass(frozen=True, slots=True)
class Story:
    """A story in the store, without its text."""

    id: str
    kind: str
    source: str
    published: datetime
    title: str
    words: int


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
        raise UsageError(
            f"There is no story {id} to show. `newslm stories list` gives the ids, and "
            "`newslm stories held` those that may not be shown."
        )
    zone = project.config.zone
    return replace(
        found,
        published=found.published.astimezone(zone),
        first_seen=found.first_seen.astimezone(zone),
    )


def totals(project: Project) -> dict[Kind, Total]:
    """For each kind of text, the stories that may be used now. Every count comes from here."""
    return project.store.stories.totals()


def held(
    project: Project, state: HoldState | None = None, limit: int | None = None
) -> list[HeldStory]:
    """The stories that may not be used now, newest first and without their text."""
    zone = project.config.zone
    found = [story for story in project.store.holds.list() if state in (None, story.state)]
    return [
        replace(
            story,
            published=story.published.astimezone(zone),
            until=story.until and story.until.astimezone(zone),
        )
        for story in found[:limit]
    ]


def imports(project: Project, limit: int | None = None) -> list[Import]:
    """Newest first."""
    found = project.store.imports.list()[:limit]
    return [replace(one, started=one.started.astimezone(project.config.zone)) for one in found]


def undated_warning(project: Project, day: date) -> str | None:
    """A warning if a model of this past day leaves out stories only because they have no date."""
    counts = project.store.stories.count_undated(project.end_of(day))
    if not counts:
        return None
    kinds = ", ".join(f"{kind}: {number:,}" for kind, number in counts.items())
    return (
        f"Stories with no date count as published when they were stored, so the model of {day} "
        f"leaves them out ({kinds}). To use them, import them again with --date."
    )
