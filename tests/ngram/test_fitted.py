from collections import Counter

import numpy as np
import pytest

from newslm.ngram.counting import merge
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.ngram_table import tables
from newslm.ngram.estimate import estimate
from newslm.ngram.smoothing.fitted import likelihood
from newslm.ngram.smoothing.fitted.features import ClassEvidence, Words, shard_features
from newslm.ngram.smoothing.fitted.fit import Fit
from newslm.ngram.smoothing.fitted.fitted_smoothing import Fitted
from newslm.ngram.smoothing.fitted.network import Network
from newslm.ngram.smoothing.fitted.sample import Request, draw
from newslm.ngram.text import Text
from newslm.ngram.workspace import Workspace
from tests.ngram import slow

ROOM = Workspace(2)
OLD, RECENT, NEXT = (
    slow.sentences(0, 2000, 60),
    slow.sentences(1, 300, 41),
    slow.sentences(2, 600, 41),
)


@pytest.fixture(autouse=True)
def small_shards(monkeypatch):
    monkeypatch.setattr(merge, "SHARD_TOKENS", 2000)


def evidence_for(counts):
    random = np.random.default_rng(0)
    classes = random.integers(7, size=len(counts.vocabulary), dtype=np.int32)
    return ClassEvidence(classes, random.lognormal(size=(2, 7, 7)).astype(np.float32))


def prepared(order, draws):
    vocabulary = Text.of(OLD + RECENT).vocabulary
    runs = [count(Text.of(lines).under(vocabulary), order, ROOM) for lines in (OLD, RECENT)]
    counts = Counts.of(runs, order, np.array([[0, 1], [1, 1]], np.int32))
    lexicon = np.arange(len(vocabulary)) % 11 != 5
    request = Request(Text.of(NEXT).under(vocabulary), 500, draws)
    return counts, lexicon, draw(counts, lexicon, [request], ROOM, evidence_for(counts))[0]


def model_of(networks, counts, lexicon):
    smoothing = Fitted.of(networks, counts, lexicon, evidence_for(counts))
    return estimate(counts, lexicon, smoothing, ROOM)


def stirred(networks):
    rng = np.random.default_rng(0)
    noisy = [[part + rng.normal(0, 0.1, part.shape) for part in net] for net in networks]
    return [Network(*(part.astype(np.float32) for part in parts)) for parts in noisy]


def test_the_gradient_is_that_of_finite_differences():
    batch = prepared(3, 1000)[2][0]
    networks, rng = stirred(Fit([batch]).networks()), np.random.default_rng(1)
    for n, slopes in enumerate(likelihood.gradient(networks, batch)):
        for name, slope in slopes._asdict().items():
            direction = np.sign(slope) * rng.random(slope.shape, np.float32) * 1e-3
            ends = []
            for sign in (1, -1):
                moved = networks[n]._replace(
                    **{name: getattr(networks[n], name) + sign * direction}
                )
                ends.append(likelihood.loss([*networks[:n], moved, *networks[n + 1 :]], [batch]))
            measured = (ends[0] - ends[1]) / 2 * batch.repeats.sum()
            assert measured == pytest.approx((slope * direction).sum(), rel=0.02, abs=2e-4)


@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_the_model_is_normalised_and_is_the_one_that_was_fitted(order):
    counts, lexicon, batches = prepared(order, 1000)  # so many draws leave no word out
    networks = stirred(Fit(batches).networks())
    model = model_of(networks, counts, lexicon)
    assert slow.worst_sum(model, NEXT[:50]) < 1e-5
    loss = -np.log(model.predict(Text.of(NEXT))).mean()
    assert loss == pytest.approx(likelihood.loss(networks, batches), rel=1e-4)


def test_the_fit_is_seeded_and_learns_to_trust_recent_text():
    counts, lexicon, batches = prepared(3, 6)
    start = Fit(batches).networks()
    fitted, again = (Fit(batches).train(batches, 60) for _ in range(2))
    assert all(
        (a == b).all()
        for x, y in zip(fitted, again, strict=True)
        for a, b in zip(x, y, strict=True)
    )
    later = Text.of(slow.sentences(3, 600, 41))
    before, after = (
        -np.log(model_of(each, counts, lexicon).predict(later)).mean() for each in (start, fitted)
    )
    assert after < before - 0.1


def test_each_ngram_is_told_its_classes_lift_and_its_suffixs_probability():
    text = Text.of(OLD)
    counts, index = Counts.of([count(text, 3, ROOM)], 3), text.vocabulary.index
    classes, lifts = evidence = evidence_for(counts)
    words = Words.of(counts, np.ones(len(index), bool), evidence)
    raw = slow.counts(OLD, 3)
    left = Counter(gram[1:] for gram in raw if len(gram) == 3)
    after = slow.by_history({g: c if g[0] == "<s>" else left[g] for g, c in raw.items()})

    def bigram(last, word):
        discounts = {w: [0, 0.75, 1.1, 1.4][min(k, 3)] for w, k in after[last,].items()}
        lower = words.chance[index[word]] * lifts[0, classes[index[last]], classes[index[word]]]
        own = after[last,][word] - discounts[word]
        return (own + sum(discounts.values()) * min(lower, 1)) / sum(after[last,].values())

    for bounds in counts.shards()[:3]:
        trigrams = shard_features(tables(counts, bounds), words)[-1]
        last, older, word = trigrams.table.level.grams().T
        lift, lower = np.exp(trigrams.rows[:, -3:-1].T)
        np.testing.assert_allclose(lift, lifts[1, classes[older], classes[word]], rtol=1e-4)
        spelled = np.array(text.vocabulary.words)
        np.testing.assert_allclose(lower, list(map(bigram, spelled[last], spelled[word])), 1e-4)
