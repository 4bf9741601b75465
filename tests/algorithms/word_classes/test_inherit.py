import itertools

import numpy as np
import pytest

from newslm.algorithms.word_classes.clustering import cluster
from newslm.algorithms.word_classes.inherit import TRUST, best_unlisted, inherit
from newslm.algorithms.word_classes.likes import lend, lenders
from newslm.ngram.pruning.prune import prune
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, END, FIRST_WORD, Vocabulary
from tests.algorithms.word_classes import toy


def random_case(seed, order=3):
    rng = np.random.default_rng(seed)
    model = train(toy.random_text(seed), order, toy.WORKSPACE)
    if seed % 2:
        model = prune(model, 50, toy.WORKSPACE)
    classes = rng.integers(FIRST_WORD, 7, len(model.vocabulary)).astype(np.int32)
    classes[:FIRST_WORD] = range(FIRST_WORD)
    return model, classes, rng.lognormal(0, 2, (7, 7)), rng.random(len(classes)) < 0.3


def listed(model, n=1):
    return set(map(tuple, model.levels[n].grams().tolist()))


@pytest.mark.parametrize("seed", range(8))
def test_the_best_unlisted_bigrams_are_those_of_a_full_search(seed):
    model, classes, worth, _ = random_case(seed)
    first, second = np.random.default_rng(seed).random((2, len(classes)))
    unlisted = set(itertools.product(range(len(classes)), repeat=2)) - listed(model)
    ranked = sorted(unlisted, key=lambda g: -first[g[0]] * second[g[1]] * worth[*classes[list(g)]])
    found = best_unlisted(model, classes, worth, first, second, 30)
    assert 25 <= len(found) <= 30
    assert set(map(tuple, found.tolist())) == set(ranked[: len(found)])


@pytest.mark.parametrize("seed", range(9))
@pytest.mark.parametrize("room", [10, 1000])
def test_inheriting_keeps_the_model_normalised_and_within_its_room(seed, room):
    model, classes, lift, new = random_case(seed, order=2 + seed % 3)
    result = inherit(model, classes, lift, new, room)
    assert 0 < sum(result.sizes) - sum(model.sizes) <= room
    assert toy.every_chance(result).sum(axis=1) == pytest.approx(1, abs=1e-5)
    for level, chances in zip(model.levels, model.probability, strict=True):
        assert result.lookup(level.grams()) == pytest.approx(chances)


@pytest.mark.parametrize("seed", range(4))
def test_inherited_bigrams_share_the_backed_off_mass_by_their_lift(seed):
    model, classes, lift, new = random_case(seed, order=2)
    result = inherit(model, classes, lift, new, 40)
    before, after, old = toy.every_chance(model), toy.every_chance(result), listed(model)
    for history, word in listed(result) - old:
        rest = before[history] * [(history, other) not in old for other in range(len(classes))]
        lifted = rest * (1 - TRUST + TRUST * lift[classes[history], classes])
        assert after[history, word] == pytest.approx(lifted[word] / lifted.sum() * rest.sum(), 1e-4)
        assert history != END and word != BEGIN


def test_a_name_seen_once_is_likelier_in_the_contexts_of_its_class():
    old = toy.corpus_of(toy.stories(300))
    corpus = toy.corpus_of([*toy.stories(300), ["judge Zorblat said it was sold"]])
    model = train(corpus.text, 3, toy.WORKSPACE)
    words, ids = model.vocabulary, np.arange(len(model.vocabulary), dtype=np.int32)
    clustering = cluster(old.text, old.proper, toy.WORKSPACE)
    classes = clustering.classes_of(corpus, ids, words)
    result = inherit(model, classes, clustering.lift, ids == words.index["zorblat"], 1000)
    assert toy.chance(result, "mayor zorblat") > 2 * toy.chance(model, "mayor zorblat")
    assert toy.chance(result, "zorblat warned") > 2 * toy.chance(model, "zorblat warned")


@pytest.fixture(scope="module")
def with_a_name():
    """No story has "quillhaven"."""
    text = toy.text_of([*toy.stories(40), ["zorblat moved house"]])
    vocabulary = Vocabulary.of([*text.vocabulary.words, "quillhaven"])
    return train(text.under(vocabulary), 3, toy.WORKSPACE)


def test_a_name_that_no_story_has_takes_the_contexts_of_its_lender(with_a_name):
    result = lend(with_a_name, lenders(with_a_name.vocabulary, {"quillhaven": "ashford"}), 1000)
    for phrase in ("sold near {}", "coal from {}", "<s> in {}", "from {} was", "near {} on"):
        wanted = toy.chance(with_a_name, phrase.format("ashford"))
        assert toy.chance(result, phrase.format("quillhaven")) == pytest.approx(wanted, rel=0.1)
        assert toy.chance(with_a_name, phrase.format("quillhaven")) < wanted / 5


def test_a_name_keeps_its_own_contexts(with_a_name):
    result = lend(with_a_name, lenders(with_a_name.vocabulary, {"zorblat": "barker"}), 1000)
    assert toy.chance(result, "zorblat moved") > toy.chance(with_a_name, "zorblat moved") / 4
    assert toy.chance(result, "mayor zorblat") > 10 * toy.chance(with_a_name, "mayor zorblat")


def test_a_name_like_a_common_word_does_not_crowd_it_out(with_a_name):
    result = lend(with_a_name, lenders(with_a_name.vocabulary, {"quillhaven": "the"}), 1000)
    assert toy.chance(result, "quillhaven") <= 1 / len(result.vocabulary)
    assert toy.chance(result, "and the") > 0.7 * toy.chance(with_a_name, "and the")


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("room", [0, 9, 1000])
def test_lending_keeps_the_model_normalised_and_within_its_room(seed, room):
    model = random_case(seed, order=1 + seed % 4)[0]
    result = lend(model, lenders(model.vocabulary, {"w7": "w0", "w8": "w0", "w9": "w1"}), room)
    assert sum(result.sizes) - sum(model.sizes) <= room
    assert toy.every_chance(result).sum(axis=1) == pytest.approx(1, abs=1e-5)
    assert toy.chance(result, "w7") >= 0.9 * toy.chance(model, "w7")


@pytest.mark.parametrize(
    ("likes", "expected"),
    [
        ({"a": "b", "b": "c"}, "c c c"),
        ({"a": "b", "b": "a"}, "b a c"),
        ({"a": "gone", "gone": "c"}, "c b c"),
        ({"a": "gone", "lost": "b", "c": "c"}, "a b c"),
        ({"a": "</s>"}, "a b c"),
    ],
)
def test_chains_circles_and_missing_words_among_likes(likes, expected):
    vocabulary = Text.of(["a b c"]).vocabulary
    found = lenders(vocabulary, likes)[FIRST_WORD:]
    assert [vocabulary.words[word] for word in found] == expected.split()
