"""The index of what may be written now, kept up to date with the store and the release."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from time import monotonic

from newslm.cache.array_cache import ArrayCache
from newslm.correction.index.load_index import IndexLoader
from newslm.correction.index.news_index import NewsIndex
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project
from newslm.release import folder, manifest
from newslm_storage.records import WordRule

RECHECK_SECONDS = 30  # after which the stories are listed again, in case an embargo has ended


@dataclass(frozen=True)
class Known:
    release: Path
    index: NewsIndex  # the news, and then the added names


class CurrentNews:
    def __init__(self, project: Project, day: date | None = None) -> None:
        self._project, self._day = project, day
        self._lock = threading.Lock()
        self._loader: IndexLoader | None = None
        self._seen: object = None
        self._listed_at = 0.0
        self.known = self.refresh()

    def refresh(self, *, force: bool = False) -> Known:
        """Take in new stories, rules and releases. If there are none, it costs three queries."""
        with self._lock:
            store, release = (
                self._project.store,
                folder.require_current(self._project.config.models),
            )
            rules = store.lexicon.rules()
            seen = (release, store.stories.last_version_id(), rules)
            if force or seen != self._seen or monotonic() - self._listed_at > RECHECK_SECONDS:
                self.known = self._load(release, rules, is_same=seen == self._seen)
                self._seen, self._listed_at = seen, monotonic()
            return self.known

    def with_script(self, index: NewsIndex, stories: Sequence[str]) -> NewsIndex:
        """Each paragraph counts as a story, since a running order has many."""
        assert self._loader is not None
        texts = [part for story in stories for part in story.split("\n\n") if part.strip()]
        return index.with_part(self._loader.own_part(texts, "script")) if texts else index

    def _load(self, release: Path, rules: Sequence[WordRule], *, is_same: bool) -> Known:
        project, config = self._project, self._project.config
        if self._loader is None or self._loader.release != release:
            cache = ArrayCache(config.cache, Workspace(1))
            settings = config.language, config.correct.days, project.progress
            self._loader = IndexLoader(project.store.stories, cache, release, *settings)
        index = self._loader.news(self._until(release))
        if is_same and index.parts == [p for p in self.known.index.parts if p.origin == "news"]:
            return self.known
        added = [r.written for r in rules if r.action == "add" and not r.written.islower()]
        if added or not index.parts:
            index = index.with_part(self._loader.own_part(added, "added"))
        return Known(release, index)

    def _until(self, release: Path) -> datetime:
        """Now, unless a day was named, or the release was itself built for an earlier day."""
        project, day = self._project, self._day
        if day is None:
            about, built = manifest.read(release), project.store.builds.by_release(release.name)
            if built and built.started > project.end_of(about.date):
                day = about.date
        return min(project.now(), project.end_of(day)) if day else project.now()
