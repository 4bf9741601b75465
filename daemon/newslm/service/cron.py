"""Cron expressions, read as crontab(5) reads them, in the newsroom's time zone."""

import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from apscheduler.triggers.cron import CronTrigger

from newslm.errors import UsageError

_SHORTHAND = {
    "@hourly": "0 * * * *",
    "@daily": "0 0 * * *",
    "@midnight": "0 0 * * *",
    "@weekly": "0 0 * * 0",
    "@monthly": "0 0 1 * *",
}
_WEEKDAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat", "sun")
_WEEKDAY_RANGE = re.compile(r"(?:\*|(\w+)(?:-(\w+))?)(?:/([1-9]\d*))?")
_DAY = timedelta(days=1)
_LEAP_YEAR = datetime(2000, 1, 1, tzinfo=UTC)


class Schedule:
    """Each time on the wall clock that matches comes exactly once.

    APScheduler fires a time inside a clock change never or twice. So its triggers are asked about
    a clock that never changes, and the answers are then placed in the zone: a repeated time at its
    first coming, and a skipped one as much later as the clocks jumped.
    """

    def __init__(self, expressions: Sequence[str], zone: ZoneInfo) -> None:
        self._zone = zone
        self._triggers = [trigger for text in expressions for trigger in _triggers(text)]

    def next_after(self, moment: datetime) -> datetime:
        moment = moment.astimezone(UTC)
        return min(self._next(trigger, moment) for trigger in self._triggers)

    def _next(self, trigger: CronTrigger, moment: datetime) -> datetime:
        # Near a change, a time that the wall clock has passed may still be to come.
        offsets = [(moment + n * _DAY).astimezone(self._zone).utcoffset() for n in (-1, 0, 1)]
        earliest = moment + min(offset or timedelta() for offset in offsets)
        best = datetime.max.replace(tzinfo=UTC)
        for wall in _matches(trigger, earliest):
            placed = wall.replace(tzinfo=self._zone).astimezone(UTC)
            if placed > moment:
                best = min(best, placed)
                if placed.astimezone(self._zone).replace(tzinfo=UTC) == wall:
                    break  # a skipped time can be overtaken by a later one; a real one cannot
        return best


def _matches(trigger: CronTrigger, start: datetime) -> Iterator[datetime]:
    while wall := trigger.get_next_fire_time(None, start):
        yield wall
        start = wall + timedelta(seconds=1)


def _triggers(expression: str) -> list[CronTrigger]:
    fields = _SHORTHAND.get(expression.strip().lower(), expression).lower().split()
    try:
        if len(fields) != 5:
            raise ValueError("it needs five fields: minute, hour, day, month and weekday")
        minute, hour, day, month, weekday = fields
        # When both kinds of day are given, cron takes either. APScheduler would want both.
        either = not day.startswith("*") and not weekday.startswith("*")
        days = [(day, "*"), ("*", weekday)] if either else [(day, weekday)]
        triggers = [
            CronTrigger(
                minute=minute, hour=hour, day=d, month=month, day_of_week=_named(w), timezone=UTC
            )
            for d, w in days
            if CronTrigger(
                day=d, month=month, end_date=_LEAP_YEAR + 366 * _DAY, timezone=UTC
            ).get_next_fire_time(None, _LEAP_YEAR)
        ]
        if not triggers:
            raise ValueError("that day never comes")
    except ValueError as error:
        raise UsageError(
            f"Config key build.schedule: {expression!r} is no cron expression ({error}).\n"
            'Write one like "0 4 * * *", which is 04:00 each day.'
        ) from None
    return triggers


def _named(field: str) -> str:
    """Weekdays by name. To cron, 0 and 7 are Sunday; to APScheduler, 0 is Monday."""
    names: list[str] = []
    for part in field.split(","):
        match = _WEEKDAY_RANGE.fullmatch(part)
        if not match:
            raise ValueError(f"{part!r} is no weekday")
        start, end, step = match.groups()
        first = _weekday(start) if start else 0
        last = _weekday(end) if end else first if start and not step else 7
        if last < first:  # such as fri-mon
            last += 7
        names += [_WEEKDAYS[n % 7] for n in range(first, last + 1, int(step or 1))]
    return ",".join(names)


def _weekday(text: str) -> int:
    if text in _WEEKDAYS:
        return _WEEKDAYS.index(text)
    if text.isdecimal() and int(text) <= 7:
        return int(text)
    raise ValueError(f"{text!r} is no weekday")
