"""A large store's weights are fitted once a week, and no build can tell when that was."""

import shutil

import numpy as np
import pytest

from newslm.build.checks import backtest
from newslm.build.estimators import windowed
from newslm.build.estimators.class_evidence import class_evidence
from newslm.build.load_training_data import load_training_data
from newslm.build.run_build import build
from newslm.corpus.load import CorpusLoader
from newslm.ngram.counting.windows import TrainingSpan
from newslm.operations import word_rules
from tests import wire
from tests.build.helpers import current

THURSDAY = 13  # the day of the wire on which a week starts


@pytest.fixture
def fits(monkeypatch):
    """The corpus of each fit that is made."""
    made, fit = [], windowed.fit_on_folds
    monkeypatch.setattr(windowed, "LARGE", 0)
    monkeypatch.setattr(
        windowed, "fit_on_folds", lambda data, *more: made.append(data.corpus) or fit(data, *more)
    )
    return made


def stocked(make_project, folder="project"):
    project = make_project("build.workers=1", folder=folder)
    wire.put(project, wire.stories(range(THURSDAY + 3), 12))
    return project


def data_of(project, number):
    until = project.end_of(wire.day(number))
    return load_training_data(project.config, project.store, CorpusLoader.of(project), until)


def arpa(project):
    return (current(project) / "lm.arpa").read_bytes()


def test_a_week_has_one_fit_and_its_models_depend_on_neither_cache_nor_builds(make_project, fits):
    warm, cold = stocked(make_project), stocked(make_project, "cold")
    for number in (THURSDAY + 1, THURSDAY + 2):
        assert build(warm, wire.day(number)).method == "default"
    [seen] = fits
    assert seen.published.max() < warm.end_of(wire.day(THURSDAY - 1)).timestamp()
    build(cold, wire.day(THURSDAY + 2))
    assert arpa(cold) == arpa(warm)
    shutil.rmtree(warm.config.cache)
    build(warm, wire.day(THURSDAY + 2))
    assert len(fits) == 3 and arpa(cold) == arpa(warm)


def test_only_what_bears_on_the_weights_fits_them_again(make_project, fits):
    project = stocked(make_project)

    def total(opened):
        windowed.fit(data_of(opened, THURSDAY + 2))
        return len(fits)

    assert total(project) == 1
    word_rules.add(project, ["Quillhaven"])
    wire.put(project, [wire.story(THURSDAY + 2, 500)])
    assert total(project) == total(make_project("model.max_ngrams=900")) == 1
    wire.put(project, [wire.story(3, 500)])
    assert total(project) == 2
    assert total(make_project("lexicon.extra_size=40", "lexicon.base_size=40")) == 3


@pytest.mark.parametrize(("day", "is_periodic"), [(0, False), (1, False), (6, True)])
def test_a_young_store_is_fitted_to_the_day_before_or_afresh(make_project, fits, day, is_periodic):
    project = stocked(make_project)
    midnight = int(project.end_of(wire.day(day - 1)).timestamp()) + 1
    found = windowed.fit(data_of(project, day)).fitted_before
    assert found == (midnight if is_periodic else None)


def test_the_gate_judges_by_stories_that_the_weeks_fit_never_saw(make_project, fits, monkeypatch):
    project, judged = stocked(make_project), []
    build(project, wire.day(THURSDAY - 3))
    blocked = backtest._clear_of_blocked_words
    monkeypatch.setattr(
        backtest, "_clear_of_blocked_words", lambda d, text: judged.append(text) or blocked(d, text)
    )
    build(project, wire.day(THURSDAY + 2))
    latest = set(judged[0].sentences())
    assert len(latest) > 50 and not latest & set(fits[-1].text.sentences())


def test_what_a_fold_is_told_of_words_comes_from_before_its_cut(make_project):
    project = stocked(make_project)
    late, early = data_of(project, THURSDAY + 2), data_of(project, 9)
    cut = TrainingSpan.at(late.corpus, early.corpus.published.max())
    found, wanted = class_evidence(late, cut), class_evidence(early, early.whole)
    ids = late.corpus.text.vocabulary.ids(early.corpus.text.vocabulary.words)
    assert len(wanted.lifts) == 2 and np.array_equal(found.lifts, wanted.lifts)
    assert np.array_equal(found.classes[ids], wanted.classes)
