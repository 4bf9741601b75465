import numpy as np
import pytest
from scipy.sparse import csr_array

from newslm.algorithms.topic_tree import bisection, components
from newslm.algorithms.topic_tree.components import Components
from newslm.algorithms.topic_tree.tree import Tree, leaf_nodes
from newslm.algorithms.topic_tree.weights import choose, sizes, staged_weights
from newslm.ngram.arrays import starts_of
from newslm.ngram.counting.counts import count
from newslm.ngram.em import fit_weights
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, UNKNOWN, Vocabulary, subset_ids
from newslm.ngram.workspace import Workspace
from tests.algorithms.topical import TOPICS, sentences

WORKSPACE = Workspace(1)


def stories(each, seed=0):
    """A text, where its stories start, and their topics."""
    topics = list(TOPICS) * each
    lines = [sentences(topic, 8, seed + number) for number, topic in enumerate(topics)]
    lengths = [sum(len(line.split()) + 1 for line in story) for story in lines]
    text = Text.of(line for story in lines for line in story)
    return text, starts_of(np.array(lengths)), np.array(topics)


def random_vectors(seed, rows=40):
    random = np.random.default_rng(seed)
    dense = random.random((rows, 30)) * (random.random((rows, 30)) < 0.2) + 1e-3 * np.eye(rows, 30)
    return (dense / np.maximum(np.linalg.norm(dense, axis=1), 1e-9)[:, None]).astype(np.float32)


def criterion(dense, clusters):
    """As the paper writes it: the root of each cluster's sum of cosines."""
    return sum(
        np.sqrt((dense[clusters == c] @ dense[clusters == c].T).sum()) for c in set(clusters)
    )


@pytest.mark.parametrize("sample", [15, 2000])
@pytest.mark.parametrize("seed", range(3))
def test_no_story_could_raise_the_criterion_by_changing_sides(seed, sample, monkeypatch):
    monkeypatch.setattr(bisection, "SAMPLE", sample)
    dense = random_vectors(seed)
    _, nodes = bisection.bisections(csr_array(dense), 2)
    for story in range(len(dense)):
        moved = nodes.copy()
        moved[story] = 3 - moved[story]
        assert criterion(dense, moved) <= criterion(dense, nodes) + 1e-4


def test_each_step_splits_the_cluster_that_gains_most():
    dense = random_vectors(7, rows=80)
    grown = [bisection.bisections(csr_array(dense), leaves) for leaves in range(1, 10)]
    gains = np.diff([criterion(dense, nodes) for _, nodes in grown])
    split = grown[-1][0]
    assert (gains > 0).all()
    for step, (earlier, _) in enumerate(grown[:-1]):
        assert earlier.tolist() == split[:step].tolist()
        waiting = np.isin(split, leaf_nodes(earlier))
        assert gains[step] >= gains[waiting].max() - 1e-4


def test_stories_that_are_all_alike_stay_in_one_leaf():
    split, nodes = bisection.bisections(csr_array(np.full((9, 4), 0.5, np.float32)), 8)
    assert len(split) == 0
    assert not nodes.any()


def test_leaves_are_the_topics_and_new_stories_join_their_own():
    text, start, topics = stories(6)
    tree = Tree.of(Tree.grow(text, start, 4).arrays())
    leaf_of = dict(zip(topics, tree.leaf, strict=True))
    assert sorted(leaf_of.values()) == [0, 1, 2, 3]
    assert tree.leaf.tolist() == [leaf_of[topic] for topic in topics]

    later, start, topics = stories(2, seed=100)
    later = later.under(Vocabulary.of([*later.vocabulary.words, "aardvark"]))
    assert tree.nearest(later, start).tolist() == [leaf_of[topic] for topic in topics]
    for topic, leaf in leaf_of.items():
        words = tree.words(3)[leaf_nodes(tree.split)[leaf]]
        assert set(words) <= set(" ".join(TOPICS[topic]).split())


def test_a_node_holds_what_its_children_hold_and_is_walked_before_them():
    tree = Tree.grow(*stories(4)[:2], 7)
    assert tree.holds[:, 0].all()
    for node in tree.split:
        assert (tree.holds[:, tree.parent == node].sum(axis=1) == tree.holds[:, node]).all()
    path = []
    for node, depth in tree.walk():
        path[depth:] = [node]
        assert tree.parent[node] == (path[-2] if depth else -1)
    assert sorted(node for node, _ in tree.walk()) == list(range(13))


def zipf_text(seed, size, vocabulary):
    random = np.random.default_rng(seed)
    tokens = 3 + (random.zipf(1.3, size) + seed % 3) % (len(vocabulary) - 6)
    tokens[3::7] = tokens[-1] = END
    tokens[-2] = 3
    return Text(vocabulary, tokens.astype(np.int32))


@pytest.fixture(params=[1, 2, 3, 4])
def forest(request, monkeypatch):
    """Components of three leaves in several shards, and each node's model trained on its own."""
    monkeypatch.setattr(components, "SHARD_TOKENS", 700)
    order, vocabulary = request.param, Vocabulary.of(f"w{n}" for n in range(150))
    texts = [zipf_text(seed, size, vocabulary) for seed, size in enumerate([2100, 700, 28])]
    holds = np.array([[1, 1, 0, 0, 0], [1, 0, 1, 1, 0], [1, 0, 1, 0, 1]], bool)
    parts = Components([count(text, order, WORKSPACE) for text in texts], holds, order, WORKSPACE)
    joined = [np.concatenate([texts[leaf].tokens for leaf in np.flatnonzero(n)]) for n in holds.T]
    return parts, [train(Text(vocabulary, tokens), order, WORKSPACE) for tokens in joined]


def test_every_node_has_the_kneser_ney_model_of_its_own_text(forest):
    parts, models = forest
    tokens = zipf_text(9, 700, parts.vocabulary).tokens
    tokens[5], tokens[40] = UNKNOWN, len(parts.vocabulary) - 1
    grams = Text(parts.vocabulary, tokens).grams(max(parts.order, 2))
    expected = np.column_stack([model.lookup(grams) for model in models])
    np.testing.assert_allclose(parts.chances(grams), expected, rtol=1e-4)


def test_merged_model_lists_the_exact_mixture_and_sums_to_one(forest):
    parts, models = forest
    weights = np.array([0.2, 0, 0.4, 0.1, 0.3])
    lexicon = np.arange(len(parts.vocabulary)) % 5 != 4
    merged = parts.merged(weights, lexicon)
    wider = np.flatnonzero(subset_ids(lexicon)).astype(np.int32)
    assert merged.order == parts.order
    for level, listed, totals in zip(
        merged.levels, merged.probability, merged.totals(), strict=True
    ):
        rows = level.word != UNKNOWN
        grams = wider[level.grams()[rows] - 1]
        expected = weights @ [model.lookup(grams) for model in models]
        np.testing.assert_allclose(listed[rows], expected, rtol=1e-4)
        np.testing.assert_allclose(totals, 1, atol=1e-5)


def drawn(weights, components, tokens=8000, seed=0):
    """Likelihoods of tokens that were drawn from a mixture of random unigrams."""
    random = np.random.default_rng(seed)
    unigrams = random.dirichlet(np.full(400, 0.3), components) + 1e-9
    mixed = weights @ unigrams[: len(weights)]
    return unigrams.T[random.choice(400, tokens, p=mixed / mixed.sum())].astype(np.float32)


def test_staged_em_ends_where_plain_em_does_even_after_a_misleading_start():
    likelihoods = np.vstack([drawn(np.array([1.0]), 3, 500), drawn(np.array([0.1, 0.6, 0.3]), 3)])
    np.testing.assert_allclose(staged_weights(likelihoods), fit_weights(likelihoods), atol=0.01)


def test_the_tree_is_as_large_as_the_validation_text_has_use_for():
    choice = choose(drawn(np.array([0.3, 0.1, 0, 0, 0.2, 0, 0, 0.4]), 1 + 7), others=1)
    assert choice.leaves == 4
    np.testing.assert_allclose(choice.weights, [0.3, 0.1, 0, 0, 0.2, 0, 0, 0.4], atol=0.03)


def test_nodes_that_fit_only_the_training_text_are_left_out():
    likelihoods = np.vstack([drawn(np.array([0, 0, 0, 1.0]), 7), drawn(np.array([1.0]), 7, 2000)])
    choice = choose(likelihoods)
    assert choice.leaves <= 2
    assert not choice.weights[3:].any()


def test_sizes_double_and_end_with_the_whole_tree():
    assert sizes(1) == [1]
    assert sizes(11) == [1, 2, 4, 8, 11]
