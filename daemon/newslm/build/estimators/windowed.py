"""The default method: nested windows, mixed with weights that are fitted forward in time."""

from collections.abc import Sequence
from itertools import chain, islice

import numpy as np

from newslm.build.estimators import folds, plain_kneser_ney
from newslm.build.training_data import FittedEstimator, Recipe, TrainingData
from newslm.ngram.arrays import Longs
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS
from newslm.ngram.counting.windows import TrainingSpan, Window, with_text
from newslm.ngram.smoothing.fitted.fit import Fit
from newslm.ngram.smoothing.fitted.fitted_smoothing import Fitted
from newslm.ngram.smoothing.fitted.likelihood import loss
from newslm.ngram.smoothing.fitted.sample import Batch, Request, draw
from newslm.ngram.smoothing.fitted.shares import column_shares

WINDOWS = {
    "1 day": Window((NEWS,), 1),
    "4 days": Window((NEWS,), 4),
    "21 days": Window((NEWS,), 21),
    "news": Window((NEWS,)),
    "background": Window((BACKGROUND,)),
    "recent transcripts": Window((TRANSCRIPTS,), 14),
    "transcripts": Window((TRANSCRIPTS,)),
    **plain_kneser_ney.EVERYTHING,
}

LEAST_TOKENS = 3_000  # of held-out text, to fit on
NEWS_TOKENS, NEWS_TOKENS_BESIDE_SPEECH = 160_000, 60_000  # the most that is taken from one fold
CHECK_TOKENS = 4_000
FOLD_BUDGET = 200_000_000  # tokens: each fold reads the counts of the whole corpus once
LEAST_FOLDS, MOST_FOLDS = 3, 10  # of news; one fewer with speech, which has more windows
NEWS_SHARE = 0.08  # of the objective when fitting to speech, so that new names keep their weight
STEPS, SPEECH_STEPS = 1000, 200
BATCH = 2000  # n-grams
DRAWS, CHECK_DRAWS = 10, 100  # from the words that follow each history

_NONE = np.zeros(0, np.int64)


def fit(data: TrainingData) -> FittedEstimator:
    corpus = data.corpus
    windows = with_text(corpus, WINDOWS, [BACKGROUND] * data.has_background)
    plan = _plan(data)
    if sum(corpus.tokens(stories) for _, *parts in plan for stories in parts[:2]) < LEAST_TOKENS:
        return plain_kneser_ney.instead(
            data, "there is too little text from earlier days to fit on"
        )

    def batches(cut: TrainingSpan, *parts: Longs) -> list[list[Batch]]:
        texts = map(corpus.select, parts)
        requests = list(map(Request, texts, [BATCH] * 3, [DRAWS, 2 * DRAWS, CHECK_DRAWS]))
        counts, lexicon = (
            data.counter.counts(cut, windows),
            plain_kneser_ney.default_lexicon(data, cut),
        )
        return draw(counts, lexicon.words, requests, data.workspace)

    drawn = zip(*(batches(*fold) for fold in plan), strict=True)
    written, spoken, check = (list(chain.from_iterable(each)) for each in drawn)
    fitting = Fit([*written, *spoken])
    start = networks = fitting.networks()
    if written:
        networks = fitting.train(written, _steps(written, SPEECH_STEPS if spoken else STEPS))
        if not loss(networks, check) <= loss(start, check):
            return plain_kneser_ney.instead(
                data, "the fitted weights did worse on held-out stories"
            )
    if spoken:
        networks = fitting.train(spoken, _steps(spoken, SPEECH_STEPS), written, NEWS_SHARE)

    def recipe(cut: TrainingSpan) -> Recipe:
        counts, lexicon = (
            data.counter.counts(cut, windows),
            plain_kneser_ney.default_lexicon(data, cut),
        )
        return Recipe(data, counts, lexicon, Fitted.of(networks, counts, lexicon.words))

    shares = column_shares(networks, (spoken or written)[:8], len(windows))
    weights = dict(zip(windows, shares.round(4).tolist(), strict=True))
    return FittedEstimator(
        "default", recipe, weights, fitted_on="transcripts" if spoken else "news"
    )


def _plan(data: TrainingData) -> list[tuple[TrainingSpan, Longs, Longs, Longs]]:
    """For each fold: its cut, the news and the speech to fit on, and news to judge the fit by."""
    corpus, whole = data.corpus, data.whole
    most = min(MOST_FOLDS, max(LEAST_FOLDS, FOLD_BUDGET // (len(corpus.text.tokens) + 1)))

    def planned(
        cut: TrainingSpan, news: Longs, speech: Longs
    ) -> tuple[TrainingSpan, Longs, Longs, Longs]:
        reserved = folds.is_reserved(corpus, news)
        size = NEWS_TOKENS_BESIDE_SPEECH if len(speech) else NEWS_TOKENS
        check = folds.sample(corpus, news[reserved], CHECK_TOKENS)
        return cut, folds.sample(corpus, news[~reserved], size), speech, check

    paired = islice(folds.paired_folds(corpus, whole, data.config.zone), most - 1)
    if plan := [planned(shows.cut, news, shows.stories) for shows, news in paired]:
        return plan
    for fold in islice(folds.news_folds(corpus, whole), most):
        plan.append(planned(fold.cut, fold.stories, _NONE))
        if sum(corpus.tokens(news) for _, news, _, _ in plan) >= LEAST_FOLDS * NEWS_TOKENS:
            break
    if not plan and data.has_background:
        plan = [planned(*folds.story_fold(corpus, whole), _NONE)]
    return plan


def _steps(batches: Sequence[Batch], most: int) -> int:
    """Little text is gone over fewer times, or the fit would learn it by heart."""
    return min(most, 30 + 10 * len(batches))
