"""A full disk, a Postgres restart during a build, a locked SQLite file, and feeds that never end.

    python -m benchmarks.service.faults [--only disk|postgres|locked|feeds]

Each is done to a running daemon. The old model must stay on air, the log must name the cause, and
the daemon must recover by itself. The four run side by side, since they mostly wait for its
timers. The full disk is a small tmpfs, which only root can mount.
"""

import argparse
import errno
import sqlite3
import subprocess
import tempfile
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path

import psutil

from newslm.build import run_build
from newslm.project.context import Project, no_progress
from newslm.service import logs
from newslm_storage.store_errors import StoreError
from tests.postgres import running
from tests.service import rig

EACH_MINUTE = {"schedule": "* * * * *"}
NAME = "Lindqvar"  # is in the news only once the fault has begun


def recovers(daemon: rig.Daemon, config: Path, wire: rig.Wire) -> None:
    rig.wait_for(lambda: NAME.lower() in rig.words_on_air(config), "the new name", 400)
    rig.on_air(config)
    assert rig.stored_titles(config) == sorted(wire.titles), "a story was lost or doubled"
    assert not daemon.events("bug"), daemon.log
    assert daemon.stop() == 0


@contextmanager
def small_disk(path: Path) -> Iterator[None]:
    mount = ["mount", "-t", "tmpfs", "-o", "size=48m", "tmpfs", str(path)]
    if subprocess.run(mount).returncode:
        raise SystemExit("The full disk needs a tmpfs. Run this as root, or under `unshare -rm`.")
    try:
        yield
    finally:
        subprocess.run(["umount", "--lazy", str(path)], check=True)


def fill(path: Path) -> None:
    with path.open("wb", buffering=0) as file:
        try:
            while file.write(bytes(4096)):
                pass
        except OSError as error:
            assert error.errno == errno.ENOSPC


def disk(home: Path, wire: rig.Wire) -> str:
    with small_disk(home):
        config = rig.write_config(home, [wire.url()], build=EACH_MINUTE)
        rig.poll_and_build(config, days_ago=3)
        for stage in ("Reading the text", "Writing and checking", "Publishing"):
            _fills_at(stage, config)
        with rig.Daemon(config) as daemon:
            build = daemon.build_process()
            build.suspend()
            old = rig.on_air(config)
            fill(home / "ballast")
            wire.publish(NAME, count=4)
            build.resume()
            reason = daemon.wait("job_failed", containing="full", job="build")["reason"]
            daemon.wait("job_failed", containing="full", job="poll")
            assert rig.on_air(config) == old
            (home / "ballast").unlink()
            recovers(daemon, config, wire)
    return reason


def _fills_at(stage: str, config: Path) -> None:
    """The disk fills after a build has found room, as it comes to one stage."""
    ballast, old = config.with_name("ballast"), rig.on_air(config)

    def progress(label: str, total: int | None) -> AbstractContextManager[Callable[[int], None]]:
        if label == stage:
            fill(ballast)
        return no_progress(label, total)

    with closing(Project.open(config)) as project:
        project.progress = progress
        try:
            run_build.build(project)
        except (OSError, StoreError) as error:
            assert "disk is full" in logs.explain(error), error
        assert rig.on_air(config) == old, f"it published on a disk that filled at {stage!r}"
        assert not list(config.parent.glob("models/.*")), "its draft is left"
        ballast.unlink()


def postgres(home: Path, wire: rig.Wire) -> str:
    with running() as server:
        config = rig.write_config(home, [wire.url()], server.new_database(), build=EACH_MINUTE)
        rig.poll_and_build(config, days_ago=3)
        old = rig.on_air(config)
        with rig.Daemon(config) as daemon:
            # First the build finds the server gone. Then the next finds it back, less its lock.
            for attempt, stays_down in enumerate((True, False), 1):
                build = _build_under_way(daemon, config)
                server.stop()
                if not stays_down:
                    server.start()
                build.resume()
                daemon.wait("job_failed", containing="cannot be reached")
                rig.wait_for(lambda build=build: not build.is_running(), "the build's end")
                assert rig.on_air(config) == old, f"attempt {attempt} published without its lock"
                server.start()
            wire.publish(NAME, count=4)
            recovers(daemon, config, wire)
    return " ".join({event["reason"]: 0 for event in daemon.events("job_failed", job="build")})


def _build_under_way(daemon: rig.Daemon, config: Path) -> psutil.Process:
    """The daemon's next build, suspended as soon as it has its lock and its record."""
    with closing(Project.open(config)) as project:
        builds = project.store.builds
        count = len(builds.list())
        build = daemon.build_process()
        rig.wait_for(lambda: len(builds.list()) > count, "the build's record")
        build.suspend()
    return build


def locked(home: Path, wire: rig.Wire) -> str:
    config = rig.write_config(home, [wire.url()], build=EACH_MINUTE)
    rig.poll_and_build(config, days_ago=3)
    old = rig.on_air(config)
    with rig.Daemon(config) as daemon:
        build = daemon.build_process()
        build.suspend()
        with closing(sqlite3.connect(home / "newslm.db", isolation_level=None)) as other:
            other.execute("BEGIN EXCLUSIVE")
            wire.publish(NAME, count=4)
            build.resume()
            reason = daemon.wait("job_failed", containing="locked", job="build")["reason"]
            daemon.wait("job_failed", containing="locked", job="poll")
            assert rig.on_air(config) == old
        recovers(daemon, config, wire)
    return reason


def feeds(home: Path, wire: rig.Wire) -> str:
    causes = {"hangs": "within 2 s", "drips": "within 2 s", "endless": "larger than 1 MB"}
    limits = {"timeout_seconds": 2, "max_mb": 1}
    urls = [wire.url(), *map(wire.url, causes)]
    config = rig.write_config(home, urls, build=EACH_MINUTE, poll=limits)
    rig.poll_and_build(config)
    with rig.Daemon(config) as daemon:
        for feed in causes:
            wire.publish(NAME, feed=feed, count=2)
        errors = {feed: daemon.wait("feed_failed", containing=feed)["error"] for feed in causes}
        assert all(causes[feed] in error for feed, error in errors.items()), errors
        wire.publish()
        daemon.wait("feed_fetched", containing="/news")  # the sound feed is not held up
        rig.on_air(config)
        assert NAME.lower() not in rig.words_on_air(config)
        wire.faulty = False
        for feed in causes:
            daemon.wait("feed_fetched", containing=feed)
        recovers(daemon, config, wire)
    return " ".join(dict.fromkeys(errors.values()))


FAULTS = {fault.__name__: fault for fault in (disk, postgres, locked, feeds)}


def suffer(name: str) -> str:
    with tempfile.TemporaryDirectory() as home, rig.Wire() as wire:
        wire.publish("Okonkwe", count=4)
        return f"recovered. It said: {FAULTS[name](Path(home), wire)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", choices=FAULTS)
    only = parser.parse_args().only
    logs.configure(level="error")
    names = [only] if only else list(FAULTS)
    with ThreadPoolExecutor(len(names)) as pool:
        outcomes = {name: pool.submit(suffer, name) for name in names}
        for name, outcome in outcomes.items():
            if error := outcome.exception():
                traceback.print_exception(error)
            print(f"{name}: {'FAILED' if error else outcome.result()}", flush=True)
    raise SystemExit(any(outcome.exception() for outcome in outcomes.values()))


if __name__ == "__main__":
    main()
