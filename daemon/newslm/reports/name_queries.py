"""The names of the release on air: which are new or rising, and the stories that have them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import islice
from pathlib import Path

from newslm.errors import NewslmError
from newslm.names import name_file
from newslm.names.blocked import BlockList
from newslm.names.name_file import Name
from newslm.names.name_spelling import name_key, variant_key
from newslm.project.context import Project
from newslm.release import folder
from newslm.withheld.derived_text import withheld_text

# A name is rising if the last 24 hours had this many stories with it, and this many times its
# daily average. Lower values would list the names that are in the news every day.
RISING_STORIES, RISING_FACTOR = 3, 3
STORIES_PER_SOURCE = 3  # that count towards a name's place among the new and rising
_UNSEEN_RATE = 0.3  # stories a day that are credited to any name, so that a new one has a rate


@dataclass(frozen=True)
class NameReport:
    name: str
    trend: str  # "new", "rising" or empty
    today: int  # stories in the last 24 hours of the release's news
    stories: int
    sources: int
    first_seen: date | None
    last_seen: date | None
    variants: tuple[str, ...]
    added: bool
    headline: str  # of its latest story


@dataclass(frozen=True)
class NameStory:
    id: str
    published: datetime
    source: str
    title: str


def list_names(
    project: Project, search: str | None = None, limit: int | None = None, everything: bool = False
) -> list[NameReport]:
    """The new and rising names, the most surprising first.

    With ``everything``, or with a ``search`` for part of a name, all names, the hottest first.
    """
    release = folder.current(project.config.models)
    if release is None:
        return []
    rows = read_names(release)
    newest = _date(max((row.last_seen for row in rows), default=""))
    if search is not None:
        part = name_key(search)
        rows = [row for row in rows if any(part in name_key(s) for s in (row.name, *row.variants))]
    elif not everything:
        rows = [row for row in rows if _trend(row, newest)]
        rows.sort(key=lambda row: -_surprise(row))
    rows = list(islice(usable_names(project, release, rows), limit))
    titles = project.store.stories.titles([row.versions[0] for row in rows if row.versions])
    return [
        NameReport(
            name=row.name,
            trend=_trend(row, newest),
            today=row.today,
            stories=row.stories,
            sources=row.sources,
            first_seen=_date(row.first_seen),
            last_seen=_date(row.last_seen),
            variants=row.variants,
            added=row.added,
            headline=titles.get(row.versions[0], "") if row.versions else "",
        )
        for row in rows
    ]


def find_name(project: Project, typed: str) -> Name | None:
    """The row for a name in any of its spellings, unless it is blocked or withheld."""
    release = folder.current(project.config.models)
    if release is None:
        return None
    key = variant_key(typed)
    rows = (row for row in name_file.read(release) if variant_key(row.name) == key)
    return next(usable_names(project, release, rows), None)


def name_stories(project: Project, typed: str) -> list[NameStory]:
    """The latest stories of the release that have the name, newest first."""
    row, stories = find_name(project, typed), project.store.stories
    texts = stories.texts(row.versions) if row else ()
    shown = filter(None, (stories.show(text.story_id, project.now()) for text in texts))
    zone = project.config.zone
    return [NameStory(s.id, s.published.astimezone(zone), s.source, s.title) for s in shown]


def read_names(release: Path) -> list[Name]:
    """As ``name_file.read``, but a release that has no names is an error."""
    require_names(release)
    return name_file.read(release)


def require_names(release: Path) -> None:
    if not name_file.exists(release):
        raise NewslmError(
            f"Release {release.name} is from a version that did not find names. Run `newslm build`."
        )


def usable_names(project: Project, release: Path, rows: Iterable[Name]) -> Iterator[Name]:
    """The rows, less what has been blocked, killed or otherwise withheld since the release."""
    hidden, blocked = withheld_text(project, release), BlockList(project.store.lexicon.rules())
    for row in rows:
        if blocked and any(map(blocked.blocks, (row.name, *row.variants))):
            continue
        if not hidden:
            yield row
        elif row.added or not (
            hidden.name(row.name, row.stories) or _is_gone(project, row.versions)
        ):
            yield row._replace(variants=tuple(v for v in row.variants if not hidden.name(v)))


def _is_gone(project: Project, versions: Sequence[int]) -> bool:
    """Whether none of a name's latest stories may be used, however each of them spelled it."""
    return bool(versions) and not project.store.stories.sources(versions)


def _trend(row: Name, newest: date | None) -> str:
    if not (row.today and newest):
        return ""
    if date.fromisoformat(row.first_seen) >= newest - timedelta(days=1):
        return "new"
    return "rising" if row.today >= max(RISING_STORIES, RISING_FACTOR * _usual_rate(row)) else ""


def _usual_rate(row: Name) -> float:
    """Its stories a day, before the last 24 hours."""
    days = (date.fromisoformat(row.last_seen) - date.fromisoformat(row.first_seen)).days
    return (row.stories - row.today) / max(days, 1)


def _surprise(row: Name) -> float:
    stories = min(row.today, STORIES_PER_SOURCE * row.sources)
    return stories * math.log1p(stories / (_usual_rate(row) + _UNSEEN_RATE))


def _date(text: str) -> date | None:
    return date.fromisoformat(text) if text else None
