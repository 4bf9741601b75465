"""`run --once`, `status`, `doctor`, `backup` and `restore`, as a user calls them."""

import csv
import json
import multiprocessing
import os
import signal
import subprocess
import sys
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
import requests

from newslm.cli import app
from newslm.project.context import Project
from newslm.release import folder
from tests.service.rig import (
    Daemon,
    newslm,
    on_air,
    poll_and_build,
    story_text,
    words_on_air,
    write_config,
)


@pytest.fixture
def call(capsys):
    def call(config, *arguments, code=0):
        capsys.readouterr()
        result = app.run(["-c", str(config), *map(str, arguments)])
        printed = capsys.readouterr()
        assert result == code, printed
        return json.loads(printed.out) if "--json" in arguments else printed.out + printed.err

    return call


def problems(status):
    return {problem["name"] for problem in status["problems"]}


def test_once_builds_only_when_something_has_changed(tmp_path, wire, call):
    config = write_config(tmp_path, [wire.url()], poll={"interval_seconds": 3600})
    call(config, "run", "--once")
    first = on_air(config)
    call(config, "run", "--once")
    assert on_air(config) == first
    wire.publish("Lindqvar", count=4)
    call(config, "run", "--once")
    assert "lindqvar" in words_on_air(config)


def test_once_puts_on_air_what_a_killed_build_recorded_but_did_not_link(tmp_path, wire, call):
    poll_and_build(config := write_config(tmp_path, [wire.url()]), days_ago=1)
    wire.publish("Lindqvar", count=4)

    def die_before_linking():
        folder.link = lambda release: os.kill(os.getpid(), signal.SIGKILL)
        poll_and_build(config)

    process = multiprocessing.get_context("fork").Process(target=die_before_linking)
    process.start()
    process.join()
    assert process.exitcode == -signal.SIGKILL and "lindqvar" not in words_on_air(config)
    call(config, "run", "--once")
    assert "lindqvar" in words_on_air(config)


def test_once_with_no_stories_says_what_to_do(tmp_path, call):
    assert "newslm import" in call(write_config(tmp_path), "run", "--once")


def test_once_fails_only_if_no_feed_can_be_read(tmp_path, wire, call):
    config = write_config(tmp_path / "a", [wire.url("login")])
    assert "newslm feeds" in call(config, "run", "--once", code=1)
    call(write_config(tmp_path / "b", [wire.url("login"), wire.url()]), "run", "--once")


def test_run_refuses_a_wrong_schedule_before_it_starts(tmp_path, call):
    assert "0 4 * * *" in call(write_config(tmp_path, build={"schedule": "4am"}), "run", code=2)


def test_status_fails_for_no_model_a_stale_model_and_silent_feeds(tmp_path, wire, call):
    config = write_config(tmp_path, [wire.url()])
    assert "no release" in call(config, "status", code=1)
    poll_and_build(config, days_ago=2)
    assert {"stale", "silent"} <= problems(call(config, "status", "--json", code=1))
    call(config, "run", "--once")
    assert problems(call(config, "status", "--json", code=1)) == {"silent", "feeds"}
    wire.publish()
    call(config, "poll")
    assert call(config, "status").startswith("All is well")


def test_a_failed_hook_and_one_bad_feed_are_only_warnings(tmp_path, wire, call):
    config = write_config(tmp_path, [wire.url(), wire.url("login")], hook={"command": ["false"]})
    poll_and_build(config)
    assert problems(call(config, "status", "--json")) == {"feeds", "hook"}


def test_status_loads_nothing_heavy(tmp_path, wire):
    poll_and_build(config := write_config(tmp_path, [wire.url()]))
    command = [sys.executable, "-X", "importtime", "-m", "newslm", "-c", config, "status"]
    trace = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in trace.splitlines()}
    assert "sqlalchemy" in loaded
    assert not loaded & {"numpy", "numba", "flask", "requests", "structlog", "alembic", "lxml"}


def test_doctor_passes_a_sound_project_and_names_each_fault(tmp_path, wire, call):
    poll_and_build(config := write_config(tmp_path, [wire.url()]))
    checks = {finding["check"] for finding in call(config, "doctor", "--json")}
    assert checks >= {"config", "store", "disk", "permissions", "feeds", "release"}

    (tmp_path / "models/current/lm.arpa").write_text("damaged")
    (tmp_path / "file").touch()
    write_config(tmp_path, [wire.url("login")], cache="file/cache", hook={"token": "env:UNSET"})
    findings = call(config, "doctor", "--json", code=1)
    faults = {f["check"]: f["message"] for f in findings if f["result"] == "fault"}
    assert set(faults) == {"config", "permissions", "feeds", "release"}
    assert "$UNSET" in faults["config"] and "lm.arpa" in faults["release"]

    write_config(tmp_path)
    call(config, "build")  # the remedy that it gave
    on_air(config)


def test_doctor_goes_on_past_a_store_that_cannot_be_opened(tmp_path, call):
    (tmp_path / "newslm.db").write_text("not a database" * 100)
    findings = call(write_config(tmp_path), "doctor", "--json", code=1)
    results = {finding["check"]: finding["result"] for finding in findings}
    assert (results["store"], results["disk"]) == ("fault", "ok")


@pytest.mark.parametrize("to_postgres", [True, False])
def test_a_backup_restored_into_the_other_database_gives_the_same_history_and_model(
    tmp_path, wire, postgres, call, to_postgres
):
    databases = [None, postgres()] if to_postgres else [postgres(), None]
    old, new = (
        write_config(tmp_path / n, [wire.url()], d) for n, d in zip("ab", databases, strict=True)
    )
    poll_and_build(old, days_ago=2)
    wire.publish("Lindqvar", count=4, when=datetime.now(UTC) - timedelta(days=1))
    poll_and_build(old, days_ago=1)
    with closing(Project.open(old)) as project, project.store.lock("daemon"):
        call(old, "backup", tmp_path / "backup")
    assert "8 stories and 2 builds" in call(new, "restore", tmp_path / "backup")

    def history(config, query):
        """A backup holds no release, so none is current beside it."""
        return [row | {"current": None} for row in call(config, *query.split(), "--json")]

    for query in ("stories list", "builds", "oov history", "feeds"):
        assert history(new, query) == history(old, query) != []
    words = [call(config, "lexicon", "show", "lindqvar", "--json") for config in (old, new)]
    assert words[0]["history"] == words[1]["history"] != []
    models = []
    for config in (old, new):
        call(config, "build", "--date", datetime.now(UTC).date())
        models.append((config.parent / "models/current/lm.arpa").read_bytes())
    assert models[0] == models[1] and b"lindqvar" in models[0]


def test_a_hostile_headline_stays_text_and_no_secret_shows(tmp_path, wire, postgres, call):
    headline = "=SUM(A1) $(touch hacked) `touch hacked` &lt;script&gt; \x9b2J \u202e Okonkwe"
    wire.publish("Okonkwe", title=headline)
    feeds = [
        wire.url("news?apikey=sesame-key").replace("//", "//desk:sesame-login@"),
        wire.url("error?token=sesame-token"),
    ]
    config = write_config(
        tmp_path,
        feeds,
        postgres().replace(":@", ":sesame-store@"),
        server={"token": "env:PAGE_TOKEN"},
        log={"level": "debug"},
        hook={
            "command": ["sh", "-c", 'echo "$@" > heard; env >> heard', "sh", "{release}"],
            "url": wire.url("hook/sesame-hook"),
        },
    )
    assert "sesame-store" in config.read_text()
    filed = {"title": "\x1b]0;title\x07\x1b[2J[bold]Lindqvar[/bold]", "text": story_text("filed")}
    (tmp_path / "filed.jsonl").write_text(json.dumps(filed))  # XML cannot hold an escape
    call(config, "import", tmp_path / "filed.jsonl")
    with Daemon(config, PAGE_TOKEN="sesame-page") as daemon:
        daemon.wait("build_planned")
        url = daemon.wait("page_serving")["url"]
        pages = [
            requests.get(url + path, auth=("", "sesame-page")).text
            for path in ("", "?word=okonkwe", "healthz", "metrics")
        ]
        newslm(config, "backup", tmp_path / "backup")  # while the daemon runs
    stories = call(config, "stories", "list", "--csv")
    shown = [
        *pages,
        daemon.log,
        stories,
        *(call(config, *query.split()) for query in ("status", "feeds", "builds", "stories list")),
        call(config, "stories", "show", 1),
        call(config, "lexicon", "new"),
        call(config, "doctor", code=1),
        (tmp_path / "models/current/manifest.json").read_text(),
    ]
    assert "The hook failed" in pages[0]
    for bad in ("sesame", "\x1b", "\x07", "\x9b", "\u202e"):
        assert not [text for text in shown if bad in text]
    assert "[bold]Lindqvar[/bold]" in call(config, "stories", "list")
    assert not any("<script" in page for page in pages)
    [title] = [
        row["title"] for row in csv.DictReader(stories.splitlines()) if "SUM" in row["title"]
    ]
    assert title.startswith("'=SUM")
    heard = (tmp_path / "heard").read_text()
    assert on_air(config) in heard and "hacked" not in heard
    assert not (tmp_path / "hacked").exists()
