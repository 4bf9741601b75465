"""The commands that change what goes on air."""

import json

from tests.cli.terminal import call, must


def on_air(demo):
    return set((demo / "models/current/words.txt").read_text().split())


def release(demo):
    return (demo / "models/current").readlink().name


def test_rules_take_effect_at_the_next_build_and_can_be_forgotten(demo):
    must("lexicon", "add", "Port Wrackenholt", "--like", "Skerrowmouth")
    must("lexicon", "block", "Ysmerelle")
    assert "joins at the next build" in must("lexicon", "show", "Wrackenholt").out
    must("build")
    assert on_air(demo) & {"wrackenholt", "ysmerelle"} == {"wrackenholt"}
    assert "It is blocked." in must("lexicon", "show", "Ysmerelle").out

    assert call("lexicon", "forget", "Ysmerelle", "nonesuch").code == 2
    ruled = [rule["word"] for rule in must("lexicon", "rules", "--json").json]
    assert ruled == ["port", "port wrackenholt", "wrackenholt", "ysmerelle"]
    must("lexicon", "forget", "Ysmerelle", "Port Wrackenholt")
    must("build")
    assert on_air(demo) & {"wrackenholt", "ysmerelle"} == {"ysmerelle"}


def test_dropped_stories_leave_the_next_model_and_a_mistyped_id_drops_none(demo):
    def ids():
        return [s["id"] for s in must("stories", "list", "--search", "Zephyrault", "--json").json]

    found = ids()
    assert call("stories", "drop", *found, "999").code == 2
    assert ids() == found != []
    must("stories", "drop", *found)
    assert "zephyrault" in on_air(demo)
    must("build", "--force")
    assert "zephyrault" not in on_air(demo)
    assert ids() == []


def test_rollback_goes_back_a_release_at_a_time_and_queries_follow(demo):
    names = [build["release"] for build in must("builds", "--json").json]
    must("rollback")
    assert release(demo) == names[1]
    assert not must("lexicon", "show", "Zephyrault", "--json").json["in_lexicon"]
    must("rollback")
    assert [b["release"] for b in must("builds", "--json").json if b["current"]] == [names[2]]
    must("run", "--once")
    assert release(demo) == names[2]
    must("rollback", names[0])
    assert release(demo) == names[0]


def test_rollback_refuses_a_release_that_is_damaged_or_gone(demo):
    names = [build["release"] for build in must("builds", "--json").json]
    (demo / "models" / names[1] / "lm.arpa").chmod(0o644)
    (demo / "models" / names[1] / "lm.arpa").write_text("")
    damaged, gone = call("rollback"), call("rollback", names[-1])
    assert (damaged.code, gone.code) == (1, 1)
    assert "lm.arpa" in damaged.err
    assert "keep.releases" in gone.err
    assert release(demo) == names[0]


def test_import_keeps_the_good_records_reports_the_bad_and_stores_nothing_twice(here):
    must("init")
    lines = [json.dumps({"id": n, "text": f"The ferry sailed {n} times."}) for n in (2, 3)]
    (here / "in.jsonl").write_text(f'{lines[0]}\n{{"id": broken\n{lines[1]}\n')
    first = call("import", "in.jsonl")
    assert first.code == 1
    assert "2 stories added" in first.out
    assert "in.jsonl" in first.err
    assert "already stored: 2" in call("import", "in.jsonl").out
