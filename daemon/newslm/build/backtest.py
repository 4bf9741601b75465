"""How the release on air has done on the news that came after it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import structlog

from newslm.build.estimators import folds
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.errors import NewslmError
from newslm.lexicon.choose import LexiconSelection, Reason, best
from newslm.ngram.arrays import Flags, Longs
from newslm.ngram.corpus import NEWS, Corpus
from newslm.ngram.counting.counts import tally
from newslm.ngram.counting.windows import TrainingSpan
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import END, UNKNOWN
from newslm.project.context import Project
from newslm.project.days import days_of
from newslm.project.model_io import load_model
from newslm.release import folder, gate, manifest
from newslm.release.manifest import Manifest
from newslm_storage.records import Build, OovDay

MOST_MISSING = 200  # words recorded for each day
GATE_TOKENS = 10_000


@dataclass(frozen=True, eq=False)
class Backtest:
    manifest: Manifest
    model: Model
    unseen: Longs  # news stories of the corpus

    @staticmethod
    def of(project: Project, material: TrainingData) -> "Backtest | None":
        """None if there is no sound release, or no news since."""
        release, corpus = folder.current(project.config.models), material.corpus
        if release is None:
            return None
        try:
            facts = manifest.read(release)
            news = np.flatnonzero(corpus.kind == NEWS)
            unseen = news[~_was_seen(corpus, news, facts.inputs)]
            if not len(unseen):
                return None
            return Backtest(facts, load_model(project, release, material.workspace), unseen)
        except NewslmError as error:  # a new release is the remedy, so this must not stop one
            structlog.get_logger().warning("release_unreadable", reason=str(error))
            return None

    def compare(self, material: TrainingData, method: FittedEstimator) -> gate.Comparison | None:
        """The twin of the new model, cut where this release was, against this release."""
        corpus, until = material.corpus, self.manifest.inputs.until.timestamp()
        stories = self.unseen[corpus.published[self.unseen] > until]
        if method.fitted_on:
            stories = stories[folds.is_reserved(corpus, stories)]
        stories, cut = folds.sample(corpus, stories, GATE_TOKENS), TrainingSpan.at(corpus, until)
        # Weights for speech give up some of the fit to news on purpose.
        turned = method.fitted_on == "transcripts" != self.manifest.fitted_on
        # A release that saw little of today's text is no yardstick, and would be so for ever.
        is_young = not material.has_background and 2 * corpus.tokens(cut.news) < corpus.tokens(
            material.whole.news
        )
        if turned or is_young or not gate.is_enough(corpus.sizes[stories]):
            return None
        text = corpus.select(stories)
        twin = method.recipe(cut).model(only_for=text)
        return gate.Comparison.of(twin, self.model, text, corpus.sizes[stories])

    def oov_days(
        self, project: Project, material: TrainingData, lexicon: LexiconSelection
    ) -> list[OovDay]:
        """Tallies of the stories that no earlier build has tallied."""
        corpus, stories = material.corpus, self.unseen
        for after, before in pairwise(project.store.builds.list(outcome="published")):
            stories = stories[
                ~_was_seen(corpus, stories, after) | _was_seen(corpus, stories, before)
            ]
        vocabulary = corpus.text.vocabulary
        in_base = lexicon.reason == Reason.BASE
        if not material.has_background:
            in_base = np.zeros(len(vocabulary), bool)
            in_base[vocabulary.ids(list(project.store.lexicon.base()))] = True
        in_base[END] = True

        found, days = [], days_of(project, corpus.published[stories])
        for day in np.unique(days):
            text = corpus.select(stories[days == day])
            as_known = text.under(self.model.vocabulary)
            known = as_known.tokens != UNKNOWN
            missed = tally(text.tokens[~known], len(vocabulary))
            commonest = best(missed, missed > 0, MOST_MISSING).tolist()
            found.append(
                OovDay(
                    day=day.item(),
                    tokens=int(np.count_nonzero(text.tokens != END)),
                    oov=int(missed.sum()),
                    base_oov=int(np.count_nonzero(~in_base[text.tokens])),
                    scored=int(known.sum()),
                    log10_probability=float(np.log10(self.model.predict(as_known)[known]).sum()),
                    missing={vocabulary.words[word]: int(missed[word]) for word in commonest},
                )
            )
        return found


def _was_seen(corpus: Corpus, stories: Longs, by: Build | manifest.Inputs) -> Flags:
    in_time = corpus.published[stories] <= by.until.timestamp()
    flags: Flags = in_time & (corpus.version_id[stories] <= by.last_version_id)
    return flags
