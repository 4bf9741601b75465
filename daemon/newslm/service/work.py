"""The daemon's jobs. They take the time from the project, and start no thread of their own."""

import os
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path

import structlog

from newslm.build.freshness import is_on_air, last_settled, needs_build
from newslm.build.notify import retry_hook
from newslm.collect.drop_folder import sweep
from newslm.collect.poll import poll
from newslm.config import Config
from newslm.correction.prepare import prepare_corrector
from newslm.errors import BusyError, InputError, NewslmError
from newslm.operations import heartbeat
from newslm.operations.heartbeat import Heartbeat
from newslm.project.context import Project
from newslm.release import folder
from newslm.reports import story_queries
from newslm.service import build_request
from newslm.service.cron import Schedule
from newslm.service.due import Failure, WithheldOnAir, covered_until, next_build
from newslm.service.logs import explain
from newslm.withheld.in_release import stories_in
from newslm_storage.store import Store

log = structlog.get_logger()

_REPEAT_ERROR = timedelta(minutes=10)
_BUILDS_CONSIDERED = 10


class Work:
    def __init__(
        self, project: Project, build: Callable[[Project], object], stop: threading.Event
    ) -> None:
        self._build = build
        self._stop = stop
        self._errors: dict[str, tuple[str, datetime]] = {}  # by job: why, and when it was logged
        self._unchanged_at: datetime | None = None
        self._next_build: datetime | None = None
        self._withheld: WithheldOnAir | None = None
        self._asked: str | None = None
        self._beat: Heartbeat | None = None
        self.reconfigure(project)

    def reconfigure(self, project: Project) -> None:
        self._schedule = Schedule(project.config.build.schedule, project.config.zone)
        self._failure: Failure | None = None  # new settings may be the remedy, so try at once
        self.project = project

    def attempt(self, name: str, job: Callable[[], None]) -> None:
        """Run a job. One that keeps failing in the same way is logged only now and then."""
        try:
            job()
        except Exception as error:
            reason, now = explain(error), self.project.now()
            known = self._errors.get(name)
            if not known or known[0] != reason or now - known[1] >= _REPEAT_ERROR:
                self._errors[name] = reason, now
                log.error("job_failed", job=name, reason=reason)
        else:
            if self._errors.pop(name, None):
                log.info("job_recovered", job=name)

    def poll(self) -> None:
        poll(self.project, due_only=True, stop=self._stop)

    def sweep(self) -> None:
        sweep(self.project, stop=self._stop)

    def retry_hook(self) -> None:
        retry_hook(self.project)

    def build_if_due(self) -> None:
        project, now = self.project, self.project.now()
        due = self._plan(now)
        if due is None or due > now:
            return
        if not (self._asked or needs_build(project)):
            log.info("build_skipped", reason="nothing has changed")
            self._unchanged_at = now
        else:
            try:
                self._build(project)
                if self._failure:
                    log.info("job_recovered", job="build")
                self._failure = None
            except Exception as error:
                if self._stop.is_set():
                    return
                times = self._failure.times if self._failure else 0
                self._failure = Failure(project.now(), times + 1, explain(error))
                log.error("job_failed", job="build", reason=self._failure.reason)
        due = self._plan(project.now())
        log.info("build_planned", next_build=due and due.isoformat(timespec="seconds"))

    def _plan(self, now: datetime) -> datetime | None:
        """When the next build is due. With no text, none is."""
        project, covered, early = self.project, None, None
        asked = build_request.waiting(project.store)
        if asked and asked != self._asked:
            self._failure = None  # an editor does not wait out the pause after a failed build
        self._asked = asked
        if is_on_air(project.store, project.config.models):
            builds = project.store.builds
            settled = builds.list(_BUILDS_CONSIDERED, "published") + builds.list(1, "refused")
            times = (covered_until(settled, now), self._unchanged_at)
            covered = max(filter(None, times), default=None)
            early = self._after_kills(now) or self._refresh()
            early = now if asked else early
            if covered and not early and self._schedule.next_after(covered) > now:
                self._failure = None  # it was a refusal, or another process has built since
        elif not has_text(project):
            self._next_build = None
            return None
        self._next_build = next_build(self._schedule, covered, self._failure, now, early)
        return self._next_build

    def _after_kills(self, now: datetime) -> datetime | None:
        """When to build because the release on air holds stories that may no longer be used."""
        project, known = self.project, self._withheld
        stories = withheld_on_air(project.store, project.config.models)
        self._withheld = WithheldOnAir.updated(known, stories, now)
        if self._withheld is None or not needs_build(project):
            return None
        if known is None or not stories <= known.stories:
            log.warning("withheld_on_air", stories=len(stories))
            self._failure = None  # a new kill does not wait out the pause after a failed build
        return self._withheld.build_at

    def _refresh(self) -> datetime | None:
        config = self.project.config
        due, minutes = refresh_time(config, self.project.store), config.build.refresh_minutes
        if due and self._unchanged_at:
            return max(due, self._unchanged_at + timedelta(minutes=minutes))
        return due

    def beat(self) -> None:
        failures = {job: reason for job, (reason, _) in self._errors.copy().items()}
        failures.pop("heartbeat", None)
        if failure := self._failure:
            failures["build"] = failure.reason
        beat = Heartbeat(
            host=socket.gethostname(),
            pid=os.getpid(),
            seen=self.project.now(),
            next_build=self._next_build or self._plan(self.project.now()),
            failures=failures,
        )
        last = self._beat
        if (
            not last
            or (last.next_build, last.failures) != (beat.next_build, beat.failures)
            or abs(beat.seen - last.seen) >= heartbeat.INTERVAL
        ):
            heartbeat.write(self.project.store.state, beat)
            self._beat = beat


def run_once(project: Project, *, only_if_due: bool = False) -> None:
    """Poll, and build in this process if anything has changed. For cron and timers.

    With ``only_if_due``, only a withheld story on air or a refresh is a reason to build.
    """
    from newslm.build.run_build import build

    beat = heartbeat.read(project.store.state)
    if beat and not beat.is_recent(project.now()):
        heartbeat.clear(project.store.state)  # the work has passed from a daemon to cron
    report = poll(project)
    unread = "No feed could be read. Run `newslm feeds` to see why."
    fault = NewslmError(unread) if report.polled and report.polled == report.failed else None
    try:
        sweep(project)
    except InputError as error:
        fault = error  # what did arrive still gets its build
    if not has_text(project):
        log.warning("build_skipped", reason="no stories yet; add feeds, or run `newslm import`")
    elif not needs_build(project):
        log.info("build_skipped", reason="nothing has changed")
        retry_hook(project)
    elif not only_if_due:
        build(project)
        prepare_corrector(project)
    elif _is_due_early(project.config, project.store, project.now()):
        with suppress(BusyError):  # the next run looks again
            build(project)
            prepare_corrector(project)
    if fault:
        raise fault


def _is_due_early(config: Config, store: Store, now: datetime) -> bool:
    if withheld_on_air(store, config.models):
        return True
    refresh = refresh_time(config, store)
    return refresh is not None and refresh <= now


def withheld_on_air(store: Store, models: Path) -> frozenset[str]:
    """The ids of the stories that the release on air holds, and that may no longer be used."""
    release = folder.current(models)
    return frozenset(stories_in(store, release) if release else ())


def refresh_time(config: Config, store: Store) -> datetime | None:
    """When to build because enough stories are new. After a rollback, the schedule decides."""
    if not config.build.refresh_stories:
        return None
    last, published = last_settled(store), store.builds.latest("published")
    release = folder.current(config.models)
    if not (last and published and release) or release.name != published.release:
        return None
    if store.stories.count_unseen(last) < config.build.refresh_stories:
        return None
    return last.started + timedelta(minutes=config.build.refresh_minutes)


def has_text(project: Project) -> bool:
    totals = story_queries.totals(project).values()
    return any(total.stories for total in totals) or bool(project.store.background.digest())
