"""How words that the dictionary lacks are said: guesses, and the user's corrections."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import sqlalchemy as sa

from newslm_storage.engine.database import Database, chunks, insert
from newslm_storage.tables import corrections, guesses, words
from newslm_storage.versioning.withheld_versions import is_shown


class Guess(NamedTuple):
    word: str
    phones: str  # separated by spaces
    origin: str  # what guessed it
    confidence: float
    dictionary: str  # digest of the dictionary that it was learnt from


class Pronunciations:
    def __init__(self, database: Database) -> None:
        self._database = database

    def corrections(self) -> dict[str, list[str]]:
        """Each corrected word's phones, variant by variant."""
        found: dict[str, list[str]] = {}
        for row in self._database.rows(sa.select(corrections).order_by(*corrections.primary_key)):
            found.setdefault(row.word, []).append(row.phones)
        return found

    def correct(self, word: str, variants: Sequence[str]) -> None:
        """Replace the word's corrections. No variants removes them."""
        rows = [
            {"word": word, "position": position, "phones": phones}
            for position, phones in enumerate(dict.fromkeys(variants))
        ]
        with self._database.write() as connection:
            connection.execute(corrections.delete().where(corrections.c.word == word))
            insert(connection, corrections, rows)

    def guesses(
        self,
        dictionary: str | None = None,
        *,
        word: str | None = None,
        to_review: bool = False,
        limit: int | None = None,
    ) -> list[Guess]:
        """Least confident first. `to_review` keeps those on air that have no correction."""
        query = sa.select(*(guesses.c[name] for name in Guess._fields))
        query = query.where(is_shown(guesses.c.word))
        if dictionary is not None:
            query = query.where(guesses.c.dictionary == dictionary)
        if word is not None:
            query = query.where(guesses.c.word == word)
        if to_review:
            query = query.where(
                sa.exists().where(words.c.word == guesses.c.word, words.c.on_air),
                ~sa.exists().where(corrections.c.word == guesses.c.word),
            )
        query = query.order_by(guesses.c.confidence, *guesses.primary_key).limit(limit)
        return [Guess(*row) for row in self._database.rows(query)]

    def confidences(self, dictionary: str) -> dict[str, float]:
        """Of each word's likeliest guess. Hidden words are there too, so never list it."""
        query = sa.select(guesses.c.word, sa.func.max(guesses.c.confidence))
        query = query.where(guesses.c.dictionary == dictionary).group_by(guesses.c.word)
        return {row[0]: row[1] for row in self._database.rows(query)}

    def save_guesses(self, new: Iterable[Guess]) -> None:
        """Replace all earlier guesses for these words. A word may have several."""
        variants: Counter[str] = Counter()
        rows = []
        for guess in new:
            rows.append(guess._asdict() | {"position": variants[guess.word]})
            variants[guess.word] += 1
        with self._database.write() as connection:
            for part in chunks(list(variants)):
                connection.execute(guesses.delete().where(guesses.c.word.in_(part)))
            insert(connection, guesses, rows)
