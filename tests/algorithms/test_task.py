from itertools import product

import numpy as np
import pytest
from scipy.sparse import csr_array

from newslm.algorithms.task_clustering import bigram as bigrams
from newslm.algorithms.task_clustering.bigram import ClassBigram
from newslm.algorithms.task_clustering.corpora import Corpora
from newslm.algorithms.task_clustering.gather import BIGRAM_WEIGHT, gather
from newslm.algorithms.task_clustering.spelling import spelled
from newslm.ngram.counting.counts import count
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, END, UNKNOWN, Vocabulary
from newslm.ngram.workspace import Workspace
from tests.algorithms.topical import TOPICS, sentences

WORKSPACE = Workspace(1)


def left_out_likelihood(tokens, classes):
    """Token by token, under the class bigram of all the other tokens."""
    pairs = list(zip(classes[tokens], classes[np.roll(tokens, -1)], strict=True))
    sizes, total = np.bincount(classes[tokens]), 0.0
    for last, following in pairs:
        others = pairs.count((last, following)) - 1
        if others:
            total += np.log(BIGRAM_WEIGHT * others / (sizes[last] - 1) / (sizes[following] - 1))
        else:
            total += np.log((1 - BIGRAM_WEIGHT) / len(tokens))
    return total


@pytest.mark.parametrize("seed", range(6))
def test_each_word_joins_the_class_that_a_slow_search_finds(seed):
    random = np.random.default_rng(seed)
    kinds = [0]
    while len(kinds) < 130:
        kinds.append((kinds[-1] + random.choice(3, p=[0.2, 0.75, 0.05])) % 4)
    tokens = np.array(kinds) + 4 * random.choice(5, len(kinds), p=[0.3, 0.3, 0.2, 0.1, 0.1])
    pairs = csr_array((np.ones(len(tokens), np.int32), (tokens, np.roll(tokens, -1))), (20, 20))
    common = random.permutation(np.flatnonzero(np.bincount(tokens) > 1))
    centres, candidates = common[:5], common[5:]

    expected = np.arange(20)
    for word in candidates:
        options = [np.where(np.arange(20) == word, to, expected) for to in [word, *centres]]
        expected = max(options, key=lambda classes: round(left_out_likelihood(tokens, classes), 6))
    assert (expected != np.arange(20)).any()
    assert gather(pairs, centres, candidates).tolist() == expected.tolist()


@pytest.fixture(scope="module")
def corpora():
    """A weather desk that never says "sleet", which the general text uses as it does "hail"."""
    general = [line for topic in TOPICS for line in sentences(topic, 60, 1)]
    general += [line.replace("hail", "sleet") for line in sentences("weather", 24, 2)]
    general = Text.of([*general, "the zorble"])
    task = Text.of([*sentences("weather", 90, 3), "the drizzle soaks the moor"])
    vocabulary = Vocabulary.of([*general.vocabulary.words, *task.vocabulary.words])
    return Corpora.of(task, count(general, 2, WORKSPACE), vocabulary)


@pytest.fixture(scope="module")
def bigram(corpora):
    return ClassBigram.fit(corpora, corpora.clustered(), WORKSPACE)


def all_pairs(size):
    lasts = [word for word in range(size) if word != END]
    words = [word for word in range(size) if word != BEGIN]
    return np.array(list(product(lasts, words)), np.int32), len(words)


def test_a_general_word_joins_a_task_word_that_behaves_like_it(corpora, bigram):
    words, index = bigram.vocabulary.words, bigram.vocabulary.index
    assert words[bigram.classes[index["sleet"]]] in TOPICS["weather"][0].split()
    assert bigram.classes[index["drizzle"]] == bigram.classes[index["zorble"]] == UNKNOWN
    own = np.flatnonzero(corpora.task_counts > 1)
    assert (bigram.classes[own] == own).all()


def test_a_gathered_word_gains_contexts_that_it_never_had(corpora, bigram):
    plain = ClassBigram.fit(corpora, corpora.alone, WORKSPACE)
    index = bigram.vocabulary.index
    grams = np.array([[index["sleet"], index[verb]] for verb in ("covers", "soaks", "chills")])
    assert bigram.lookup(grams).min() > plain.lookup(grams).min()


def test_shares_within_classes_use_the_multiple_that_a_slow_search_finds(corpora, bigram):
    tokens, classes = corpora.task.tokens, bigram.classes
    general = (corpora.general_counts + 0.5) * len(tokens) / (corpora.general_counts.sum() + 1)

    def share(word, text, weight):
        counts = np.bincount(text, minlength=corpora.size) + weight * general
        return counts[word] / counts[classes == classes[word]].sum()

    def likelihood(weight):
        return sum(
            np.log(share(word, tokens[corpora.part != part], weight))
            for word, part in zip(tokens, corpora.part, strict=True)
            if classes[word] != UNKNOWN
        )

    weight, words = max(bigrams.GENERAL_WEIGHTS, key=likelihood), np.flatnonzero(classes != UNKNOWN)
    assert bigram.within[words].min() < 0.5
    np.testing.assert_allclose(bigram.within[words], [share(w, tokens, weight) for w in words])


def test_the_number_of_clustered_words_is_the_best_on_deleted_parts(corpora, monkeypatch):
    numbers = (1, 5, 20, 10_000)
    monkeypatch.setattr(bigrams, "CLUSTERED", numbers)
    known = corpora.alone[corpora.task.tokens] != UNKNOWN
    each = [ClassBigram.fit(corpora, corpora.clustered(n), WORKSPACE) for n in (0, *numbers)]
    scores = [np.log(fitted.held_out[known]).sum() for fitted in each]
    plain, chosen = bigrams.plain_and_clustered(corpora, WORKSPACE)
    assert len(set(scores)) > 1 and (plain.classes == corpora.alone).all()
    assert (chosen.classes == each[np.argmax(scores)].classes).all()


def test_the_class_bigram_sums_to_one_after_every_word(corpora, bigram):
    grams, width = all_pairs(corpora.size)
    chances = bigram.lookup(grams).reshape(-1, width)
    assert (chances > 0).all()
    np.testing.assert_allclose(chances.sum(axis=1), 1)


def test_held_out_text_is_scored_without_its_own_part(corpora, bigram):
    lines = [*corpora.task.sentences(), *["moor moor moor moor moor moor"]]
    general = count(Text.of(sentences("weather", 50, 5)), 2, WORKSPACE)
    repeated = Corpora.of(Text.of(lines), general, bigram.vocabulary)
    fitted = ClassBigram.fit(repeated, repeated.alone, WORKSPACE)
    assert fitted.held_out[-2] < fitted.lookup(repeated.task.grams(2))[-2] / 5


@pytest.mark.parametrize("least", [1e-7, 1e-3])
def test_as_a_word_model_it_is_exact_where_listed_and_sums_to_one(bigram, least, monkeypatch):
    monkeypatch.setattr(bigrams, "LEAST_WORTH", least)
    model = bigram.model()
    assert 0 < model.sizes[1] <= 1 / least
    grams = model.levels[1].grams()
    np.testing.assert_allclose(model.probability[1], bigram.lookup(grams), rtol=1e-5)
    np.testing.assert_allclose(np.concatenate(model.totals()), 1, atol=1e-5)
    listed = {tuple(model.vocabulary.words[word] for word in pair) for pair in grams}
    assert ("the", "rain") in listed
    assert (("sleet", "soaks") in listed) == (least < 1e-3)


def test_spellings_share_at_most_all_the_mass_and_familiar_ones_get_more():
    examples = ["ab", "aab", "abab", "b", "bab"]
    strings = ["".join(letters) for size in range(1, 11) for letters in product("ab", repeat=size)]
    assert 0.7 < spelled(strings, examples, WORKSPACE).sum() < 1
    like, unlike, foreign = spelled(["abab", "bbaa", "abaж"], examples, WORKSPACE)
    assert like > unlike > foreign > 0
