"""Dates, however they are spelled. Every result has a time zone."""

import re
import unicodedata
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from dateutil import parser

# Hours east of UTC. Of the abbreviations that are shared, these are the ones that wires mean.
_ZONES = {
    name: hours
    for hours, names in {
        0: "Z UT UTC GMT WET",
        1: "BST CET MET MEZ WEST WAT",
        2: "CEST MEST MESZ EET SAST CAT",
        3: "EEST MSK EAT IDT TRT",
        4: "GST",
        5: "PKT",
        5.5: "IST",
        7: "ICT WIB",
        8: "HKT SGT AWST PHT MYT",
        9: "JST KST",
        9.5: "ACST",
        10: "AEST",
        10.5: "ACDT",
        11: "AEDT",
        12: "NZST",
        13: "NZDT",
        -2: "BRST",
        -2.5: "NDT",
        -3: "ADT BRT ART",
        -3.5: "NST",
        -4: "EDT AST",
        -5: "EST CDT",
        -6: "CST MDT",
        -7: "MST PDT",
        -8: "PST AKDT",
        -9: "AKST",
        -10: "HST",
    }.items()
    for name in names.split()
}
# American wires often leave it to the date whether it is summer time.
_REGIONS = {"ET": "New_York", "CT": "Chicago", "MT": "Denver", "PT": "Los_Angeles"}
# English, French, Italian, German, Spanish and Portuguese, without accents. English is first.
_MONTH_NAMES = (
    "jan january janv janvier gen gennaio januar ene enero janeiro",
    "feb february fev fevr fevrier febbraio februar febrero fevereiro",
    "mar march mars marzo marz mrz marco",
    "apr april avr avril aprile abr abril",
    "may mai mag maggio mayo maio",
    "jun june juin giu giugno juni junio junho",
    "jul july juil juill juillet lug luglio juli julio julho",
    "aug august aou aout ago agosto",
    "sep sept september septembre set sett settembre septiembre setembro",
    "oct october octobre ott ottobre okt oktober octubre out outubro",
    "nov november novembre noviembre novembro",
    "dec december decembre dic dicembre dez dezember diciembre dezembro",
)
_MONTHS = {name: names[:3] for names in _MONTH_NAMES for name in names.split()}
_NUMERIC = re.compile(r"(?<![\d:./-])(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)(?!\d)")
_IN_NAME = re.compile(r"(?<!\d)((?:19|20)\d\d)([-_./]?)(\d\d)\2(\d\d)(?:\d{4}|\d{6})?(?!\d)")
_YEARS = range(1800, 2200)
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


class AmbiguousDate(ValueError):
    """A date such as 01/02/2024, with nothing to say which number is the day."""


def parse_date(value: str, zone: tzinfo, day_first: bool | None = None) -> datetime:
    """The time that ``value`` names, in ``zone`` unless it has its own. Raises ValueError."""
    value = value.strip().removeprefix("'")
    if len(value) > 100:
        raise ValueError("too long for a date")
    try:
        when = _read(value, zone, day_first)
        when = when if when.tzinfo else when.replace(tzinfo=zone)
        if when.astimezone(UTC).year not in _YEARS:
            raise ValueError("no news has such a year")
    except (ArithmeticError, OSError) as error:
        raise ValueError("out of range") from error
    return when


def date_or_none(value: str | None, zone: tzinfo, day_first: bool | None = None) -> datetime | None:
    """For formats in which a bad date must not lose the story."""
    with suppress(ValueError):
        return parse_date(value, zone, day_first) if value else None
    return None


def month_number(name: str) -> int:
    """1 to 12, or 0 for a word that is no month."""
    short = _MONTHS.get(_unaccented(name).lower())
    return next((n for n, names in enumerate(_MONTH_NAMES, 1) if names[:3] == short), 0)


def shows_day_first(value: str) -> bool | None:
    """True for 13/02/2024, False for 02/13/2024, and None for a date that does not tell."""
    match = _NUMERIC.search(value[:100])
    if not match or (int(match[1]) > 12) == (int(match[3]) > 12):
        return None
    return int(match[1]) > 12 if max(int(match[1]), int(match[3])) <= 31 else None


def date_in_name(name: str, day_first: bool | None = None) -> date | None:
    """The last date in a file's path: ``2024-02-01``, ``20240201`` or ``2024/02/01``.

    One with its year last counts if it is not ambiguous.
    """
    found = [
        (match.start(), f"{match[1]}-{match[3]}-{match[4]}") for match in _IN_NAME.finditer(name)
    ]
    found += [
        (match.start(), match[0].replace("_", "-"))
        for match in re.finditer(r"(?<!\d)\d\d([-_.])\d\d\1(?:19|20)\d\d(?!\d)", name)
    ]
    days = (date_or_none(text, UTC, day_first) for _, text in sorted(found, reverse=True))
    return next((day.date() for day in days if day), None)


def _read(value: str, zone: tzinfo, day_first: bool | None) -> datetime:
    if re.fullmatch(r"\d+(?:[.,]\d+)?(?:[eE]\+?\d+)?", value):
        return _from_number(value.replace(",", "."))
    with suppress(ValueError):
        return datetime.fromisoformat(value)
    text = _in_english(_NUMERIC.sub(lambda match: _year_first(match, day_first), value, 1))

    def named_zone(name: str | None, offset: int | None) -> tzinfo:
        if offset is None and name in _REGIONS:
            return ZoneInfo(f"America/{_REGIONS[name]}")
        if offset is None and name not in _ZONES:
            return zone
        return timezone(timedelta(seconds=_ZONES[name or ""] * 3600 if offset is None else offset))

    # dateutil fills what is missing from a default, so two defaults show whether anything was.
    first, second = (
        parser.parse(text, default=default, tzinfos=named_zone)
        for default in (datetime(2000, 1, 1), datetime(2004, 3, 3))
    )
    if first != second:
        raise ValueError("not a whole date")
    return first


def _from_number(value: str) -> datetime:
    if value.isdigit() and len(value) in (8, 12, 14) and value.startswith(("19", "20")):
        return datetime.strptime(value.ljust(14, "0"), "%Y%m%d%H%M%S")
    number = float(value)
    if 10_000 <= number < 100_000:
        return _SPREADSHEET_EPOCH + timedelta(seconds=round(number * 86400))
    if not 1e8 <= number < 1e19:
        raise ValueError("no date is such a number")
    while number >= 1e11:  # milli-, micro- or nanoseconds
        number /= 1000
    return datetime.fromtimestamp(number, UTC)


def _year_first(match: re.Match[str], day_first: bool | None) -> str:
    first, second, year = int(match[1]), int(match[3]), int(match[4])
    if day_first is None:
        day_first = shows_day_first(match[0])
    if day_first is None and (first == second or match[2] == "." or max(first, second) > 12):
        day_first = True  # nobody who writes dots puts the month first
    if day_first is None:
        raise AmbiguousDate(match[0])
    if year < 100:
        year += 1900 if year >= 69 else 2000
    day, month = (first, second) if day_first else (second, first)
    return date(year, month, day).isoformat()


def _unaccented(text: str) -> str:
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


def _in_english(value: str) -> str:
    """What dateutil can read: English months, no weekday, and no words between the numbers."""
    text = _unaccented(value.replace("\u2212", "-"))
    text = re.sub(r"\([^()]*\)$|\[[^\[\]]*\]$", "", text)
    text = re.sub(r"(?:GMT|UTC) ?(?=[+-]\d)", " ", text)  # dateutil would turn the sign round
    text = re.sub(r"(\d) ?h ?(\d\d)\b", r"\1:\2", text)
    text = re.sub(r"(?i)\b([ap])\.m\.?", r"\1m", text)
    text = re.sub(r"(?<=[\d])[Tt](?=\d)", " ", text)
    text = re.sub(r"(?<= )(\d\d?)\.(\d\d)(?= [A-Za-z]|$)", r"\1:\2", text)
    words = list(re.finditer(r"[A-Za-z]+", text))
    months = [word.start() for word in words if word[0].lower() in _MONTHS]
    has_month = not re.search(r"\d{4}-\d\d-\d\d", text)

    def translate(word: re.Match[str]) -> str:
        name = word[0].rstrip(".")
        # The last one, since "mar" is also Tuesday in French and Italian.
        if has_month and months and word.start() == months[-1]:
            return _MONTHS[name.lower()]
        after_time = ":" in text[: word.start()]
        kept = name.upper() in ("AM", "PM", *_REGIONS) or name.upper() in _ZONES
        return f" {name.upper()} " if kept and after_time else " "

    return re.sub(r"[A-Za-z]+\.?", translate, text).strip(" ,")
