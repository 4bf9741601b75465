"""Embargoes that editors write in words, such as "Embargoed to 0001 GMT Friday September 9".

Releasing a story early is the worse mistake. So a note that leaves a choice gives the later time,
and one that cannot be read gives ``UNTIL_FURTHER_NOTICE``.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo

from newslm.ingest.parsing.dates import date_or_none, month_number
from newslm.ingest.story import UNTIL_FURTHER_NOTICE

_WEEKDAYS = (
    "monday|mon|montag|lundi|luned[iì]|lunes",
    "tuesday|tues?|dienstag|mardi|marted[iì]|martes",
    "wednesday|wed|mittwoch|mercredi|mercoled[iì]|mi[eé]rcoles",
    "thursday|thu|thurs?|donnerstag|jeudi|gioved[iì]|jueves",
    "friday|fri|freitag|vendredi|venerd[iì]|viernes",
    "saturday|sat|samstag|sonnabend|samedi|sabato|s[aá]bado",
    "sunday|sun|sonntag|dimanche|domenica|domingo",
)
_TOMORROW = "tomorrow|morgen|demain|domani|mañana"
# What follows the word in an order to editors, but not in news of an oil embargo.
_TERMS = (
    r"\s*(?:$|[:.,;)!+*-]|\d|(?:until|till?|to \d|for (?:release|publication|use|\d)|bis|jusqu"
    rf"|fino|hasta|today|heute|redebeginn|beachten|{_TOMORROW}|{'|'.join(_WEEKDAYS)})\b"
    r"|(?:to |for )?[^\W\d]+\.? \d|(?:will |to )be (?:lifted|removed)|lifts|ends|expires)"
)
_ORDER = re.compile(
    rf"(?:\bembargoed|\bsperrfrist|\bsperrvermerk|(?:^|[:(+*-]\s*)(?:strict )?embargo)(?={_TERMS})"
    r"|\b(?:under|sous|sotto|bajo) embargo|\bembargo until|hold for release|\bHFR\b"
    r"|\bnot (?:for|to be) (?:\w+ ){1,4}(?:before|until)|\bdo not (?:\w+ ){1,3}(?:before|until)"
    r"|\bfor release (?:at|on|after) |\bfrei (?:\w+ ){0,3}ab \S*\d",
    re.I,
)
_MENTION = re.compile("embargo|sperrfrist|sperrvermerk", re.I)
_LIFTED = re.compile(
    r"(?:embargo\w*|sperrfrist) (?:(?:has|have|been|is|was|now|ist|wurde) ){0,3}"
    r"(?:lifted|expired|removed|aufgehoben|abgelaufen|entfällt|levé)"
    r"|\b(?:no|not|lifts|lifting|no longer|keine|ohne|sans) (?:under )?(?:embargo|sperrfrist)"
    r"|for immediate release",
    re.I,
)
# The time is only a forecast of the event that ends the embargo.
_VAGUE = re.compile(
    r"\b(?:about|around|approx\w*|expected|delivery|further notice|ca|circa|etwa|gegen"
    r"|voraussichtlich|redebeginn|vers)\b",
    re.I,
)
_STAMP = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)?")
_ISO_DAY = re.compile(r"\b(\d{4})-(\d\d)-(\d\d)\b")
_DOTTED_DAY = re.compile(r"\b(\d\d?)\.(\d\d?)\.(?:(\d{4}|\d\d)\b(?![:.]\d))?")
_SLASHED_DAY = re.compile(r"\b(\d\d?)([/-])(\d\d?)(?:\2(\d{4}|\d\d))?\b(?![:.]\d)")
_YEAR = r"(?:,? (20[1-9]\d)\b(?! ?(?:[A-Z]{2,4}|hrs|hours)\b))?"
_DAY_THEN_MONTH = re.compile(rf"\b(\d\d?)(?:\.|th|st|nd|rd|er)? (?:of |de )?([^\W\d]+)\.?{_YEAR}")
_MONTH_THEN_DAY = re.compile(rf"\b([^\W\d]+)\.? (\d\d?)(?:th|st|nd|rd)?\b(?![:.]\d){_YEAR}")
_TIME = re.compile(
    r"(?<![\d:.])(?:(?P<h12>\d\d?)(?:[:.](?P<m12>\d\d))? ?(?P<half>(?i:[ap]))\.?(?i:m)\b\.?"
    r"|(?P<word>(?i:(?:12 ?)?(?:noon|midday|midnight)|mitternacht|minuit))"
    r"|(?P<hour>\d\d?)(?:(?:[:.]| ?[hH] ?|(?<=\d\d))(?P<minute>\d\d)(?!\d)|(?= ?(?:Uhr|[hH]\b))))"
    r"(?: ?(?:Uhr|hrs|hours|[hH]\b))?[ ,(]*(?P<zone>[A-Z]{2,4}\b(?:[+-]\d\d?(?::?\d\d)?)?"
    r"|Eastern|Central|Mountain|Pacific)?"
)
_LONGEST_NOTE = 300
_DAYS_PAST = 31  # a day and month this far before the message is past, and not next year's
_GERMAN_TIME = ZoneInfo("Europe/Berlin")


def gives_an_order(note: str) -> bool:
    """Whether a note to editors sets an embargo, or lifts one."""
    return bool(_ORDER.search(note) or _LIFTED.search(note))


def embargo_in_notes(
    notes: Iterable[str], sent: datetime | None, zone: tzinfo, *, flagged: bool = False
) -> datetime | None:
    """The latest time that any of the notes gives. See ``embargo_in_note``."""
    notes = [note for note in notes if note.strip()]
    if flagged and any(map(_LIFTED.search, notes)):
        flagged = False
    found = {embargo_in_note(note, sent, zone, flagged=flagged) for note in notes}
    times = [time for time in found if time and time != UNTIL_FURTHER_NOTICE]
    return max(times, default=UNTIL_FURTHER_NOTICE if UNTIL_FURTHER_NOTICE in found else None)


def embargo_in_note(
    note: str, sent: datetime | None, zone: tzinfo, *, flagged: bool = False
) -> datetime | None:
    """The end of the embargo that a note sets, or None if it sets none.

    ``sent`` is the message's time, and ``zone`` that of times which name none. ``flagged`` says
    that the item is marked as embargoed, and leaves the terms to the note.
    """
    note = " ".join(note.split())
    lifted = _LIFTED.search(note)
    if lifted and not _ORDER.search(_LIFTED.sub(" ", note)):
        # "Embargo lifted at 1400 GMT" may be sent before that time.
        terms = note[lifted.end() :][:_LONGEST_NOTE]
        end = _end(terms, sent, zone) if sent and re.match(r" (?:at|on|um|am|à) ", terms) else None
        return end if end and sent and end > sent else None
    start = _ORDER.search(note) or (_MENTION.search(note) if flagged else None)
    if not start:
        return UNTIL_FURTHER_NOTICE if flagged else None
    terms = note[start.start() :][:_LONGEST_NOTE]
    zones = (zone, _GERMAN_TIME) if re.search(r"\bUhr\b", terms) else (zone,)
    return max(_end(terms, sent, each) or UNTIL_FURTHER_NOTICE for each in zones)


def _end(terms: str, sent: datetime | None, zone: tzinfo) -> datetime | None:
    if stamp := _STAMP.search(terms):
        return date_or_none(stamp[0], zone)
    if _VAGUE.search(terms):
        return None
    try:
        days, rest = _named_days(terms, sent.date() if sent else None)
    except ValueError:
        return None
    times = list(_TIME.finditer(rest))
    if not days and sent:
        if re.search(rf"\b(?:{_TOMORROW})\b", rest, re.I):
            days = [sent.date() + timedelta(days=1)]
        else:
            return _next_time(rest, times, sent, zone)
    return _at(max(days), times, zone) if days else None


def _next_time(
    terms: str, times: list[re.Match[str]], sent: datetime, zone: tzinfo
) -> datetime | None:
    """For a note with no date: the first such weekday or time of day after the message."""
    weekdays = [n for n, names in enumerate(_WEEKDAYS) if re.search(rf"(?i)\b(?:{names})\b", terms)]
    if not (weekdays or times):
        return None
    ends = []
    for allowed in [[weekday] for weekday in weekdays] or [list(range(7))]:
        days = (sent.date() + timedelta(days=ahead) for ahead in range(-1, 9))
        possible = (_at(day, times, zone) for day in days if day.weekday() in allowed)
        ends.append(next((end for end in possible if end and end > sent), UNTIL_FURTHER_NOTICE))
    return max(ends)


def _named_days(terms: str, sent: date | None) -> tuple[list[date], str]:
    """The dates in a note, and the note without them. Raises ValueError if one is unclear."""
    days: list[date] = []

    def take(year: str | None, month: int, day: int) -> str:
        if year:
            days.append(date(int(year) + (2000 if len(year) == 2 else 0), month, day))
        elif sent:
            earliest = sent - timedelta(days=_DAYS_PAST)
            days.append(min(d for d in _in_years_near(sent, month, day) if d >= earliest))
        else:
            raise ValueError("no year")
        return " "

    def slashed(found: re.Match[str]) -> str:
        first, second = int(found[1]), int(found[3])
        if first != second and max(first, second) <= 12:
            raise ValueError("either number may be the day")
        return take(found[4], min(first, second), max(first, second))

    def in_words(name: str, day: str, year: str | None, whole: str) -> str:
        return take(year, month, int(day)) if (month := month_number(name)) else whole

    terms = _ISO_DAY.sub(lambda m: take(m[1], int(m[2]), int(m[3])), terms)
    terms = _DOTTED_DAY.sub(
        lambda m: take(m[3], int(m[2]), int(m[1])) if 1 <= int(m[2]) <= 12 else m[0], terms
    )
    terms = _SLASHED_DAY.sub(slashed, terms)
    terms = _DAY_THEN_MONTH.sub(
        lambda m: m[0] if _ends_a_time(m) else in_words(m[2], m[1], m[3], m[0]), terms
    )
    terms = _MONTH_THEN_DAY.sub(lambda m: in_words(m[1], m[2], m[3], m[0]), terms)
    return days, terms


def _ends_a_time(found: re.Match[str]) -> bool:
    """As the 15 of "18:15 March 20" does."""
    return bool(re.search(r"\d[:.hH]$", found.string[: found.start()]))


def _in_years_near(sent: date, month: int, day: int) -> Iterator[date]:
    for year in (sent.year - 1, sent.year, sent.year + 1):
        with suppress(ValueError):
            yield date(year, month, day)


def _at(day: date, times: list[re.Match[str]], zone: tzinfo) -> datetime | None:
    """The note's time on that day, or the day's end if it has none.

    Of several times, one in another zone is the same moment. Otherwise the last is the latest.
    """
    if not times:
        return date_or_none(f"{day} 23:59", zone)
    zoned = [time for time in times if time["zone"]]
    ends = [_one_time(day, time, zone) for time in zoned[:1] or times]
    return None if None in ends else max(filter(None, ends))


def _one_time(day: date, time: re.Match[str], zone: tzinfo) -> datetime | None:
    if time["word"]:
        hour, minute = 12 if re.search("noon|midday", time["word"], re.I) else 24, 0
    elif time["half"]:
        hour = int(time["h12"]) % 12 + (12 if time["half"] in "pP" else 0)
        minute = int(time["m12"] or 0)
    else:
        hour, minute = int(time["hour"]), int(time["minute"] or 0)
    if hour == 24:
        day, hour = day + timedelta(days=1), 0
    name = time["zone"] or ""
    name = f"{name[0]}T" if name.istitle() else name  # "Eastern" is ET
    return date_or_none(f"{day} {hour:02}:{minute:02} {name}", zone)
