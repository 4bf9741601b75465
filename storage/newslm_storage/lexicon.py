"""Which words came and went, when and why, and the words that the user added or blocked."""

from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

import sqlalchemy as sa

from newslm_storage.engine.database import Database, chunks, insert, upsert
from newslm_storage.records import WordChange, WordRule
from newslm_storage.tables import builds, word_changes, word_rules, words
from newslm_storage.versioning.withheld_versions import is_shown


class WordEvent(NamedTuple):
    """A WordChange, with the build that made it."""

    word: str
    joined: bool
    written: str
    reason: str
    occurrences: int
    first_seen: date | None
    example: str
    build_id: int
    day: date
    release: str | None


_EVENTS = (
    sa.select(
        *(word_changes.c[name] for name in WordChange._fields),
        word_changes.c.build_id,
        builds.c.day,
        builds.c.release,
    )
    .join_from(word_changes, builds)
    .where(is_shown(word_changes.c.word))
)
_COMMONEST_FIRST = (word_changes.c.occurrences.desc(), word_changes.c.word)


def record(connection: sa.Connection, build_id: int, changes: Sequence[WordChange]) -> None:
    for part in chunks(changes, 20_000):
        rows = [change._asdict() | {"build_id": build_id} for change in part]
        insert(connection, word_changes, rows)
        builds = {"first_build_id": build_id, "last_build_id": build_id}
        states = [builds | {"word": change.word, "on_air": change.joined} for change in part]
        upsert(connection, words, states, keeping=["first_build_id"])


class Lexicon:
    def __init__(self, database: Database) -> None:
        self._database = database

    def words(self) -> set[str]:
        """The words whose last change was to join."""
        return {
            row[0] for row in self._database.rows(sa.select(words.c.word).where(words.c.on_air))
        }

    def size(self) -> int:
        return int(self._database.value(sa.select(sa.func.count()).where(words.c.on_air)))

    def base(self) -> set[str]:
        """The words of the first published build."""
        first = sa.select(sa.func.min(builds.c.id)).where(builds.c.outcome == "published")
        query = sa.select(words.c.word).where(words.c.first_build_id == first.scalar_subquery())
        return {row[0] for row in self._database.rows(query)}

    def history(self, word: str) -> list[WordEvent]:
        """Oldest first. The word is on air if the last event is a join."""
        # Naming the builds makes this one look-up in each, with no second index to keep.
        query = _EVENTS.where(
            word_changes.c.build_id.in_(sa.select(builds.c.id).correlate(None)),
            word_changes.c.word == word,
        )
        return self._events(query.order_by(word_changes.c.build_id))

    def changes(
        self,
        build_id: int | None = None,
        *,
        since: date | None = None,
        until: date | None = None,
        joined: bool | None = None,
        limit: int | None = None,
    ) -> list[WordEvent]:
        """Changes by one build, or by those of some days: newest build, then commonest, first."""
        chosen = sa.select(builds.c.id).correlate(None)
        if build_id is not None:
            chosen = chosen.where(builds.c.id == build_id)
        if since:
            chosen = chosen.where(builds.c.day >= since)
        if until:
            chosen = chosen.where(builds.c.day <= until)
        query = _EVENTS.where(word_changes.c.build_id.in_(chosen))
        if joined is not None:
            query = query.where(word_changes.c.joined == joined)
        order = (word_changes.c.build_id.desc(), *_COMMONEST_FIRST)
        return self._events(query.order_by(*order).limit(limit))

    def diff(self, old_build_id: int, new_build_id: int) -> list[WordEvent]:
        """The words in just one of two builds, each with its last change, commonest first.

        `joined` is true of those in `new_build_id`, even if that is the earlier build.
        """
        low, high = sorted((old_build_id, new_build_id))
        query = _EVENTS.where(word_changes.c.build_id > low, word_changes.c.build_id <= high)
        began_absent: dict[str, bool] = {}
        last: dict[str, WordEvent] = {}
        for event in self._events(query.order_by(word_changes.c.build_id)):
            began_absent.setdefault(event.word, event.joined)
            last[event.word] = event
        net = [
            event._replace(joined=event.joined == (high == new_build_id))
            for word, event in last.items()
            if event.joined == began_absent[word]
        ]
        return sorted(net, key=lambda event: (not event.joined, -event.occurrences, event.word))

    def search(
        self, pattern: str, *, on_air: bool | None = None, limit: int | None = None
    ) -> list[WordEvent]:
        """The last change of each word that holds `pattern`, commonest first.

        A pattern with `*` or `?` in it must match the whole word.
        """
        like = pattern.lower().translate(
            str.maketrans({"/": "//", "%": "/%", "_": "/_", "*": "%", "?": "_"})
        )
        if not {"*", "?"} & set(pattern):
            like = f"%{like}%"
        found = sa.select(words.c.last_build_id, words.c.word)
        found = found.where(words.c.word.like(like, escape="/"))
        if on_air is not None:
            found = found.where(words.c.on_air == on_air)
        query = _EVENTS.where(sa.tuple_(word_changes.c.build_id, word_changes.c.word).in_(found))
        return self._events(query.order_by(*_COMMONEST_FIRST).limit(limit))

    def rules(self) -> list[WordRule]:
        rows = self._database.rows(sa.select(word_rules).order_by(word_rules.c.word))
        return [WordRule(*row) for row in rows]

    def set_rule(self, rule: WordRule) -> None:
        """Replaces any rule for the same word."""
        with self._database.write() as connection:
            upsert(connection, word_rules, [rule._asdict()])

    def clear_rule(self, word: str) -> bool:
        """False if the word had no rule."""
        with self._database.write() as connection:
            return connection.execute(word_rules.delete().filter_by(word=word)).rowcount > 0

    def _events(self, query: sa.Select[Any]) -> list[WordEvent]:
        return [WordEvent(*row) for row in self._database.rows(query)]
