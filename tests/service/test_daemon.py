"""The real daemon, as a process, against a feed on loopback."""

import json
import os
import signal
import socket
import tempfile
import threading
from contextlib import suppress
from datetime import timedelta

import psutil
import pytest
import requests

from newslm.errors import NewslmError
from newslm.release import folder, manifest
from newslm.service.child import build_in_child
from tests.service.rig import (
    Daemon,
    Wire,
    newslm,
    poll_and_build,
    story_text,
    wait_for,
    words_on_air,
    write_config,
)


@pytest.fixture
def systemd():
    """The socket that systemd would listen on."""
    with (
        tempfile.TemporaryDirectory() as short_path,
        socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener,
    ):
        listener.bind(f"{short_path}/notify")
        listener.settimeout(60)
        yield listener


def hear(listener, line):
    while line not in listener.recv(4096).decode().split("\n"):
        pass


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_new_name_goes_from_a_feed_to_the_air(tmp_path):
    with Wire() as wire, Daemon(config := write_config(tmp_path, [wire.url()])) as daemon:
        daemon.wait("poll_finished", 2)
        assert not psutil.Process(daemon.process.pid).children(), "it builds with no stories"
        wire.publish("Okonkwe", count=4)
        daemon.wait("build_planned")
        assert "okonkwe" in words_on_air(config)
        assert manifest.damaged_files(tmp_path / "models/current") == []

        url = daemon.wait("page_serving")["url"]
        assert requests.get(f"{url}healthz").text == "ok\n"
        assert "Okonkwe" in requests.get(url, params={"word": "okonkwe"}).text
        status = json.loads(newslm(config, "status", "--json").stdout)
        assert (status["stories"], status["daemon"]["pid"]) == (4, daemon.process.pid)
        libraries = [part.path for part in psutil.Process(daemon.process.pid).memory_maps()]
        assert not [path for path in libraries if "numpy" in path]

        assert daemon.stop() == 0
        assert daemon.events("daemon_stopped") and not daemon.events("job_failed")


def test_a_missed_build_is_made_up_with_the_missed_stories(tmp_path, wire):
    poll_and_build(config := write_config(tmp_path, [wire.url()]), days_ago=3)
    wire.publish("Lindqvar", count=4)
    with Daemon(config) as daemon:
        daemon.wait("build_planned")
    assert "lindqvar" in words_on_air(config)
    assert len(folder.releases(tmp_path / "models")) == 2


def test_systemd_hears_of_start_life_reload_and_stop(tmp_path, systemd):
    environment = {"NOTIFY_SOCKET": systemd.getsockname(), "WATCHDOG_USEC": "300000"}
    with Daemon(write_config(tmp_path), **environment) as daemon:
        for line in ("READY=1", "WATCHDOG=1", "WATCHDOG=1"):
            hear(systemd, line)
        daemon.reload()
        for line in ("RELOADING=1", "READY=1", "WATCHDOG=1"):
            hear(systemd, line)
        daemon.process.terminate()
        hear(systemd, "STOPPING=1")
        assert daemon.process.wait(60) == 0


def test_a_wrong_config_leaves_the_old_one_polling_and_building(tmp_path):
    with Wire() as wire, Daemon(config := write_config(tmp_path, [wire.url()])) as daemon:
        old_page = daemon.wait("page_serving")["url"]
        for count, wrong in enumerate(
            [{"build": {"schedule": "at four"}}, {"database": "sqlite:///other.db"}, {"polls": {}}]
        ):
            write_config(tmp_path, **wrong)
            daemon.reload()
            assert next(iter(wrong)) in daemon.wait("config_refused", count + 1)["reason"]
        wire.publish("Okonkwe", count=4)
        daemon.wait("build_planned")
        assert "okonkwe" in words_on_air(config)

        write_config(tmp_path, [wire.url("sport")], server={"enabled": False})
        daemon.reload()
        wait_for(lambda: wire.requests["sport"], "the new feed")
        with pytest.raises(requests.ConnectionError):
            requests.get(old_page)


def test_a_killed_build_is_explained_and_tried_again_while_polling_goes_on(tmp_path, wire):
    with Daemon(config := write_config(tmp_path, [wire.url()])) as daemon:
        build = daemon.build_process()
        build.suspend()
        wire.publish("Lindqvar", count=4)
        daemon.wait("feed_fetched", 2)
        build.kill()
        assert "memory" in daemon.wait("job_failed", job="build")["reason"]
        daemon.reload()  # which ends the back-off
        daemon.wait("build_planned", 2)
        assert "lindqvar" in words_on_air(config)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_build_ends_with_its_daemon(tmp_path, wire, how):
    # The hook holds the build up until the test lets it go.
    os.mkfifo(tmp_path / "gate")
    config = write_config(
        tmp_path, [wire.url()], hook={"command": ["cat", "gate"], "timeout_seconds": 600}
    )

    def open_gate():
        with suppress(OSError):  # until the hook has it open for reading
            return os.open(tmp_path / "gate", os.O_WRONLY | os.O_NONBLOCK)

    with Daemon(config) as daemon:
        build = daemon.build_process()
        with open(wait_for(open_gate, "the hook"), "w"):
            daemon.process.send_signal(how)
            assert daemon.process.wait(60) == (0 if how == signal.SIGTERM else -how)
            wait_for(lambda: has_ended(build), "the build to end", 30)


def test_a_build_that_overruns_is_stopped(make_project):
    with pytest.raises(NewslmError, match="time limit"):
        build_in_child(make_project(), threading.Event(), timedelta())


def test_the_standby_takes_over_when_the_daemon_dies(tmp_path, wire, postgres):
    database = postgres()
    configs = [write_config(tmp_path / host, [wire.url()], database) for host in ("a", "b")]
    with Daemon(configs[0]) as first:
        first.wait("daemon_active")
        with Daemon(configs[1]) as second:
            second.wait("daemon_standby")
            first.wait("build_planned")
            assert not second.events("poll_finished") and not words_on_air(configs[1])
            first.process.kill()
            first.process.wait()
            wire.publish("Lindqvar", count=4)
            second.wait("build_planned")
            assert {"okonkwe", "lindqvar"} <= set(words_on_air(configs[1]))


def test_a_taken_port_does_not_keep_the_drop_folder_off_the_air(tmp_path, wire):
    config = write_config(tmp_path, poll={"drop_folder": "in"}, server={"port": wire.server_port})
    (tmp_path / "in").mkdir()
    (tmp_path / "in/story.txt").write_text(story_text(1, "Okonkwe"))
    with Daemon(config) as daemon:
        assert "server.port" in daemon.wait("job_failed")["reason"]
        daemon.wait("build_planned")
        assert "okonkwe" in words_on_air(config)
