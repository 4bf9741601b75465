"""N-gram counts of a corpus in nested windows of time. Only what changed is counted again."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from newslm.cache import array_file
from newslm.cache.array_cache import ArrayCache
from newslm.ngram.corpus import BACKGROUND, DAY, NEWS, TRANSCRIPTS, Corpus
from newslm.ngram.counting.counts import Run, count
from newslm.ngram.counting.merge import Counts, Part
from newslm.ngram.counting.windows import TrainingSpan, Window, latest
from newslm.ngram.vocabulary import Vocabulary, subset_ids, with_markers
from newslm.ngram.workspace import Workspace

WEEK = 7 * DAY
_WORTH_KEEPING = 500_000  # tokens; fewer are counted sooner than they are read


@dataclass(frozen=True, eq=False)
class WindowCounter:
    """Counts a corpus in windows of time. The counts of old text come from the cache."""

    corpus: Corpus
    order: int
    workspace: Workspace
    cache: ArrayCache | None = None
    imported: Run | None = None  # counts that stand for a background model
    _kept: dict[tuple[int, int], Part] = field(default_factory=dict)

    def counts(self, cut: TrainingSpan, windows: Mapping[str, Window]) -> Counts:
        """A column for each window."""
        corpus = self.corpus
        bands: list[tuple[str, slice, list[bool]]] = []
        seen = {BACKGROUND: corpus.span(BACKGROUND), TRANSCRIPTS: cut.transcripts, NEWS: cut.news}
        for kind, stories in seen.items():
            firsts = [
                latest(corpus, stories, window.days).start if kind in window.kinds else stories.stop
                for window in windows.values()
            ]
            edges = sorted({*firsts, stories.stop})
            for low, high in pairwise(edges):
                lasting = low == stories.start
                for name, band in self._blocks(kind, slice(low, high), lasting):
                    bands += [(name, band, [first <= low for first in firsts])]
        bands = [band for band in bands if corpus.tokens(band[1])]
        parts = list(self.workspace.map(lambda band: self._part(*band[:2]), bands))
        membership = [band[2] for band in bands]
        if self.imported:
            parts.append(self._imported(self.imported))
            membership.append([BACKGROUND in window.kinds for window in windows.values()])
        table = np.array(membership, np.int32).reshape(len(parts), len(windows))
        return Counts(corpus.text.vocabulary, self.order, parts, table)

    def _blocks(self, kind: int, stories: slice, lasting: bool) -> Iterator[tuple[str, slice]]:
        """Parts of a band, each with its name in the cache, or none if it changes every day.

        Old news lies in blocks of 1, 2, 4... whole weeks. So there are few, each lasts as long as
        it is large, and a story that is late, revised or dropped disturbs only its own.
        """
        if not lasting or kind != NEWS:
            yield "background" if kind == BACKGROUND else "", stories
            return
        times = self.corpus.published[stories]
        week, end, low = 0, max(0, int(times[-1]) // WEEK), stories.start
        while week < end:
            size = 1 << ((end - week).bit_length() - 1)
            high = stories.start + int(np.searchsorted(times, (week + size) * WEEK))
            yield f"news-{week}-{size}", slice(low, high)
            week, low = week + size, high
        yield "", slice(low, stories.stop)

    def _part(self, name: str, stories: slice) -> Part:
        vocabulary, place = self.corpus.text.vocabulary, (stories.start, stories.stop)
        if not name or not self.cache or self.corpus.tokens(stories) < _WORTH_KEEPING:
            return Part.of(self._count(stories), vocabulary)
        if place not in self._kept:
            name, key = f"counts/{name}-order{self.order}", self.corpus.key(stories)
            run = cached_run(self.cache, name, key, lambda: self._count(stories))
            self._kept[place] = Part.of(run, vocabulary)
        return self._kept[place]

    def _count(self, stories: slice) -> Run:
        return count(self.corpus.select(stories), self.order, self.workspace)

    def _imported(self, run: Run) -> Part:
        if (0, 0) not in self._kept:
            self._kept[0, 0] = Part.of(run, self.corpus.text.vocabulary)
        return self._kept[0, 0]


def cached_run(cache: ArrayCache, name: str, key: str, make: Callable[[], Run]) -> Run:
    """Counts from the cache, or from ``make``.

    They are saved under only the words that they use, so they fit any later vocabulary.
    """

    def as_arrays() -> array_file.Arrays:
        run, workspace = make(), cache.workspace
        used = with_markers(run.word_counts > 0)
        ids, grams = subset_ids(used), workspace.array(run.grams.size, np.int32)
        flat = run.grams.reshape(-1)
        workspace.run(lambda low, high: ids.take(flat[low:high], out=grams[low:high]), len(flat))
        return {
            "words": array_file.pack_words(run.vocabulary.subset(used).words),
            "word_counts": run.word_counts[used],
            "grams": grams.reshape(run.grams.shape),
            "counts": run.counts,
        }

    arrays = cache.get(name, key, as_arrays)
    vocabulary = Vocabulary(array_file.unpack_words(arrays["words"]))
    run = Run(vocabulary, arrays["grams"], arrays["counts"])
    vars(run)["word_counts"] = arrays["word_counts"]
    return run
