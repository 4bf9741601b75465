"""The gate's measurements: which models are scored, and on which text.

The new model has seen all the text, so no one comparison is both fair and complete. A comparison
is None when there is too little text to judge by.
"""

import numpy as np

from newslm.build.checks.previous_release import PreviousRelease, was_seen
from newslm.build.estimators import folds
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.ngram.arrays import Flags, Longs, starts_of
from newslm.ngram.counting.windows import TrainingSpan
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.release.gate import Comparison, is_enough

HELD_OUT_TOKENS = 10_000  # more would steady the ratio, and slow the estimate that is made for them
REFERENCE_TOKENS = 100_000  # in which common phrases are looked for
COMMON_FROM = 3  # occurrences of a trigram there. A rarer one is mostly learnt by heart
LEAST_COMMON_TOKENS = 300
LARGE_ARRIVAL = 0.05  # of all the text. The filter for scrambled stories copes with less
ARRIVAL_TOKENS = 200_000  # the most of it that is read
LEAST_STORY_TOKENS = 20  # a shorter story may read as well backwards by chance
LEAST_ORDER_GAIN = 0.1  # nats a token. Shuffled words give 0, and reversed ones less


def on_latest_news(
    data: TrainingData, estimator: FittedEstimator, published: Model, previous: PreviousRelease
) -> Comparison | None:
    """Judge the settings and weights on news that neither the release on air nor any fit has seen.

    A model that stops at that release's date stands in for the new one. It is not pruned, so the
    published model is scored too, and the worse of the two counts.
    """
    corpus, until = data.corpus, previous.manifest.inputs.until.timestamp()
    stories = previous.unseen[corpus.published[previous.unseen] > until]
    if estimator.fitted_before:
        stories = stories[corpus.published[stories] >= estimator.fitted_before]
    elif estimator.fitted_on:
        stories = stories[folds.is_reserved(corpus, stories)]
    stories = folds.sample(corpus, stories, HELD_OUT_TOKENS)
    if not is_enough(corpus.sizes[stories]):
        return None
    text = corpus.select(stories)
    stand_in = estimator.recipe(TrainingSpan.at(corpus, until)).model(only_for=text)
    scored = _clear_of_blocked_words(data, text)
    both = (
        Comparison.of(model, previous.model, text, corpus.sizes[stories], scored)
        for model in (stand_in, published)
    )
    return max(both, key=lambda comparison: comparison.new)


def on_common_phrases(
    data: TrainingData, published: Model, previous: PreviousRelease
) -> Comparison | None:
    """Judge the published model on stories that the release on air was made from.

    Both models have seen them, so only their common trigrams are scored.
    """
    corpus = data.corpus
    news = np.arange(data.whole.news.start, data.whole.news.stop)
    stories = news[was_seen(corpus, news, previous.manifest.inputs)]
    stories = folds.sample(corpus, stories, REFERENCE_TOKENS)
    if not is_enough(corpus.sizes[stories]):
        return None
    text = corpus.select(stories)
    _, kind, counts = np.unique(text.grams(3), axis=0, return_inverse=True, return_counts=True)
    scored = (counts[kind.reshape(-1)] >= COMMON_FROM) & _clear_of_blocked_words(data, text)
    if np.count_nonzero(scored) < LEAST_COMMON_TOKENS:
        return None
    return Comparison.of(published, previous.model, text, corpus.sizes[stories], scored)


def scrambled_arrivals(data: TrainingData, previous: PreviousRelease) -> Longs:
    """The new stories that the release on air finds hardly likelier forwards than backwards.

    The filter for scrambled stories learns word order from the store, so in a small store enough
    of them outvote the real news. The release on air learnt it before they came.
    """
    corpus, stories = data.corpus, previous.unseen
    stories = stories[corpus.sizes[stories] >= LEAST_STORY_TOKENS]
    too_few = corpus.tokens(stories) < LARGE_ARRIVAL * len(corpus.text.tokens)
    if too_few or previous.model.order == 1:
        return stories[:0]
    stories = folds.sample(corpus, stories, ARRIVAL_TOKENS)
    text, sizes = corpus.select(stories), corpus.sizes[stories]
    backwards = Text(text.vocabulary, np.roll(text.tokens[::-1], -1))  # each sentence keeps its end
    gain = np.log(previous.model.predict(text) / previous.model.predict(backwards)[::-1])
    return stories[np.add.reduceat(gain, starts_of(sizes)[:-1]) < LEAST_ORDER_GAIN * sizes]


def _clear_of_blocked_words(data: TrainingData, text: Text) -> Flags:
    """Flags the tokens whose n-gram holds no word that the user has blocked."""
    blocked = data.limits.blocked[text.grams(max(data.config.model.order, 2))]
    return np.asarray(~blocked.any(axis=1))
