"""The one path from readers to the store."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import timedelta

from newslm.collect import story_identity
from newslm.ingest.story import Skipped, Story
from newslm.project.context import Project
from newslm.withheld.derived_text import hide_derived_text
from newslm_storage.records import Kind

MOST_FAULTS_KEPT = 20


@dataclass
class ImportReport:
    added: int = 0  # new stories
    updated: int = 0  # new versions of stored stories
    unchanged: int = 0  # stored already
    killed: int = 0
    held: int = 0  # notices that withheld a story, or put it under embargo
    released: int = 0  # notices that lifted an embargo
    skipped: Counter[str] = field(default_factory=Counter)  # by reason
    faulty: int = 0  # how many of the skipped were broken, as opposed to holding no story
    faults: list[Skipped] = field(default_factory=list)  # the first of those, with their details
    background: str | None = None  # the name of the ARPA model that was stored, if any
    replaced: str | None = None  # the name of another model, whose place it took
    warnings: list[str] = field(default_factory=list)

    def skip(self, item: Skipped) -> None:
        self.skipped[item.reason] += 1
        self.faulty += item.faulty
        if item.faulty and len(self.faults) < MOST_FAULTS_KEPT:
            self.faults.append(item)

    def include(self, other: "ImportReport") -> None:
        self.added += other.added
        self.updated += other.updated
        self.unchanged += other.unchanged
        self.killed += other.killed
        self.held += other.held
        self.released += other.released
        self.skipped += other.skipped
        self.faulty += other.faulty
        self.faults = (self.faults + other.faults)[:MOST_FAULTS_KEPT]
        self.background = other.background or self.background
        self.replaced = other.replaced or self.replaced
        self.warnings += other.warnings


def store_stories(
    project: Project,
    items: Iterable[Story | Skipped],
    kind: Kind,
    default_source: str,
    *,
    feed: str | None = None,
    import_id: int = 0,
) -> ImportReport:
    """Store a file's items as they stream in or, given its URL, those of one fetch of a feed."""
    report = ImportReport()
    stories = _wanted(project, items, kind, report)
    new = (
        story_identity.from_feed(list(stories), kind, feed, default_source)
        if feed
        else (story_identity.from_file(story, kind, default_source) for story in stories)
    )
    added = project.store.stories.add(new, project.now(), import_id)
    report.added, report.updated = added.added, added.updated
    report.unchanged, report.killed = added.unchanged, added.killed
    report.held, report.released = added.held, added.released
    if added.empty:
        report.skipped["no text"] += added.empty
    if added.killed or added.held or added.updated:
        hide_derived_text(project)
    return report


def _wanted(
    project: Project, items: Iterable[Story | Skipped], kind: Kind, report: ImportReport
) -> Iterator[Story]:
    # Upkeep would delete older news, and a feed that still carries it would bring it back.
    days = project.config.keep.news_days if kind == "news" else 0
    oldest = project.now() - timedelta(days=days) if days else None
    for item in items:
        if isinstance(item, Skipped):
            report.skip(item)
        elif item.killed and not (item.guid or item.link):
            report.skip(Skipped("kill that names no story", item.title, faulty=True))
        elif item.killed or (item.is_notice and (item.guid or item.link)):
            yield item
        elif not (item.title.strip() or item.text.strip()):
            report.skip(Skipped("no text"))
        elif oldest and (item.embargo or item.published or oldest) < oldest:
            report.skip(Skipped("older than keep.news_days"))
        else:
            yield item
