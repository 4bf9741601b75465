"""Mend one transcript's words, all at once or as they come."""

from collections.abc import Iterator, Sequence

from newslm.correction import printed_words
from newslm.correction.index.news_index import NewsIndex
from newslm.correction.matching import confidence
from newslm.correction.matching.decide import Mend, decide, models_of, repeated
from newslm.correction.matching.match_search import search
from newslm.correction.matching.passage import Passage
from newslm.correction.printed_words import STOP, Word

CONTEXT = 150  # earlier words that say what a live line is about
PASSAGE = 8000  # words that are judged together. More would take more memory
_REMEMBERED = 2000  # mends
_LEAD_IN = 2  # earlier words with which a name may begin


class Mender:
    """It remembers the words and mends so far, so each transcript needs its own."""

    def __init__(self, threshold: float) -> None:
        self._threshold = threshold
        self._context: list[Word] = []
        # Earlier mends with their heard words. Their places count from the context's start.
        self._models: list[tuple[list[str], Mend]] = []
        self._index: NewsIndex | None = None

    def mends(self, words: Sequence[Word], index: NewsIndex) -> list[Mend]:
        """The mends of the next words, in order. Their places are in ``words``."""
        if index is not self._index:  # the stories have new numbers, and some may be gone
            self._index, self._models = index, []
        return [
            mend._replace(low=mend.low + start, high=mend.high + start)
            for start, stop in _passages(words)
            for mend in self._in_passage(words[start:stop], index)
        ]

    def _in_passage(self, words: Sequence[Word], index: NewsIndex) -> list[Mend]:
        first, passage = len(self._context), Passage([*self._context, *words], index)
        matches, table = search(passage, max(0, first - _LEAD_IN))
        mends = []
        if matches:
            scores = confidence.log_odds(table)
            scores[[match.low < first for match in matches]] = -float("inf")
            mends = decide(passage, matches, table, scores, self._threshold)
        self._models += models_of(passage, mends)
        mends = sorted([*mends, *repeated(passage, first, mends, self._models)])
        mends = [mend._replace(written=passage.in_case(mend.written, mend.low)) for mend in mends]

        mended = list(passage.words)
        for mend in reversed(mends):
            new = printed_words.words_in(mend.written)
            mended[mend.low : mend.high] = [new[0]._replace(gap=mended[mend.low].gap), *new[1:]]
        self._context = mended[-CONTEXT:]
        dropped = len(passage.words) - len(self._context)
        kept = self._models[-_REMEMBERED:]
        self._models = [(heard, mend._replace(low=mend.low - dropped)) for heard, mend in kept]
        return [mend._replace(low=mend.low - first, high=mend.high - first) for mend in mends]


def _passages(words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """Ranges of at most ``PASSAGE`` words, which end with a sentence if one ends near."""
    start = 0
    while start < len(words):
        stop = min(len(words), start + PASSAGE)
        if stop < len(words):
            stop = next((at for at in range(stop, stop - 200, -1) if words[at].gap == STOP), stop)
        yield start, stop
        start = stop
