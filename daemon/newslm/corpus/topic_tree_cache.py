"""The project's topic tree: growing it, keeping it, and putting it to use."""

from dataclasses import dataclass
from itertools import islice

import numpy as np
import xxhash

from newslm.adaptation.request import Adapted, AdaptRequest, BaseModelContext
from newslm.algorithms.floor import floored
from newslm.algorithms.topic_tree.components import Components
from newslm.algorithms.topic_tree.tree import Tree
from newslm.algorithms.topic_tree.weights import FEWEST_TOKENS, MOST_TOKENS, TopicWeights, choose
from newslm.build.estimators import folds
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.cache import array_file
from newslm.corpus.load import load_corpus, workspace_of
from newslm.lexicon.choose import FEW_STORIES, best
from newslm.ngram.arrays import Doubles, Flags, Ints, starts_of
from newslm.ngram.corpus import DAY, TRANSCRIPTS, Corpus
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.windows import TrainingSpan
from newslm.ngram.mix import mix
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, FIRST_WORD, UNKNOWN
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project

_FORMAT = 1  # of the cached arrays
_FOLDS = 2  # of transcripts that are held out, to weigh the tree against the daily model
_LEAST_SHARE = 0.01  # with less, the tree is not worth merging into the daily model
_WORDS = 8  # that describe a node
_SHOWN = 10  # nodes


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


def leaves(project: Project, corpus: Corpus, workspace: Workspace) -> Ints:
    """Each story's leaf, counting from 0. Transcripts and later stories have their nearest."""
    return placed(project, corpus, workspace)[1]


def placed(project: Project, corpus: Corpus, workspace: Workspace) -> tuple[Tree, Ints]:
    """The tree, and each story's leaf. The tree is grown if the cache lacks it."""
    settings = project.config.topics
    chosen = _grown_on(corpus, settings.regrow_days)
    early, late = np.flatnonzero(chosen), np.flatnonzero(~chosen)
    digest = xxhash.xxh3_64_hexdigest(corpus.content[early].tobytes())
    path = project.config.cache / "topics" / f"tree-{_FORMAT}-{settings.leaves}-{digest}"
    if (arrays := array_file.load(path, workspace)) is None:
        with project.progress("Growing the topic tree", None):
            text, start = corpus.select(early), starts_of(corpus.sizes[early])
            arrays = Tree.grow(text, start, settings.leaves).arrays()
        array_file.save(path, arrays)
    tree = Tree.of(arrays)
    leaf = np.empty(len(corpus), np.int32)
    leaf[early] = tree.leaf
    leaf[late] = tree.nearest(corpus.select(late), starts_of(corpus.sizes[late]))
    return tree, leaf


def components(
    corpus: Corpus, tree: Tree, leaf: Ints, order: int, workspace: Workspace
) -> Components:
    """A model of each node's written stories. Transcripts are kept for the weights."""
    written = _written(corpus)
    runs = [
        count(corpus.select(np.flatnonzero(written & (leaf == each))), order, workspace)
        for each in range(tree.leaves)
    ]
    return Components(runs, tree.holds, order, workspace)


def nodes(project: Project) -> list[Node]:
    """The tree as it stands now, each node followed by those under it."""
    workspace = workspace_of(project)
    corpus = load_corpus(project, project.now(), workspace)
    written = _written(corpus)
    if not written.any():
        return []
    tree, leaf = placed(project, corpus, workspace)
    stories = np.bincount(leaf[written], minlength=tree.leaves) @ tree.holds
    tokens = np.bincount(leaf[written], corpus.sizes[written], tree.leaves) @ tree.holds
    weights, words = _spoken_weights(project, corpus, tree, leaf, workspace), tree.words(_WORDS)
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


def adapt(given: AdaptRequest) -> Adapted:
    """The daily model and every node, mixed to suit the text."""
    daily = given.daily
    if not _written(daily.corpus).any():
        return Adapted(daily.model, unchanged="The store has no stories to grow a topic tree on.")
    tree, parts = daily.kept(_prepared)
    choice = _beside(daily.model, parts, given.text)
    if choice is None:
        why = f"The text has fewer than {FEWEST_TOKENS} known words to weigh the topics by."
        return Adapted(daily.model, unchanged=why)
    weights = choice.weights[1:]
    if not weights.any():
        return Adapted(daily.model, unchanged="No topic suits the text better than the model does.")
    words = tree.words(_WORDS)
    shown = {
        "leaves": choice.leaves,
        "weight": round(float(weights.sum()), 4),
        "topics": [
            {"node": node, "weight": round(weights[node], 4), "words": " ".join(words[node])}
            for node in best(weights, weights > 0, _SHOWN).tolist()
        ],
    }
    return Adapted(_mixed(daily.model, parts, choice, _lexicon(daily, parts, choice)), shown)


def with_topics(
    project: Project,
    corpus: Corpus,
    model: Model,
    workspace: Workspace,
    method: FittedEstimator,
) -> Model:
    """The daily model with the tree mixed in, over the same words.

    The model has seen the transcripts. So the weights are fitted on the latest of them, beside a
    twin that ``method`` makes without those.
    """
    whole = TrainingSpan.at(corpus)
    held = list(islice(folds.speech_folds(corpus, whole, project.config.zone), _FOLDS))
    if not held or not _written(corpus).any():
        return model
    earlier = held[-1].cut.transcripts
    text = corpus.select(slice(earlier.stop, whole.transcripts.stop))
    twin = method.recipe(whole._replace(transcripts=earlier)).model(text)
    parts = components(corpus, *placed(project, corpus, workspace), model.order, workspace)
    choice = _beside(twin, parts, text)
    if choice is None or choice.weights[1:].sum() < _LEAST_SHARE:
        return model
    return _mixed(model, parts, choice, model.vocabulary.ids(parts.vocabulary.words) != UNKNOWN)


def _written(corpus: Corpus) -> Flags:
    flags: Flags = (corpus.kind != TRANSCRIPTS) & (corpus.sizes > 0)
    return flags


def _grown_on(corpus: Corpus, days: int) -> Flags:
    """The written stories from before the current period, or all of them if those are too few.

    Periods are counted from 1970, and the newest story says which is current. So the tree follows
    from the text alone, whenever it is grown.
    """
    written = _written(corpus)
    if not written.any():
        return written
    periods = corpus.published // DAY // days
    early: Flags = written & (periods < periods[written].max())
    return early if 2 * early.sum() >= written.sum() else written


def _prepared(daily: BaseModelContext) -> tuple[Tree, Components]:
    tree, leaf = placed(daily.project, daily.corpus, daily.workspace)
    with daily.project.progress("Training the topics", None):
        return tree, components(daily.corpus, tree, leaf, daily.model.order, daily.workspace)


def _spoken_weights(
    project: Project, corpus: Corpus, tree: Tree, leaf: Ints, workspace: Workspace
) -> Doubles:
    """The nodes' weights on the latest transcripts, or none if those are too short."""
    spoken, order = corpus.select(corpus.span(TRANSCRIPTS)), project.config.model.order
    if not len(spoken.tokens):
        return np.zeros(0)
    digest = xxhash.xxh3_64_hexdigest(b"".join([corpus.content.data, corpus.kind.data, leaf.data]))
    path = project.config.cache / "topics" / f"weights-{_FORMAT}-{order}-{digest}"
    if (arrays := array_file.load(path, workspace)) is None:
        with project.progress("Weighing the topics", None):
            parts = components(corpus, tree, leaf, order, workspace)
            grams = spoken.grams(max(order, 2))[parts.word_counts[spoken.tokens] > 0]
            grams = grams[-MOST_TOKENS:]
            enough = len(grams) >= FEWEST_TOKENS
            arrays = {"weights": choose(parts.chances(grams)).weights if enough else np.zeros(0)}
        array_file.save(path, arrays)
    return arrays["weights"]


def _beside(model: Model, parts: Components, text: Text) -> TopicWeights | None:
    """The weights of a model and then of the nodes, on the words of a text that both know."""
    own, theirs = text.under(model.vocabulary), text.under(parts.vocabulary)
    rows = np.flatnonzero((own.tokens != UNKNOWN) & (theirs.tokens != UNKNOWN))[-MOST_TOKENS:]
    if np.count_nonzero(own.tokens[rows] != END) < FEWEST_TOKENS:
        return None
    likelihoods = np.empty((len(rows), 1 + parts.nodes), np.float32)
    likelihoods[:, 0] = model.predict(own)[rows]
    parts.chances(theirs.grams(max(parts.order, 2))[rows], likelihoods[:, 1:])
    choice = choose(likelihoods, others=1)
    return TopicWeights(choice.leaves, floored(choice.weights))


def _lexicon(daily: BaseModelContext, parts: Components, choice: TopicWeights) -> Flags:
    """The daily model's words, and those that the mixture would rank among as many as it has."""
    model, project = daily.model, daily.project
    ids = model.vocabulary.ids(parts.vocabulary.words)
    lexicon: Flags = ids != UNKNOWN
    chances = choice.weights[0] * model.probability[0][ids] * lexicon
    chances += parts.unigrams(choice.weights[1:])
    material = TrainingData(
        project.config, daily.corpus, daily.workspace, project.store.lexicon.rules()
    )
    eligible = lexicon | ((parts.word_counts > FEW_STORIES) & ~material.terms.blocked)
    top = best(chances, eligible, len(model.vocabulary) - FIRST_WORD)
    new = top[~lexicon[top] & (top >= FIRST_WORD)]
    lexicon[new] = material.is_plausible(new)
    return lexicon


def _mixed(model: Model, parts: Components, choice: TopicWeights, lexicon: Flags) -> Model:
    share = choice.weights[1:].sum()
    topics = parts.merged(choice.weights[1:] / share, lexicon)
    return mix([model, topics], np.array([choice.weights[0], share]))
