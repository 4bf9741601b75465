"""Make the index of the stories that may be used now, from parts that are kept in the cache.

A part's key is the list of its stories, so a kill or a revision remakes only the part that it is
in. Old weeks share a part, which keeps the parts few and lets each last long.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from newslm.cache.array_cache import ArrayCache
from newslm.cache.array_file import Arrays
from newslm.cache.code_version import code_version
from newslm.correction.index.index_part import Numbers, Printed, index_stories
from newslm.correction.index.news_index import (
    DAY,
    NewsIndex,
    Origin,
    Part,
    index_lexicon,
    is_common,
)
from newslm.project.progress import Progress
from newslm.release import manifest, wordlist
from newslm_storage.stories import Stories

WEEK = 7 * DAY
WEEKS_IN_BLOCK = 4
_CODE = ("correction/index", "correction/sounds.py", "correction/printed_words.py")


@dataclass
class IndexLoader:
    """Loads indexes over one release. The parts of the last one stay in memory."""

    stories: Stories
    cache: ArrayCache
    release: Path
    language: str
    days: int
    progress: Progress
    _held: dict[bytes, Part] = field(default_factory=dict)

    def news(self, until: datetime) -> NewsIndex:
        """The news of the ``days`` before the newest story that was out by ``until``."""
        listed = [(s[0], s[1], s[4]) for s in self.stories.visible(until) if s.kind == "news"]
        rows = np.array(listed, np.int64).reshape(-1, 3)
        held = {}
        for name, own in self._groups(rows):
            key = self._version + own.tobytes()
            held[key] = self._held.get(key) or self._part(name, key, own)
        self._held = held
        return NewsIndex(self.language, self._lexicon, list(held.values()))

    def own_part(self, texts: Sequence[str], origin: Origin) -> Part:
        """An index of texts that are not stored: a script's stories, or added names."""
        printed = [Printed(-1, 0, text) for text in texts]
        common = partial(is_common, self._lexicon) if origin == "script" else None
        return Part(index_stories(printed, self.language, common, origin == "added"), origin)

    def _groups(self, rows: Numbers) -> list[tuple[str, Numbers]]:
        """Rows of version, digest and time, parted by age. The name says how a part is cached."""
        if not len(rows):
            return []
        week = rows[:, 2] // WEEK
        block, newest = week // WEEKS_IN_BLOCK, rows[:, 2].max()
        first_week = np.where(block < block.max(), block * WEEKS_IN_BLOCK, week)
        # What came after the release changes with every poll, whatever its date.
        is_late = rows[:, 0] > manifest.read(self.release).inputs.last_version_id
        # The whole of the block in which the oldest day falls, or it would change every day.
        wanted = block >= (newest - self.days * DAY) // WEEK // WEEKS_IN_BLOCK
        groups = [("late", rows[wanted & is_late])]
        for first in np.unique(first_week[wanted & ~is_late]).tolist():
            groups.append((f"week{first}", rows[wanted & ~is_late & (first_week == first)]))
        return [(name, own) for name, own in groups if len(own)]

    def _part(self, name: str, key: bytes, rows: Numbers) -> Part:
        def make() -> Arrays:
            published = dict(rows[:, ::2].tolist())
            with self.progress("Indexing the news", None):
                printed = [
                    Printed(s.version_id, published[s.version_id], f"{s.title}\n{s.text}")
                    for s in self.stories.texts(list(published))
                ]
                arrays = index_stories(printed, self.language)
            if len(printed) < len(rows):
                raise _Changed(arrays)
            return arrays

        try:
            return Part(self.cache.get(f"correction/{name}", key, make, keep=2))
        except _Changed as changed:
            return Part(changed.args[0])

    @cached_property
    def _version(self) -> bytes:
        return f"{self.language} {code_version(*_CODE)}".encode()

    @cached_property
    def _lexicon(self) -> Arrays:
        def make() -> Arrays:
            files = (self.release / name for name in (wordlist.LEXICON, wordlist.LEFT_OUT))
            entries = (entry for file in files for entry in wordlist.entries(file))
            return index_lexicon((entry.written, entry.occurrences) for entry in entries)

        key = self._version + (self.release / manifest.NAME).read_bytes()
        return self.cache.get("correction/lexicon", key, make, keep=2)


class _Changed(Exception):
    """A story was withheld while its part was made, so the part must not be kept under its key."""
