import json
import logging
import os
import sys

import pytest
import structlog

from newslm.service import logs


@pytest.fixture(autouse=True)
def defaults_afterwards():
    yield
    structlog.reset_defaults()


def test_feed_text_can_neither_forge_a_line_nor_reach_the_terminal(capfd):
    logs.configure()
    structlog.get_logger().info("seen", title="a\nerror forged \x1b[2J\x9b")
    [line] = capfd.readouterr().err.splitlines()
    assert line.isprintable() and "forged" in line


@pytest.mark.parametrize("format", ["text", "json"])
def test_secrets_in_urls_are_masked_even_in_a_librarys_traceback(capfd, format):
    logs.configure(format)
    error = ValueError("postgresql://me:sesame@db/news and /feed?apikey=sesame")
    logging.getLogger("library").error("failed: %s", error, exc_info=error)
    assert "ValueError" in logs.explain(error)
    printed = capfd.readouterr().err
    assert "sesame" not in printed and printed.count("@db/news") == 3


def test_a_log_that_cannot_be_written_does_not_stop_the_work(capfd, monkeypatch):
    logs.configure()
    with open(os.devnull) as unwritable, monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", unwritable)
        structlog.get_logger().info("lost")
    structlog.get_logger().info("kept")
    assert capfd.readouterr().err.split()[1:] == ["info", "kept"]


def test_json_has_one_object_a_line_from_the_level_up(capfd):
    logs.configure("json", "warning")
    structlog.get_logger().info("quiet")
    structlog.get_logger().warning("loud", count=2)
    assert json.loads(capfd.readouterr().err).items() >= {"event": "loud", "count": 2}.items()


def test_the_journal_gets_a_priority_and_no_second_timestamp(capfd, monkeypatch):
    stream = os.fstat(sys.stderr.fileno())
    monkeypatch.setenv("JOURNAL_STREAM", f"{stream.st_dev}:{stream.st_ino}")
    logs.configure()
    structlog.get_logger().error("job_failed", job="poll")
    assert capfd.readouterr().err == "<3>job_failed job=poll\n"
