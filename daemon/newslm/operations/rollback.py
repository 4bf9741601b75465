"""Putting an earlier release back on air.

No build is recorded, so nothing looks changed: the release stays until a build that would have
run anyway has passed its checks.
"""

from pathlib import Path

from newslm.build.notify import run_hook
from newslm.errors import BusyError, NewslmError
from newslm.project.context import Project
from newslm.release import folder, manifest
from newslm.reports.build_queries import published_build
from newslm.withheld.in_release import warning_about
from newslm_storage.state import State
from newslm_storage.store_errors import StoreBusy

_REJECTED = "rolled-back:"  # in the store's state, before the name of a release that was left


def rollback(project: Project, name: str | None = None, *, force: bool = False) -> Path:
    """Link the named release or, by default, the last one before the current that was not left.

    One that holds a story which may no longer be used needs ``force``.
    """
    try:
        with project.store.lock("build"):
            return _rollback(project, name, force)
    except StoreBusy:
        raise BusyError("A build is running. Roll back when it has finished.") from None


def _rollback(project: Project, name: str | None, force: bool) -> Path:
    models, state = project.config.models, project.store.state
    current = folder.current(models)
    order = [build.release or "" for build in project.store.builds.list(outcome="published")]
    earlier = order[order.index(current.name) + 1 :] if current and current.name in order else order
    release = _named(project, name) if name else _previous(state, models, earlier)
    if damaged := manifest.damaged_files(release):
        raise NewslmError(
            f"Release {release.name} is damaged: {', '.join(damaged)} changed since it was "
            "published. Name another release, or run `newslm build`."
        )
    if not force and (warning := warning_about(project.store, release)):
        raise NewslmError(f"{warning} Run `newslm build`, name another release, or give --force.")
    folder.link(release)
    state.delete(_REJECTED + release.name)
    if current and release.name in earlier and release.name != current.name:
        state.set(_REJECTED + current.name, project.now().isoformat())
    run_hook(project, release)
    return release


def _named(project: Project, name: str) -> Path:
    on_disk = {path.name: path for path in folder.releases(project.config.models)}
    wanted = Path(name).name
    if wanted not in on_disk:
        wanted = published_build(project, wanted).release or ""
    if wanted not in on_disk:
        raise NewslmError(
            f"Release {wanted} is no longer in {project.config.models}. "
            "Name a later one, and raise keep.releases to keep more."
        )
    return on_disk[wanted]


def _previous(state: State, models: Path, earlier: list[str]) -> Path:
    rejected = state.items(_REJECTED)
    for name in earlier:
        if _REJECTED + name not in rejected and (models / name).is_dir():
            return models / name
    raise NewslmError("There is no earlier release to go back to. `newslm builds` lists them all.")
