"""`topics`: the nodes of the topic tree, with their sizes, words and weights."""

from dataclasses import dataclass

import numpy as np

from newslm.algorithms.topic_tree.tree import Tree
from newslm.algorithms.topic_tree.weights import FEWEST_TOKENS, MOST_TOKENS, choose
from newslm.cache import array_file
from newslm.corpus.load import CorpusLoader
from newslm.corpus.topic_tree_cache import FORMAT, KEPT, components, placed, written_stories
from newslm.ngram.arrays import Doubles, Ints
from newslm.ngram.corpus import TRANSCRIPTS, Corpus
from newslm.project.context import Project

_WORDS = 8  # that describe a node


@dataclass(frozen=True)
class Node:
    node: int
    parent: int | None
    depth: int
    leaf: bool
    stories: int
    tokens: int
    weight: float | None  # in the mixture that suits the transcripts, if there are enough
    words: list[str]


def nodes(project: Project) -> list[Node]:
    """The tree as it stands now, each node followed by those under it."""
    config, loader = project.config, CorpusLoader.of(project)
    corpus = loader.load(project.now())
    written = written_stories(corpus)
    if not written.any():
        return []
    tree, leaf = placed(loader, corpus, config.topics)
    stories = np.bincount(leaf[written], minlength=tree.leaves) @ tree.holds
    tokens = np.bincount(leaf[written], corpus.sizes[written], tree.leaves) @ tree.holds
    weights = _spoken_weights(loader, corpus, tree, leaf, config.model.order)
    # The cached tree may know words from stories that have since been withheld.
    known = corpus.text.vocabulary.index
    words = [[word for word in listed if word in known] for listed in tree.words(_WORDS)]
    parents = tree.parent.tolist()
    return [
        Node(
            node=node,
            parent=parents[node] if node else None,
            depth=depth,
            leaf=node not in tree.split,
            stories=int(stories[node]),
            tokens=int(tokens[node]),
            weight=float(weights[node]) if len(weights) else None,
            words=words[node],
        )
        for node, depth in tree.walk()
    ]


def _spoken_weights(
    loader: CorpusLoader, corpus: Corpus, tree: Tree, leaf: Ints, order: int
) -> Doubles:
    """The nodes' weights on the latest transcripts, or none if those are too short."""
    spoken = corpus.select(corpus.span(TRANSCRIPTS))
    if not len(spoken.tokens):
        return np.zeros(0)

    def fit() -> array_file.Arrays:
        with loader.progress("Weighing the topics", None):
            parts = components(corpus, tree, leaf, order, loader.workspace)
            grams = spoken.grams(max(order, 2))[parts.word_counts[spoken.tokens] > 0]
            grams = grams[-MOST_TOKENS:]
            enough = len(grams) >= FEWEST_TOKENS
            return {"weights": choose(parts.chances(grams)).weights if enough else np.zeros(0)}

    key = b"".join([bytes([FORMAT, order]), corpus.content.data, corpus.kind.data, leaf.data])
    return loader.cache.get("topics/weights", key, fit, KEPT)["weights"]
