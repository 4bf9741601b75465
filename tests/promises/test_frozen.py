"""The store, config, backup and releases of every version open whole."""

import json
import sqlite3
from contextlib import closing
from importlib.metadata import version

import kenlm
import pytest

from newslm_storage.tables import REVISION
from tests.cli.terminal import call, must
from tests.promises.freeze import FROZEN, thaw
from tests.promises.newsroom import SCRIPT

WORDING = ("why",)  # sentences for people, which may change


@pytest.fixture(params=sorted(FROZEN.iterdir()), ids=lambda path: path.name)
def old(request, here):
    thaw(request.param, here)
    return here


def holds(now, then):
    """``now``, less the keys that have been added since ``then``."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {k: then[k] if k in WORDING else holds(now[k], then[k]) for k in then if k in now}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(holds, now, then))
    return now


def assert_same_answers(old, *options):
    for query, then in json.loads((old / "answers.json").read_text()).items():
        if isinstance(then, dict) and then.get("state") in ("killed", "dropped"):
            then |= {"title": "", "text": "", "guid": None, "link": None}  # 0.1 printed these
        assert holds(must(*options, *query.split(), "--json").json, then) == then, query


def test_this_version_and_its_tables_have_been_frozen(here):
    thaw(FROZEN / version("newslm"), here)
    with closing(sqlite3.connect("newslm.db")) as store:
        assert store.execute("SELECT * FROM alembic_version").fetchall() == [(REVISION,)]


def test_old_store_gives_the_answers_that_it_gave(old):
    assert_same_answers(old)


def test_old_backup_is_restored_whole(old, database_url):
    options = ("--set", f"database={database_url.replace('newslm.db', 'restored.db')}")
    must(*options, "restore", "newslm.backup")
    assert_same_answers(old, *options)


def test_old_release_is_scored_adapted_and_rolled_back(old):
    (old / "script.txt").write_text(SCRIPT)
    scores = kenlm.Model("models/current/lm.arpa").full_scores(must("normalize", "script.txt").out)
    known = [log10 for log10, _, unknown in scores if not unknown]
    found = must("score", "script.txt", "--json").json["perplexity_known"]
    assert found == pytest.approx(10 ** (-sum(known) / len(known)), rel=1e-4)
    must("adapt", "script.txt", "-o", "story.arpa")
    assert kenlm.Model("story.arpa").order == 3
    current = (old / "models/current").resolve()
    assert "dropped" in call("rollback").err  # the release before holds the dropped story
    must("rollback", "--force")
    must("rollback", current.name)
    assert (old / "models/current").resolve() == current


def test_next_build_keeps_the_old_rules_corrections_and_drops(old):
    before = must("builds", "--json").json[0]
    must("build", "--date", before["date"])
    after = must("builds", "--json").json[0]
    assert (after["id"], after["stories"]) == (before["id"] + 1, before["stories"])
    said = (old / "models/current/lexicon.dict").read_text().splitlines()
    assert "ysmerelle IH Z M ER EH L" in said
    assert {"tolliver", "rovers"} & {line.split()[0] for line in said} == {"tolliver"}
