"""One day's models, written as ARPA files and scored by KenLM. None is pruned unless asked."""

import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from benchmarks.rig import judge, peers, standard
from benchmarks.rig.judge import Scores
from newslm.build.estimators.estimator_registry import ESTIMATORS
from newslm.build.final_model import final_model
from newslm.build.training_data import TrainingData
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.scoring.gain import mean_gain


@dataclass
class Trial:
    sentences: Sequence[str]
    prove: bool = False  # see ``judge.quick_scores``
    words: Sequence[str] | None = None  # the lexicon that lmplz is held to
    ngrams: int = 0  # of the last model scored

    def ours(self, model: Model) -> Scores:
        return self._scored(lambda arpa: write_arpa(model, arpa))

    def lmplz(self, text: Text | Path, *options: object) -> Scores:
        def write(arpa: Path) -> None:
            limit = arpa.with_suffix(".words") if self.words else None
            if limit:
                limit.write_text("\n".join(self.words or []) + "\n")
            peers.lmplz(text, arpa, limit, "--discount_fallback", *options)

        return self._scored(write)

    def daily(self, given: TrainingData, *overrides: str, name: str = "standard") -> Model:
        """The model of `build`, whose lexicon lmplz is then held to."""
        given = replace(given, config=standard.project(*overrides, name=name).config)
        model = final_model(given, ESTIMATORS[given.config.model.method](given)).model
        self.words = self.words or model.vocabulary.words[FIRST_WORD:]
        return model

    def _scored(self, write: Callable[[Path], None]) -> Scores:
        with tempfile.TemporaryDirectory(dir=standard.FOLDER) as folder:
            write(arpa := Path(folder) / "lm.arpa")
            with arpa.open() as file:
                header = file.read(200).partition("\n\n")[0].split("\n")[1:]
            self.ngrams = sum(int(line.partition("=")[2]) for line in header)
            return judge.quick_scores(arpa, self.sentences, prove=self.prove)


def flat(stories: Sequence[Sequence[str]]) -> list[str]:
    return [sentence.lower() for story in stories for sentence in story]


def chances(found: Scores, lexicon: Sequence[str], own_words: int) -> np.ndarray:
    """For a component of a mixture: the words of the lexicon that it lacks share its <unk>."""
    return 10 ** found[0] / np.where(found[1], 1, max(1, len(lexicon) - own_words))


def gain(pairs: Sequence[tuple[float, float]]) -> str:
    """The mean gain of the first of each pair of perplexities, with its 95% interval."""
    found = mean_gain([ours / theirs for ours, theirs in pairs])
    means = np.exp(np.log(pairs).mean(axis=0))
    spread = f" ({found.low:.1%} to {found.high:.1%})" if found.low is not None else ""
    return f"{means[0]:.1f} against {means[1]:.1f}, a gain of {found.value:.1%}{spread}"
