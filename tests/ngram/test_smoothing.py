import shutil

import numpy as np
import pytest

from benchmarks.rig import judge, peers
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.counting import merge
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.merge import Counts
from newslm.ngram.em import fit_tied_weights, fit_weights
from newslm.ngram.estimate import estimate
from newslm.ngram.pruning.prune import prune
from newslm.ngram.smoothing.kneser_ney import KneserNey, train
from newslm.ngram.smoothing.shift_beta import Components, Mixture, Weights, fit_mixture
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import UNKNOWN
from newslm.ngram.workspace import Workspace
from tests.ngram import slow

ROOM = Workspace(2)
TEST = slow.sentences(99, size=60)


@pytest.fixture(autouse=True)
def small_shards(monkeypatch):
    monkeypatch.setattr(merge, "SHARD_TOKENS", 400)


def columns(*texts, order=3):
    vocabulary = Text.of(line for lines in texts for line in lines).vocabulary
    runs = [count(Text.of(lines).under(vocabulary), order, ROOM) for lines in texts]
    return Counts.of(runs, order), np.ones(len(vocabulary), bool)


@pytest.mark.parametrize("order", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("size", [1, 8, 400])
def test_kneser_ney_is_that_of_the_obvious_way(order, size):
    lines = slow.sentences(order, size)
    model, chance = train(Text.of(lines), order, ROOM), slow.kneser_ney(lines, order)
    expected = [chance(gram) for gram in slow.events(TEST, order)]
    assert model.predict(Text.of(TEST)) == pytest.approx(expected, rel=1e-4)


@pytest.mark.skipif(not shutil.which("lmplz"), reason="KenLM's lmplz is not on PATH")
def test_kneser_ney_is_that_of_lmplz(tmp_path):
    text = Text.of(slow.sentences(0, 3000, 3000))
    write_arpa(train(text, 3, ROOM), tmp_path / "ours")
    peers.lmplz(text, tmp_path / "theirs")
    ours, theirs = (judge.scores(tmp_path / name, TEST)[0] for name in ("ours", "theirs"))
    assert ours == pytest.approx(theirs, abs=1e-3)


def test_an_unknown_word_resets_the_history_and_is_reached_by_backing_off():
    counts, lexicon = columns(slow.sentences(0))
    lexicon[10::3] = False
    model = estimate(counts, lexicon, KneserNey.fit(counts, ROOM, open_vocabulary=True), ROOM)
    assert not any((level.grams() == UNKNOWN).any() for level in model.levels[1:])
    after = model.predict(Text.of(["w0 unheard w1"]))[2]
    assert after == model.probability[0][model.vocabulary.index["w1"]]
    assert slow.worst_sum(model, TEST) < 1e-5


def test_a_model_made_for_one_text_scores_it_as_the_whole_does():
    counts, lexicon = columns(slow.sentences(0, 2000))
    smoothing, text = KneserNey.fit(counts, ROOM), Text.of(TEST[:9])
    whole = estimate(counts, lexicon, smoothing, ROOM)
    part = estimate(counts, lexicon, smoothing, ROOM, only_for=text)
    assert part.sizes[2] < whole.sizes[2] / 2
    assert part.predict(text).tolist() == whole.predict(text).tolist()


@pytest.mark.parametrize("threshold", [0, 6])
def test_shift_beta_is_that_of_the_obvious_way(threshold):
    lines = slow.sentences(0)
    counts, words = columns(lines)
    smoothing = Mixture(Components.fit(counts, words, ROOM, threshold), Weights.even(counts))
    model, parts = estimate(counts, words, smoothing, ROOM), slow.shift_beta(lines, 3, threshold)

    def chance(gram):
        if len(gram) == 1:
            return model.probability[0][model.vocabulary.ids(gram)[0]]
        own, rest = parts(gram)
        return own + rest * chance(gram[1:])

    expected = [chance(gram) for gram in slow.events(TEST, 3)]
    assert model.predict(Text.of(TEST)) == pytest.approx(expected, rel=1e-4)


def test_arpa_holds_the_mixture_exactly(tmp_path):
    texts = slow.sentences(0), slow.sentences(1, words=30), slow.sentences(2, words=35)
    counts, words = columns(*texts)
    components = Components.fit(counts, words, ROOM)
    held_out = Text.of(slow.sentences(3, words=30)).under(counts.vocabulary)
    weights, common = fit_mixture(counts, components, held_out, ROOM)
    assert common.sum() == pytest.approx(1)
    assert weights.sets[1][:, 1].mean() > 0.4  # the component that is like the held-out text
    assert len(np.unique(weights.sets[2][:, 0])) > 5
    model = estimate(counts, words, Mixture(components, weights), ROOM)
    each, index = [slow.shift_beta(lines, 3) for lines in texts], counts.vocabulary.index

    def chance(gram):
        if len(gram) == 1:
            return components.unigrams(counts.word_counts)[index[gram[0]]] @ weights.sets[0][0]
        shares = weights.sets[len(gram) - 1][weights.group[index[gram[-2]]]]
        own, rest = shares @ np.array([parts(gram) for parts in each])
        return own + rest * chance(gram[1:])

    write_arpa(model, tmp_path / "lm.arpa")
    expected = np.log10([chance(gram) for gram in slow.events(TEST, 3)])
    assert judge.scores(tmp_path / "lm.arpa", TEST)[0] == pytest.approx(expected, abs=1e-4)
    assert slow.worst_sum(model, TEST) < 1e-5


def test_em_finds_the_weights_that_made_the_data():
    rng = np.random.default_rng(0)
    sources, truth = (
        rng.dirichlet(np.full(30, 0.3), 3),
        np.array([[0.7, 0.2, 0.1], [0.1, 0.3, 0.6]]),
    )
    drawn = np.concatenate([rng.choice(30, 20_000, p=row @ sources) for row in truth])
    groups = np.repeat(np.arange(2, dtype=np.int32), 20_000)
    assert fit_tied_weights(sources.T[drawn], groups, 2) == pytest.approx(truth, abs=0.02)
    assert fit_weights(sources.T[drawn]) == pytest.approx(truth.mean(axis=0), abs=0.02)


@pytest.mark.parametrize("order", [2, 3, 4])
def test_pruning_keeps_every_word_and_loses_little_by_little(order, tmp_path):
    model, test = train(Text.of(slow.sentences(0, 3000)), order, ROOM), slow.sentences(1, 400)
    losses = []
    for limit in (10, 150, 600, 10**9):
        pruned = prune(model, limit, ROOM)
        assert pruned.sizes[0] == model.sizes[0]
        assert sum(pruned.sizes) <= max(limit, model.sizes[0])
        assert slow.worst_sum(pruned, test) < 1e-5
        losses.append(-np.log(pruned.predict(Text.of(test))).mean())
        if pruned.order > 1:
            write_arpa(pruned, tmp_path / "lm.arpa")
            judged = -judge.scores(tmp_path / "lm.arpa", test)[0].mean() * np.log(10)
            assert judged == pytest.approx(losses[-1], abs=1e-4)
    assert losses[0] > losses[1] > losses[2]
