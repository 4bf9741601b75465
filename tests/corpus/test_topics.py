"""The topic tree and task clustering in a real project, with KenLM as the judge."""

import csv
import json
import shutil
from datetime import timedelta

import kenlm
import numpy as np
import pytest

from newslm.build.run_build import build
from newslm.cli.app import run
from newslm.collect.import_files import import_paths
from newslm.corpus import topic_tree_cache
from newslm.corpus.load import CorpusLoader
from newslm.ingest.options import ReadOptions
from newslm.ngram.corpus import TRANSCRIPTS
from newslm.ngram.workspace import Workspace
from newslm.operations import word_rules
from newslm.release import wordlist
from tests.algorithms.topical import FIRST_DAY, TOPICS, prose, sentences, write_stories

WORKSPACE = Workspace(1)
PERIOD = 17  # days after the first day, on which a period of 30 days starts
DAY = (FIRST_DAY + timedelta(days=PERIOD + 1)).date()


def take_in(project, kind, subjects, days, **options):
    path = project.path.parent / f"{kind}-{days[0]}.jsonl"
    import_paths(project, [write_stories(path, subjects, days, **options)], kind, ReadOptions())


@pytest.fixture
def stocked(make_project):
    def make(*lines, folder="project"):
        toml = "\n".join(["build.workers = 1", "topics.leaves = 4", *lines])
        project = make_project(toml=toml, folder=folder)
        take_in(project, "news", TOPICS, range(5, PERIOD), size=30)
        return project

    return make


def leaves(project):
    loader = CorpusLoader.of(project, WORKSPACE)
    corpus = loader.load(project.now())
    return corpus, topic_tree_cache.placed(loader, corpus, project.config.topics)[1]


def trees(project):
    return list((project.config.cache / "topics").glob("tree-*"))


def newslm(project, capsys, *arguments):
    capsys.readouterr()
    assert run(["-c", str(project.path), *map(str, arguments)]) == 0
    return capsys.readouterr()


def adapted(project, capsys, method, lines):
    script, arpa = project.path.parent / "script.txt", project.path.parent / "adapted.arpa"
    script.write_text(prose(lines))
    said = newslm(project, capsys, "adapt", script, "-o", arpa, "--method", method, "--json")
    return arpa, json.loads(said.out)


def perplexity(arpa, topic="weather"):
    model = kenlm.Model(str(arpa))
    scores = [s[0] for line in sentences(topic, 100, 999) for s in model.full_scores(line)]
    return 10 ** -np.mean(scores)


def words_of(arpa):
    unigrams = arpa.read_text().split("\\1-grams:")[1].split("\\2-grams:")[0]
    return {line.split("\t")[1] for line in unigrams.strip().splitlines()} - {"<s>"}


def assert_sums_to_one(arpa):
    model, words = kenlm.Model(str(arpa)), words_of(arpa)
    for history in ["", "the", "the rain", "judge rain", "unheard"]:
        chances = [list(model.full_scores(f"{history} {w}", eos=False))[-1][0] for w in words]
        assert np.sum(10 ** np.array(chances)) == pytest.approx(1, abs=1e-3)


def on_air(project):
    return project.config.models / "current" / "lm.arpa"


def test_later_stories_join_their_leaf_and_the_tree_is_grown_again_when_the_period_ends(stocked):
    project = stocked()
    take_in(project, "news", TOPICS, [PERIOD])
    _, before = leaves(project)
    take_in(project, "news", TOPICS, [PERIOD + 29])
    take_in(project, "transcripts", ["sport"], [PERIOD + 40], seed=500)
    corpus, after = leaves(project)
    assert len(trees(project)) == 1
    assert after[corpus.kind != TRANSCRIPTS][: len(before)].tolist() == before.tolist()
    subject = [
        next(
            t
            for t in TOPICS
            if corpus.select(slice(n, n + 1)).sentences()[0].split()[2] in TOPICS[t][0]
        )
        for n in range(len(corpus))
    ]
    assert len(set(zip(subject, after, strict=True))) == len(set(after)) == 4

    take_in(project, "news", TOPICS, [PERIOD + 30])
    leaves(project)
    assert len(trees(project)) == 2


def test_leaves_depend_neither_on_the_cache_nor_on_earlier_calls(stocked):
    daily, at_once = (stocked("topics.regrow_days = 3", folder=name) for name in "ab")
    for day in range(PERIOD, PERIOD + 4):
        for project in (daily, at_once):
            take_in(project, "news", TOPICS, [day])
        found = leaves(daily)[1]
    assert leaves(at_once)[1].tolist() == found.tolist()
    for path in trees(daily):
        path.write_bytes(path.read_bytes()[:200])
    assert leaves(daily)[1].tolist() == found.tolist()


def test_topics_shows_each_node_with_its_size_words_and_weight(stocked, capsys):
    project = stocked()
    said = newslm(project, capsys, "topics")
    assert len(said.out.splitlines()) == 1 + 7
    assert "weight" not in said.out
    assert "--as transcripts" in said.err

    take_in(project, "transcripts", ["weather"], [5, 6], size=40, seed=500)
    nodes = json.loads(newslm(project, capsys, "topics", "--json").out)
    assert (nodes[0]["parent"], nodes[0]["stories"]) == (None, 48)
    assert [node["stories"] for node in nodes if node["leaf"]] == [12] * 4
    assert sum(node["weight"] for node in nodes) == pytest.approx(1)
    heaviest = max(nodes, key=lambda node: node["weight"])
    assert heaviest["leaf"]
    assert set(heaviest["words"]) <= set(" ".join(TOPICS["weather"]).split())
    rows = csv.DictReader(newslm(project, capsys, "topics", "--csv").out.splitlines())
    assert [float(row["weight"]) for row in rows] == [node["weight"] for node in nodes]


def test_with_no_written_stories_there_is_no_tree_and_the_model_stays(make_project, capsys):
    project = make_project(toml="model.topics = true")
    assert "no stories" in newslm(project, capsys, "topics").out
    take_in(project, "transcripts", ["weather"], range(10), size=120)
    assert not leaves(project)[1].any()
    build(project, DAY)
    arpa, said = adapted(project, capsys, "tree", sentences("weather", 30, 500))
    assert "no stories" in said["unchanged"]
    assert arpa.read_bytes() == on_air(project).read_bytes()


@pytest.mark.parametrize("method", ["tree", "task"])
def test_adapting_to_a_desk_helps_on_its_other_text(stocked, capsys, method):
    project = stocked("model.max_ngrams = 1500")
    build(project, DAY)
    arpa, said = adapted(project, capsys, method, sentences("weather", 200, 500))
    assert perplexity(arpa) < 0.9 * perplexity(on_air(project))
    assert perplexity(arpa, "sport") > perplexity(on_air(project), "sport")
    assert sum(said["ngrams"]) <= 1500
    assert 0.5 < said["weight"] + said.get("class_weight", 0) < 0.951
    assert_sums_to_one(arpa)

    arpa, said = adapted(project, capsys, method, sentences("weather", 1, 500))
    assert said["unchanged"]
    assert arpa.read_bytes() == on_air(project).read_bytes()


def test_the_tree_brings_its_own_words_but_no_blocked_one(stocked, capsys):
    project = stocked("lexicon.base_size = 0", "lexicon.extra_size = 40")
    word_rules.block(project, ["fog"])
    build(project, DAY)
    daily = set(wordlist.words(on_air(project).parent))
    arpa, said = adapted(project, capsys, "tree", sentences("weather", 200, 500))
    weather = set(" ".join(TOPICS["weather"]).split())
    assert words_of(arpa) >= daily
    assert len(weather & set(said["new_words"])) > len(weather - daily) / 2
    assert "fog" not in words_of(arpa)
    assert "rain" in said["topics"][0]["words"] or "soaks" in said["topics"][0]["words"]
    assert_sums_to_one(arpa)


def test_a_task_brings_its_own_words_but_no_blocked_one(stocked, capsys):
    project = stocked()
    word_rules.block(project, ["fog"])
    build(project, DAY)
    lines = [line.replace("rain", "drizzle") for line in sentences("weather", 100, 500)]
    arpa, said = adapted(project, capsys, "task", lines)
    assert said["new_words"] == ["drizzle"]
    assert "fog" not in words_of(arpa)
    assert_sums_to_one(arpa)


def test_topics_in_the_daily_model_keep_its_words_and_help_on_later_shows(stocked):
    classic = "model.method = 'classic'"  # weighed on news, which leaves the tree much to gain
    plain, topical = stocked(classic, folder="plain"), stocked(classic, "model.topics = true")
    for project in (plain, topical):
        build(project, DAY)
    assert on_air(topical).read_bytes() == on_air(plain).read_bytes()  # no transcripts yet

    for project in (plain, topical):
        take_in(project, "transcripts", ["weather"], range(2, 13), size=100, seed=500)
        build(project, DAY)
    first = on_air(topical).read_bytes()
    assert words_of(on_air(topical)) == words_of(on_air(plain))
    assert perplexity(on_air(topical)) < 0.98 * perplexity(on_air(plain))
    assert_sums_to_one(on_air(topical))

    shutil.rmtree(topical.config.cache)
    build(topical, DAY)
    assert on_air(topical).read_bytes() == first
