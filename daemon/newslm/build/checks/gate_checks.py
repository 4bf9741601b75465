"""Put a build through the gate: its text before any fitting, and then the model as published."""

from dataclasses import dataclass, field
from datetime import datetime

import numpy as np

from newslm.build.checks import backtest
from newslm.build.checks.previous_release import PreviousRelease
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.errors import Refused
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.release import gate

# Ratios of perplexity that are clearly worse. docs/benchmarks.md has those of ordinary days.
LATEST_MARGIN, COMMON_MARGIN = 1.15, 1.25
MOST_SCRAMBLED = 1 / 3  # of the new text. Real news has some tables and lists that read so


@dataclass
class GateChecks:
    """Raises ``Refused`` at the first objection or, with ``force``, notes it in ``overruled``."""

    data: TrainingData
    previous: PreviousRelease | None
    until: datetime  # the new model's last moment of text
    force: bool
    lost_stories: bool  # whether stories of the previous release have since been withheld
    overruled: list[str] = field(default_factory=list)
    scores: dict[str, float] = field(default_factory=dict)  # for the manifest

    def check_text(self) -> None:
        corpus, language = self.data.corpus, self.data.config.language
        if previous := self._size_to_match:
            before = sum(previous.manifest.inputs.tokens.values())
            self._object(gate.text_collapsed(self._tokens, before, corpus.left_out))
        elif not self.previous or self.previous.manifest.settings.language != language:
            self._object(gate.wrong_language(len(corpus), corpus.left_out, language))
        if (
            self.previous
            and sum(self.previous.manifest.inputs.tokens.values()) >= gate.LEAST_TOKENS
        ):
            self._check_word_order(self.previous)

    def check_model(self, published: Model, estimator: FittedEstimator) -> None:
        """``published`` is the model as it reads back from the release's ARPA file."""
        current = self._size_to_match.model if self._size_to_match else None
        if current:
            self._object(gate.lexicon_collapsed(published, current))
        self._object(gate.ngrams_collapsed(published, current, self.data.config.model.max_ngrams))
        if self.previous and self._is_comparable(estimator, self.previous):
            self._check_against_release(published, estimator, self.previous)

    @property
    def forced_note(self) -> str:
        return " ".join(["Forced.", *self.overruled]) if self.overruled else ""

    @property
    def _size_to_match(self) -> PreviousRelease | None:
        """The previous release, unless the new one has a good reason to be smaller."""
        previous = self.previous
        if not previous or self.until < previous.manifest.inputs.until:
            return None
        same_language = previous.manifest.settings.language == self.data.config.language
        return None if self.lost_stories and same_language else previous

    @property
    def _tokens(self) -> int:
        usage = self.data.usage(self.data.whole)
        return int((usage.background + usage.transcripts + usage.news)[FIRST_WORD:].sum())

    def _is_comparable(self, estimator: FittedEstimator, previous: PreviousRelease) -> bool:
        # Weights for speech give up some of the fit to news on purpose.
        if estimator.fitted_on == "transcripts" != previous.manifest.fitted_on:
            return False
        # So do the topics' weights, whatever the estimator, when the first transcripts arrive.
        had_speech = previous.manifest.inputs.tokens.get("transcripts")
        has_speech = self.data.usage(self.data.whole).transcripts.any()
        if self.data.config.model.topics and has_speech and not had_speech:
            return False
        # A release that saw little of today's text knows that little by heart, so any fair model
        # would lose to it there, and would go on losing.
        before = sum(previous.manifest.inputs.tokens.values())
        return self.until >= previous.manifest.inputs.until and 2 * before >= self._tokens

    def _check_word_order(self, previous: PreviousRelease) -> None:
        corpus, scrambled = self.data.corpus, backtest.scrambled_arrivals(self.data, previous)
        read = min(corpus.tokens(previous.unseen), backtest.ARRIVAL_TOKENS)
        if (
            len(scrambled) >= gate.LEAST_STORIES
            and corpus.tokens(scrambled) > MOST_SCRAMBLED * read
        ):
            self._object(
                f"The word order of {len(scrambled):,} of the {len(previous.unseen):,} stories "
                f"since {previous.manifest.release} is not that of the earlier news. "
                "Look at them with `newslm stories list`, and drop what is not news."
            )

    def _check_against_release(
        self, published: Model, estimator: FittedEstimator, previous: PreviousRelease
    ) -> None:
        latest = backtest.on_latest_news(self.data, estimator, published, previous)
        # Plain Kneser-Ney, which stands in until weights can be fitted, keeps more of what it saw.
        is_first_fit = previous.manifest.settings.method == "kneser-ney" != estimator.name
        common = (
            None if is_first_fit else backtest.on_common_phrases(self.data, published, previous)
        )
        self._record("latest", latest)
        self._record("common", common)
        if latest:
            self.scores |= {"twin_perplexity": latest.new, "previous_perplexity": latest.old}
        # More text spreads the probability over more phrases, old ones included.
        growth = np.sqrt(max(1, self._tokens / sum(previous.manifest.inputs.tokens.values(), 1)))
        for found, margin, text in (
            (latest, LATEST_MARGIN, "the latest stories"),
            (common, COMMON_MARGIN * growth, "the common phrases of earlier stories"),
        ):
            if found and found.is_worse(margin):
                self._object(
                    f"It is clearly worse than the current release: perplexity {found.new:,.0f} "
                    f"against {found.old:,.0f} on {text}. Check the settings and new stories."
                )

    def _record(self, name: str, comparison: gate.Comparison | None) -> None:
        if comparison:
            self.scores[f"{name}_ratio"] = comparison.ratio

    def _object(self, reason: str | None) -> None:
        if reason and not self.force:
            raise Refused(f"{reason} To publish it all the same, build with --force.")
        self.overruled += [reason] if reason else []
