"""Rescaling, merging, mixing and overlaying, against slow and obvious versions."""

import numpy as np
import pytest

from newslm.algorithms.rescale import rescale
from newslm.algorithms.retrieval.overlay import overlay
from newslm.ngram.mix import component_chances, mix
from newslm.ngram.model import link
from newslm.ngram.pruning.prune import frequencies, prune
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.union import union
from newslm.ngram.vocabulary import BEGIN, FIRST_WORD
from newslm.ngram.workspace import Workspace
from tests.algorithms.newsroom import distribution, random_model, random_sentences


def sums_to_one(model):
    return all(np.allclose(totals, 1, atol=1e-5) for totals in model.totals())


def test_frequencies_are_those_of_the_text_where_unigrams_are_not():
    sentences = [f"{s} san francisco" for s in random_sentences(np.random.default_rng(0), 400)]
    text = Text.of(sentences)
    model, word = train(text, 3, Workspace(1)), text.vocabulary.index["francisco"]
    share = np.mean(text.tokens == word)
    assert model.probability[0][word] < share / 3
    assert frequencies(model, Workspace(1))[word] == pytest.approx(share, rel=0.4)


def spelled(vocabulary, rows):
    return [tuple(vocabulary.words[word] for word in row) for row in rows]


@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_rescaling_is_exact_after_any_history(order):
    chance = np.random.default_rng(order)
    model = prune(random_model(chance, order), 120)
    factors = chance.lognormal(0, 2, len(model.vocabulary))
    scaled = rescale(model, factors)
    assert scaled.sizes == model.sizes
    for history in chance.integers(FIRST_WORD, len(factors), (40, order - 1)):
        wanted = distribution(model, history) * factors
        assert distribution(scaled, history) == pytest.approx(wanted / wanted.sum(), rel=1e-4)


@pytest.mark.parametrize("size", [1, 2, 3, 5])
def test_union_is_what_sorting_every_ngram_gives(size):
    chance = np.random.default_rng(size)
    models = [random_model(chance, chance.integers(1, 5), chance.integers(8)) for _ in range(size)]
    merged = union(models)
    grams = [[] for _ in merged.levels]
    for model, places in zip(models, merged.places, strict=True):
        for n, level in enumerate(model.levels):
            grams[n].append(merged.levels[n].grams()[places.rows[n]])
            assert spelled(merged.vocabulary, grams[n][-1]) == spelled(
                model.vocabulary, level.grams()
            )
    wanted = link(len(merged.vocabulary), [np.concatenate(own) for own in grams[1:]])
    for level, other in zip(merged.levels, wanted, strict=True):
        for part in ("history", "parent", "start", "word", "suffix"):
            assert np.array_equal(getattr(level, part), getattr(other, part))


@pytest.mark.parametrize("size", [1, 2, 4])
def test_mixture_is_exact_on_every_listed_ngram(size):
    chance = np.random.default_rng(size)
    models = [random_model(chance, chance.integers(2, 5), chance.integers(8)) for _ in range(size)]
    weights = chance.dirichlet(np.ones(size))
    mixed = mix(models, weights)
    assert sums_to_one(mixed)
    for level, listed in zip(mixed.levels, mixed.probability, strict=True):
        each = [component_chances(model, mixed.vocabulary, level.grams()) for model in models]
        assert listed == pytest.approx(weights @ each, rel=1e-4)


@pytest.mark.parametrize(("under", "over"), [(3, 3), (1, 1), (4, 2), (2, 3)])
def test_overlay_follows_its_formula(under, over):
    chance = np.random.default_rng(under)
    base, top = random_model(chance, under), random_model(chance, over)
    laid = overlay(base, top, 0.1, 0.25, Workspace(1))

    def shares(model, history):
        """None if the model lacks the history."""
        if len(history) >= model.order:
            return None
        at = np.flatnonzero((model.levels[len(history)].history == history).all(axis=1))
        if not len(at):
            return None
        rest = model.backoff[len(history)][at[0]]
        return distribution(model, history) - rest * distribution(model, history[:-1]), rest

    def slow(history):
        if not len(history):
            return 0.9 * base.probability[0] + 0.1 * top.probability[0]
        lower = slow(history[:-1])
        own, rest = shares(base, history) or (0, 1)
        below = own + rest * lower
        if not shares(top, history):
            return below
        own, rest = shares(top, history)
        return own + rest * (0.75 * below + 0.25 * lower)

    assert base.vocabulary.words == top.vocabulary.words
    for history in chance.integers(BEGIN, len(base.vocabulary), (60, laid.order - 1)):
        assert distribution(laid, history) == pytest.approx(slow(history), abs=1e-6)


def test_overlay_on_a_pruned_model_of_other_words_sums_to_one():
    chance = np.random.default_rng(0)
    base, top = prune(random_model(chance, 3), 90), random_model(chance, 3, first=6)
    laid = overlay(base, top, 0.1, 0.25, Workspace(1))
    assert len(laid.vocabulary) == FIRST_WORD + 18
    assert sums_to_one(laid)
