"""Perplexity and OOV rate."""

from dataclasses import dataclass

import numpy as np

from newslm.errors import InputError
from newslm.ngram.arrays import Doubles
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, UNKNOWN


@dataclass(frozen=True)
class Score:
    tokens: int  # words, not counting sentence ends
    oov_rate: float
    perplexity: float  # unknown words share the <unk> mass over the universal vocabulary
    perplexity_known: float  # unknown words left out


def perplexity(chances: Doubles) -> float:
    return float(np.exp(-np.log(chances).mean()))


def open_chances(model: Model, text: Text) -> Doubles:
    """Each token's probability. Unknown words share <unk> over the universal vocabulary."""
    text = text.under(model.vocabulary)
    chances = model.predict(text)
    return np.where(text.tokens == UNKNOWN, chances / model.vocabulary.unseen, chances)


def score(model: Model, text: Text) -> Score:
    """Both perplexities count the end of each sentence as a prediction, as KenLM does."""
    text = text.under(model.vocabulary)
    words = int(np.count_nonzero(text.tokens != END))
    if not words:
        raise InputError("There are no words to score. Check the file with `newslm normalize`.")
    chances, unknown = open_chances(model, text), text.tokens == UNKNOWN
    rate = int(np.count_nonzero(unknown)) / words
    return Score(words, rate, perplexity(chances), perplexity(chances[~unknown]))
