"""The Python API gives what the commands give."""

import re
from datetime import timedelta
from pathlib import Path

import kenlm
import pytest

import newslm
from tests.cli.terminal import must


def test_example_in_the_docs_runs(demo, capsys):
    page = (Path(__file__).parents[2] / "docs/python.md").read_text()
    (demo / "newslm-demo").symlink_to(".")
    (demo / "script.txt").rename("tonight.txt")
    exec(re.search(r"(?s)```python\n(.*?)```", page)[1], {"__name__": "__main__"})
    assert "wrackenholt" in capsys.readouterr().out
    assert "wrackenholt" in kenlm.Model("tonight.arpa")
    assert "wrackenholt" in kenlm.Model("models/current/lm.arpa")


def test_queries_agree_with_the_commands(demo):
    with newslm.Project() as project:
        release = project.current()
        assert release.arpa.samefile("models/current/lm.arpa")
        assert vars(project.score("script.txt")) == must("score", "script.txt", "--json").json
        assert project.new_words() == [w["word"] for w in must("lexicon", "new", "--json").json]
        assert len(project.stories(since=release.date)) == 5
        assert project.word("Ysmerelle").in_lexicon
        yesterday = release.date - timedelta(days=1)
        assert [day.date for day in project.oov_history(yesterday)] == [yesterday, release.date]


def test_every_error_has_the_one_root(here):
    with pytest.raises(newslm.UsageError, match="newslm init"):
        newslm.Project()
    must("init")
    with newslm.Project(here) as project:
        assert project.current() is None
        with pytest.raises(newslm.UsageError, match="transcripts"):
            project.import_files("newslm.toml", kind="gossip")
        with pytest.raises(newslm.NewslmError, match="newslm import"):
            project.build()
    (here / "other.db").write_text("not a database " * 100)
    damaged = newslm.Project(here, ["database=sqlite:///other.db"])
    with damaged, pytest.raises(newslm.NewslmError, match="damaged"):
        damaged.stories()
