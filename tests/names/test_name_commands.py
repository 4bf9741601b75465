"""`names`, `phrases` and `lexicon` on a built project. The stories are model-written fiction."""

import json
import shutil
from pathlib import Path

import kenlm
import pytest

from newslm.release.exports.phrase_lists.list_registry import LIST_FORMATS
from tests import wire
from tests.cli.terminal import call, must

NEWS = {
    "north": "The court heard that Ysolde Brannock-Frey sold the ferry to Tavish Oduya.",
    "south": "A jury was told how Ysolde Brannock-Frey hid the darn money in Skerrowmouth.",
    "east": "Lawyers for Ysolde Brannock-Frey say that Tavish Oduya knew it all along.",
    "west": "In other news the mayor thanked Corvin Maltravers for the new library.",
    "coast": "A dog that answers to Tavish has won the show at Wrackenholt again.",
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    home = tmp_path_factory.mktemp("names")
    (home / "newslm.toml").write_text(f"[exports]\nformats = {json.dumps(list(LIST_FORMATS))}\n")
    news = [
        wire.story(3, 50 + number, text, source=source)
        for number, (source, text) in enumerate(NEWS.items())
    ]
    (home / "news.json").write_text(json.dumps(wire.stories(range(4), each=6) + news))
    must("-c", home, "import", home / "news.json")
    must("-c", home, "build", "--date", wire.day(3))
    return home


@pytest.fixture(autouse=True)
def here(built, tmp_path, monkeypatch):
    shutil.copytree(built, tmp_path, symlinks=True, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NEWSLM_CONFIG", raising=False)


def listed(*arguments):
    return must("phrases", *arguments).out.splitlines()


def chance_of_last(text):
    model = kenlm.Model("models/current/lm.arpa")
    return 10 ** list(model.full_scores(text, bos=False, eos=False))[-1][0]


def story_id(search):
    return must("stories", "list", "--search", search, "--json").json[0]["id"]


def test_names_lists_what_is_new_with_its_sources_and_finds_a_part():
    (row,) = must("names", "brannock", "--json").json
    assert row in must("names", "--json").json
    wanted = {"name": "Ysolde Brannock-Frey", "trend": "new", "stories": 3, "sources": 3}
    assert wanted.items() <= row.items()
    assert len(must("names", "--all", "--json").json) > len(must("names", "--json").json)


def test_show_takes_a_whole_name_in_any_spelling():
    shown = must("lexicon", "show", "ysolde brannock frey").out
    assert shown.startswith("Ysolde Brannock-Frey is in the lexicon")
    assert all(source in shown for source in ("north", "south", "east"))


@pytest.mark.parametrize("form", LIST_FORMATS)
def test_the_command_gives_the_list_that_the_release_holds(form):
    text = Path("models/current", form, LIST_FORMATS[form].file).read_text(encoding="utf-8")
    assert must("phrases", "--format", form).out == text
    assert "ysolde brannock" in text.lower()


@pytest.mark.parametrize("case", [str, str.upper])
def test_a_scripts_list_has_its_names_and_then_those_of_the_same_news(case):
    Path("script.txt").write_text(case("Tonight we hear from Tavish Oduya, who bought a ferry."))
    assert listed("script.txt") == ["Tavish Oduya", "Ysolde Brannock-Frey"]


def test_a_given_name_does_not_bring_in_the_stories_of_its_other_bearers():
    Path("script.txt").write_text("WE HEAR FROM TAVISH ODUYA.")
    assert "Wrackenholt" in listed() and "Wrackenholt" not in listed("script.txt")


def test_a_list_for_one_story_and_a_name_that_only_the_script_has():
    assert listed("--story", story_id("Maltravers")) == ["Corvin Maltravers"]
    Path("script.txt").write_text("We go live to Imre Quillhaven at the court.")
    must("phrases", "script.txt", "-o", "list.txt")
    assert Path("list.txt").read_text() == "Imre Quillhaven\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--format", "siri"], "Give one of"),
        (["news.json", "-o", "news.json"], "would overwrite"),
        (["-o", "nowhere/list.txt"], "Cannot write"),
        (["missing.txt"], "There is no file"),
    ],
)
def test_a_bad_request_for_a_list_names_the_cause(arguments, cause):
    called = call("phrases", *arguments)
    assert called.code == 2 and cause in called.err


def test_blocked_and_dropped_names_leave_the_lists_before_the_next_build():
    gone = {"Tavish Oduya", "Corvin Maltravers"}
    assert gone <= set(listed())
    must("lexicon", "block", "Tavish Oduya")
    must("stories", "drop", story_id("Maltravers"))
    Path("script.txt").write_text("We hear from Tavish Oduya and Ysolde Brannock-Frey.")
    shown = {row["name"] for row in must("names", "--all", "--json").json}
    assert gone.isdisjoint({*listed(), *listed("script.txt"), *shown})
    assert "Ysolde Brannock-Frey" in shown


def test_the_next_build_follows_the_rules_for_whole_names_and_a_block_file():
    before = chance_of_last("tavish oduya")
    Path("rude.txt").write_text("darn\nd4rn\nTavish Oduya\n")
    assert "Skipped 1 entry" in must("lexicon", "block", "--file", "rude.txt").err
    must("lexicon", "add", "Imre Quillhaven-Dax")
    must("build", "--date", wire.day(3))
    release = Path("models/current")
    assert chance_of_last("imre quillhaven") > 10 * chance_of_last("the quillhaven")
    assert chance_of_last("imre quillhaven dax") > 0.1
    assert chance_of_last("tavish oduya") < before / 10
    assert "darn" not in (release / "words.txt").read_text().split()
    assert (release / "azure/phrases.txt").read_text().startswith("Imre Quillhaven-Dax\n")
    for name in ("names.tsv", "azure/phrases.txt", "aws/vocabulary.txt"):
        assert "Oduya" not in (release / name).read_text()

    must("lexicon", "forget", "Imre Quillhaven-Dax", "--file", "rude.txt")
    assert must("lexicon", "rules", "--json").json == []
