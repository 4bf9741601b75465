"""The default method: nested windows, mixed with weights that are fitted forward in time.

A large store's weights are fitted once a week, on the stories before it. See ``corpus.periods``.
"""

from collections.abc import Mapping

import numpy as np
import xxhash

from newslm.build.estimators import plain_kneser_ney
from newslm.build.estimators.class_evidence import class_evidence
from newslm.build.estimators.window_weights import WindowWeights, fit_on_folds
from newslm.build.training_data import FittedEstimator, Recipe, TrainingData
from newslm.cache.array_file import Arrays
from newslm.cache.code_version import code_version
from newslm.corpus import periods
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS, Corpus
from newslm.ngram.counting.windows import TrainingSpan, Window, with_text
from newslm.ngram.smoothing.fitted.fitted_smoothing import Fitted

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

PERIODS = (7, 1)  # days; the longest that leaves enough of each kind of text to fit on is used
ENOUGH = 2 / 3  # of each kind. With less, the windows would differ too much from those of the fit
LARGE = 5_000_000  # tokens. A smaller store is fitted afresh by every build, which is quick
_CODE = ("algorithms/word_classes", "build/estimators", "corpus", "lexicon", "ngram")
_KEPT = 3  # fits in the cache


def fit(data: TrainingData) -> FittedEstimator:
    windows = with_text(data.corpus, WINDOWS, [BACKGROUND] * data.has_background)
    start = _period_start(data.corpus)
    weights = _fitted_before(data, start, windows) if start else None
    if not (weights and weights.networks):
        start, weights = None, fit_on_folds(data, windows)
    if not (networks := weights.networks):
        return plain_kneser_ney.instead(data, weights.failure)

    def recipe(cut: TrainingSpan) -> Recipe:
        counts = data.counter.counts(cut, windows)
        lexicon = plain_kneser_ney.default_lexicon(data, cut)
        smoothing = Fitted.of(networks, counts, lexicon.words, class_evidence(data, cut))
        return Recipe(data, counts, lexicon, smoothing)

    shares = dict(zip(windows, weights.shares, strict=True))
    return FittedEstimator(
        "default", recipe, shares, fitted_on=weights.fitted_on, fitted_before=start
    )


def _period_start(corpus: Corpus) -> int | None:
    if len(corpus.text.tokens) < LARGE:
        return None
    for days in PERIODS:
        start = periods.period_start(periods.newest(corpus), days)
        older = np.bincount(corpus.kind, corpus.sizes * periods.is_before(corpus, start))
        if (older >= ENOUGH * np.bincount(corpus.kind, corpus.sizes)).all():
            return start
    return None


def _fitted_before(data: TrainingData, start: int, windows: Mapping[str, Window]) -> WindowWeights:
    """Word rules are left out of this fit, so that adding a name does not cost another."""
    config, loader, imported = data.config, data.loader, data.imported
    stories = periods.stories_before(loader, data.corpus, start)
    words = imported.vocabulary.words if imported else []

    def make() -> Arrays:
        early = TrainingData(config, loader.assemble(stories, words), loader, imported=imported)
        return fit_on_folds(early, windows).arrays()

    model = config.model.order, config.model.classes, list(windows)
    settings = model, config.lexicon, config.language, config.timezone, code_version(*_CODE)
    key = xxhash.xxh3_128(periods.key_of(loader, stories) + repr([settings, words]).encode())
    for array in (imported.grams, imported.counts) if imported else ():
        key.update(np.ascontiguousarray(array).data)
    return WindowWeights.of(loader.cache.get("weights/weights", key.digest(), make, _KEPT))
