"""``newslm run``: the process that keeps the clock, hears signals and answers to systemd."""

import logging
import os
import queue
import signal
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from datetime import UTC, datetime
from functools import partial

import structlog
from apscheduler.executors.pool import ThreadPoolExecutor
from apscheduler.schedulers.background import BackgroundScheduler

from newslm.errors import UsageError
from newslm.operations import heartbeat
from newslm.project.context import Project
from newslm.service import logs
from newslm.service.child import TIME_LIMIT, build_in_child
from newslm.service.notices import Notices
from newslm.service.settings import check_settings
from newslm.service.web.server import StatusServer
from newslm.service.work import Work
from newslm_storage.store_errors import StoreBusy

log = structlog.get_logger()

_ON_STANDBY_TOO = ("page", "corrector", "lock")
_STOP_SECONDS = 15
_STUCK_SECONDS = TIME_LIMIT.total_seconds() + 600
_FIRST_POLL_SECONDS = 60
_IDLE_SECONDS = 10  # some job starts every two seconds


class Daemon:
    """Of the daemons on one store, the one that holds the lock works. The others stand by."""

    def __init__(self, project: Project) -> None:
        check_settings(project)
        self._stop = threading.Event()
        self._work = Work(project, partial(build_in_child, stop=self._stop), self._stop)
        self._notices = Notices()
        self._server = StatusServer()
        self._signals: queue.SimpleQueue[int] = queue.SimpleQueue()
        self._running: dict[str, float] = {}  # each job under way, and when it began
        self._last_job = time.monotonic()
        self._lock = ExitStack()
        self._held: Callable[[], bool] | None = None
        self._role = ""
        self._awaited: set[str] = set()  # jobs that have yet to run since it took the lead
        self._build_after = 0.0
        self._scheduler = BackgroundScheduler(
            timezone=UTC,
            executors={"default": ThreadPoolExecutor(8)},
            job_defaults={"misfire_grace_time": None, "coalesce": True},
        )
        # It warns whenever a job outlasts its interval, as every build does.
        logging.getLogger("apscheduler").setLevel(logging.ERROR)

    def run(self) -> None:
        """Work until SIGTERM or SIGINT."""
        for heard in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            signal.signal(heard, lambda number, frame: self._signals.put(number))
        project = self._work.project
        project.store  # noqa: B018 (a store that cannot be opened ends the start)
        log.info("daemon_started", pid=os.getpid(), config=str(project.path))
        self._server.configure(project)
        self._plan()
        self._scheduler.start()
        self._notices.send("READY=1")
        try:
            while (number := self._next_signal()) == signal.SIGHUP:
                self._reload()
            log.info("daemon_stopping", signal=signal.Signals(number).name)
        finally:
            self._shut_down()

    def _next_signal(self) -> int:
        watchdog = self._notices.watchdog_seconds
        while True:
            if watchdog and self._is_alive():
                self._notices.send("WATCHDOG=1")
            if time.monotonic() - self._last_job > _IDLE_SECONDS:
                self._plan()  # APScheduler would wait for a clock that was put back to catch up
            try:
                return self._signals.get(timeout=min(1, watchdog / 3 or 1))
            except queue.Empty:
                pass

    def _is_alive(self) -> bool:
        """The scheduler still starts jobs, and none is stuck. A store that is down is neither."""
        now = time.monotonic()
        oldest = min(list(self._running.values()), default=now)
        return now - self._last_job < 60 and now - oldest < _STUCK_SECONDS

    def _plan(self) -> None:
        work = self._work
        poll_seconds = min(30, max(0.2, work.project.config.poll.interval_seconds / 10))
        jobs = {
            "page": (10, self._server.listen),
            "corrector": (15, self._server.keep_warm),
            "lock": (2, self._take_lead),
            "poll": (poll_seconds, work.poll),
            "sweep": (5, work.sweep),
            "build": (5, self._build),
            "hook": (300, work.retry_hook),
            "heartbeat": (5, work.beat),
        }
        for name, (seconds, job) in jobs.items():
            self._scheduler.add_job(
                self._run_job,
                "interval",
                (name, job),
                id=name,
                seconds=seconds,
                next_run_time=datetime.now(UTC),
                replace_existing=True,
            )

    def _run_job(self, name: str, job: Callable[[], None]) -> None:
        self._last_job = time.monotonic()
        if self._stop.is_set() or (name not in _ON_STANDBY_TOO and not self._held):
            return
        self._running[name] = self._last_job
        try:
            self._work.attempt(name, job)
            if name in self._awaited:
                self._awaited.discard(name)
                self._hurry("build")
        finally:
            del self._running[name]

    def _hurry(self, *names: str) -> None:
        for name in names if not self._stop.is_set() else ():
            self._scheduler.modify_job(name, next_run_time=datetime.now(UTC))

    def _take_lead(self) -> None:
        if self._held and self._held():
            return
        if self._held:
            self._become("waiting")  # the lock went with the connection to Postgres
        self._held = None
        self._lock.close()
        try:
            lock = self._lock.enter_context(self._work.project.store.lock("daemon"))
        except StoreBusy:
            self._become("standby")
        else:
            self._awaited = {"poll", "sweep"}
            self._build_after = time.monotonic() + _FIRST_POLL_SECONDS
            self._held = lock.held
            self._become("active")
            self._hurry("poll", "sweep", "heartbeat", "hook")

    def _become(self, role: str) -> None:
        if role != self._role:
            self._role = role
            log.info(f"daemon_{role}")
            self._notices.send(f"STATUS={role}")

    def _build(self) -> None:
        # After downtime, the build that is owed should see the stories that were missed.
        if not self._awaited or time.monotonic() > self._build_after:
            self._work.build_if_due()

    def _reload(self) -> None:
        self._notices.send("RELOADING=1", f"MONOTONIC_USEC={time.monotonic_ns() // 1000}")
        old = self._work.project
        try:
            new = Project.open(old.path, old.overrides)
            if new.config.database != old.config.database:
                raise UsageError("Config key database changes only with a restart.")
            new.store = old.store
            check_settings(new)
            self._server.configure(new)
        except Exception as error:
            log.error("config_refused", reason=logs.explain(error), kept="the old config")
        else:
            logs.configure(new.config.log.format, new.config.log.level)
            self._work.reconfigure(new)
            self._plan()
            log.info("config_reloaded")
        self._notices.send("READY=1")

    def _shut_down(self) -> None:
        self._notices.send("STOPPING=1")
        self._stop.set()
        self._scheduler.pause()
        deadline = time.monotonic() + _STOP_SECONDS
        while self._running and time.monotonic() < deadline:
            time.sleep(0.05)
        if self._running:
            # Python would wait for their threads. All work is safe to cut off at any moment.
            log.warning("daemon_stopped", abandoned=",".join(self._running))
            os._exit(0)
        self._scheduler.shutdown()
        self._server.close()
        if self._held:
            self._work.attempt("heartbeat", lambda: heartbeat.clear(self._work.project.store.state))
        self._lock.close()
        log.info("daemon_stopped")
