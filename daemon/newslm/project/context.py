"""A config and its store: what every use case works on."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Self

from newslm import config as configs
from newslm.config import Config

if TYPE_CHECKING:
    from newslm.text.normalizer import Normalizer
    from newslm_storage.store import Store

# Called with a label and a total, if one is known. Yields a function that takes the amount done.
Progress = Callable[[str, int | None], AbstractContextManager[Callable[[int], None]]]


@contextmanager
def no_progress(label: str, total: int | None) -> Iterator[Callable[[int], None]]:
    yield lambda amount: None


@dataclass
class Project:
    config: Config
    path: Path  # of the config file
    overrides: Sequence[str] = ()
    now: Callable[[], datetime] = field(default=lambda: datetime.now(UTC))
    progress: Progress = no_progress

    @classmethod
    def open(cls, path: Path | None = None, overrides: Sequence[str] = ()) -> Self:
        path = configs.find(path)
        return cls(configs.load(path, overrides), path, tuple(overrides))

    @cached_property
    def store(self) -> "Store":
        from newslm_storage.store import Store

        return Store.open(configs.reveal(self.config.database))

    @cached_property
    def normalizer(self) -> "Normalizer":
        from newslm.text.normalizer import Normalizer

        return Normalizer.load(self.config.language, self.config.text.replacements)

    @contextmanager
    def stage(self, label: str) -> Iterator[None]:
        """A step of some long work. It shows as progress, and its time goes to the debug log."""
        import structlog

        started = monotonic()
        with self.progress(label, None):
            yield
        structlog.get_logger().debug("stage", stage=label, seconds=round(monotonic() - started, 2))

    def today(self) -> date:
        return self.now().astimezone(self.config.zone).date()

    def end_of(self, day: date) -> datetime:
        """The day's last second, in the newsroom's time zone."""
        midnight = datetime.combine(day + timedelta(days=1), time(), self.config.zone)
        return midnight.astimezone(UTC) - timedelta(seconds=1)

    def close(self) -> None:
        if "store" in self.__dict__:
            self.__dict__.pop("store").close()
