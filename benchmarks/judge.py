"""KenLM as the judge of ARPA files."""

from collections.abc import Sequence
from pathlib import Path

import kenlm
import numpy as np

from newslm.ngram.arrays import Doubles, Flags


def load(arpa: Path) -> kenlm.Model:
    config = kenlm.Config()
    config.show_progress, config.arpa_complain = False, kenlm.ARPALoadComplain.NONE
    return kenlm.Model(str(arpa), config)


def scores(arpa: Path | kenlm.Model, sentences: Sequence[str]) -> tuple[Doubles, Flags]:
    """The log10 probability of each word and sentence end, and whether the model knows it."""
    model = load(arpa) if isinstance(arpa, Path) else arpa
    found = np.array([each for line in sentences for each in model.full_scores(line.lower())])
    return found[:, 0], found[:, 2] == 0


def perplexity(logs: Doubles) -> float:
    return float(10 ** -logs.mean())


def worst_sum(
    model: kenlm.Model, words: Sequence[str], histories: Sequence[Sequence[str]]
) -> float:
    """How far from one the probabilities after any of these histories sum."""
    worst, after = 0.0, kenlm.State()
    for history in histories:
        state = kenlm.State()
        (model.BeginSentenceWrite if history[:1] == ["<s>"] else model.NullContextWrite)(state)
        for word in (word for word in history if word != "<s>"):
            model.BaseScore(state, word, following := kenlm.State())
            state = following
        logs = [model.BaseScore(state, word, after) for word in (*words, "</s>", "<unk>")]
        worst = max(worst, abs(float((10 ** np.array(logs)).sum()) - 1))
    return worst
