"""The daemon's decisions, on a clock that the test sets."""

import shutil
import threading
from contextlib import closing
from datetime import UTC, datetime, timedelta

import psycopg
import pytest

from newslm.build.run_build import build
from newslm.errors import NewslmError
from newslm.operations.health import health
from newslm.operations.rollback import rollback
from newslm.project.context import Project, no_progress
from newslm.release import folder
from newslm.service.work import Work
from tests.service.rig import on_air, poll_and_build, write_config


@pytest.fixture
def work(tmp_path, wire):
    schedule = {"schedule": ["0 4 * * *", "0 16 * * *"]}
    config = write_config(tmp_path, [wire.url()], build=schedule)
    with closing(Project.open(config)) as project:
        yield Work(project, build, threading.Event())


def tick(work, time):
    """Run the jobs at a time in January 2025, and give the release that is then on air."""
    work.project.now = lambda: datetime.fromisoformat(f"2025-01-{time}").replace(tzinfo=UTC)
    work.poll()
    work.build_if_due()
    work.beat()
    return on_air(work.project.path)


def test_a_second_build_of_the_day_runs_at_its_time_and_only_if_there_is_news(work, wire):
    assert tick(work, "01 12:00") == "2025-01-01.1"
    wire.publish()
    assert tick(work, "01 15:59") == "2025-01-01.1"
    assert tick(work, "01 16:00") == "2025-01-01.2"
    assert tick(work, "02 04:00") == "2025-01-02.1"
    assert tick(work, "02 16:00") == "2025-01-02.1"
    wire.publish()
    assert tick(work, "02 17:00") == "2025-01-02.1"


def test_a_rollback_holds_until_the_next_scheduled_build(work):
    tick(work, "01 12:00")
    tick(work, "02 04:00")
    rollback(work.project)
    assert tick(work, "02 05:00") == "2025-01-01.1"
    assert tick(work, "03 04:00") == "2025-01-03.1"


def test_a_lost_models_folder_is_built_again_at_once(work):
    tick(work, "01 12:00")
    shutil.rmtree(work.project.config.models)
    assert tick(work, "01 12:01") == "2025-01-01.2"


def test_a_failed_build_shows_in_status_and_is_tried_again_after_a_wait(work):
    tick(work, "01 12:00")
    cache = work.project.config.cache
    shutil.rmtree(cache)
    cache.touch()
    assert tick(work, "02 04:00") == "2025-01-01.1"
    assert [problem.name for problem in health(work.project).problems] == ["build"]
    cache.unlink()
    assert tick(work, "02 04:00:05") == "2025-01-01.1"
    assert tick(work, "02 04:00:10") == "2025-01-02.1"
    assert health(work.project).problems == ()


def test_a_build_that_has_lost_its_lock_on_postgres_does_not_publish(tmp_path, wire, postgres):
    database = postgres()
    poll_and_build(config := write_config(tmp_path, [wire.url()], database))
    old = on_air(config)

    def disconnect(label, total):
        if label == "Publishing":
            with psycopg.connect(database) as other:
                other.execute(
                    "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity "
                    "WHERE datname = current_database() AND pid <> pg_backend_pid()"
                )
        return no_progress(label, total)

    with closing(Project.open(config)) as project:
        project.progress = disconnect
        with pytest.raises(NewslmError, match="was lost during the build"):
            build(project)
    assert [path.name for path in folder.releases(tmp_path / "models")] == [on_air(config)] == [old]


def test_a_daemon_knows_its_next_build_from_its_first_heartbeat(work):
    tick(work, "01 12:00")
    Work(work.project, build, threading.Event()).beat()
    assert health(work.project).daemon.next_build == work.project.now() + timedelta(hours=4)


def test_status_notices_a_daemon_that_has_died(work):
    tick(work, "01 12:00")
    last = work.project.now()
    assert health(work.project).daemon.next_build == last + timedelta(hours=4)
    work.project.now = lambda: last + timedelta(hours=1)
    state = health(work.project)
    assert state.daemon is None and "60 minutes" in state.problems[0].message
