"""The model of unknown words: it spells them, character by character."""

from collections.abc import Sequence

import numpy as np

from newslm.ngram.arrays import Doubles, starts_of
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import UNKNOWN
from newslm.ngram.workspace import Workspace

ORDER = 3
_CHARACTERS = 0x110000  # those that the examples lack share <unk> evenly


def spelled(words: Sequence[str], examples: Sequence[str], workspace: Workspace) -> Doubles:
    """The probability of each word, among all strings, under a model of the examples."""
    if not words:
        return np.zeros(0)
    model, text = train(_letters(examples), ORDER, workspace), _letters(words)
    text = text.under(model.vocabulary)
    logs = np.log(model.predict(text)) - (text.tokens == UNKNOWN) * np.log(_CHARACTERS)
    firsts = starts_of(np.array([len(word) + 1 for word in words]))[:-1]
    chances: Doubles = np.exp(np.add.reduceat(logs, firsts))
    return chances


def _letters(words: Sequence[str]) -> Text:
    """Each word as a sentence of characters."""
    return Text.of(map(" ".join, words))
