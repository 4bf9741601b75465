"""A config and its store: what every use case works on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self
from zoneinfo import ZoneInfo

from newslm import config as configs
from newslm.config import Config
from newslm.project.progress import Progress, no_progress

if TYPE_CHECKING:
    from newslm.text.normalizer import Normalizer
    from newslm_storage.store import Store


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

        return Store.open(configs.reveal(self.config.database), lambda: self.now())

    @cached_property
    def normalizer(self) -> "Normalizer":
        from newslm.text.normalizer import Normalizer

        return Normalizer.load(self.config.language, self.config.text.replacements)

    def today(self) -> date:
        return self.now().astimezone(self.config.zone).date()

    def end_of(self, day: date) -> datetime:
        return end_of_day(day, self.config.zone)

    def close(self) -> None:
        if "store" in self.__dict__:
            self.__dict__.pop("store").close()


def end_of_day(day: date, zone: ZoneInfo) -> datetime:
    """The day's last second in the newsroom's time zone, as a UTC time."""
    midnight = datetime.combine(day + timedelta(days=1), time(), zone)
    return midnight.astimezone(UTC) - timedelta(seconds=1)
