"""What is needed to hide the words and sentences that were derived from withheld stories.

This is the only reader of withheld text. Its callers use the text to hide things, never to show it.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

import sqlalchemy as sa

from newslm_storage.engine.columns import seconds
from newslm_storage.engine.database import Database, chunks, insert
from newslm_storage.records import StoryText
from newslm_storage.tables import (
    builds,
    guesses,
    hidden_words,
    oov_words,
    stories,
    texts,
    versions,
    word_changes,
    words,
)
from newslm_storage.versioning import usable


class WithheldVersion(NamedTuple):
    version_id: int
    story_id: int
    digest: int
    published: int  # Unix seconds, as are the other times
    embargo: int | None  # the version's own
    usable_from: int
    words_hidden: bool
    withheld_at: int  # 0 if that was under newslm 0.1, which did not note the time


class Example(NamedTuple):
    """The sentence that a build recorded for a new word."""

    build_id: int
    word: str
    example: str


def is_shown(word: sa.ColumnElement[str]) -> sa.ColumnElement[bool]:
    """The condition for every query that prints words which builds have recorded."""
    return ~sa.exists().where(hidden_words.c.word == word)


class WithheldVersions:
    def __init__(self, database: Database, clock: Callable[[], datetime]) -> None:
        self._database = database
        self._clock = clock

    def all(self) -> list[WithheldVersion]:
        """The versions that have text and may not be used now."""
        columns = (versions.c[name] for name in WithheldVersion._fields[1:-1])
        query = sa.select(versions.c.id, *columns, stories.c.withheld_at).join(stories)
        query = query.where(usable.withheld(self._clock()))
        return sorted(WithheldVersion(*row) for row in self._database.rows(query))

    def without_usable_copies(self, found: Sequence[WithheldVersion]) -> list[WithheldVersion]:
        """Leave out those whose very text is also that of a usable story."""
        if not found:
            return []
        now = self._clock()
        query = sa.select(versions.c.digest).where(usable.standing(now, now))
        if len(found) < 900:
            query = query.where(versions.c.digest.in_([version.digest for version in found]))
        copies = {row.digest for row in self._database.rows(query)}
        return [version for version in found if version.digest not in copies]

    def read_by_a_build(self, found: Sequence[WithheldVersion]) -> list[WithheldVersion]:
        """Leave out those that arrived after the last build had ended."""
        last = self._database.rows(sa.select(builds).order_by(builds.c.id.desc()).limit(1))
        if not last or not last[0].finished:
            return list(found) if last else []
        query = sa.select(versions.c.id).where(
            versions.c.id > last[0].last_version_id,
            versions.c.first_seen > seconds(last[0].finished),
        )
        later = {row.id for row in self._database.rows(query)}
        return [version for version in found if version.version_id not in later]

    def texts(self, found: Sequence[WithheldVersion]) -> Iterator[StoryText]:
        columns = (versions.c.id, versions.c.story_id, versions.c.digest, versions.c.kind)
        query = sa.select(*columns, texts.c.title, texts.c.text).join_from(versions, texts)
        for ids in chunks([version.version_id for version in found], 200):
            for row in self._database.rows(query.where(versions.c.id.in_(ids))):
                yield StoryText(row[0], str(row[1]), *row[2:])

    def hidden_words(self) -> set[str]:
        return {row.word for row in self._database.rows(sa.select(hidden_words))}

    def recorded(self, candidates: Collection[str]) -> set[str]:
        """Those of the words that the lexicon's history, the OOV tallies or a guess holds."""
        found: set[str] = set()
        for part in chunks(list(candidates), 5000):
            for table in (words, oov_words, guesses):
                query = sa.select(table.c.word).where(table.c.word.in_(part)).distinct()
                found.update(row.word for row in self._database.rows(query))
        return found

    def occurrences(self) -> dict[str, int]:
        """For each word that has been in the lexicon, its count when it last joined or left."""
        last = (words.c.last_build_id == word_changes.c.build_id) & (
            words.c.word == word_changes.c.word
        )
        query = sa.select(words.c.word, word_changes.c.occurrences).join(word_changes, last)
        return dict(self._database.rows(query))

    def examples(self) -> list[Example]:
        query = sa.select(*(word_changes.c[name] for name in Example._fields))
        return [
            Example(*row) for row in self._database.rows(query.where(word_changes.c.example != ""))
        ]

    def hide(
        self,
        done: Sequence[WithheldVersion],
        hidden: Collection[str],
        shown_again: Collection[str],
        examples: Collection[Example],
    ) -> None:
        """Hide words, erase examples and mark these versions as done, all or none."""
        with self._database.write() as connection:
            for part in chunks([*hidden, *shown_again]):
                connection.execute(hidden_words.delete().where(hidden_words.c.word.in_(part)))
            insert(connection, hidden_words, [{"word": word} for word in sorted(hidden)])
            for build_id, word, _ in examples:
                erase = word_changes.update().filter_by(build_id=build_id, word=word)
                connection.execute(erase.values(example=""))
            for some in chunks(done, 400):
                # One whose status changed meanwhile stays to be done.
                same = sa.tuple_(versions.c.id, versions.c.usable_from).in_(
                    [(version.version_id, version.usable_from) for version in some]
                )
                ids = versions.c.id.in_([version.version_id for version in some])
                connection.execute(versions.update().where(ids, same).values(words_hidden=True))
