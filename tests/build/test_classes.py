import json
import random
from datetime import UTC, datetime, timedelta

import kenlm
import numpy as np
import pytest

from newslm.adaptation.methods import by_word_classes
from newslm.adaptation.request import AdaptRequest, BaseModelContext
from newslm.build import class_bigrams
from newslm.build.training_data import TrainingData
from newslm.collect.import_files import import_paths
from newslm.corpus import word_class_cache
from newslm.corpus.load import CorpusLoader
from newslm.ingest.options import ReadOptions
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.smoothing.kneser_ney import train
from tests.algorithms.word_classes import toy

WORKSPACE = toy.WORKSPACE
PERIOD = datetime(2015, 9, 2, tzinfo=UTC)  # a period of 30 days starts
ON = "model.classes=true"


def take_in(project, told, published, kind="news"):
    path = project.path.parent / f"{kind}-{published:%m-%d}.jsonl"
    rows = [
        {
            "id": f"{path.stem}-{at}",
            "source": f"wire-{at}",
            "published": (published + timedelta(minutes=at)).isoformat(),
            "text": " ".join(f"{sentence[0].upper()}{sentence[1:]}." for sentence in story),
        }
        for at, story in enumerate(told)
    ]
    path.write_text("\n".join(map(json.dumps, rows)), encoding="utf-8")
    import_paths(project, [path], kind, ReadOptions())


@pytest.fixture
def stocked(make_project):
    def make(*overrides, folder="project"):
        project = make_project("build.workers=1", "topics.leaves=2", *overrides, folder=folder)
        take_in(project, toy.stories(120), PERIOD - timedelta(days=10))
        late = [*toy.stories(2, seed=1), ["judge Zorblat said the coal was sold in Ashford"]]
        take_in(project, late, PERIOD + timedelta(days=1))
        return project

    return make


def loader(project):
    return CorpusLoader.of(project, WORKSPACE)


def day_of(project, days=2):
    corpus = loader(project).load(PERIOD + timedelta(days=days), ["quillhaven"])
    return corpus, train(corpus.text, 3, WORKSPACE)


def built(project, days=2, likes=None):
    corpus, model = day_of(project, days)
    data = TrainingData(project.config, corpus, loader(project))
    return class_bigrams.with_classes(data, model, likes or {})


def cached(project, kind):
    return sorted(path.name for path in (project.config.cache / "classes").glob(f"{kind}-*"))


def test_a_new_name_gets_a_class_and_its_contexts(stocked):
    project = stocked(ON)
    plain, (model, found) = day_of(project)[1], built(project)
    assert found["zorblat"] in {found[person.lower()] for person in toy.PEOPLE}
    assert "quillhaven" not in found and "<s>" not in found
    assert model.vocabulary.words == plain.vocabulary.words
    assert toy.chance(model, "mayor zorblat") > 2 * toy.chance(plain, "mayor zorblat")


@pytest.mark.parametrize("limit", [0, 600])
def test_kenlm_finds_the_model_normalised_and_within_the_limit(stocked, tmp_path, limit):
    model, found = built(stocked(ON, f"model.max_ngrams={limit}"), likes={"quillhaven": "ashford"})
    assert found["quillhaven"] == found["ashford"]
    assert not limit or 0.9 * limit < sum(model.sizes) <= limit
    write_arpa(model, tmp_path / "lm.arpa")
    judge = kenlm.Model(str(tmp_path / "lm.arpa"))
    words = [word for word in model.vocabulary.words if word != "<s>"]
    for history in ("", "mayor", "judge zorblat", "in quillhaven", "sold near"):
        scores = [list(judge.full_scores(f"{history} {word}", eos=False))[-1][0] for word in words]
        assert sum(10**score for score in scores) == pytest.approx(1, abs=1e-4)


def test_a_like_needs_no_classes(stocked):
    project = stocked("model.classes=false")
    plain, (model, found) = day_of(project)[1], built(project, likes={"quillhaven": "ashford"})
    assert found == {} and cached(project, "classes") == []
    assert toy.chance(model, "near quillhaven") > 100 * toy.chance(plain, "near quillhaven")


def test_later_days_neither_cluster_again_nor_depend_on_earlier_builds(stocked):
    warm, cold = stocked(ON), stocked(ON, folder="cold")
    built(warm)
    files = cached(warm, "classes")
    for project in (warm, cold):
        take_in(project, toy.stories(3, seed=2), PERIOD + timedelta(days=3))
        # Said on air, these sentences no longer count as the old story's.
        take_in(project, toy.stories(1), PERIOD + timedelta(days=3), "transcripts")
    (first, first_classes), (second, second_classes) = built(warm, 4), built(cold, 4)
    assert len(files) == 1 and files == cached(warm, "classes") == cached(cold, "classes")
    assert first_classes == second_classes
    assert all(map(np.array_equal, first.probability, second.probability))


def test_classes_see_nothing_published_after_the_model(stocked):
    project = stocked(ON)
    take_in(
        project, [["Vexley spoke"], ["Vexley left"], ["Vexley won"]], PERIOD - timedelta(days=2)
    )
    early, later = (
        word_class_cache.clustering(loader(project), day_of(project, days)[0]) for days in (-5, 2)
    )
    assert "vexley" not in early.vocabulary.index
    assert "vexley" in later.vocabulary.index


def test_a_damaged_cache_costs_only_time(stocked):
    project = stocked(ON)
    before = built(project)[1]
    (project.config.cache / "classes" / cached(project, "classes")[0]).write_bytes(b"damaged")
    assert built(project)[1] == before


def test_one_story_is_enough(make_project):
    project = make_project(ON)
    take_in(project, [["the ferry sailed"]], PERIOD)
    model, _ = built(project)
    assert toy.every_chance(model).sum(axis=1) == pytest.approx(1, abs=1e-5)
    given = AdaptRequest(daily_of(project), ["the ferry"])
    assert not by_word_classes.adapt(given).unchanged
    assert (by_word_classes.predictor(given)(given.text) > 0).all()


def daily_of(project):
    corpus, model = day_of(project)
    return BaseModelContext(project.config, loader(project), model, lambda: corpus)


def test_adapting_to_half_a_story_predicts_the_other_half(stocked):
    daily = daily_of(project := stocked())
    story = toy.story("mines", random.Random(9), 24)
    given, rest = AdaptRequest(daily, story[:12]), toy.text_of([story[12:]])
    adapted, before = by_word_classes.adapt(given), toy.perplexity(daily.model.predict(rest))
    assert set(adapted.shown["topics"][0]["words"].split()) >= set(toy.GOODS["mines"])
    assert toy.perplexity(adapted.model.predict(rest)) < 0.97 * before
    assert cached(project, "trigram") == []
    exact = by_word_classes.predictor(given)(rest)
    assert toy.perplexity(exact) < before
    assert np.array_equal(
        by_word_classes.predictor(AdaptRequest(daily_of(project), story[:12]))(rest), exact
    )


def test_with_nothing_to_go_on_the_model_is_unchanged(stocked, make_project):
    daily, empty = daily_of(stocked()), make_project(folder="empty")
    bare = BaseModelContext(
        empty.config, loader(empty), daily.model, lambda: loader(empty).load(PERIOD)
    )
    for given, reason in [
        (AdaptRequest(daily, ["xyzzy"]), "lexicon"),
        (AdaptRequest(bare, ["coal"]), "stories"),
    ]:
        adapted = by_word_classes.adapt(given)
        assert adapted.model is daily.model and reason in adapted.unchanged
        assert np.array_equal(
            by_word_classes.predictor(given)(given.text), daily.model.predict(given.text)
        )
