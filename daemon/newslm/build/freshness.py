"""Would a build now differ from the last one? Answering needs no numerical code."""

import hashlib
from datetime import date, datetime

from newslm.project.context import Project
from newslm.release import folder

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


def changed(project: Project) -> bool:
    """A refused build counts as the last, since the same inputs would be refused again."""
    builds = project.store.builds
    settled = [*builds.list(1, "published"), *builds.list(1, "refused")]
    last = max(settled, key=lambda build: build.id, default=None)
    return last is None or last.inputs != inputs(project, project.today(), project.now())


def is_on_air(project: Project) -> bool:
    """Whether this models folder and the store agree on what has been published.

    They do not before the first build, after a restore, on a standby with a disk of its own, or if
    a build was killed between linking its release and recording it.
    """
    models, builds = project.config.models, project.store.builds
    latest, current = builds.latest("published"), folder.current(models)
    return bool(
        latest
        and current
        and (models / str(latest.release)).is_dir()
        and builds.by_release(current.name)
    )
