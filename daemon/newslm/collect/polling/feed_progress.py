"""How far each feed has been read, kept in the store so that a restart loses nothing."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta

from newslm_storage.state import State

_POSITION, _PACE, _GAP = "feed position ", "feed pace ", "feed gap "


@dataclass(frozen=True)
class Position:
    """Where the next poll takes up. It never holds a credential."""

    seen: tuple[str, ...] = ()  # a paged feed: hashes of its latest entries, the newest first
    oldest: float | None = None  # ... and the Unix time of the oldest entry on its first page
    next_page: str | None = None  # AP: an address, as `UrlSecrets.to_template` gives it
    failed_polls: int = 0  # polls in a row that could not get past this position


@dataclass(frozen=True)
class Gap:
    """The last time at which stories of a feed may have been lost."""

    when: datetime
    reason: str


class FeedProgress:
    """Each method takes the `key` of a feed's state."""

    def __init__(self, state: State) -> None:
        self._state = state

    def position(self, key: int) -> Position | None:
        """None for a feed that has never been read."""
        stored = self._state.get(f"{_POSITION}{key}")
        if stored is None:
            return None
        fields = json.loads(stored)
        return Position(**fields | {"seen": tuple(fields["seen"])})

    def set_position(self, key: int, position: Position) -> None:
        self._state.set(f"{_POSITION}{key}", json.dumps(asdict(position)))

    def short_intervals(self, now: datetime) -> dict[int, timedelta]:
        """The feeds that are polled sooner than the config says, with their intervals."""
        return {
            key: timedelta(seconds=float(seconds))
            for key, (until, seconds) in self._timed(_PACE).items()
            if now < until
        }

    def shorten_interval(self, key: int, interval: timedelta, until: datetime) -> None:
        self._state.set(f"{_PACE}{key}", f"{until.isoformat()} {interval.total_seconds()}")

    def gaps(self) -> dict[int, Gap]:
        return {key: Gap(when, reason) for key, (when, reason) in self._timed(_GAP).items()}

    def note_gap(self, key: int, gap: Gap) -> None:
        self._state.set(f"{_GAP}{key}", f"{gap.when.isoformat()} {gap.reason}")

    def forget(self, keys: Iterable[int]) -> None:
        for key in keys:
            for prefix in (_POSITION, _PACE, _GAP):
                self._state.delete(f"{prefix}{key}")

    def _timed(self, prefix: str) -> dict[int, tuple[datetime, str]]:
        """The values that are a time and then a text, by feed."""
        found = {}
        for name, value in self._state.items(prefix).items():
            time, _, text = value.partition(" ")
            found[int(name.removeprefix(prefix))] = datetime.fromisoformat(time), text
        return found
