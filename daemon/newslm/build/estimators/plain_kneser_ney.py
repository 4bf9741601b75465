"""Plain Kneser-Ney on all the text: the fallback, and what nightly retraining would give."""

import numpy as np

from newslm.build.training_data import FittedEstimator, Recipe, TrainingData
from newslm.lexicon.choose import LexiconSelection, Reason, best, by_expiry
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS
from newslm.ngram.counting.windows import ALL, TrainingSpan, Window
from newslm.ngram.smoothing.kneser_ney import KneserNey

EVERYTHING = {ALL: Window((BACKGROUND, TRANSCRIPTS, NEWS))}


def default_lexicon(data: TrainingData, cut: TrainingSpan) -> LexiconSelection:
    return by_expiry(data.corpus, data.usage(cut), data.limits, data.is_plausible)


def frozen_lexicon(data: TrainingData, cut: TrainingSpan) -> LexiconSelection:
    """That of a model which is never updated: the commonest words of all the text."""
    usage = data.usage(cut)
    reason = np.where(data.limits.imported, Reason.BASE, Reason.OUTRANKED).astype(np.int32)
    reason[best(usage.occurrences, usage.occurrences > 0, data.limits.base_size)] = Reason.BASE
    return LexiconSelection(reason, usage)


def recipe(
    data: TrainingData,
    cut: TrainingSpan,
    lexicon: LexiconSelection | None = None,
    *,
    open_vocabulary: bool = True,
) -> Recipe:
    counts = data.counter.counts(cut, EVERYTHING)
    smoothing = KneserNey.fit(counts, data.workspace, open_vocabulary)
    return Recipe(data, counts, lexicon or default_lexicon(data, cut), smoothing)


def instead(data: TrainingData, why: str) -> FittedEstimator:
    note = f"Plain Kneser-Ney, since {why}."
    return FittedEstimator("kneser-ney", lambda cut: recipe(data, cut), {ALL: 1.0}, note)
