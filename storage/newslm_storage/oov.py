"""Each day's news against the lexicon that was on air."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

import sqlalchemy as sa

from newslm_storage.engine.database import Database, upsert
from newslm_storage.records import OovDay
from newslm_storage.tables import oov_days, oov_words, words
from newslm_storage.versioning.withheld_versions import is_shown


class MissingWord(NamedTuple):
    word: str
    occurrences: int
    days: int  # on how many it was missed
    first: date
    last: date
    on_air: bool  # it has joined the lexicon since


def record(connection: sa.Connection, days: Iterable[OovDay]) -> None:
    for day in days:
        tallies = {column.name: getattr(day, column.name) for column in oov_days.c}
        upsert(connection, oov_days, [tallies], adding=True)
        missing = [
            {"day": day.day, "word": word, "occurrences": count}
            for word, count in day.missing.items()
        ]
        upsert(connection, oov_words, missing, adding=True)


class Oov:
    def __init__(self, database: Database) -> None:
        self._database = database

    def history(
        self, since: date | None = None, until: date | None = None, limit: int | None = None
    ) -> list[OovDay]:
        """Oldest first; `limit` keeps the latest days. `missing` is left empty: see `top`."""
        query = sa.select(oov_days).where(oov_days.c.day.between(*_span(since, until)))
        rows = self._database.rows(query.order_by(oov_days.c.day.desc()).limit(limit))
        return [OovDay(*row) for row in reversed(rows)]

    def top(
        self, since: date | None = None, until: date | None = None, limit: int | None = None
    ) -> list[MissingWord]:
        """The words most often missed on those days."""
        day, total = oov_words.c.day, sa.func.sum(oov_words.c.occurrences).label("total")
        missed = (
            sa.select(
                oov_words.c.word,
                total,
                sa.func.count().label("days"),
                sa.func.min(day).label("first"),
                sa.func.max(day).label("last"),
            )
            .where(day.between(*_span(since, until)), is_shown(oov_words.c.word))
            .group_by(oov_words.c.word)
            .order_by(total.desc(), oov_words.c.word)
            .limit(limit)
            .subquery()
        )
        query = (
            sa.select(missed, words.c.on_air)
            .outerjoin(words, words.c.word == missed.c.word)
            .order_by(missed.c.total.desc(), missed.c.word)
        )
        return [
            MissingWord(word, int(count), days, first, last, bool(on_air))
            for word, count, days, first, last, on_air in self._database.rows(query)
        ]


def _span(since: date | None, until: date | None) -> tuple[date, date]:
    return since or date.min, until or date.max
