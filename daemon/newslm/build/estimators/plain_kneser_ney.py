"""Plain Kneser-Ney on all the text: the fallback, and what nightly retraining would give."""

import numpy as np

from newslm.build.training_data import FittedEstimator, Recipe, TrainingData
from newslm.lexicon.choose import LexiconSelection, Reason, best, by_expiry
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS
from newslm.ngram.counting.windows import ALL, TrainingSpan, Window
from newslm.ngram.smoothing.kneser_ney import KneserNey

EVERYTHING = {ALL: Window((BACKGROUND, TRANSCRIPTS, NEWS))}


def default_lexicon(material: TrainingData, cut: TrainingSpan) -> LexiconSelection:
    return by_expiry(material.corpus, material.usage(cut), material.terms, material.is_plausible)


def frozen_lexicon(material: TrainingData, cut: TrainingSpan) -> LexiconSelection:
    """That of a model which is never updated: the commonest words of all the text."""
    usage = material.usage(cut)
    reason = np.where(material.terms.imported, Reason.BASE, Reason.OUTRANKED).astype(np.int32)
    reason[best(usage.occurrences, usage.occurrences > 0, material.terms.base_size)] = Reason.BASE
    return LexiconSelection(reason, usage)


def recipe(
    material: TrainingData,
    cut: TrainingSpan,
    lexicon: LexiconSelection | None = None,
    *,
    open_vocabulary: bool = True,
) -> Recipe:
    counts = material.counter.counts(cut, EVERYTHING)
    smoothing = KneserNey.fit(counts, material.workspace, open_vocabulary)
    return Recipe(material, counts, lexicon or default_lexicon(material, cut), smoothing)


def instead(material: TrainingData, why: str) -> FittedEstimator:
    note = f"Plain Kneser-Ney, since {why}."
    return FittedEstimator("kneser-ney", lambda cut: recipe(material, cut), {ALL: 1.0}, note)
