"""The user's mistakes can be undone, and a past day's model sees only that day's text."""

import json
import shutil

import pytest

from tests import wire
from tests.cli.terminal import call, must
from tests.withheld.desk import report_on


def record(name, **more):
    return {"published": "2024-03-02T09:00:00Z", "text": report_on(name)} | more


def held():
    return {row["id"]: row["state"] for row in must("stories", "held", "--json").json}


def test_a_story_held_for_want_of_a_time_is_listed_without_text_and_can_be_released(desk):
    note = "<embargoed/><edNote>Embargoed until Quillabeck has spoken</edNote>"
    desk.send("speech", 1, report_on("Quillabeck"), meta=note, title="Quillabeck speaks")
    ((id, state),) = held().items()
    assert state == "held" and not desk.listed("Quillabeck")
    assert "Quillabeck" not in must("stories", "held", "--json").out
    must("stories", "release", id)
    assert desk.listed("Quillabeck")


def test_a_timed_embargo_is_released_only_by_force_and_a_kill_never(desk):
    desk.send("speech", 1, report_on("Quillabeck"), meta="<embargoed>2030-01-01</embargoed>")
    (id,) = held()
    assert "--force" in call("stories", "release", id).err
    must("stories", "release", id, "--force")
    assert desk.listed("Quillabeck")
    desk.send("speech", 2, status="canceled")
    for undo in (["release", id, "--force"], ["restore", id]):
        assert "for good" in call("stories", *undo).err
    assert not desk.listed("Quillabeck")


def test_a_bare_withheld_notice_does_not_kill_for_good(desk):
    desk.send("story", 1, report_on("Quillabeck"))
    desk.send("story", 2, status="withheld")
    assert not desk.listed("Quillabeck")
    desk.send("story", 3, status="usable")
    assert desk.listed("Quillabeck")


@pytest.mark.parametrize("by", ["id", "source", "import"])
def test_what_is_dropped_can_be_restored_and_nothing_else_moves(desk, by):
    everything = "stories", "list", "--json"
    others = must(*everything).json
    desk.import_records([record("Quillabeck", source="stringer")])
    before = must(*everything).json
    which = {
        "id": [desk.id_of("Quillabeck")],
        "source": ["--source", "stringer"],
        "import": ["--import", must("stories", "imports", "--json").json[0]["id"]],
    }[by]
    must("stories", "drop", *which)
    assert must(*everything).json == others
    must("stories", "restore", *which)
    assert must(*everything).json == before


def test_restoring_a_source_leaves_out_a_story_that_was_dropped_by_itself(desk):
    desk.import_records([record(name, source="stringer") for name in ("Quillabeck", "Tolliver")])
    must("stories", "drop", desk.id_of("Quillabeck"))
    for verb in ("drop", "restore"):
        must("stories", verb, "--source", "stringer")
    assert desk.listed("Tolliver") and not desk.listed("Quillabeck")


def test_one_file_imported_as_two_kinds_is_warned_of_with_a_remedy_that_works(desk):
    assert "also stored" not in desk.import_records([record("Quillabeck")]).err
    warning = desk.import_records([record("Quillabeck")], "--as", "transcripts").err
    assert "also stored as news" in warning
    must(*warning.split("`")[1].split()[1:])
    found = must("stories", "list", "--search", "Quillabeck", "--json").json
    assert [story["kind"] for story in found] == ["news"]


def test_replacing_the_background_model_is_announced_and_shown(desk):
    shutil.copy(desk.release() / "lm.arpa", "first.arpa")
    must("estimate", "stories.jsonl", "-o", "second.arpa")
    assert "replaces" not in must("import", "first.arpa", "--as", "background").out
    assert "It replaces first.arpa" in must("import", "second.arpa", "--as", "background").out
    assert "second.arpa" in must("status").out


def test_after_restoring_an_older_backup_queries_work_or_say_what_to_do(desk):
    must("backup", "old.backup")
    desk.import_records([record("Quillabeck")])
    must("build")
    restored = "--set", "database=sqlite:///restored.db"
    must(*restored, "restore", "old.backup")
    queries = ["lexicon new", "lexicon diff", "lexicon show bridge", "oov top", "names", "builds"]
    for query in queries:
        called = call(*restored, *query.split())
        assert called.code == 0 or "then run `newslm build`" in called.err, query
    assert "older backup" in call(*restored, "status").out
    must(*restored, "build")
    for query in [*queries, "status"]:
        must(*restored, *query.split())


def test_a_revision_that_keeps_its_date_stays_out_of_that_days_model(desk):
    desk.import_records([record("Quillabeck", id="story")])
    desk.wait(days=1)
    desk.import_records([record("Marrowgate", id="story")])
    must("build", "--date", "2024-03-02")
    assert desk.on_air("Quillabeck") and not desk.on_air("Marrowgate")
    must("build")
    assert desk.on_air("Marrowgate") and not desk.on_air("Quillabeck")


def test_an_undated_archive_is_announced_when_a_past_day_leaves_it_out(desk):
    archive, day = [{"text": report_on("Quillabeck")}], wire.day(1)
    desk.import_records(archive, "--as", "background")
    assert "background: 1" in must("build", "--date", day).err
    assert "background: 1" in must("replay", "--from", wire.day(0), "--to", day).err
    assert not desk.on_air("Quillabeck")
    desk.import_records(archive, "--as", "background", "--date", "2024-01-01")  # its remedy
    assert "leaves them out" not in must("build", "--date", day).err
    assert desk.on_air("Quillabeck")


@pytest.mark.parametrize("path", ["day-{}.jsonl", "2024-03-0{}/all.jsonl", "2024/03/0{}/1.jsonl"])
def test_files_that_are_imported_day_by_day_share_a_source(desk, path):
    for day, name in enumerate(["Quillabeck", "Marrowgate"], 1):
        file = desk.folder / "agency" / path.format(day)
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(record(name)))
        must("import", file.parent if file.stem == "all" else file)
    assert len(must("stories", "list", "--source", "agency", "--json").json) == 2
