"""An expected error is one or two lines with the cause and the remedy, and has its exit code."""

import socket

import pytest

from tests.cli.terminal import call, must

QUERIES = ["status", "feeds", "builds", "stories list", "lexicon new", "oov history"]


def assert_refused(called, code, *words):
    assert (called.code, called.out) == (code, "")
    message = called.err[called.err.index("newslm: ") :]  # a build logs before it
    assert 1 <= message.count("\n") <= 2
    assert all(word in message for word in words), message


@pytest.mark.parametrize(
    ("typed", "code", "words"),
    [
        ("statsu", 2, ["Did you mean 'status'"]),
        ("status --jsno", 2, ["--json"]),
        ("stories show", 2, ["newslm stories show --help"]),
        ("stories show 999", 2, ["stories list"]),
        ("stories show 99999999999999999999", 2, ["stories list"]),
        ("stories drop", 2, ["ID"]),
        ("stories list --limit 0", 2, ["--limit"]),
        ("stories list --as gossip", 2, ["transcripts"]),
        ("oov history --since 31/03/2025", 2, ["2025-03-31"]),
        ("build --date 2999-01-01", 2, ["has not come yet"]),
        ("lexicon diff 1999-01-01", 2, ["newslm builds"]),
        ("lexicon add Wrackenholt --like nonesuch", 2, ["--like"]),
        ("lexicon export -o nowhere/words.txt", 1, ["nowhere/words.txt", "folder"]),
        ("pronunciations show ferry", 2, ["pronunciations.dictionary"]),
        ("rollback nonesuch", 2, ["newslm builds"]),
        ("oov check nonesuch.txt", 2, ["nonesuch.txt"]),
        ("import nonesuch.txt", 2, ["nonesuch.txt"]),
        ("--set model.ordr=3 status", 2, ["model.order"]),
        ("--set model.order status", 2, ["section.key=value"]),
        ("init", 2, ["exists already"]),
    ],
)
def test_wrong_call_is_explained(demo, typed, code, words):
    assert_refused(call(*typed.split()), code, *words)


@pytest.mark.parametrize(
    ("config", "words"),
    [
        ("[model]\nordr = 3", ["model.order"]),
        ("order = 3", ["model.order"]),
        ("model.order = 9", ["model.order", "5"]),
        ('timezone = "Rome"', ["Europe/Rome"]),
        ("language = en", ["TOML", "line 1"]),
        ('[[feeds]]\nurl = "news.rss"', ["feeds.url", "https://"]),
        ('database = "env:NEWSLM_TEST_UNSET"', ["$NEWSLM_TEST_UNSET"]),
    ],
)
def test_wrong_config_is_explained_and_the_release_stays(demo, config, words):
    before = (demo / "models/current").readlink()
    (demo / "newslm.toml").write_text(config)
    for command in ("status", "build"):
        assert_refused(call(command), 2, *words)
    assert (demo / "models/current").readlink() == before


@pytest.mark.parametrize("query", QUERIES)
def test_query_without_a_config_points_to_init_and_makes_no_file(here, query):
    assert_refused(call(*query.split()), 2, "newslm init")
    assert list(here.iterdir()) == []


@pytest.mark.parametrize(
    "typed", ["lexicon diff", "lexicon export", "oov check newslm.toml", "score newslm.toml"]
)
def test_what_needs_a_release_points_to_build(typed):
    must("init")
    assert_refused(call(*typed.split()), 1, "newslm build")


def test_build_without_stories_points_to_import():
    must("init")
    assert_refused(call("build"), 1, "newslm import")


@pytest.mark.parametrize("typed", [*QUERIES, "build", "run --once"])
def test_unreachable_database_is_named_without_its_password(demo, typed):
    with socket.socket() as taken:  # ours, and not listening
        taken.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{taken.getsockname()[1]}"
        called = call("--set", f"database=postgresql://me:hunter2@{place}/news", *typed.split())
    assert_refused(called, 1, place)
    assert "hunter2" not in called.err


def test_damaged_store_is_left_as_it_is(demo):
    (demo / "newslm.db").write_text("not a database " * 100)
    assert_refused(call("builds"), 1, "newslm restore")
    assert (demo / "newslm.db").read_text() == "not a database " * 100


@pytest.mark.parametrize("typed", [*QUERIES, "oov top", "lexicon show ferry", "lexicon export"])
@pytest.mark.parametrize("name", ["words.txt", "lexicon.tsv", "manifest.json"])
def test_damaged_release_never_gives_a_traceback(demo, typed, name):
    (demo / "models/current" / name).unlink()
    (demo / "models/current" / name).write_bytes(b"\xff\x00 damaged")
    called = call(*typed.split())
    assert called.code == 0 or "newslm build" in called.out + called.err
