"""`init` and `demo`."""

import re
import shutil
import stat
import sys

import pytest

from newslm import config
from tests.cli.terminal import call, must


def test_init_writes_every_key_and_each_default_is_true(here):
    must("init", "newsroom")
    path = here / "newsroom/newslm.toml"
    written, text = config.load(path), path.read_text()
    keys = config.keys()
    assert all(f"{key.removeprefix('feeds.')} = " in text for key in keys)
    head = text.partition("# [[feeds]]")[0]
    path.write_text(re.sub(r"(?m)^# ([\w.]+ = [^#\n]+)$", r"\1", head))
    assert "\nmodel.order = 3" in path.read_text()
    assert config.load(path) == written
    assert str(here) not in text


def test_a_new_project_gets_a_larger_model_and_an_existing_one_keeps_its_size(here):
    must("init", "new")
    must("--set", "model.max_ngrams=5000000", "init", "old")
    assert "\nmodel.max_ngrams" not in (here / "old/newslm.toml").read_text()
    new, old = (config.load(here / name / "newslm.toml").model for name in ("new", "old"))
    assert new.max_ngrams > old.max_ngrams == 5_000_000


def test_init_takes_feeds_from_flags_and_opml_once_each(here):
    urls = [f"http://127.0.0.1/{name}.rss" for name in "ab"]
    outlines = "".join(f'<outline text="x" xmlUrl="{url}"/>' for url in urls)
    (here / "feeds.opml").write_text(f"<opml><body>{outlines}</body></opml>")
    must("--set", "model.order=4", "init", "--feed", urls[0], "--opml", "feeds.opml")
    written = config.load(here / "newslm.toml")
    assert ([feed.url for feed in written.feeds], written.model.order) == (urls, 4)


def test_init_keeps_a_password_in_a_file_that_only_its_owner_reads(here):
    called = must("init", "--feed", "http://me:hunter%402@127.0.0.1/news.rss")
    assert "hunter" not in (here / "newslm.toml").read_text() + called.out
    assert config.reveal(config.load(here / "newslm.toml").feeds[0].password) == "hunter@2"
    assert stat.S_IMODE((here / "feed-1.secret").stat().st_mode) == 0o600


@pytest.mark.parametrize(
    "flags", ["--language xx", "--feed news.rss", "--opml nonesuch", "--database mysql://db/news"]
)
def test_init_that_fails_leaves_no_config_in_the_way(here, flags):
    assert call("init", *flags.split()).code in (1, 2)
    assert not (here / "newslm.toml").exists()


def test_hints_name_the_program_as_it_was_called_when_it_is_not_on_path(monkeypatch):
    monkeypatch.setattr(sys, "argv", [".venv/bin/newslm"])
    assert ".venv/bin/newslm -c newsroom import" in must("init", "newsroom").out


def test_demo_shows_names_arriving_and_the_oov_rate_falling(lived, demo):
    printed = lived[1]
    assert all(words in printed for words in ("Ysmerelle", "Zephyrault", "fiction", "toy's"))
    assert [line.split()[-1] for line in printed.splitlines()[-2:]] == [
        "https://example.com/news.rss",
        "run",
    ]
    assert "mended  Perpetua Zandrovic said that Voltamarra would" in printed
    assert "open http://127.0.0.1:8750" in printed
    days = must("oov", "history", "--json").json
    assert days[-1]["oov_rate"] < days[0]["oov_rate"] / 3
    assert days[-1]["oov_rate"] < days[-1]["base_oov_rate"] / 3


def test_demo_runs_twice_and_keeps_files_that_are_not_its_own(demo):
    before = (demo / "models/current/lm.arpa").read_text().partition("\n\n")[0]
    own = [demo / name for name in ("newslm.db.bak", "models/own.arpa", "cache/own.arrays")]
    for path in own:
        path.parent.mkdir(exist_ok=True)
        path.write_text("mine")
    must("demo", ".")
    assert [path.read_text() for path in own] == ["mine"] * 3
    assert (demo / "models/current").resolve().suffix == ".1"
    assert len(must("builds", "--json").json) == 10
    assert (demo / "models/current/lm.arpa").read_text().startswith(before)
    assert (demo / "script.txt").exists()


def test_demo_never_replaces_somebodys_project(demo):
    must("init", "own")
    must("import", "script.txt")
    for folder in ("own", "."):
        assert call("demo", folder).code == 2
    assert len(must("stories", "list", "--json").json) == 51


def test_project_that_is_moved_works_as_it_is(lived, here, monkeypatch):
    moved = shutil.copytree(lived[0], here / "new place ü", symlinks=True)
    monkeypatch.setenv("NEWSLM_CONFIG", str(moved / "newslm.toml"))
    before = (moved / "models/current").resolve()
    must("build", "--date", before.name[:10])
    assert (moved / "models/current").resolve() == before.with_suffix(".2")
    assert (moved / "models/current/lm.arpa").read_bytes() == (before / "lm.arpa").read_bytes()
    assert (lived[0] / "models/current").resolve().name == before.name
