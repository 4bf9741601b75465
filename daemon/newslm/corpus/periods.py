"""The stories as they stood when the current week, month or other period began.

Word classes and fitted weights are slow to find, and one more day hardly changes them. So they are
found once in each period, from the stories before it. Periods are counted from 1970 in UTC, and the
newest story says which one is current. The result therefore follows from the dated text alone,
whichever builds ran before.
"""

from datetime import UTC, datetime

import numpy as np

from newslm.corpus.assemble import Listing
from newslm.corpus.load import CorpusLoader
from newslm.ngram.arrays import Flags
from newslm.ngram.corpus import BACKGROUND, DAY, KINDS, Corpus


def newest(corpus: Corpus) -> int:
    """The time of the last news or transcript, or of the last background if there is no other.

    Background without dates is stamped with the time of its import, which says nothing of the rest.
    """
    dated = corpus.published[corpus.kind != BACKGROUND]
    return int((dated if len(dated) else corpus.published).max(initial=0))


def period_start(moment: int, days: int) -> int:
    """When the period of so many days began, in Unix seconds.

    One of several days becomes current a day late, so that stragglers do not change its stories.
    """
    return (moment - DAY * (days > 1)) // (days * DAY) * (days * DAY)


def is_before(corpus: Corpus, start: int) -> Flags:
    """Flags the stories that count as older than ``start``.

    An archive without dates is stamped with the time of its import. So if over a third of the
    background is newer than ``start``, all of it counts as older.
    """
    older: Flags = corpus.published < start
    background = corpus.span(BACKGROUND)
    if 3 * corpus.tokens(corpus.span(BACKGROUND, after=start - 1)) > corpus.tokens(background):
        older[background] = True
    return older


def stories_before(loader: CorpusLoader, corpus: Corpus, start: int) -> Listing:
    """The stories of ``is_before``, in the versions that they had at ``start``.

    They come from the store, since in ``corpus`` a later story can make an old sentence a repeat.
    """
    last = np.full(len(KINDS), np.iinfo(np.int64).min)
    np.maximum.at(last, corpus.kind, corpus.published)
    stories = loader.stories(datetime.fromtimestamp(start - 1, UTC))
    if (corpus.published[is_before(corpus, start)] >= start).any():
        later = loader.stories(datetime.fromtimestamp(int(last[BACKGROUND]), UTC))
        later = later.take(np.flatnonzero(later.kind == BACKGROUND))
        later.source[:] = 0  # only the news is filtered by source
        stories = stories.take(np.flatnonzero(stories.kind != BACKGROUND))
        pairs = zip(vars(later).values(), vars(stories).values(), strict=True)
        stories = Listing(*map(np.concatenate, pairs))
    # A corpus may leave out a kind of text, or its latest days.
    return stories.take(np.flatnonzero(stories.published <= last[stories.kind]))


def key_of(loader: CorpusLoader, stories: Listing) -> bytes:
    """Changes whenever the corpus of these stories would."""
    columns = stories.source, stories.digest, stories.published, stories.kind
    content = np.stack(columns)[:, np.lexsort(columns)]
    return loader.text.normalizer.version.encode() + content.tobytes()
