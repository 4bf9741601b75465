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
    "@yearly": "0 0 1 1 *",
    "@annually": "0 0 1 1 *",
}
_WEEKDAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# Each field's lowest and highest value, and the names of its values from the lowest on.
_FIELDS: dict[str, tuple[int, int, tuple[str, ...]]] = {
    "minute": (0, 59, ()),
    "hour": (0, 23, ()),
    "day": (1, 31, ()),
    "month": (1, 12, _MONTHS),
    "weekday": (0, 7, _WEEKDAYS),
}
_RANGE = re.compile(r"(?:\*|(\w+)(?:-(\w+))?)(?:/0*([1-9]\d*))?")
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
        minute, hour, day, month, weekday = map(_listed, _FIELDS, fields)
        # When both kinds of day are given, cron takes either. APScheduler would want both.
        either = not fields[2].startswith("*") and not fields[4].startswith("*")
        days = [(day, "*"), ("*", weekday)] if either else [(day, weekday)]
        triggers = [
            CronTrigger(minute=minute, hour=hour, day=d, month=month, day_of_week=w, timezone=UTC)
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


def _listed(field: str, text: str) -> str:
    """One field with its ranges and steps written out, since APScheduler reads those otherwise.

    Weekdays are given by name: to cron 0 and 7 are Sunday, and to APScheduler 0 is Monday.
    """
    if text == "*":
        return text
    lowest, highest, _ = _FIELDS[field]
    values: list[str] = []
    for part in text.split(","):
        if (field, part) == ("day", "last"):
            values.append(part)
            continue
        match = _RANGE.fullmatch(part)
        if not match:
            raise ValueError(f"{part!r} is no {field}")
        start, end, step = match.groups()
        first = _number(field, start) if start else lowest
        last = _number(field, end) if end else first if start and not step else highest
        if last < first:
            if field != "weekday":
                raise ValueError(f"the range {part!r} runs backwards")
            last += 7  # such as fri-mon
        numbers = range(first, last + 1, int(step or 1))
        values += [_WEEKDAYS[n % 7] if field == "weekday" else str(n) for n in numbers]
    return ",".join(values)


def _number(field: str, text: str) -> int:
    lowest, highest, names = _FIELDS[field]
    if text in names:
        return lowest + names.index(text)
    if text.isdecimal() and lowest <= int(text) <= highest:
        return int(text)
    raise ValueError(f"{text!r} is no {field}")
