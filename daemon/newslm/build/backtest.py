"""How the release on air has done on the news that came after it."""

from dataclasses import dataclass

import numpy as np
import structlog

from newslm.build.estimators import folds
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.errors import NewslmError
from newslm.ngram.arrays import Flags, Longs
from newslm.ngram.corpus import NEWS, Corpus
from newslm.ngram.counting.windows import TrainingSpan
from newslm.ngram.model import Model
from newslm.project.model_io import load_model
from newslm.release import folder, gate, manifest
from newslm.release.manifest import Manifest
from newslm_storage.records import Build

GATE_TOKENS = 10_000


@dataclass(frozen=True, eq=False)
class Backtest:
    manifest: Manifest
    model: Model
    unseen: Longs  # news stories of the corpus

    @staticmethod
    def of(data: TrainingData) -> "Backtest | None":
        """None if there is no sound release, or no news since."""
        release, corpus = folder.current(data.config.models), data.corpus
        if release is None:
            return None
        try:
            facts = manifest.read(release)
            news = np.flatnonzero(corpus.kind == NEWS)
            unseen = news[~was_seen(corpus, news, facts.inputs)]
            if not len(unseen):
                return None
            return Backtest(facts, load_model(release, data.loader.cache), unseen)
        except NewslmError as error:  # a new release is the remedy, so this must not stop one
            structlog.get_logger().warning("release_unreadable", reason=str(error))
            return None

    def compare(self, data: TrainingData, method: FittedEstimator) -> gate.Comparison | None:
        """Re-estimate the new model on text up to this release's date; score both on later news."""
        corpus, until = data.corpus, self.manifest.inputs.until.timestamp()
        stories = self.unseen[corpus.published[self.unseen] > until]
        if method.fitted_on:
            stories = stories[folds.is_reserved(corpus, stories)]
        stories, cut = folds.sample(corpus, stories, GATE_TOKENS), TrainingSpan.at(corpus, until)
        # Weights for speech give up some of the fit to news on purpose.
        turned = method.fitted_on == "transcripts" != self.manifest.fitted_on
        # A release that saw little of today's text is no yardstick, and would be so for ever.
        is_young = not data.has_background and 2 * corpus.tokens(cut.news) < corpus.tokens(
            data.whole.news
        )
        if turned or is_young or not gate.is_enough(corpus.sizes[stories]):
            return None
        text = corpus.select(stories)
        backtest_model = method.recipe(cut).model(only_for=text)
        return gate.Comparison.of(backtest_model, self.model, text, corpus.sizes[stories])


def was_seen(corpus: Corpus, stories: Longs, by: Build | manifest.Inputs) -> Flags:
    in_time = corpus.published[stories] <= by.until.timestamp()
    flags: Flags = in_time & (corpus.version_id[stories] <= by.last_version_id)
    return flags
