"""Rows of named fields, from JSON or from a table, become stories."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from newslm.ingest import limits
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.dates import AmbiguousDate, parse_date, shows_day_first
from newslm.ingest.parsing.json_values import Record, as_record, as_text, first_text
from newslm.ingest.parsing.markup import without_markup
from newslm.ingest.readers.archives import news_apis
from newslm.ingest.story import Skipped, Story

# The usual names, best first, in lower case and with only their letters.
_NAMES = {
    "text": "text body articlebody bodytext fulltext maintext content contenttext plaintext "
    "article articletext story storytext bodyhtml contenthtml html transcript texte contenu testo "
    "contenuto fieldsbody fieldsbodytext description summary abstract shortdescription sentence",
    "title": "title headline heading articletitle webtitle titre titolo",
    "date": "published publishedat publisheddate datepublished publicationdate publishdate "
    "pubdate datepublish webpublicationdate publishedon publishtime date datetime timestamp "
    "created createdat datecreated updated updatedat day time datedepublication data",
    "id": "id guid uuid storyid articleid uid",
    "link": "url link weburl permalink lien",
    "source": "source sourcename publisher publication site outlet agency sourcedomain fonte",
    "embargo": "embargo embargoed embargountil",
}
_NO_VALUE = frozenset(("", "null", "none", "nan", "nat", "n/a", "#n/a", "na", "-", "\\n"))
_HELD_CHARACTERS = 200 * limits.MB


@dataclass(frozen=True, slots=True)
class Row:
    place: str  # such as "line 7"
    fields: Record


def plain_name(name: str) -> str:
    """A field's name in lower case, without its spaces, underscores and other signs."""
    return re.sub(r"[\W_]+", "", name.casefold())


@lru_cache(maxsize=256)
def roles(names: tuple[str, ...], options: ReadOptions) -> dict[str, list[str]]:
    """For each part of a story, the fields that may hold it, best first."""
    actual = {plain_name(name): name for name in reversed(names)}
    found = {
        role: [actual[name] for name in usual.split() if name in actual]
        for role, usual in _NAMES.items()
    }
    for role, name in _chosen(options).items():
        found[role] = [actual[key] for key in (plain_name(name),) if key in actual]
    return found


def read_rows(
    rows: Iterable[Row | Story | Skipped], options: ReadOptions
) -> Iterator[Story | Skipped]:
    """Rows' stories, in order; anything else passes through.

    From a date like 01/02/2024 on, rows wait until a later one shows which number is the day.
    """
    day_first = options.day_first
    held: list[Row] = []
    size = 0
    try:
        for row in rows:
            if not isinstance(row, Row):
                yield row
                continue
            if day_first is None:
                day_first = shows_day_first(
                    field_text(row, roles(tuple(row.fields), options)["date"])
                )
            item = _story(row, options, day_first)
            ambiguous = isinstance(item, Skipped) and item.reason == "ambiguous date"
            if (held or ambiguous) and day_first is None and size < _HELD_CHARACTERS:
                held.append(row)
                size += sum(len(as_text(value)) + 100 for value in row.fields.values())
                continue
            for earlier in held:
                yield _story(earlier, options, day_first)
            held.clear()
            yield item
    except Exception:
        yield from (_story(earlier, options, day_first) for earlier in held)
        raise
    yield from (_story(earlier, options, day_first) for earlier in held)


def _chosen(options: ReadOptions) -> dict[str, str]:
    chosen = {
        "text": options.text_field,
        "title": options.title_field,
        "date": options.date_field,
        "id": options.id_field,
    }
    return {role: name for role, name in chosen.items() if name}


def field_text(row: Row, names: list[str]) -> str:
    """The first of these fields that has a value."""
    for name in names:
        text = _flat(row.fields[name]).strip()
        if len(text) > 4 or text.lower() not in _NO_VALUE:
            return text
    return ""


def _flat(value: object) -> str:
    """Exports wrap a value in an object, or give a text as a list of paragraphs."""
    if isinstance(value, str):
        return value
    keys = ("rendered", "text", "value", "name", "title", "$date", "$oid")
    if isinstance(value, list):
        return "\n\n".join(as_text(part) or first_text(as_record(part), *keys) for part in value)
    return as_text(value) or first_text(as_record(value), *keys)


def _story(row: Row, options: ReadOptions, day_first: bool | None) -> Story | Skipped:
    if news_apis.is_removed(row.fields):
        return Skipped("removed by its publisher", row.place)
    row = Row(row.place, news_apis.flattened(row.fields))
    found = roles(tuple(row.fields), options)
    missing = [role for role in _chosen(options) if not found[role]]
    title = field_text(row, found["title"])
    if not found["text"] and (not title or _has_prose(row, found["title"])):
        missing.append("text")
    if missing:
        names = ", ".join(list(row.fields)[:12])[:200] or "none"
        detail = f"{row.place}: its fields are {names}. Name one with --{missing[0]}-field."
        return Skipped(f"no {missing[0]} field", detail, faulty=True)
    times = {}
    for role in ("date", "embargo"):
        value = field_text(row, found[role])
        try:
            times[role] = parse_date(value, options.zone, day_first) if value else None
        except AmbiguousDate:
            detail = f"{row.place}: {value} reads two ways. Give --day-first or --month-first."
            return Skipped("ambiguous date", detail, faulty=True)
        except ValueError:
            detail = f"{row.place}: {value[:40]!r} is no date. Correct it, or give --date-field."
            return Skipped("unreadable date", detail, faulty=True)
    text = without_markup(field_text(row, found["text"]))
    if not text and not title:
        return Skipped("no text", row.place)
    return Story(
        title=without_markup(title),
        text=text,
        guid=field_text(row, found["id"]) or None,
        link=field_text(row, found["link"]) or None,
        source=field_text(row, found["source"]) or None,
        published=times["date"],
        embargo=times["embargo"],
    )


def _has_prose(row: Row, titles: list[str]) -> bool:
    """Whether the story seems to be in a field of an unusual name, beside its headline."""
    return any(
        _flat(value).count(" ") >= 5 for name, value in row.fields.items() if name not in titles
    )
