"""`correct`: mend the names in a transcript, from a file or live."""

import re
import threading
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date

import numpy as np

from newslm.correction import printed_words
from newslm.correction.current_news import RECHECK_SECONDS, CurrentNews, Known
from newslm.correction.formats.line_formats import PlainText, lines_of
from newslm.correction.formats.spoken_text import spliced
from newslm.correction.formats.transcript_file import Format, decoded, format_of
from newslm.correction.index.news_index import NewsIndex
from newslm.correction.matching.decide import Mend
from newslm.correction.matching.mender import Mender
from newslm.correction.printed_words import Word
from newslm.correction.results import Change, Corrected, Support
from newslm.errors import NewslmError, UsageError
from newslm.names.blocked import BlockList
from newslm.project.context import Project
from newslm_storage.store import Store
from newslm_storage.store_errors import StoreError


class Corrector:
    """It holds the index in memory, and may be shared between threads."""

    def __init__(self, project: Project, day: date | None = None) -> None:
        """With ``day``, only the stories that were out by its end are used."""
        self._store, self._threshold = project.store, project.config.correct.threshold
        self._news = CurrentNews(project, day)

    def refresh(self) -> None:
        """Take in new stories and releases. A kill or a block counts at once, even without this."""
        self._news.refresh()

    @contextmanager
    def kept_fresh(self) -> Iterator[None]:
        """Refresh in the background, so that no live line waits for it."""
        stop = threading.Event()

        def run() -> None:
            while not stop.wait(RECHECK_SECONDS):
                with suppress(NewslmError, StoreError, OSError):  # the next round tries again
                    self.refresh()

        (thread := threading.Thread(target=run, daemon=True)).start()
        try:
            yield
        finally:
            stop.set()
            thread.join()

    def correct(
        self, data: bytes, script: Sequence[str] = (), threshold: float | None = None
    ) -> Corrected:
        """A whole transcript. ``script`` has the text of each story of the running order."""
        return self.start(script, threshold).correct(data)

    def start(self, script: Sequence[str] = (), threshold: float | None = None) -> "Transcript":
        """For a transcript that comes in pieces."""
        threshold = self._threshold if threshold is None else threshold
        if not 0 < threshold <= 1:
            raise UsageError(f"The threshold must be above 0 and at most 1, not {threshold}.")
        return Transcript(self._store, self._news, script, Mender(threshold))


@dataclass
class Transcript:
    """Each piece is judged with the pieces before it."""

    _store: Store
    _news: CurrentNews
    _script: Sequence[str]
    _mender: Mender
    _lines: int = 0
    _gap: int = printed_words.STOP  # after the last piece's last word
    _indexed: tuple[Known, NewsIndex] | None = None

    def correct(self, data: bytes, form: Format | None = None) -> Corrected:
        text, codec = decoded(data)
        piece = (form or format_of(text) or PlainText)(text)
        words = self._continued(piece)
        index, starts = self._index(), [start for start, _ in lines_of(text)]
        mends = self._mender.mends(words, index)
        splices, changes = [], []
        for mend, support in self._allowed(mends, index):
            written = codec.fitted(mend.written)
            if found := piece.splices(mend.low, mend.high, written):
                splices += found
                first, last = words[mend.low], words[mend.high - 1]
                line = bisect_right(starts, at := piece.spoken.starts[first.start])
                heard = " ".join(piece.spoken.text[first.start : last.end].split())
                place = self._lines + line, at - starts[line - 1] + 1, piece.spoken.time_of(first)
                changes.append(Change(*place, heard, written, round(mend.confidence, 3), support))
        self._lines += len(starts)
        text = spliced(text, splices)
        shown = re.sub("[\ud800-\udfff]", "\ufffd", text.lstrip("\ufeff"))
        return Corrected(codec.encode(text), shown, piece.name, changes)

    def _continued(self, piece: PlainText) -> list[Word]:
        """The piece's words. Its first may go on with the sentence of the piece before."""
        words, spoken = piece.words, piece.spoken.text
        if words:
            words = [words[0]._replace(gap=self._gap), *words[1:]]
            spoken = spoken[words[-1].start :]
        self._gap = printed_words.words_in(f"{'' if words else 'a'} {spoken} a")[-1].gap
        return words

    def _index(self) -> NewsIndex:
        known = self._news.known
        if self._indexed is None or self._indexed[0] is not known:
            self._indexed = known, self._news.with_script(known.index, self._script)
        return self._indexed[1]

    def _allowed(self, mends: Sequence[Mend], index: NewsIndex) -> Iterator[tuple[Mend, Support]]:
        """The store is asked again for each, so a kill or a block a moment ago is obeyed."""
        blocked = BlockList(self._store.lexicon.rules() if mends else ())
        supports: dict[tuple[int, int], Support | None] = {}
        for mend in mends:
            if blocked.blocks(mend.phrase) or blocked.blocks(mend.written):
                continue
            if (mend.key, mend.story) not in supports:
                supports[mend.key, mend.story] = _support(self._store, index, mend)
            if support := supports[mend.key, mend.story]:
                yield mend, support


def _support(store: Store, index: NewsIndex, mend: Mend) -> Support | None:
    """What vouches for a name, or None if only stories that may not be used now have it."""
    [holders] = index.stories_with("phrase", np.array([mend.key], np.uint64))
    news = holders[index.from_origin("news")[holders]]
    latest = news[np.argsort(-index.heat[news], kind="stable")[:20]].tolist()
    ids = index.version_id[[mend.story, *latest]].tolist()
    story = next(store.stories.texts(ids[:1]), None) or next(store.stories.texts(ids[1:]), None)
    is_added = index.from_origin("added")[holders].any()
    if index.from_origin("script")[holders].any():
        is_allowed = story or is_added or not _is_withheld(store, mend.written)
        return Support("script") if is_allowed else None
    if story and not is_added:
        source = store.stories.sources([story.version_id]).get(story.version_id)
        return Support("news", story.story_id, story.title, source)
    return Support("added") if is_added else None


def _is_withheld(store: Store, name: str) -> bool:
    wanted = f" {' '.join(printed_words.folded_words(name))} "
    return any(
        wanted in f" {' '.join(printed_words.folded_words(f'{story.title} {story.text}'))} "
        for story in store.withheld.texts(store.withheld.all())
    )
