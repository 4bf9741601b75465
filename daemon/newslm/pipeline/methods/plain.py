"""Plain Kneser-Ney on all the text: the fallback, and what nightly retraining would give."""

import numpy as np

from newslm.lexicon.choose import Choice, Reason, best, by_expiry
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS
from newslm.ngram.kneser_ney import KneserNey
from newslm.ngram.windows import ALL, Cut, Window
from newslm.pipeline.methods.material import Material, Method, Recipe

EVERYTHING = {ALL: Window((BACKGROUND, TRANSCRIPTS, NEWS))}


def default_lexicon(material: Material, cut: Cut) -> Choice:
    return by_expiry(material.corpus, material.usage(cut), material.terms, material.is_plausible)


def frozen_lexicon(material: Material, cut: Cut) -> Choice:
    """That of a model which is never updated: the commonest words of all the text."""
    usage = material.usage(cut)
    reason = np.where(material.terms.imported, Reason.BASE, Reason.OUTRANKED).astype(np.int32)
    reason[best(usage.occurrences, usage.occurrences > 0, material.terms.base_size)] = Reason.BASE
    return Choice(reason, usage)


def recipe(
    material: Material, cut: Cut, lexicon: Choice | None = None, *, open_vocabulary: bool = True
) -> Recipe:
    counts = material.counter.counts(cut, EVERYTHING)
    smoothing = KneserNey.fit(counts, material.workspace, open_vocabulary)
    return Recipe(material, counts, lexicon or default_lexicon(material, cut), smoothing)


def instead(material: Material, why: str) -> Method:
    note = f"Plain Kneser-Ney, since {why}."
    return Method("kneser-ney", lambda cut: recipe(material, cut), {ALL: 1.0}, note)
