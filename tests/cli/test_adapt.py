"""`adapt` and `rescore`, on a real release, with KenLM as the judge."""

import json
import shutil
from datetime import date
from typing import get_args

import kenlm
import numpy as np
import pytest

from newslm.adaptation.methods.method_registry import METHODS
from newslm.build.run_build import build
from newslm.cli.app import run
from newslm.cli.commands.adapt_commands import Method
from newslm.collect.import_files import import_paths
from newslm.ingest.options import ReadOptions
from newslm.ngram.arpa_read import read_arpa
from newslm.project.context import Project
from newslm.release import manifest
from tests.algorithms.newsroom import TOPICS, story
from tests.lexicon import cmudict

DAY = "2024-03-05"
LIMIT = 900
SCRIPT = story("harbour", "script")
NAMED = f"{story('harbour', 1.5, 20)} The crew met Brandlin at the pier. They said Brandlin left."


def add(home, *stories):
    (home / "in.jsonl").write_text("\n".join(map(json.dumps, stories)))
    project = Project.open(home)
    import_paths(project, [home / "in.jsonl"], "news", ReadOptions())
    return project


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    home = tmp_path_factory.mktemp("newsroom")
    (home / "newslm.toml").write_text(f"[model]\nmax_ngrams = {LIMIT}\n")
    stories = [
        {"title": f"{topic} news", "published": f"2024-03-0{n % 5 + 1}", "text": story(topic, n)}
        for topic in TOPICS
        for n in range(15)
    ]
    project = add(home, *stories)
    build(project, date.fromisoformat(DAY))
    project.close()
    return home


@pytest.fixture
def home(built, tmp_path, monkeypatch):
    shutil.copytree(built, tmp_path / "home", symlinks=True)
    monkeypatch.chdir(tmp_path / "home")
    monkeypatch.delenv("NEWSLM_CONFIG", raising=False)
    return tmp_path / "home"


@pytest.fixture
def adapt(home, capsys):
    def adapt(text, *options, settings=()):
        (home / "input").write_text(text)
        capsys.readouterr()
        overrides = [part for setting in settings for part in ("--set", setting)]
        assert run([*overrides, "adapt", "input", "-o", "out.arpa", "--json", *options]) == 0
        return json.loads(capsys.readouterr().out)

    return adapt


def log_chance(arpa, text):
    model = kenlm.Model(str(arpa))
    return sum(model.score(sentence) for sentence in text.lower().split(".") if sentence)


def unigrams(arpa):
    lines = arpa.read_text().split("-grams:\n")[1].split("\n\n")[0].splitlines()
    return [line.split("\t")[1] for line in lines]


def test_the_command_offers_every_method():
    assert set(get_args(get_args(Method)[0])) == set(METHODS)


@pytest.mark.parametrize("method", ["default", "retrieval"])
def test_adapted_model_is_sound_no_larger_and_better_on_its_topic_alone(home, adapt, method):
    told = adapt(SCRIPT, "--method", method)
    daily, adapted = home / "models/current/lm.arpa", home / "out.arpa"
    assert set(told["keywords"][:3]) <= set(TOPICS["harbour"])
    assert {found["title"] for found in told["stories"][:10]} == {"harbour news"}
    assert sum(told["ngrams"]) <= LIMIT
    same, other = story("harbour", "rest", 30), story("concert", "rest", 30)
    assert log_chance(adapted, same) > log_chance(daily, same)
    assert log_chance(adapted, other) < log_chance(daily, other)
    model, words = kenlm.Model(str(adapted)), set(unigrams(adapted)) - {"<s>"}
    for history in ("", "the", "near the", "the ferry", "violin ferry", "nonesuch"):
        logs = [list(model.full_scores(f"{history} {word}", eos=False))[-1][0] for word in words]
        assert sum(10**log for log in logs) == pytest.approx(1, abs=1e-4)


def test_people_are_shown_the_keywords_and_stories(home, capsys):
    (home / "script.txt").write_text(SCRIPT)
    assert run(["adapt", "script.txt", "-o", "out.arpa"]) == 0
    shown = capsys.readouterr().out
    assert "keywords" in shown
    assert shown.count("harbour news") == 10


@pytest.mark.parametrize("method", ["default", "retrieval"])
@pytest.mark.parametrize("text", ["", "Whisk the eggs and sugar. Fold in flour and bake slowly."])
def test_with_nothing_relevant_it_says_so_and_gives_the_daily_model(home, adapt, text, method):
    assert adapt(text, "--method", method)["unchanged"]
    assert (home / "out.arpa").read_bytes() == (home / "models/current/lm.arpa").read_bytes()


@pytest.mark.parametrize("method", ["default", "retrieval"])
def test_a_story_that_came_after_the_build_lends_its_names(home, adapt, method):
    assert adapt(SCRIPT, "--method", method)["new_words"] == []
    add(home, {"published": DAY, "text": NAMED}).close()
    assert adapt(SCRIPT, "--method", method)["new_words"] == ["brandlin"]
    assert "brandlin" in unigrams(home / "out.arpa")


def test_new_names_are_pronounced_and_cased(home, adapt):
    (home / "own.dict").write_text(cmudict.cut(unigrams(home / "models/current/lm.arpa"), 400))
    add(home, {"published": DAY, "text": NAMED}).close()
    told = adapt(SCRIPT, settings=["pronunciations.dictionary=own.dict", "text.true_case=true"])
    said = {line.split()[0] for line in (home / told["dictionary"]).read_text().splitlines()}
    assert "Brandlin" in said
    assert set(unigrams(home / "out.arpa")[3:]) <= said


def test_the_scripts_own_words_join_the_lexicon(adapt):
    assert adapt(f"{SCRIPT} The crew met Vorntree at the pier.")["new_words"] == [
        "at",
        "met",
        "vorntree",
    ]


@pytest.mark.parametrize("why", ["later", "embargoed", "dropped", "blocked"])
def test_what_may_not_be_used_is_never_used(home, adapt, why):
    extra = {"later": {"published": "2024-03-06"}, "embargoed": {"embargoed": "2999-01-01T00:00Z"}}
    given = {"uri": "urn:named", "type": "text", "headline": "Named", "body_text": NAMED}
    given |= {"versioncreated": f"{DAY}T09:00:00Z"} | extra.get(why, {})
    add(home, given if why != "later" else {"text": NAMED, **extra[why]}).close()
    if why in ("dropped", "blocked"):
        (named,) = (found for found in adapt(SCRIPT)["stories"] if found["title"] == "Named")
        order = {"dropped": ["stories", "drop", named["id"]]}
        assert run(order.get(why, ["lexicon", "block", "Brandlin"])) == 0
    assert "brandlin" not in adapt(SCRIPT)["new_words"]
    assert "brandlin" not in (home / "out.arpa").read_text()
    if why == "later":
        assert "brandlin" in adapt(SCRIPT, "--date", "2024-03-06")["new_words"]


@pytest.mark.parametrize("form", ["ctm", "whisper"])
@pytest.mark.parametrize(("sure", "doubted"), [("harbour", "concert"), ("concert", "harbour")])
def test_confidences_decide_what_a_first_pass_is_about(adapt, form, sure, doubted):
    heard = [(w, 0.95) for w in TOPICS[sure]] + [(w, 0.05) for w in TOPICS[doubted]]
    words = [{"word": f" {word}", "probability": score} for word, score in heard]
    segment = {"start": 0, "end": 9, "text": "".join(w["word"] for w in words), "words": words}
    ctm = "".join(f"show 1 {n * 0.3:.2f} 0.30 {w} {score}\n" for n, (w, score) in enumerate(heard))
    told = adapt(ctm if form == "ctm" else json.dumps({"segments": [segment]}))
    assert set(told["keywords"][:10]) == set(TOPICS[sure])
    assert told["stories"][0]["title"] == f"{sure} news"


def test_a_first_pass_does_not_vouch_for_a_phrase_that_it_has_once(home, adapt):
    slip = "were report again clear"
    heard = f"{SCRIPT} {slip}".lower().replace(". ", "\n")
    chances = {}
    for options in ("", "--first-pass", "--script"):
        adapt(heard, *options.split())
        chances[options] = log_chance(home / "out.arpa", slip)
    assert chances[""] == pytest.approx(chances["--first-pass"])
    daily = log_chance(home / "models/current/lm.arpa", slip)
    assert chances["--script"] - daily > 3 * abs(chances["--first-pass"] - daily)


@pytest.mark.parametrize("order", [1, 2, 4])
@pytest.mark.parametrize("method", ["default", "retrieval"])
def test_a_release_of_any_order_adapts(home, adapt, order, method):
    project = Project.open(home, [f"model.order={order}"])
    build(project, date.fromisoformat(DAY), force=True)
    project.close()
    assert len(adapt(SCRIPT, "--method", method)["ngrams"]) == order
    assert all(np.allclose(sums, 1, atol=1e-4) for sums in read_arpa(home / "out.arpa").totals())


def test_captions_are_read(adapt):
    told = adapt(f"WEBVTT\n\n00:00.000 --> 00:09.000\n{SCRIPT}\n")
    assert told["stories"][0]["title"] == "harbour news"


def test_the_cache_changes_nothing(home, adapt):
    adapt(SCRIPT)
    first = (home / "out.arpa").read_bytes()
    adapt(SCRIPT)
    assert (home / "out.arpa").read_bytes() == first
    shutil.rmtree(home / "cache")
    adapt(SCRIPT)
    assert (home / "out.arpa").read_bytes() == first


@pytest.mark.parametrize("output", ["models/current/lm.arpa", "script.txt", "no/such.arpa", "."])
def test_adapt_overwrites_neither_a_release_nor_its_input(home, output):
    (home / "script.txt").write_text(SCRIPT)
    assert run(["adapt", "script.txt", "-o", output]) == 2
    assert (home / "script.txt").read_text() == SCRIPT
    assert manifest.damaged_files(home / "models/current") == []


def test_without_a_release_it_says_to_build(home, capsys):
    (home / "models/current").unlink()
    assert run(["adapt", "newslm.toml", "-o", "out.arpa"]) == 1
    assert "newslm build" in capsys.readouterr().err


def lists(*topics):
    """For each story: utterances that are clear, and then one that could be on any topic."""
    for topic in topics:
        for n, sentence in enumerate(story(topic, "heard", 8).lower().split(".")[:-1]):
            yield f"{topic}_{n}", [sentence.strip()]
        yield f"{topic}_x", [f"the {TOPICS[other][0]} was near" for other in TOPICS]


def rescored(capsys, *arguments):
    capsys.readouterr()
    assert run(["rescore", *arguments]) == 0
    return dict(line.partition(" ")[::2] for line in capsys.readouterr().out.splitlines())


@pytest.mark.parametrize("method", ["default", "retrieval"])
def test_each_story_settles_its_own_doubts(home, capsys, method):
    keys = [(f"{u}-{n}", text) for u, texts in lists(*TOPICS) for n, text in enumerate(texts, 1)]
    (home / "words_text").write_text("".join(f"{key} {text.upper()}\n" for key, text in keys))
    for name in ("ac_cost", "lm_cost"):
        (home / name).write_text("".join(f"{key} 50\n" for key, _ in keys))
    best = rescored(capsys, "words_text", "--method", method)
    assert list(best) == [name for name, _ in lists(*TOPICS)]
    for topic, words in TOPICS.items():
        assert best[f"{topic}_x"] == f"the {words[0]} was near".upper()


@pytest.mark.parametrize("method", METHODS)
def test_noise_is_free_and_an_unknown_word_is_not(home, capsys, method):
    texts = [
        "the ferry <UNK> was near",
        "<s> the ferry [noise] was near </s>",
        "the ferry was near",
    ]
    records = [{"id": name, "hypotheses": own} for name, own in [*lists("harbour"), ("u", texts)]]
    (home / "lists").write_text("\n".join(json.dumps(own | {"story": "s"}) for own in records))
    capsys.readouterr()
    assert run(["rescore", "lists", "--json", "--method", method]) == 0
    noisy, clean, unknown = json.loads(capsys.readouterr().out)[-1]["hypotheses"]
    assert noisy["score"] == clean["score"] > unknown["score"] + 5
    assert unknown["rank"] == 1


def test_weights_trade_acoustics_against_language(home, capsys):
    listed = [{"text": "near the was ferry", "acoustic": -10}, {"text": "", "acoustic": -900}]
    listed += [{"text": "The ferry was near the pier.", "acoustic": -20}]
    (home / "lists").write_text(json.dumps({"id": "u", "hypotheses": listed}))
    assert rescored(capsys, "lists", "--lm-weight", "0.01")["u"] == "near the was ferry"
    assert rescored(capsys, "lists", "--word-penalty", "-9")["u"] == "The ferry was near the pier."
    assert rescored(capsys, "lists", "--word-penalty", "99")["u"] == ""
    assert run(["rescore", "lists", "--json", "--lm-weight", "0.01"]) == 0
    (utterance,) = json.loads(capsys.readouterr().out)
    assert [hypothesis["rank"] for hypothesis in utterance["hypotheses"]] == [1, 3, 2]
    assert run(["rescore", "lists", "--lm-weight", "0"]) == 2
