"""Held-out text for cross-validation. Each fold's model sees only what came before it."""

from collections.abc import Iterator
from datetime import datetime, time
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from newslm.ngram.arrays import Flags, Longs
from newslm.ngram.corpus import DAY, NEWS, Corpus
from newslm.ngram.counting.windows import TrainingSpan, latest

RESERVED = 6  # one story in so many is kept from every fit, to judge it by
USUAL_DAYS = 28
FULL_DAY = 50_000  # tokens; a day with these is not thin, however busy the others
SHOW_TOKENS = 20_000  # of transcripts in one fold
LEAST_SHOW_TOKENS = 2_000


class Fold(NamedTuple):
    cut: TrainingSpan
    stories: Longs  # held out


def is_reserved(corpus: Corpus, stories: Longs) -> Flags:
    flags: Flags = corpus.content[stories] % np.uint64(RESERVED) == 0
    return flags


def sample(corpus: Corpus, stories: Longs, most: int) -> Longs:
    """Whole stories, drawn by their hashes until they have about so many tokens.

    What is left of copies is not like the rest of the news, and may be the trace of a flood.
    """
    stories = stories[~corpus.is_copy[stories]]
    stories = stories[np.argsort(corpus.content[stories] >> np.uint64(8), kind="stable")]
    before = np.cumsum(corpus.sizes[stories]) - corpus.sizes[stories]
    return stories[before < most]


def news_folds(corpus: Corpus, cut: TrainingSpan) -> Iterator[Fold]:
    """The latest day, then the one before, and so on. A thin day takes in earlier stories."""
    news = cut.news
    month = latest(corpus, news, USUAL_DAYS)
    days = len(np.unique(corpus.published[month] // DAY))
    least = min(FULL_DAY, corpus.tokens(month) // max(2 * days, 1))
    while news.stop > news.start:
        enough = int(np.searchsorted(corpus.start, corpus.start[news.stop] - least, "right")) - 1
        first = max(news.start, min(enough, latest(corpus, news, 1).start))
        before = float(corpus.published[first]) - 1
        earlier = TrainingSpan.at(corpus, before)
        if corpus.tokens(earlier.news) < corpus.tokens(slice(earlier.news.stop, news.stop)) / 2:
            return
        yield Fold(_within(earlier, cut), np.arange(earlier.news.stop, news.stop))
        news = earlier.news


def story_fold(corpus: Corpus, cut: TrainingSpan) -> Fold:
    """For too few days: the last quarter of the news, in whole stories."""
    first = cut.news.stop - (cut.news.stop - cut.news.start + 2) // 4
    return Fold(cut._replace(news=slice(cut.news.start, first)), np.arange(first, cut.news.stop))


def speech_folds(corpus: Corpus, cut: TrainingSpan, zone: ZoneInfo) -> Iterator[Fold]:
    """The latest few transcripts, with the news to the end of the first one's day, and so on."""
    shows = cut.transcripts
    size = min(SHOW_TOKENS, corpus.tokens(shows) // 5)
    while size >= LEAST_SHOW_TOKENS:
        first = int(np.searchsorted(corpus.start, corpus.start[shows.stop] - size, "right")) - 1
        if first <= shows.start or corpus.tokens(slice(shows.start, first)) < size:
            return
        day = datetime.fromtimestamp(int(corpus.published[first]), zone).date()
        news = corpus.span(NEWS, until=datetime.combine(day, time.max, zone).timestamp())
        held, shows = np.arange(first, shows.stop), slice(shows.start, first)
        yield Fold(_within(TrainingSpan(news, shows), cut), held)


def paired_folds(corpus: Corpus, cut: TrainingSpan, zone: ZoneInfo) -> Iterator[tuple[Fold, Longs]]:
    """Speech folds, each with news that its model has not seen either.

    The two share their counts, or a fit would learn to tell them apart by those. Transcripts with
    no recent news on both sides of them borrow the news of a news fold.
    """
    month, spare = latest(corpus, cut.news, USUAL_DAYS), news_folds(corpus, cut)
    for shows in speech_folds(corpus, cut, zone):
        first = shows.cut.news.stop
        if month.start < first < month.stop:
            last = corpus.span(NEWS, until=float(corpus.published[first]) + DAY - 1).stop
            yield shows, np.arange(first, min(last, month.stop))
        elif news := next(spare, None):
            yield Fold(shows.cut._replace(news=news.cut.news), shows.stories), news.stories
        else:
            yield shows, np.zeros(0, np.int64)


def _within(cut: TrainingSpan, limit: TrainingSpan) -> TrainingSpan:
    return TrainingSpan(
        *(slice(a.start, min(a.stop, b.stop)) for a, b in zip(cut, limit, strict=True))
    )
