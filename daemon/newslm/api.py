"""The Python API: thin wrappers of the use cases. Import these names from ``newslm``."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Self, get_args

import structlog

from newslm.correction.results import Change, Corrected, Support
from newslm.errors import NewslmError, UsageError
from newslm.project import context
from newslm.release import folder, manifest
from newslm.reports import oov_queries, story_queries, word_queries
from newslm.reports.oov_queries import OovRate
from newslm.reports.story_queries import Story
from newslm.reports.word_queries import Word
from newslm_storage.records import Kind
from newslm_storage.store_errors import StoreError

if TYPE_CHECKING:
    from newslm.correction.corrector import Corrector

__all__ = [
    "Adapted",
    "Change",
    "Corrected",
    "Imported",
    "OovRate",
    "Project",
    "Release",
    "Score",
    "Story",
    "Support",
    "Word",
]

PathName = str | os.PathLike[str]


@dataclass(frozen=True)
class Imported:
    """What became of the stories in some files."""

    added: int
    updated: int
    unchanged: int
    killed: int
    skipped: dict[str, int]  # by reason
    faults: tuple[str, ...]  # the first of the files and records that could not be read


@dataclass(frozen=True)
class Release:
    """A published model."""

    name: str
    date: date
    path: Path  # its folder

    @property
    def arpa(self) -> Path:
        return self.path / folder.ARPA


@dataclass(frozen=True)
class Score:
    tokens: int
    oov_rate: float
    perplexity: float  # unknown words share the <unk> mass over the universal vocabulary
    perplexity_known: float  # unknown words are left out


@dataclass(frozen=True)
class Adapted:
    """A model that was written for one story."""

    release: str  # the name of the one that it was made from
    model: Path
    dictionary: Path | None  # if the config names one
    new_words: tuple[str, ...]  # that the release lacks


class Project:
    """A config and its store. Close it when done, or use it in a ``with`` block."""

    def __init__(self, config: PathName | None = None, overrides: Sequence[str] = ()) -> None:
        """``config`` and ``overrides`` are the command line's ``-c`` and ``--set``."""
        if not structlog.is_configured():  # by default it would print to standard output
            structlog.configure(
                processors=[structlog.processors.LogfmtRenderer(key_order=["event"])],
                logger_factory=structlog.stdlib.LoggerFactory(),
            )
        self._project = context.Project.open(Path(config) if config else None, overrides)
        self._corrector: tuple[date | None, Corrector] | None = None

    def import_files(self, *paths: PathName, kind: Kind = "news") -> Imported:
        """Take in files and folders. What cannot be read is reported, and the rest is stored."""
        from newslm.collect.import_files import import_paths
        from newslm.ingest.options import ReadOptions

        if kind not in get_args(Kind):
            raise UsageError(f"{kind!r} is no kind of text. Use {', '.join(get_args(Kind))}.")
        options = ReadOptions(zone=self._project.config.zone)
        with _one_root():
            done = import_paths(self._project, list(map(Path, paths)), kind, options)
        faults = tuple(f"{fault.reason}: {fault.detail}" for fault in done.faults)
        skipped = dict(done.skipped)
        return Imported(done.added, done.updated, done.unchanged, done.killed, skipped, faults)

    def build(self, date: date | None = None, *, force: bool = False) -> Release:
        """Build, check and publish. With ``date``, only text published by its end is seen."""
        from newslm.build.run_build import build

        with _one_root():
            built = build(self._project, date, force=force)
        name = built.release or ""
        return Release(name, built.day, self._project.config.models / name)

    def current(self) -> Release | None:
        """The release on air, if there is one."""
        path = folder.current(self._project.config.models)
        return Release(path.name, manifest.read(path).date, path) if path else None

    def stories(self, since: date | None = None, until: date | None = None) -> list[Story]:
        """Newest first, less those that are dropped, killed or under embargo."""
        with _one_root():
            return story_queries.stories(self._project, since=since, until=until)

    def new_words(self, since: date | None = None, until: date | None = None) -> list[str]:
        """The words that the current release added or, given days, that their releases did."""
        with _one_root():
            changes = word_queries.new_words(self._project, since, until)
        return list(dict.fromkeys(change.word for change in changes))

    def word(self, word: str) -> Word:
        """Whether a word is in the lexicon on air, and why."""
        with _one_root():
            return word_queries.explain(self._project, word)

    def oov_history(self, since: date | None = None, until: date | None = None) -> list[OovRate]:
        """The OOV rate of each day's news, oldest first."""
        with _one_root():
            return oov_queries.history(self._project, since, until)

    def score(self, *paths: PathName, model: PathName | None = None) -> Score:
        """How well the current release, or the ARPA file ``model``, predicts some files."""
        from newslm.evaluation.score import score

        with _one_root():
            found = score(self._project, list(map(Path, paths)), Path(model) if model else None)
        return Score(found.tokens, found.oov_rate, found.perplexity, found.perplexity_known)

    def adapt(
        self, *paths: PathName, output: PathName, method: str = "default", first_pass: bool = False
    ) -> Adapted:
        """Write the current release, adapted to one story's script or first-pass transcript."""
        from newslm.adaptation.run_adapt import adapt

        files = list(map(Path, paths))
        with _one_root():
            done = adapt(self._project, files, Path(output), method, first_pass=first_pass)
        return Adapted(done.release, done.model, done.dictionary, tuple(done.new_words))

    def correct(
        self,
        transcript: str | bytes,
        *,
        script: str = "",
        threshold: float | None = None,
        date: date | None = None,
    ) -> Corrected:
        """Mend the names in a transcript's text or bytes. The first call loads the news."""
        data = transcript.encode(errors="replace") if isinstance(transcript, str) else transcript
        with _one_root():
            return self._corrector_of(date).correct(data, [script], threshold)

    def correct_live(
        self,
        lines: Iterable[str],
        *,
        script: str = "",
        threshold: float | None = None,
        date: date | None = None,
    ) -> Iterator[Corrected]:
        """Mend each line of plain text as it comes, with the lines before it as context."""
        from newslm.correction.formats.line_formats import PlainText

        with _one_root():
            corrector = self._corrector_of(date)
            transcript = corrector.start([script], threshold)
            with corrector.kept_fresh():
                for line in lines:
                    yield transcript.correct(line.encode(errors="replace"), PlainText)

    def _corrector_of(self, day: date | None) -> "Corrector":
        from newslm.correction.corrector import Corrector

        if self._corrector is None or self._corrector[0] != day:
            self._corrector = day, Corrector(self._project, day)
        self._corrector[1].refresh()
        return self._corrector[1]

    def close(self) -> None:
        self._project.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


@contextmanager
def _one_root() -> Iterator[None]:
    """The store has errors of its own, which are private."""
    try:
        yield
    except StoreError as error:
        raise NewslmError(str(error)) from None
