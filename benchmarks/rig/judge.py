"""KenLM as the judge of ARPA files."""

import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import kenlm
import numpy as np

from benchmarks.rig.arpa_excerpt import write_excerpt
from newslm.ngram.arrays import Doubles, Flags

Scores = tuple[Doubles, Flags]


def load(arpa: Path) -> kenlm.Model:
    config = kenlm.Config()
    config.show_progress, config.arpa_complain = False, kenlm.ARPALoadComplain.NONE
    return kenlm.Model(str(arpa), config)


def scores(arpa: Path | kenlm.Model, sentences: Sequence[str]) -> Scores:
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


def quick_scores(arpa: Path, sentences: Sequence[str], *, prove: bool = False) -> Scores:
    """``scores`` from the file's relevant lines alone.

    With ``prove``, the whole file must score the same, and sum to one after some of the histories.
    """
    with tempfile.NamedTemporaryFile(dir=arpa.parent) as excerpt:
        write_excerpt(arpa, sentences, Path(excerpt.name))
        found = scores(Path(excerpt.name), sentences)
        unigrams = Path(excerpt.name).read_text().split("-grams:\n")[1].partition("\n\n")[0]
    if prove:
        whole = load(arpa)
        words = {line.split("\t")[1] for line in unigrams.split("\n")} - {"<s>", "</s>", "<unk>"}
        histories = [["<s>"], *(sentence.lower().split()[1:3] for sentence in sentences[:10])]
        worst = worst_sum(whole, sorted(words), histories)
        if worst > 1e-4 or not np.allclose(scores(whole, sentences)[0], found[0], atol=1e-6):
            sys.exit(f"{arpa} is off a sum of one by {worst:.1e}, or differs from its excerpt.")
    return found


def compared(ours: Scores, theirs: Scores) -> tuple[float, float]:
    """Both perplexities, over the tokens that both models know."""
    both = ours[1] & theirs[1]
    return perplexity(ours[0][both]), perplexity(theirs[0][both])
