"""The store: the only source of truth."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO, Self

from newslm_storage.background import Background
from newslm_storage.builds import Builds
from newslm_storage.edits import Edits
from newslm_storage.engine import backup_file, locks, schema
from newslm_storage.engine.database import Database
from newslm_storage.feeds import Feeds
from newslm_storage.lexicon import Lexicon
from newslm_storage.oov import Oov
from newslm_storage.pronunciations import Pronunciations
from newslm_storage.state import State
from newslm_storage.stories import Stories
from newslm_storage.versioning.holds import Holds
from newslm_storage.versioning.imports import Imports
from newslm_storage.versioning.withheld_versions import WithheldVersions


def _system_time() -> datetime:
    return datetime.now(UTC)


class Store:
    """Safe to share between threads. A call that fails raises StoreError; the next reconnects."""

    def __init__(self, database: Database, clock: Callable[[], datetime] = _system_time) -> None:
        """`clock` tells which embargoes have ended."""
        self._database = database
        self.name: str = database.name  # a path, or a URL without its password
        self.file: Path | None = database.file  # None on Postgres
        self.stories = Stories(database, clock)
        self.holds = Holds(database, clock)
        self.withheld = WithheldVersions(database, clock)
        self.imports = Imports(database, clock)
        self.edits = Edits(database)
        self.background = Background(database)
        self.feeds = Feeds(database)
        self.builds = Builds(database)
        self.lexicon = Lexicon(database)
        self.oov = Oov(database)
        self.pronunciations = Pronunciations(database)
        self.state = State(database)

    @classmethod
    def open(cls, url: str, clock: Callable[[], datetime] = _system_time) -> Self:
        """Open a SQLite or Postgres URL, making or upgrading its tables as needed."""
        database = Database(url)
        try:
            schema.migrate(database)
        except BaseException:
            database.close()
            raise
        return cls(database, clock)

    def lock(self, name: str) -> AbstractContextManager[locks.Lock]:
        """Entering raises StoreBusy at once if any process or thread holds this lock."""
        return locks.take(self._database, name)

    def dump(self, file: BinaryIO, advance: Callable[[int], None] = lambda amount: None) -> None:
        """Write everything as it was at one moment. `advance` counts versions of stories."""
        backup_file.dump(self._database, file, advance)

    def load(self, file: BinaryIO, advance: Callable[[int], None] = lambda amount: None) -> None:
        """Fill an empty store from what `dump` wrote, all or nothing. `advance` counts bytes."""
        backup_file.load(self._database, file, advance)

    def close(self) -> None:
        self._database.close()
