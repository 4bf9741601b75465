"""`build`: from the store to a release on air."""

from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import replace
from datetime import date

import structlog

from newslm.errors import BusyError, NewslmError, Refused, UsageError
from newslm.pipeline import freshness, upkeep
from newslm.pipeline.hook import run_hook
from newslm.pipeline.project import Project
from newslm.pipeline.speech import require_tools
from newslm_storage.errors import StoreBusy, StoreError
from newslm_storage.history import Build, Outcome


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
        built = _recorded(project, day or project.today(), force, lock.held)
        run_hook(project, project.config.models / str(built.release))
        upkeep.tidy(project)
    return built


def _recorded(project: Project, day: date, force: bool, has_lock: Callable[[], bool]) -> Build:
    builds, now, log = project.store.builds, project.now(), structlog.get_logger()
    builds.abandon(now)
    attempt = builds.start(day, min(now, project.end_of(day)), now)
    log.info("build_started", date=str(day))
    try:
        attempt = replace(attempt, inputs=freshness.inputs(project, day, attempt.until))
        require_tools(project)
        upkeep.ensure_room(project)
        from newslm.pipeline.publish import publish  # slow to import, and not needed before

        built = publish(project, attempt, force, has_lock)
    except BaseException as error:
        outcome: Outcome = "refused" if isinstance(error, Refused) else "failed"
        with suppress(StoreError):  # the next build marks it as stopped
            builds.finish(
                replace(attempt, outcome=outcome, finished=project.now(), reason=_why(error))
            )
        raise
    log.info("build_published", release=built.release, words=built.words, ngrams=built.ngrams)
    return built


def _why(error: BaseException) -> str:
    match error:
        case NewslmError() | StoreError():
            return str(error)
        case OSError():
            return f"{error.filename or 'Writing'}: {error.strerror}."
        case MemoryError():
            return "Out of memory. Lower build.memory_mb."
        case KeyboardInterrupt() | SystemExit():
            return "It was stopped before it finished."
    return f"A fault in newslm ({type(error).__name__}). Run `newslm build` to see it."
