"""`adapt --method task`: the daily model, adapted to a few thousand sentences from one desk."""

import numpy as np

from newslm.adaptation.request import Adapted, AdaptRequest, BaseModelContext
from newslm.algorithms.task_clustering.bigram import plain_and_clustered
from newslm.algorithms.task_clustering.corpora import PARTS, Corpora
from newslm.algorithms.task_clustering.task_mixture import mixture
from newslm.lexicon.choose import best
from newslm.ngram.arrays import Ints
from newslm.ngram.corpus import Corpus
from newslm.ngram.counting.counts import Run, count
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import Vocabulary
from newslm.ngram.workspace import Workspace

GENERAL_TOKENS = 10_000_000  # clustering takes time in proportion
_SHOWN = 10  # classes, and words of each


def adapt(request: AdaptRequest) -> Adapted:
    base = request.base
    # A sentence that stood in two parts would flatter the task's own n-grams.
    sentences = dict.fromkeys(sentence.lower() for sentence in request.sentences)
    if len(sentences) < PARTS:
        why = f"A task needs at least {PARTS} different sentences, and is best with thousands."
        return Adapted(base.model, unchanged=why)
    text = Text.of(sentences)
    own = [word for word in text.vocabulary.words if word not in base.blocked]
    vocabulary = Vocabulary.of([*base.model.vocabulary.words, *own])
    corpora = Corpora.of(text, base.kept(_general), vocabulary)
    bigrams = plain_and_clustered(corpora, base.workspace)
    model, weights = mixture(base.model, corpora, bigrams, base.workspace)
    classes = bigrams[-1].classes
    shown = {
        "sentences": len(sentences),
        "weight": round(float(weights[1]), 4),
        "class_weight": round(float(weights[2:].sum()), 4),
        "gathered": int(np.count_nonzero(classes != corpora.alone)),
        "classes": _described(corpora, classes),
    }
    return Adapted(model, shown)


def general_pairs(corpus: Corpus, workspace: Workspace) -> Run:
    """The bigrams of the last stories of a corpus, which are its latest news."""
    first = int(np.searchsorted(corpus.start[:-1], corpus.start[-1] - GENERAL_TOKENS, "right"))
    return count(corpus.select(slice(max(first - 1, 0), len(corpus))), 2, workspace)


def _general(base: BaseModelContext) -> Run:
    return general_pairs(base.corpus, base.workspace)


def _described(corpora: Corpora, classes: Ints) -> list[dict[str, str]]:
    """The classes that gathered most words, with the commonest of these."""
    words, gathered = corpora.task.vocabulary.words, classes != corpora.alone
    sizes = np.bincount(classes[gathered], minlength=len(words))
    return [
        {
            "word": words[centre],
            "gathered": " ".join(
                words[word]
                for word in best(corpora.general_counts, gathered & (classes == centre), _SHOWN)
            ),
        }
        for centre in best(sizes, sizes > 0, _SHOWN)
    ]
