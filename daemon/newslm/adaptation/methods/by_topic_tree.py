"""`adapt --method tree`: the daily model, mixed with the models of the topic tree's nodes."""

from newslm.adaptation.request import Adapted, AdaptRequest, BaseModelContext
from newslm.algorithms.topic_tree.components import Components
from newslm.algorithms.topic_tree.tree import Tree
from newslm.algorithms.topic_tree.weights import FEWEST_TOKENS, TopicWeights
from newslm.build.mix_topics import mix_with_topics, weigh_beside
from newslm.build.training_data import TrainingData
from newslm.corpus.topic_tree_cache import components, placed, written_stories
from newslm.lexicon.choose import FEW_STORIES, best
from newslm.ngram.arrays import Flags
from newslm.ngram.vocabulary import FIRST_WORD, UNKNOWN

_WORDS = 8  # that describe a node
_SHOWN = 10  # nodes


def adapt(request: AdaptRequest) -> Adapted:
    """The daily model and every node, mixed to suit the text."""
    base = request.base
    if not written_stories(base.corpus).any():
        return Adapted(base.model, unchanged="The store has no stories to grow a topic tree on.")
    tree, parts = base.kept(_prepared)
    choice = weigh_beside(base.model, parts, request.text)
    if choice is None:
        why = f"The text has fewer than {FEWEST_TOKENS} known words to weigh the topics by."
        return Adapted(base.model, unchanged=why)
    weights = choice.weights[1:]
    if not weights.any():
        return Adapted(base.model, unchanged="No topic suits the text better than the model does.")
    words = tree.words(_WORDS)
    shown = {
        "leaves": choice.leaves,
        "weight": round(float(weights.sum()), 4),
        "topics": [
            {"node": node, "weight": round(weights[node], 4), "words": " ".join(words[node])}
            for node in best(weights, weights > 0, _SHOWN).tolist()
        ],
    }
    return Adapted(mix_with_topics(base.model, parts, choice, _lexicon(base, parts, choice)), shown)


def _prepared(base: BaseModelContext) -> tuple[Tree, Components]:
    tree, leaf = placed(base.loader, base.corpus, base.config.topics)
    with base.loader.progress("Training the topics", None):
        return tree, components(base.corpus, tree, leaf, base.model.order, base.workspace)


def _lexicon(base: BaseModelContext, parts: Components, choice: TopicWeights) -> Flags:
    """The daily model's words, and those that the mixture would rank among as many as it has."""
    model = base.model
    ids = model.vocabulary.ids(parts.vocabulary.words)
    lexicon: Flags = ids != UNKNOWN
    chances = choice.weights[0] * model.probability[0][ids] * lexicon
    chances += parts.unigrams(choice.weights[1:])
    data = TrainingData(base.config, base.corpus, base.loader, base.rules)
    eligible = lexicon | ((parts.word_counts > FEW_STORIES) & ~data.limits.blocked)
    top = best(chances, eligible, len(model.vocabulary) - FIRST_WORD)
    new = top[~lexicon[top] & (top >= FIRST_WORD)]
    lexicon[new] = data.is_plausible(new)
    return lexicon
