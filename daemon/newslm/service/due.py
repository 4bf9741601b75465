"""When is a build due? The answer follows from the store's history, so downtime loses none."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from newslm.service.cron import Schedule
from newslm_storage.records import Build

FIRST_RETRY = timedelta(seconds=10)
LONGEST_RETRY = timedelta(hours=1)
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


def covered_until(builds: Iterable[Build], now: datetime) -> datetime | None:
    """Scheduled times up to this one have had their build.

    A refusal counts, since the same text would be refused again. A build of a past date covers
    nothing after that date.
    """
    times = [min(b.started, b.until) for b in builds if b.outcome in ("published", "refused")]
    return max((time for time in times if time <= now + _CLOCK_ERROR), default=None)


def next_build(
    schedule: Schedule, covered: datetime | None, failure: Failure | None, now: datetime
) -> datetime:
    """A time that is not after ``now`` means that one build is due, however many were missed."""
    wanted = schedule.next_after(covered) if covered else now
    if failure and failure.when <= now + _CLOCK_ERROR:
        return max(wanted, min(failure.retry, schedule.next_after(failure.when)))
    return wanted
