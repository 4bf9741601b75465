"""The refit after pruning, against a general optimiser on every history and word."""

import numpy as np
import pytest
from scipy.optimize import minimize

from newslm.ngram.level import locate
from newslm.ngram.model import normalised
from newslm.ngram.pruning import refit
from newslm.ngram.pruning.prune import prune
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, FIRST_WORD
from newslm.ngram.workspace import Workspace
from tests.ngram import slow

ROOM = Workspace(1)


def table_of(model, weights):
    """Every trigram, and how often it comes if its history comes with these weights."""
    words = np.delete(np.arange(len(model.vocabulary), dtype=np.int32), BEGIN)
    histories = np.array(list(weights), np.int32)
    grams = np.column_stack([histories.repeat(len(words), 0), np.tile(words, len(histories))])
    return grams, model.lookup(grams) * np.repeat(list(weights.values()), len(words))


def refitted(small, grams, often):
    uses, totals = [], []
    for level, (histories, rows) in zip(small.levels, locate(small.levels, grams), strict=True):
        uses.append(np.bincount(rows + 1, often, len(level) + 1)[1:].astype(np.float32))
        total = np.bincount(histories + 1, often, len(level.parent) + 1)
        totals.append(total[1:].astype(np.float32))
    start = [chances.copy() for chances in small.probability]
    found = refit.refit(small.levels, uses, totals, start, ROOM)
    return normalised(small.vocabulary, small.levels, found)


def by_optimiser(small, grams, often):
    """The least cross-entropy that these n-grams allow. Each history's rest has a logit of zero."""

    def loss(logits):
        listed = []
        pieces = np.split(np.exp(logits), np.cumsum(small.sizes)[:-1])
        for level, odds in zip(small.levels, pieces, strict=True):
            if level.order == 1:
                odds[BEGIN] = 0
            listed.append(odds / np.repeat(level.sums(odds) + (level.order > 1), level.sizes))
        model = normalised(small.vocabulary, small.levels, listed)
        return -often @ np.log(model.lookup(grams))

    start = np.log(np.concatenate(small.probability) + 1e-9).astype(float)
    return minimize(loss, start, method="L-BFGS-B", options={"eps": 1e-3, "maxiter": 60}).fun


@pytest.mark.parametrize("seed", range(3))
def test_it_reaches_the_least_cross_entropy_that_the_kept_ngrams_allow(seed, monkeypatch):
    whole = train(Text.of(slow.sentences(seed, 200, 6)), 3, ROOM)
    small, random = prune(whole, 36, ROOM), np.random.default_rng(seed)
    assert small.order == 3
    words = range(FIRST_WORD, len(whole.vocabulary))
    weights = {(last, older): random.random() for last in words for older in words}
    grams, often = table_of(whole, weights | {(BEGIN, 0): 3.0})
    often /= often.sum()

    def loss(model):
        return -often @ np.log(model.lookup(grams))

    losses = [loss(small)]
    for rounds in (1, 3, 100):
        monkeypatch.setattr(refit, "ROUNDS", rounds)
        model = refitted(small, grams, often)
        np.testing.assert_allclose(np.concatenate(model.totals()), 1, atol=1e-5)
        losses.append(loss(model))
    assert losses == sorted(losses, reverse=True) and losses[0] > losses[-1] + 0.002
    assert losses[-1] == pytest.approx(by_optimiser(small, grams, often), abs=5e-4)
