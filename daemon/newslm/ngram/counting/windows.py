"""Which stories a model is trained on, and the windows of time in which they are counted."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from newslm.ngram.corpus import DAY, NEWS, TRANSCRIPTS, Corpus

ALL = "all text"


class TrainingSpan(NamedTuple):
    """The stories that a model sees: all the background, and these."""

    news: slice
    transcripts: slice

    @staticmethod
    def at(corpus: Corpus, until: float = np.inf) -> "TrainingSpan":
        return TrainingSpan(corpus.span(NEWS, until=until), corpus.span(TRANSCRIPTS, until=until))


class Window(NamedTuple):
    kinds: tuple[int, ...]
    days: float = np.inf  # back from the newest story of its kind that the model sees


def latest(corpus: Corpus, stories: slice, days: float) -> slice:
    """Those of some stories of one kind that came within so many days of the last."""
    times = corpus.published[stories]
    old = np.searchsorted(times, times[-1] - days * DAY, "right") if len(times) else 0
    return slice(stories.start + int(old), stories.stop)


def with_text(
    corpus: Corpus, windows: Mapping[str, Window], also: Sequence[int]
) -> dict[str, Window]:
    """The windows that some story could fall in, or that hold one of the kinds in ``also``."""
    present = {*np.unique(corpus.kind).tolist(), *also}
    return {name: window for name, window in windows.items() if present & set(window.kinds)}
