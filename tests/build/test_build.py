import gzip
import random

import numpy as np
import pytest

from benchmarks.rig import judge
from newslm.build.freshness import changed
from newslm.build.run_build import build
from newslm.collect.import_files import import_paths
from newslm.errors import BusyError, NewslmError, UsageError
from newslm.evaluation.score import score
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.workspace import Workspace
from newslm.operations import word_rules
from newslm.release import manifest, wordlist
from newslm.reports import oov_queries, word_queries
from tests import wire
from tests.build.helpers import current, perplexity, said


@pytest.mark.parametrize(
    ("settings", "days", "each", "method"),
    [
        ((), 1, 1, "kneser-ney"),
        ((), 1, 20, "kneser-ney"),
        ((), 5, 40, "default"),
        (("model.max_ngrams=2000",), 5, 40, "default"),
        (("model.order=2",), 4, 40, "default"),
        (("model.order=5",), 4, 40, "default"),
        (("model.method=classic",), 1, 1, "classic"),
        (("model.method=classic", "lexicon.base_size=50"), 9, 20, "classic"),
    ],
)
def test_kenlm_loads_each_release_and_agrees_with_score(make_project, settings, days, each, method):
    project = make_project(*settings)
    wire.put(project, wire.stories(range(days), each))
    assert build(project, wire.day(days - 1)).method == method
    release, test = current(project), said(project, wire.stories([days], 5))
    model, words = judge.load(release / "lm.arpa"), wordlist.words(release)
    histories = [["<s>"], *(line.split()[n : n + 2] for line in test[:20] for n in (0, 2))]
    assert judge.worst_sum(model, words, histories) < 1e-4
    (script := project.path.parent / "script.txt").write_text("\n".join(test))
    logs, known = judge.scores(model, test)
    found = score(project, [script])
    assert found.perplexity_known == pytest.approx(judge.perplexity(logs[known]), rel=1e-4)
    assert found.oov_rate * found.tokens == pytest.approx(np.count_nonzero(~known))
    assert not manifest.damaged_files(release)
    assert len(words) == manifest.read(release).ngrams[0] - 3


@pytest.mark.parametrize("method", ["default", "classic"])
def test_stories_dated_after_a_day_change_no_byte_of_its_model(make_project, database_url, method):
    project = make_project(f"database={database_url}", f"model.method={method}")
    wire.put(project, wire.stories([-20], 20), "background")
    wire.put(project, wire.stories(range(4)))
    build(project, wire.day(3))
    before = current(project)
    revised = wire.story(2, 0, "It is all different in the end.", published="2024-03-09T00:00:00Z")
    wire.put(project, [*wire.stories(range(4, 7)), revised])
    wire.put(project, [wire.story(5, 500 + n) for n in range(9)], "transcripts")
    wire.put(project, [wire.story(6, 600 + n) for n in range(9)], "background")
    build(project, wire.day(3))
    assert current(project).name == "2024-03-04.2"
    for name in ("lm.arpa", "words.txt", "lexicon.tsv"):
        assert (current(project) / name).read_bytes() == (before / name).read_bytes()


def test_the_default_beats_kneser_ney_on_the_next_day(make_project):
    project, tomorrow = make_project(), wire.stories([10], 20)
    wire.put(project, items := wire.stories(range(10)))
    built = build(project, wire.day(9))
    assert sum(built.weights.values()) == pytest.approx(1, abs=0.01)
    write_arpa(
        train(Text.of(said(project, items)), 3, Workspace()), peer := project.path.parent / "kn"
    )
    logs, known = judge.scores(peer, said(project, tomorrow))
    assert perplexity(project, tomorrow) < 0.97 * judge.perplexity(logs[known])


def test_enough_transcripts_turn_the_weights_to_speech(make_project):
    def show(number):
        rng = random.Random(number)
        lines = [wire.sentence(rng, number, ["reckons", "mentioned"]) for _ in range(130)]
        return wire.story(number, 900, " ".join(lines))

    project = make_project()
    wire.put(project, wire.stories(range(8), 60))
    wire.put(project, [show(number) for number in range(8)])
    build(project, wire.day(7), force=True)
    unturned, project = perplexity(project, [show(8)]), make_project(folder="speech")
    wire.put(project, wire.stories(range(8), 60))
    build(project, wire.day(6))
    wire.put(project, [show(number) for number in range(8)], "transcripts")
    weights = build(project, wire.day(7)).weights
    assert manifest.read(current(project)).fitted_on == "transcripts"
    assert weights["transcripts"] > 0
    assert perplexity(project, [show(8)]) < 0.95 * unturned
    name = f"{wire.name(7, 0)} {wire.name(7, 3)}"
    assert judge.scores(current(project) / "lm.arpa", [name])[0][1] > -0.5


def test_a_days_oov_rate_is_that_of_the_lexicon_before_it(make_project):
    project = make_project()
    wire.put(project, wire.stories(range(3), 10))
    for number in (0, 1, 1, 0, 1):  # building a day again tallies nothing twice
        build(project, wire.day(number))
    known = set(wordlist.words(current(project)))
    base = set(wordlist.words(project.config.models / "2024-03-01.1"))
    build(project, wire.day(2))
    words = " ".join(said(project, wire.stories([2], 10))).split()
    first, last = oov_queries.history(project)
    assert first.tokens == len(" ".join(said(project, wire.stories([1], 10))).split())
    assert (last.date, last.tokens) == (wire.day(2), len(words))
    assert last.oov_rate == sum(word not in known for word in words) / len(words) > 0
    assert last.base_oov_rate == sum(word not in base for word in words) / len(words)
    new = [
        line.split("\t") for line in (current(project) / "new-words.tsv").read_text().splitlines()
    ]
    assert {row[0] for row in new[1:]} == set(words) - known
    assert all(row[2] == "2024-03-03" and row[3] in row[4] for row in new[1:])


def test_words_leave_and_come_back_only_when_mentioned(make_project):
    project = make_project("lexicon.base_size=0", "lexicon.extra_size=70")
    wire.put(project, wire.stories(range(9), 3))
    before, gone = set(), set()
    for number in range(9):
        build(project, wire.day(number), force=True)
        words = set(wordlist.words(current(project)))
        assert len(words) <= 70
        assert words - before <= set(" ".join(said(project, wire.stories([number], 3))).split())
        before, gone = words, gone | (before - words)
    assert gone
    assert "Likelier words" in word_queries.explain(project, min(gone - before)).why


@pytest.mark.parametrize("method", ["default", "classic"])
def test_added_and_blocked_words_always_hold(make_project, method):
    project = make_project("lexicon.base_size=20", "lexicon.extra_size=5", f"model.method={method}")
    wire.put(project, wire.stories([-9], 10), "background")
    wire.put(project, wire.stories(range(4)))
    word_rules.add(project, ["Zanzibelle"])
    word_rules.block(project, ["the"])
    build(project, wire.day(3))
    words = wordlist.words(current(project))
    assert "zanzibelle" in words
    assert "the" not in words
    assert judge.scores(current(project) / "lm.arpa", ["of zanzibelle"])[0][1] > -7


def test_true_case_is_the_same_model_in_other_letters(make_project):
    project = make_project()
    wire.put(project, wire.stories(range(2), 5))
    build(project, wire.day(1))
    lower = (current(project) / "lm.arpa").read_text()
    build(make_project("text.true_case=true"), wire.day(1))
    assert wire.name(0) in wordlist.words(current(project))
    assert (current(project) / "lm.arpa").read_text().lower() == lower


@pytest.mark.parametrize("order", [2, 4])
def test_an_arpa_model_serves_as_the_background(make_project, order):
    project, archive = make_project(), wire.stories([-30], 150)
    path = project.path.parent / "old.arpa"
    write_arpa(train(Text.of(map(str.upper, said(project, archive))), order, Workspace()), path)
    path.write_bytes(gzip.compress(path.read_bytes()))
    wire.put(project, wire.stories(range(2), 3))
    build(project, wire.day(1))
    without = perplexity(project, wire.stories([2], 10))
    import_paths(project, [path], "background", None)
    build(project, wire.day(1))
    assert set(" ".join(said(project, archive)).split()) <= set(wordlist.words(current(project)))
    assert perplexity(project, wire.stories([2], 10)) < 0.9 * without


def test_a_damaged_release_does_not_stop_the_next(make_project):
    project = make_project()
    wire.put(project, wire.stories(range(2), 3))
    build(project, wire.day(0))
    (current(project) / "manifest.json").write_text("{")
    assert build(project, wire.day(1)).release == current(project).name == "2024-03-02.1"


def test_what_cannot_be_built_says_why(make_project):
    project = make_project()
    with pytest.raises(NewslmError, match="no stories"):
        build(project)
    with pytest.raises(UsageError, match="has not come yet"):
        build(project, wire.day(99_999))
    with project.store.lock("build"), pytest.raises(BusyError):
        build(project)
    wire.put(project, wire.stories([0], 2))
    with pytest.raises(NewslmError, match="in the language 'fr'"):
        build(make_project("language=fr"))


def test_a_build_is_called_for_only_when_its_inputs_change(make_project):
    project = make_project()
    wire.put(project, wire.stories([0], 2))
    for change in (
        lambda: wire.put(project, wire.stories([1], 2)),
        lambda: word_rules.block(project, ["a"]),
    ):
        build(project)
        assert not changed(project)
        change()
        assert changed(project)
