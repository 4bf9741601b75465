"""The recipe of Federico and Bertoldi (2001), whole."""

from dataclasses import dataclass

import numpy as np

from newslm.build.estimators import folds
from newslm.build.training_data import FittedEstimator, Recipe, TrainingData
from newslm.lexicon.choose import RECENT_DAYS, LexiconSelection, Reason, best, recent_then_frequent
from newslm.ngram.arrays import Doubles, Flags, Ints, Longs
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS
from newslm.ngram.counting.counts import tally
from newslm.ngram.counting.windows import TrainingSpan, Window, latest, with_text
from newslm.ngram.smoothing.shift_beta import Components, Mixture, Weights, fit_mixture
from newslm.ngram.vocabulary import FIRST_WORD, UNKNOWN

WINDOWS = {
    "background": Window((BACKGROUND,)),
    "transcripts": Window((TRANSCRIPTS,)),
    "7 days": Window((NEWS,), 7),
}
NGRAM_WORDS = 2000  # recent words that get n-grams of their own
IN_NGRAMS, TODAY, DAYS_BEFORE, FREQUENT, STILL_UNKNOWN = -1, 0, 1, 2, 3


@dataclass(frozen=True, eq=False)
class _Lexicon:
    choice: LexiconSelection
    part: Ints  # of each word: one of the five names above
    counts: Longs  # in the text from which its part's distribution is estimated

    @property
    def in_ngrams(self) -> Flags:
        flags: Flags = self.part == IN_NGRAMS
        return flags

    def priors(self, tokens: Ints) -> Doubles:
        """How the unknown words of held-out text fall into the four sets."""
        parts = self.part[tokens]
        seen = np.bincount(parts[parts != IN_NGRAMS], minlength=4) + 1
        return np.asarray(seen / seen.sum())

    def oov_class(self, priors: Doubles) -> Doubles:
        """Each word's share of the unknown words' mass. That of an empty set stays unknown."""
        shares = np.zeros(len(self.part))
        for part in (TODAY, DAYS_BEFORE, FREQUENT):
            counts = np.maximum(self.counts[self.part == part], 1)
            shares[self.part == part] = priors[part] * counts / max(counts.sum(), 1)
        shares[UNKNOWN] = 1 - shares.sum()
        return shares


def fit(
    data: TrainingData, windows: dict[str, Window] = WINDOWS, ngram_words: int = NGRAM_WORDS
) -> FittedEstimator:
    corpus, whole, workspace = data.corpus, data.whole, data.workspace
    windows = with_text(corpus, windows, [BACKGROUND] * (data.imported is not None))
    fold = next(folds.news_folds(corpus, whole), None) or folds.story_fold(corpus, whole)
    held_out = corpus.select(fold.stories[~folds.is_reserved(corpus, fold.stories)])
    counts = data.counter.counts(fold.cut, windows)
    lexicon = _lexicon(data, fold.cut, ngram_words)
    if len(held_out.tokens) and counts.word_counts.any(axis=0).all():
        components = Components.fit(counts, lexicon.in_ngrams, workspace)
        weights, common = fit_mixture(counts, components, held_out, workspace)
        note = ""
    else:
        weights = Weights.even(data.counter.counts(whole, windows))
        common, note = weights.sets[0][0], "The weights are equal, since no news could be held out."
    priors = lexicon.priors(held_out.tokens)

    def recipe(cut: TrainingSpan) -> Recipe:
        counts, lexicon = (
            data.counter.counts(cut, windows),
            _lexicon(data, cut, ngram_words),
        )
        components = Components.fit(counts, lexicon.in_ngrams, workspace)
        mixture = Mixture(components, weights, lexicon.oov_class(priors))
        return Recipe(data, counts, lexicon.choice, mixture)

    shown = dict(zip(windows, common.round(4).tolist(), strict=True))
    return FittedEstimator("classic", recipe, shown, note, fitted_on="" if note else "news")


def _lexicon(data: TrainingData, cut: TrainingSpan, ngram_words: int) -> _Lexicon:
    corpus, usage = data.corpus, data.usage(cut)
    today, lately = (
        tally(corpus.select(latest(corpus, cut.news, days)).tokens, len(corpus.cased))
        for days in (1, RECENT_DAYS)
    )
    choice = recent_then_frequent(usage, data.limits, lately)
    is_recent = choice.reason == Reason.RECENT
    part = np.where(choice.words, FREQUENT, STILL_UNKNOWN).astype(np.int32)
    part[is_recent] = np.where(today[is_recent] > 0, TODAY, DAYS_BEFORE)
    counts = np.select([part == TODAY, part == DAYS_BEFORE], [today, lately], usage.occurrences)
    part[best(lately, is_recent, ngram_words)] = IN_NGRAMS
    part[(choice.reason == Reason.BASE) | (choice.reason == Reason.ADDED)] = IN_NGRAMS
    part[UNKNOWN + 1 : FIRST_WORD] = IN_NGRAMS
    return _Lexicon(choice, part, counts)
