"""A story that may no longer be used leaves the air without waiting for the schedule."""

import threading
from datetime import timedelta

import pytest

from newslm.build.run_build import build
from newslm.corpus.load import CorpusLoader
from newslm.service.due import LONGEST_AFTER_KILL, QUIET_AFTER_KILL, WithheldOnAir
from newslm.service.work import Work
from tests import wire
from tests.cli.terminal import call, must
from tests.withheld.desk import report_on

NAMES = ["Quillabeck", "Marrowgate", "Wrackenholt"]


@pytest.fixture
def aired(desk):
    """The release on air holds a story about each of the names, sent under that name."""
    for name in NAMES:
        desk.send(name, 1, report_on(name))
    must("build")
    assert all(map(desk.on_air, NAMES))
    return desk


def builds():
    return len(must("builds", "--json").json)


def test_status_fails_until_cron_has_taken_a_killed_story_off_air(aired):
    aired.send("ordinary", 1, report_on("Tolliver"))
    must("run", "--once", "--if-due")
    assert (builds(), call("status").code) == (2, 0)

    aired.send("Quillabeck", 2, status="canceled")
    status = call("status")
    assert status.code == 1 and "holds a story that is now killed" in status.out
    must("run", "--once", "--if-due")
    assert (builds(), call("status").code) == (3, 0)
    assert not aired.on_air("Quillabeck") and aired.on_air("Marrowgate")


def test_a_burst_of_kills_causes_one_build(aired):
    with aired.project() as project:
        work = Work(project, build, threading.Event())
        for name in NAMES:
            aired.send(name, 2, status="canceled")
            work.build_if_due()
            aired.now += QUIET_AFTER_KILL / 2
        assert builds() == 2
        for _ in range(3):
            aired.now += QUIET_AFTER_KILL
            work.build_if_due()
    assert builds() == 3
    assert not any(map(aired.on_air, NAMES))


def test_kills_that_never_pause_do_not_put_the_build_off_for_ever(desk):
    seen = None
    for second in range(100):
        stories = frozenset(map(str, range(second + 1)))
        seen = WithheldOnAir.updated(seen, stories, desk.now + timedelta(seconds=second))
    assert seen.build_at == desk.now + LONGEST_AFTER_KILL


def test_rollback_to_a_killed_story_needs_force_and_is_undone_by_the_next_run(aired):
    aired.send("Quillabeck", 2, status="canceled")
    must("build")
    refused = call("rollback")
    assert refused.code == 1 and "--force" in refused.err
    assert not aired.on_air("Quillabeck")
    must("rollback", "--force")
    assert aired.on_air("Quillabeck") and "withheld" in aired.problems()
    must("run", "--once", "--if-due")
    assert not aired.on_air("Quillabeck")


def test_a_refresh_waits_for_enough_stories_and_for_its_pause(desk):
    refresh = "--set", "build.refresh_stories=3", "--set", "build.refresh_minutes=30"

    def builds_after(stories, minutes):
        desk.wait(minutes=minutes)
        desk.import_records([wire.story(2, index) for index in stories])
        must(*refresh, "run", "--once", "--if-due")
        return builds()

    assert builds_after([0, 1], minutes=60) == 1
    assert builds_after([2], minutes=1) == 2
    assert builds_after([3, 4, 5], minutes=29) == 2
    assert builds_after([6], minutes=2) == 3


def test_refreshes_do_not_push_out_earlier_days_releases(desk):
    desk.wait(days=1)
    for _ in range(4):
        must("--set", "build.refresh_stories=3", "--set", "keep.releases=1", "build")
    kept = sorted(path.name for path in (desk.folder / "models").glob("2*"))
    assert kept == ["2024-03-03.1", "2024-03-04.3", "2024-03-04.4"]


def test_a_kill_just_before_its_story_is_normalised_does_not_spoil_the_cache(desk):
    with desk.project() as project:
        wire.put(project, [wire.story(2, 0, report_on("Quillabeck"))])
        loader = CorpusLoader.of(project)
        listed = loader.stories(desk.now)
        must("stories", "drop", desk.id_of("Quillabeck"))
        assert "quillabeck" not in loader.assemble(listed).text.vocabulary.words
    must("build")
