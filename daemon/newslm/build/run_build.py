"""`build`: from the store to a release on air."""

from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import replace
from datetime import date, datetime

import structlog

from newslm.build import freshness, retention
from newslm.build.dictionary_and_exports import require_tools
from newslm.build.notify import run_hook
from newslm.errors import BusyError, NewslmError, Refused, UsageError
from newslm.project.context import Project
from newslm.project.failure_reason import cause_of
from newslm.release import folder, manifest
from newslm.withheld.in_release import stories_in
from newslm_storage.records import Build, Outcome
from newslm_storage.store_errors import StoreBusy, StoreError


def build(project: Project, day: date | None = None, *, force: bool = False) -> Build:
    """Build, check and publish. Whatever goes wrong, the release before stays on air.

    With ``day``, only text published by its end is seen. ``force`` publishes a model that is worse
    than the current one, but never one that is unsound.
    """
    if day and day > project.today():
        raise UsageError(f"{day} has not come yet. Name a day up to {project.today()}.")
    with ExitStack() as stack:
        try:
            lock = stack.enter_context(project.store.lock("build"))
        except StoreBusy:
            raise BusyError("Another build is running. Try again when it has finished.") from None
        try:
            built = _recorded(project, day or project.today(), force, lock.held)
        except Refused as refusal:
            if day or not (clean := _without_withheld_stories(project, lock.held)):
                raise
            run_hook(project, project.config.models / str(clean.release))
            raise Refused(
                f"{refusal} Meanwhile {clean.release} is on air: it has the text of the release "
                "before, less the stories that were withheld."
            ) from None
        run_hook(project, project.config.models / str(built.release))
        try:
            retention.tidy(project.config, project.store, project.now())
        except (OSError, StoreError) as error:  # the release is on air all the same
            structlog.get_logger().warning("upkeep_failed", reason=cause_of(error))
    return built


def _without_withheld_stories(project: Project, has_lock: Callable[[], bool]) -> Build | None:
    """Remake the release on air if it holds a killed story. Bad new text must not keep it there."""
    release = folder.current(project.config.models)
    if not release or not stories_in(project.store, release):
        return None
    try:
        on_air = manifest.read(release)
        return _recorded(project, on_air.date, False, has_lock, on_air.inputs.until)
    except NewslmError:
        return None


def _recorded(
    project: Project,
    day: date,
    force: bool,
    has_lock: Callable[[], bool],
    until: datetime | None = None,
) -> Build:
    """Make one attempt, and record how it ended."""
    builds, now, log = project.store.builds, project.now(), structlog.get_logger()
    builds.abandon(now)
    attempt = builds.start(day, until or min(now, project.end_of(day)), now)
    log.info("build_started", date=str(day))
    try:
        attempt = replace(attempt, inputs=freshness.inputs(project, day, attempt.until))
        require_tools(project.config)
        folder.require_linkable(project.config.models)
        retention.ensure_room(project.config)
        from newslm.build.stages import build_release  # slow to import, and not needed before

        built = build_release(project, attempt, force, has_lock)
    except BaseException as error:
        outcome: Outcome = "refused" if isinstance(error, Refused) else "failed"
        bug = f"A bug in newslm ({type(error).__name__}). Run `newslm build` to see it."
        reason = cause_of(error) or bug
        with suppress(StoreError):  # the next build marks it as stopped
            builds.finish(replace(attempt, outcome=outcome, finished=project.now(), reason=reason))
        raise
    log.info("build_published", release=built.release, words=built.words, ngrams=built.ngrams)
    return built
