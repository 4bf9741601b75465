"""Vectors, the index, keywords and both ways of searching."""

from collections import Counter

import numpy as np
import pytest

from newslm.algorithms.retrieval.index import Index
from newslm.algorithms.retrieval.keywords import keywords
from newslm.algorithms.retrieval.lemmas import Lemmas
from newslm.algorithms.retrieval.search import LEAST_COSINE, Search
from newslm.algorithms.vectors import story_counts, unit_vectors
from newslm.cache.array_cache import ArrayCache
from newslm.ngram.workspace import Workspace
from tests.algorithms.newsroom import corpus_of, random_sentences

FILLER = [[f"the filler{n} said so"] for n in range(20)]


@pytest.fixture
def index_of(tmp_path):
    return lambda *given, **more: Index.open(
        corpus_of(*given, **more), "en", ArrayCache(tmp_path, Workspace(1))
    )


def random_stories(size):
    chance = np.random.default_rng(size)
    return [random_sentences(chance, 3, chance.integers(40), 15) for _ in range(size)]


def bag(story):
    return Counter(" ".join(story).split())


def test_vectors_are_tf_idf_of_length_one():
    stories = random_stories(20)
    corpus = corpus_of(stories)
    counts = np.array([[bag(s)[word] for word in corpus.text.vocabulary.words] for s in stories])
    assert np.array_equal(story_counts(corpus).toarray(), counts)
    wanted = counts * np.log(20 / np.maximum((counts > 0).sum(axis=0), 1))
    wanted /= np.linalg.norm(wanted, axis=1, keepdims=True)
    assert unit_vectors(story_counts(corpus)).toarray() == pytest.approx(wanted, abs=1e-6)


def test_nearest_stories_are_ranked_by_cosine_across_segments(index_of):
    stories = random_stories(40)
    index = index_of(stories, days=list(range(0, 200, 5)))
    assert len(index.segments) > 3
    holders = Counter(word for story in stories for word in bag(story))

    def vector(story):
        own = np.array([bag(story)[w] ** 0.5 * np.log(41 / (n + 0.5)) for w, n in holders.items()])
        return own / np.linalg.norm(own)

    cosines = np.array([vector(story) @ vector(stories[7]) for story in stories])
    found = Search(index).nearest(keywords(stories[7], {}, index), 10)
    assert found.stories.tolist() == np.argsort(-cosines)[:10].tolist()
    assert found.similarity == pytest.approx(cosines[found.stories], rel=1e-5)


def test_a_new_story_costs_only_its_own_segment(index_of, tmp_path):
    stories, days = [["old news"], ["later news"]], [0, 100]
    index_of(stories, days)
    before = {path.name: path.stat().st_ino for path in tmp_path.glob("index/*")}
    index = index_of([*stories, ["a comet came"]], [*days, 101])
    after = {path.name: path.stat().st_ino for path in tmp_path.glob("index/*")}
    assert len(after) == 2
    assert len(before.items() & after.items()) == 1
    assert Search(index).nearest(keywords(["comets"], {}, index), 5).stories.tolist() == [2]


def test_a_damaged_segment_is_made_again(index_of, tmp_path):
    index_of([["a comet came"], *FILLER])
    (path,) = tmp_path.glob("index/*")
    path.write_bytes(path.read_bytes()[:100])
    index = index_of([["a comet came"], *FILLER])
    assert Search(index).nearest(keywords(["comet"], {}, index), 5).stories.tolist() == [0]


def test_words_with_one_lemma_are_one_keyword_named_by_the_commonest(index_of):
    found = keywords(["the mice saw a mouse and mice"], {}, index_of(FILLER))
    assert (found.words[0], found.counts[0], found.scores[0]) == ("mice", 3, 1)
    assert "mouse" not in found.words
    assert found.words[-1] == "the"


def test_a_language_without_lemmas_still_has_terms():
    assert len(set(Lemmas("zz").terms(["mice", "mouse", "mice"]).tolist())) == 2


def test_names_and_doubtful_words_lose_what_the_paper_takes(index_of):
    index = index_of([["comet quill vorn tarn"], *FILLER], names={"quill"})
    found = keywords(["comet quill vorn tarn"], {"vorn": 0.0, "tarn": 0.5}, index)
    scores = dict(zip(found.words, found.scores, strict=True))
    assert scores == pytest.approx({"comet": 1, "quill": 0.75, "tarn": 0.625, "vorn": 0.25})


@pytest.mark.parametrize(("words", "queries"), [(0, 0), (1, 1), (2, 1), (3, 4), (5, 15), (9, 15)])
def test_five_keywords_give_fifteen_queries(index_of, words, queries):
    found = keywords([" ".join(f"w{n}" for n in range(words))], {}, index_of(FILLER)).queries()
    assert len({tuple(query) for query in found}) == len(found) == queries
    assert words < 2 or found[0] == [0, 1]


def test_the_paper_wants_a_whole_query_and_a_cosine(index_of):
    diluted = ["comet orbit " + " ".join(f"other{n}" for n in range(500))]
    index = index_of([["comet orbit"], ["comet comet"], diluted, *FILLER])
    found = Search(index).by_queries(keywords(["comet orbit dust"], {}, index))
    assert found.stories.tolist() == [0]
    assert found.similarity[0] >= LEAST_COSINE


def test_the_paper_keeps_two_hundred_stories_and_serves_every_query(index_of):
    stories = [[f"comet orbit s{n % 3}"] for n in range(300)] + [["dust tail some more words"]]
    index = index_of(stories + FILLER * 100)
    found = Search(index).by_queries(keywords(["comet orbit " * 6 + "dust tail"], {}, index))
    assert len(found) == 200
    assert 300 in found.stories


def test_an_empty_corpus_finds_nothing(index_of):
    index = index_of([])
    words = keywords(["a comet"], {}, index)
    assert len(Search(index).nearest(words, 5)) == len(Search(index).by_queries(words)) == 0
