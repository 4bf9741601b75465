"""Fit the default method's networks on held-out text, in folds that run forward in time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import Self

import numpy as np

from newslm.build.estimators import folds, plain_kneser_ney
from newslm.build.estimators.class_evidence import class_evidence
from newslm.build.training_data import TrainingData
from newslm.cache.array_file import Arrays, pack_words, unpack_words
from newslm.ngram.arrays import Longs
from newslm.ngram.counting.windows import TrainingSpan, Window
from newslm.ngram.smoothing.fitted.fit import Fit
from newslm.ngram.smoothing.fitted.likelihood import loss
from newslm.ngram.smoothing.fitted.network import Network
from newslm.ngram.smoothing.fitted.sample import Batch, Request, draw
from newslm.ngram.smoothing.fitted.shares import column_shares

LEAST_TOKENS = 3_000  # of held-out text, to fit on
NEWS_TOKENS, NEWS_TOKENS_BESIDE_SPEECH = 160_000, 60_000  # the most that is taken from one fold
MOST_TOKENS = 600_000  # of held-out news in all folds
CHECK_TOKENS = 4_000
FOLD_BUDGET = 280_000_000  # tokens: each fold reads the counts of the whole corpus once
LEAST_FOLDS, MOST_FOLDS = 3, 10  # of news; one fewer with speech, which has more windows
NEWS_SHARE = 0.08  # of the objective when fitting to speech, so that new names keep their weight
STEPS, SPEECH_STEPS = 1600, 200
BATCH = 2000  # n-grams
DRAWS, CHECK_DRAWS = 10, 100  # from the words that follow each history

_NONE = np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False)
class WindowWeights:
    networks: Sequence[Network] = ()  # from unigrams up; none if the fit failed
    shares: Sequence[float] = ()  # of each window, for people to read
    fitted_on: str = ""  # "news" or "transcripts"
    failure: str = ""  # why there are no networks

    def arrays(self) -> Arrays:
        arrays: Arrays = {
            f"{name} {n}": part
            for n, network in enumerate(self.networks)
            for name, part in network._asdict().items()
        }
        said = pack_words([self.fitted_on, self.failure])
        return arrays | {"shares": np.array(self.shares, float), "said": said}

    @classmethod
    def of(cls, arrays: Arrays) -> Self:
        networks = [
            Network(*(arrays[f"{name} {n}"].copy() for name in Network._fields))
            for n in range(sum(name.startswith("bias ") for name in arrays))
        ]
        return cls(networks, arrays["shares"].tolist(), *unpack_words(arrays["said"]))


def fit_on_folds(data: TrainingData, windows: Mapping[str, Window]) -> WindowWeights:
    corpus, plan = data.corpus, _plan(data)
    if sum(corpus.tokens(stories) for _, *parts in plan for stories in parts[:2]) < LEAST_TOKENS:
        return WindowWeights(failure="there is too little text from earlier days to fit on")
    # Classes that were found before the earliest fold have seen the held-out text of none.
    evidence = class_evidence(data, plan[-1][0])

    def batches(cut: TrainingSpan, *parts: Longs) -> list[list[Batch]]:
        texts = map(corpus.select, parts)
        requests = list(map(Request, texts, [BATCH] * 3, [DRAWS, 2 * DRAWS, CHECK_DRAWS]))
        counts = data.counter.counts(cut, windows)
        lexicon = plain_kneser_ney.default_lexicon(data, cut)
        return draw(counts, lexicon.words, requests, data.workspace, evidence)

    drawn = zip(*(batches(*fold) for fold in plan), strict=True)
    written, spoken, check = (list(chain.from_iterable(each)) for each in drawn)
    fitting = Fit([*written, *spoken])
    start = networks = fitting.networks()
    if written:
        networks = fitting.train(written, _steps(written, SPEECH_STEPS if spoken else STEPS))
        if not loss(networks, check) <= loss(start, check):
            return WindowWeights(failure="the fitted weights did worse on held-out stories")
    if spoken:
        networks = fitting.train(spoken, _steps(spoken, SPEECH_STEPS), written, NEWS_SHARE)
    shares = column_shares(networks, (spoken or written)[:8], len(windows))
    return WindowWeights(networks, shares.round(4).tolist(), "transcripts" if spoken else "news")


def _plan(data: TrainingData) -> list[tuple[TrainingSpan, Longs, Longs, Longs]]:
    """For each fold: its cut, the news and the speech to fit on, and news to judge the fit by."""
    corpus, whole = data.corpus, data.whole
    most = min(MOST_FOLDS, max(LEAST_FOLDS, FOLD_BUDGET // (len(corpus.text.tokens) + 1)))

    def planned(
        cut: TrainingSpan, news: Longs, speech: Longs
    ) -> tuple[TrainingSpan, Longs, Longs, Longs]:
        reserved = folds.is_reserved(corpus, news)
        size = NEWS_TOKENS_BESIDE_SPEECH if len(speech) else NEWS_TOKENS
        check = folds.sample(corpus, news[reserved], CHECK_TOKENS)
        return cut, folds.sample(corpus, news[~reserved], size), speech, check

    paired = islice(folds.paired_folds(corpus, whole, data.config.zone), most - 1)
    if plan := [planned(shows.cut, news, shows.stories) for shows, news in paired]:
        return plan
    for fold in islice(folds.news_folds(corpus, whole), most):
        plan.append(planned(fold.cut, fold.stories, _NONE))
        if sum(corpus.tokens(news) for _, news, _, _ in plan) >= MOST_TOKENS:
            break
    if not plan and data.has_background:
        plan = [planned(*folds.story_fold(corpus, whole), _NONE)]
    return plan


def _steps(batches: Sequence[Batch], most: int) -> int:
    """Little text is gone over fewer times, or the fit would learn it by heart."""
    return min(most, 30 + 10 * len(batches))
