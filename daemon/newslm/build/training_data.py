"""What every estimator is given (``TrainingData``), and what it returns (``FittedEstimator``)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress

import numpy as np

from newslm.algorithms.word_classes.clustering import Clustering
from newslm.config import Config
from newslm.corpus import word_class_cache
from newslm.corpus.load import CorpusLoader
from newslm.corpus.window_counts import WindowCounter
from newslm.lexicon.choose import LexiconLimits, LexiconSelection
from newslm.lexicon.plausible import Known, is_plausible
from newslm.lexicon.usage import Background, Usage
from newslm.ngram.arrays import Flags, Longs
from newslm.ngram.corpus import BACKGROUND, Corpus
from newslm.ngram.counting.counts import Run
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.windows import TrainingSpan
from newslm.ngram.estimate import Smoothing, estimate
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.ngram.workspace import Workspace
from newslm_storage.records import WordRule

ADDED_CHANCE = 1e-5  # of a word that the user added: about that of the 8,000th commonest
ADDED_SHARE = 0.05  # the most that all such words are given


@dataclass(frozen=True, eq=False)
class TrainingData:
    """The corpus, the user's word rules and the background model's counts, if there is one."""

    config: Config
    corpus: Corpus  # its vocabulary holds the words of ``rules`` and of ``imported``
    loader: CorpusLoader
    rules: Sequence[WordRule] = ()
    imported: Run | None = None

    @property
    def workspace(self) -> Workspace:
        return self.loader.workspace

    @cached_property
    def counter(self) -> WindowCounter:
        order, cache = self.config.model.order, self.loader.cache
        return WindowCounter(self.corpus, order, self.workspace, cache, self.imported)

    @cached_property
    def limits(self) -> LexiconLimits:
        sizes = self.config.lexicon
        added = self._flags([rule.word for rule in self.rules if rule.action == "add"])
        blocked = self._flags([rule.word for rule in self.rules if rule.action == "block"])
        imported = self._flags(self.imported.vocabulary.words if self.imported else [])
        return LexiconLimits(sizes.base_size, sizes.extra_size, added, blocked, imported)

    def clustering(self, until: int | None = None) -> Clustering:
        """The word classes of a build at that time, or of this one."""
        start = word_class_cache.period_start(self.corpus, until)
        key = start, None if start else until
        if key not in self._clusterings:
            self._clusterings[key] = word_class_cache.clustering(self.loader, self.corpus, until)
        return self._clusterings[key]

    @cached_property
    def _clusterings(self) -> dict[tuple[int | None, int | None], Clustering]:
        return {}

    @property
    def whole(self) -> TrainingSpan:
        return TrainingSpan.at(self.corpus)

    @property
    def has_background(self) -> bool:
        return self.imported is not None or self.corpus.tokens(self.corpus.span(BACKGROUND)) > 0

    def usage(self, cut: TrainingSpan) -> Usage:
        return (
            self._whole_usage if cut == self.whole else Usage.of(self.corpus, cut, self._background)
        )

    @cached_property
    def _whole_usage(self) -> Usage:
        return Usage.of(self.corpus, self.whole, self._background)

    def is_plausible(self, words: Longs) -> Flags:
        verdicts, cased = self._verdicts, self.corpus.cased
        fresh = words[verdicts[words] < 0].tolist()
        verdicts[fresh] = [is_plausible(cased[word], self._known) for word in fresh]
        flags: Flags = verdicts[words] > 0
        return flags

    @cached_property
    def _verdicts(self) -> Longs:
        return np.full(len(self.corpus.cased), -1)

    @cached_property
    def _known(self) -> Known:
        counts, words = self.usage(self.whole).occurrences, self.corpus.text.vocabulary.words
        names = compress(words, self.corpus.proper.tolist())
        return Known(self.config.language, dict(zip(words, counts.tolist(), strict=True)), names)

    @cached_property
    def _background(self) -> Background:
        return Background.of(self.corpus, self.imported)

    def _flags(self, words: Sequence[str]) -> Flags:
        flags = np.zeros(len(self.corpus.cased), bool)
        flags[self.corpus.text.vocabulary.ids(words)] = True
        flags[:FIRST_WORD] = False
        return flags


@dataclass(frozen=True, eq=False)
class Recipe:
    """All that is needed to estimate one model."""

    data: TrainingData
    counts: Counts
    lexicon: LexiconSelection
    smoothing: Smoothing

    def model(self, only_for: Text | None = None) -> Model:
        added, workspace = self.data.limits.added, self.data.workspace
        tokens = int(self.counts.word_counts.max(axis=1).sum())
        least = min(max(ADDED_CHANCE, 1 / (tokens + 1)), ADDED_SHARE / max(int(added.sum()), 1))
        floor = np.where(added, least, 0.0)
        return estimate(self.counts, self.lexicon.words, self.smoothing, workspace, floor, only_for)


@dataclass(frozen=True, eq=False)
class FittedEstimator:
    """An estimator with its weights fitted. ``recipe`` applies them to any span of the text."""

    name: str
    recipe: Callable[[TrainingSpan], Recipe]
    weights: dict[str, float] = field(default_factory=dict)
    note: str = ""  # why it is not the method that was asked for
    fitted_on: str = ""  # "news" or "transcripts", if on anything
    fitted_before: int | None = None  # Unix seconds, if the fit saw no story from then on
