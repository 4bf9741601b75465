"""`replay`: build the models of past days, and score each on the text that followed it.

The model of day D has the news to the end of D and the transcripts to the day before. It is scored
on the news of the next day and on the speech of D, less any sentence that it has seen.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from newslm.build.estimators import federico2001, plain_kneser_ney, windowed
from newslm.build.load_training_data import load_training_data
from newslm.build.training_data import TrainingData
from newslm.corpus.deduplicate import is_novel
from newslm.corpus.load import CorpusLoader
from newslm.errors import NewslmError, UsageError
from newslm.ngram.arrays import Doubles
from newslm.ngram.corpus import NEWS, TRANSCRIPTS
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, UNKNOWN
from newslm.project.context import Project, end_of_day
from newslm.project.days import days_of
from newslm.scoring.gain import mean_gain
from newslm.scoring.perplexity import perplexity
from newslm_storage.records import StoryRef

NEVER, CLASSIC, NIGHTLY, DEFAULT = MODELS = ("never_updated", "classic", "nightly", "default")
_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Result:
    """One model on one text."""

    date: date  # of the model
    text: str  # "news" or "speech"
    model: str
    tokens: int
    oov_rate: float
    perplexity_known: float  # over the tokens that all the models know


@dataclass(frozen=True)
class Gain:
    """Of the default over another model, on the tokens that both know."""

    text: str
    over: str
    days: int
    gain: float
    low: float | None  # the 95% interval
    high: float | None


@dataclass(frozen=True)
class Replay:
    days: list[Result]
    gains: list[Gain]


@dataclass(frozen=True, eq=False)
class _Trial:
    day: date
    name: str
    sentences: list[str]
    chances: dict[str, Doubles] = field(default_factory=dict)  # by model; zero for unknown words

    def score(self, name: str, model: Model) -> None:
        text = Text.of(self.sentences).under(model.vocabulary)
        self.chances[name] = model.predict(text) * (text.tokens != UNKNOWN)


def replay(project: Project, first: date, last: date) -> Replay:
    """No model is pruned. The one that is never updated is that of the first day."""
    if last < first:
        raise UsageError(f"--to {last} is before --from {first}. Swap them.")
    config, store, loader, now = (
        project.config,
        project.store,
        CorpusLoader.of(project),
        project.now(),
    )

    def data_of(day: date) -> TrainingData:
        return load_training_data(config, store, loader, min(project.end_of(day), now))

    stories = store.stories.visible(min(project.end_of(last + _DAY), now))
    days = _days(stories, first, last, config.zone, store.background.digest() is not None)
    trials: list[_Trial] = []
    with project.progress("Replaying", len(days) + 1) as advance:
        for data, tests in _mornings(days, data_of):
            text = _joined(tests)
            recipe = windowed.fit(data).recipe(data.whole)
            nightly = plain_kneser_ney.recipe(
                data, data.whole, recipe.lexicon, open_vocabulary=False
            )
            recipes = {DEFAULT: recipe, NIGHTLY: nightly}
            recipes[CLASSIC] = federico2001.fit(data).recipe(data.whole)
            for name, each in recipes.items():
                model = each.model(only_for=text)
                for test in tests:
                    test.score(name, model)
            trials += tests
            advance(1)
        if not trials:
            raise NewslmError(
                f"No model from {first} to {last} has text both before and after it. "
                "`newslm stories list` shows which days the store holds."
            )
        data = before_air(data_of(days[0]), days[0])
        lexicon = plain_kneser_ney.frozen_lexicon(data, data.whole)
        model = plain_kneser_ney.recipe(data, data.whole, lexicon).model(only_for=_joined(trials))
        for trial in trials:
            trial.score(NEVER, model)
    return Replay([row for trial in trials for row in _results(trial)], list(_gains(trials)))


def before_air(data: TrainingData, day: date) -> TrainingData:
    """The same, less the day's own transcripts, unless there would be nothing left."""
    corpus, eve = data.corpus, end_of_day(day - _DAY, data.config.zone).timestamp()
    keep = (corpus.kind != TRANSCRIPTS) | (corpus.published <= eve)
    return replace(data, corpus=corpus.only(keep, in_place=True)) if keep.any() else data


def _days(
    stories: Sequence[StoryRef], first: date, last: date, zone: ZoneInfo, has_model: bool
) -> list[date]:
    """Those with text to learn from, and with news the next day or speech of their own."""
    dates = days_of(np.array([story.published for story in stories], np.int64), zone).tolist()
    tested = {
        day - _DAY if story.kind == "news" else day
        for story, day in zip(stories, dates, strict=True)
        if story.kind != "background"
    }
    start = first if has_model else max(first, min(dates, default=first))
    return sorted(day for day in tested if start <= day <= last)


def _mornings(
    days: list[date], data_of: Callable[[date], TrainingData]
) -> Iterator[tuple[TrainingData, list[_Trial]]]:
    """Each day's data and its tests. The next day's data supplies the news."""
    ahead: dict[date, TrainingData] = {}
    for day in days:
        data = ahead.pop(day, None) or data_of(day)
        ahead = {day + _DAY: data_of(day + _DAY)}
        eve, end = (end_of_day(each, data.config.zone).timestamp() for each in (day - _DAY, day))
        later = ahead[day + _DAY].corpus
        texts = {
            "news": later.select(later.span(NEWS, end)),
            "speech": later.select(later.span(TRANSCRIPTS, eve, end)),
        }
        data = before_air(data, day)
        tests = [
            _Trial(day, name, sentences)
            for name, text in texts.items()
            if len(text.tokens) and (sentences := _unseen(text, data.corpus.text))
        ]
        if tests:
            yield data, tests


def _unseen(text: Text, seen: Text) -> list[str]:
    return replace(text, tokens=text.tokens[is_novel(text, seen)]).sentences()


def _joined(trials: list[_Trial]) -> Text:
    return Text.of(sentence for trial in trials for sentence in trial.sentences)


def _results(trial: _Trial) -> Iterator[Result]:
    words = int(np.count_nonzero(Text.of(trial.sentences).tokens != END))
    shared = np.all([chances > 0 for chances in trial.chances.values()], axis=0)
    for name in MODELS:
        chances = trial.chances[name]
        missed = int(np.count_nonzero(chances == 0))
        yield Result(
            trial.day, trial.name, name, words, missed / words, perplexity(chances[shared])
        )


def _gains(trials: list[_Trial]) -> Iterator[Gain]:
    for text in ("news", "speech"):
        for other in MODELS[:-1]:
            ratios = []
            for trial in (trial for trial in trials if trial.name == text):
                ours, theirs = trial.chances[DEFAULT], trial.chances[other]
                both = (ours > 0) & (theirs > 0)
                ratios.append(perplexity(ours[both]) / perplexity(theirs[both]))
            if ratios:
                yield Gain(text, other, len(ratios), *mean_gain(ratios))
