"""The default method: nested windows, mixed with weights that are fitted forward in time."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS, Corpus
from newslm.ngram.fitted.fit import Fit
from newslm.ngram.fitted.likelihood import loss
from newslm.ngram.fitted.sample import Batch, Request, draw
from newslm.ngram.fitted.shares import column_shares
from newslm.ngram.fitted.smoothing import Fitted
from newslm.ngram.windows import Cut, Window, with_text
from newslm.pipeline.methods import folds, plain
from newslm.pipeline.methods.folds import Fold
from newslm.pipeline.methods.material import Material, Method, Recipe

WINDOWS = {
    "1 day": Window((NEWS,), 1),
    "4 days": Window((NEWS,), 4),
    "21 days": Window((NEWS,), 21),
    "news": Window((NEWS,)),
    "background": Window((BACKGROUND,)),
    "recent transcripts": Window((TRANSCRIPTS,), 14),
    "transcripts": Window((TRANSCRIPTS,)),
    **plain.EVERYTHING,
}

LEAST_TOKENS = 3_000  # of held-out text, to fit on
ENOUGH_TOKENS = 150_000
MOST_FOLDS = 10
FOLD_BUDGET = 100_000_000  # tokens: each fold reads the counts of the whole corpus once
SPEECH_FOLDS = 2  # however large the corpus
NEWS_SHARE = 0.15  # of the tokens in the fit to speech, so that this week's names are not starved
STEPS, SPEECH_STEPS = 400, 150
BATCH, DRAWS = 2000, 12


def fit(material: Material) -> Method:
    corpus, whole = material.corpus, material.whole
    windows = with_text(corpus, WINDOWS, [BACKGROUND] * material.has_background)
    most = min(MOST_FOLDS, max(1, FOLD_BUDGET // (len(corpus.text.tokens) + 1)))
    news = _enough(corpus, list(islice(folds.news_folds(corpus, whole), most)))
    if not news and material.has_background:
        news = [folds.story_fold(corpus, whole)]
    shows = folds.speech_folds(corpus, whole, material.config.zone)
    speech = list(islice(shows, max(most, SPEECH_FOLDS)))
    if sum(corpus.tokens(fold.stories) for fold in [*news, *speech]) < LEAST_TOKENS:
        return plain.instead(material, "there is too little text from earlier days to fit on")

    def batches(fold: Fold, is_news: bool) -> list[list[Batch]]:
        """For the fit, and to judge it by."""
        reserved = folds.is_reserved(corpus, fold.stories) & is_news
        requests = [
            Request(
                corpus.select(folds.sample(corpus, fold.stories[~reserved], 200_000)), BATCH, DRAWS
            ),
            Request(
                corpus.select(folds.sample(corpus, fold.stories[reserved], 10_000)), BATCH, 100
            ),
        ]
        counts = material.counter.counts(fold.cut, windows)
        lexicon = plain.default_lexicon(material, fold.cut).words
        return draw(counts, lexicon, requests, material.workspace)

    drawn = [batches(fold, True) for fold in news]
    written, check = ([batch for each in drawn for batch in each[part]] for part in (0, 1))
    spoken = [batch for fold in speech for batch in batches(fold, False)[0]]
    if not written and not spoken:
        return plain.instead(material, "there is too little text from earlier days to fit on")
    fitting = Fit([*written, *spoken])
    start = networks = fitting.networks()
    if written:
        networks = fitting.train(written, _steps(written, STEPS))
        if not loss(networks, check) <= loss(start, check):
            return plain.instead(material, "the fitted weights did worse on held-out stories")
    if spoken:
        networks = fitting.train(
            spoken, _steps(spoken, SPEECH_STEPS), also=written, share=NEWS_SHARE
        )

    def recipe(cut: Cut) -> Recipe:
        counts, lexicon = (
            material.counter.counts(cut, windows),
            plain.default_lexicon(material, cut),
        )
        return Recipe(material, counts, lexicon, Fitted.of(networks, counts, lexicon.words))

    shares = column_shares(networks, (spoken or written)[:8], len(windows))
    weights = dict(zip(windows, shares.round(4).tolist(), strict=True))
    return Method("default", recipe, weights, fitted_on="transcripts" if spoken else "news")


def _enough(corpus: Corpus, found: list[Fold]) -> list[Fold]:
    before = np.cumsum([0, *(corpus.tokens(fold.stories) for fold in found)])
    return found[: np.count_nonzero(before < ENOUGH_TOKENS)]


def _steps(batches: Sequence[Batch], most: int) -> int:
    """Little text is gone over fewer times, or the fit would learn it by heart."""
    return min(most, 30 + 10 * len(batches))
