"""Would a build now differ from the last one? Answering needs no numerical code."""

import hashlib
from datetime import date, datetime
from pathlib import Path

from newslm.project.context import Project
from newslm.release import folder
from newslm.withheld.in_release import stories_in
from newslm_storage.records import Build
from newslm_storage.store import Store

_SECTIONS = {"language", "timezone", "lexicon", "model", "topics", "exports"}


def inputs(project: Project, day: date, until: datetime) -> str:
    """A hash of everything that a release is made from."""
    config, store = project.config, project.store
    dictionary = config.pronunciations.dictionary
    facts = (
        day,
        store.stories.fingerprint(until),
        store.lexicon.rules(),
        project.normalizer.version,
        config.model_dump_json(include=_SECTIONS),
        config.text.true_case,
        dictionary and dictionary.is_file() and hashlib.sha256(dictionary.read_bytes()).digest(),
        dictionary and sorted(store.pronunciations.corrections().items()),
    )
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]


def last_settled(store: Store) -> Build | None:
    """The last build that was published or refused. The same inputs would end the same way."""
    settled = [*store.builds.list(1, "published"), *store.builds.list(1, "refused")]
    return max(settled, key=lambda build: build.id, default=None)


def needs_build(project: Project) -> bool:
    """Whether a build now would put something better on air."""
    if not is_on_air(project.store, project.config.models) or changed(project):
        return True
    # Nothing has changed since the last build, but a forced rollback may have undone it.
    last, release = last_settled(project.store), folder.current(project.config.models)
    rolled_back = last and release and last.release not in (None, release.name)
    return bool(rolled_back and release and stories_in(project.store, release))


def changed(project: Project) -> bool:
    """Whether the stories or the settings differ from those of the last settled build."""
    last = last_settled(project.store)
    return last is None or last.inputs != inputs(project, project.today(), project.now())


def is_on_air(store: Store, models: Path) -> bool:
    """Whether this models folder and the store agree on what has been published.

    They do not before the first build, after a restore, on a standby with a disk of its own, or if
    a build was killed between linking its release and recording it.
    """
    builds = store.builds
    latest, current = builds.latest("published"), folder.current(models)
    return bool(
        latest
        and current
        and (models / str(latest.release)).is_dir()
        and builds.by_release(current.name)
    )
