"""Every attempt to build a release."""

import json
from collections.abc import Callable, Iterable
from dataclasses import asdict
from datetime import date, datetime
from typing import Any

import sqlalchemy as sa

from newslm_storage import lexicon
from newslm_storage import oov as oov_history
from newslm_storage.engine.database import Database, insert, last_id, take_ids, upsert
from newslm_storage.records import Build, OovDay, Outcome, WordChange
from newslm_storage.tables import builds, versions

_NEWEST_FIRST = sa.select(builds).order_by(builds.c.id.desc())


class Builds:
    def __init__(self, database: Database) -> None:
        self._database = database

    def start(self, day: date, until: datetime, now: datetime) -> Build:
        """Record a running build, with `last_version_id` filled in."""
        with self._database.write() as connection:
            newest = last_id(connection, versions)
            build = Build(take_ids(connection, builds), day, until, now, last_version_id=newest)
            insert(connection, builds, [_row(build)])
        return build

    def finish(
        self,
        build: Build,
        changes: Iterable[WordChange] = (),
        oov: Iterable[OovDay] = (),
        publish: Callable[[], None] = lambda: None,
    ) -> None:
        """Record its outcome, its words and its OOV tallies, all or none.

        `publish` is called just before the commit. If it raises, nothing is recorded.
        """
        changes, oov = sorted(changes, key=lambda change: change.word), tuple(oov)
        with self._database.write() as connection:
            upsert(connection, builds, [_row(build)])
            lexicon.record(connection, build.id, changes)
            oov_history.record(connection, oov)
            publish()

    def abandon(self, now: datetime) -> int:
        """Mark every running build as failed, and count them. Call it under the build lock."""
        reason = "It was stopped before it finished."
        failed = builds.update().values(outcome="failed", finished=now, reason=reason)
        with self._database.write() as connection:
            return connection.execute(failed.where(builds.c.outcome == "running")).rowcount

    def latest(self, outcome: Outcome | None = None) -> Build | None:
        return next(iter(self.list(1, outcome)), None)

    def by_release(self, name: str) -> Build | None:
        rows = self._database.rows(_NEWEST_FIRST.where(builds.c.release == name).limit(1))
        return _build(rows[0]) if rows else None

    def names(self, day: date) -> list[str]:
        """The release names that builds for this day have used, oldest first."""
        query = sa.select(builds.c.release).where(builds.c.day == day).order_by(builds.c.id)
        return [row.release for row in self._database.rows(query) if row.release]

    def list(self, limit: int | None = None, outcome: Outcome | None = None) -> list[Build]:
        """Newest first."""
        query = _NEWEST_FIRST.where(builds.c.outcome == outcome) if outcome else _NEWEST_FIRST
        return [_build(row) for row in self._database.rows(query.limit(limit))]


def _row(build: Build) -> dict[str, Any]:
    weights = {name: float(weight) for name, weight in build.weights.items()}
    return asdict(build) | {"weights": json.dumps(weights)}


def _build(row: sa.Row[Any]) -> Build:
    return Build(**row._asdict() | {"weights": json.loads(row.weights)})
