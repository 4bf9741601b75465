"""When is a build due? The answer follows from the store's history, so downtime loses none."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from newslm.service.cron import Schedule
from newslm_storage.records import Build

FIRST_RETRY = timedelta(seconds=10)
LONGEST_RETRY = timedelta(hours=1)
# A build that takes killed stories off air waits until none has come for a moment, so that a burst
# causes one build, but no longer than the second time.
QUIET_AFTER_KILL = timedelta(seconds=10)
LONGEST_AFTER_KILL = timedelta(seconds=60)
_CLOCK_ERROR = timedelta(hours=1)  # a build further ahead than this was made on a wrong clock


@dataclass(frozen=True)
class Failure:
    """The latest of a run of builds that failed."""

    when: datetime
    times: int
    reason: str

    @property
    def retry(self) -> datetime:
        return self.when + min(LONGEST_RETRY, FIRST_RETRY * 3 ** min(self.times - 1, 10))


@dataclass(frozen=True)
class WithheldOnAir:
    """Stories that the release on air holds and must not, and when the daemon noticed them."""

    stories: frozenset[str]
    first_noticed: datetime
    last_noticed: datetime

    @staticmethod
    def updated(
        known: "WithheldOnAir | None", stories: frozenset[str], now: datetime
    ) -> "WithheldOnAir | None":
        if not stories:
            return None
        if known is None or known.last_noticed > now:  # or the clock was put back
            return WithheldOnAir(stories, now, now)
        last = known.last_noticed if stories <= known.stories else now
        return WithheldOnAir(stories, known.first_noticed, last)

    @property
    def build_at(self) -> datetime:
        return min(self.last_noticed + QUIET_AFTER_KILL, self.first_noticed + LONGEST_AFTER_KILL)


def covered_until(builds: Iterable[Build], now: datetime) -> datetime | None:
    """Scheduled times up to this one have had their build.

    A refusal counts, since the same text would be refused again. A build of a past date covers
    nothing after that date.
    """
    times = [min(b.started, b.until) for b in builds if b.outcome in ("published", "refused")]
    return max((time for time in times if time <= now + _CLOCK_ERROR), default=None)


def next_build(
    schedule: Schedule,
    covered: datetime | None,
    failure: Failure | None,
    now: datetime,
    early: datetime | None = None,
) -> datetime:
    """A time that is not after ``now`` means that one build is due, however many were missed.

    ``early`` is when a kill or a refresh asks for one, whatever the schedule says.
    """
    wanted = schedule.next_after(covered) if covered else now
    wanted = min(wanted, early or wanted)
    if failure and failure.when <= now + _CLOCK_ERROR:
        return max(wanted, min(failure.retry, schedule.next_after(failure.when)))
    return wanted
