"""The standard set-up: an archive as background, a summer's wire as news, and a show's transcripts.

The data is found through NEWSLM_DATA. What is made from it is kept in .benchmarks/models, under a
hash of the code or the text that made it, so a change to either never meets a stale file.
"""

import fcntl
import os
import sys
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import xxhash

from benchmarks.rig import peers
from newslm.adaptation.request import BaseModelContext
from newslm.build.estimators import plain_kneser_ney
from newslm.build.estimators.estimator_registry import ESTIMATORS
from newslm.build.final_model import final_model
from newslm.build.lexicon_files import WordLists
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.cache.code_version import code_version
from newslm.collect.import_files import import_paths
from newslm.corpus.load import CorpusLoader, listing
from newslm.corpus.segment import Segment
from newslm.corpus.text_cache import TextCache
from newslm.ingest.options import ReadOptions
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.corpus import Corpus
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.ngram.workspace import Workspace
from newslm.operations.init import NEW_PROJECT
from newslm.project.context import Project
from newslm.service import logs

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / ".benchmarks"
DATA = Path(os.environ.get("NEWSLM_DATA") or ROOT.parent / "shared") / "data"
STANDARD = {"archive": "background", "wire-2015": "news", "transcripts": "transcripts"}
SETUPS = {"standard": STANDARD, "2023": {"wire-2015": "background", "feeds-2023": "news"}}
FROZEN = date(2015, 7, 31)  # the day of the model that is never updated
FIRST, LAST = date(2015, 9, 15), date(2015, 9, 30)  # the days to report on
DAY = timedelta(days=1)
UNPRUNED = "model.max_ngrams=0"
MODEL_CODE = (
    "algorithms",
    "build",
    "cache",
    "config/model_settings.py",
    "corpus",
    "lexicon",
    "ngram",
    "operations/init.py",
    "text",
)

logs.configure("text", "warning")


def project(*overrides: str, name: str = "standard") -> Project:
    """One of the ``SETUPS`` or, by its ``name``, one folder of the data as news alone.

    Its settings are those of a new project.
    """
    path, imported = FOLDER / name / "newslm.toml", FOLDER / name / "imported"
    if not imported.exists():
        if not DATA.is_dir():
            sys.exit(f"There is no data in {DATA}. Set NEWSLM_DATA.")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f'language = "{"fr" if name == "french" else "en"}"\n')
        fresh = Project.open(path)
        for part, kind in SETUPS.get(name, {name: "news"}).items():
            import_paths(fresh, [DATA / part], kind, ReadOptions(zone=fresh.config.zone))
        imported.touch()
    return Project.open(path, [*NEW_PROJECT, *overrides])


def corpus(news_day: date, transcripts_day: date | None = None, name: str = "standard") -> Corpus:
    """The wire to the end of one day, and the transcripts to the end of another, or none."""
    opened = project(name=name)
    aired = opened.end_of(transcripts_day).timestamp() if transcripts_day else -np.inf
    stories = [
        story
        for story in opened.store.stories.visible(opened.end_of(news_day))
        if story.kind != "transcripts" or story.published <= aired
    ]
    return CorpusLoader.of(opened).assemble(listing(stories))


def training_data(
    news_day: date, transcripts_day: date | None = None, *overrides: str, name: str = "standard"
) -> TrainingData:
    opened = project(*overrides, name=name)
    return TrainingData(
        opened.config, corpus(news_day, transcripts_day, name), CorpusLoader.of(opened)
    )


def base_model(workspace: Workspace, model: Model, text: Corpus) -> BaseModelContext:
    """A model of the standard set-up and its text, ready to be adapted."""
    opened = project()
    return BaseModelContext(opened.config, CorpusLoader.of(opened, workspace), model, lambda: text)


def kept(name: str, make: Callable[[Path], object], code: Sequence[str] = MODEL_CODE) -> Path:
    """A file that ``make`` writes once for each version of these parts of newslm's source."""
    path = FOLDER / "models" / code_version(*code) / name
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.with_name(f"{name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not path.exists():
            make(draft := path.with_suffix(".draft"))
            draft.rename(path)
    return path


def digest(text: Text, *more: object) -> str:
    """A hash of a text, and of whatever else a peer is given."""
    found = xxhash.xxh3_64(np.ascontiguousarray(text.tokens).data)
    found.update(repr([text.vocabulary.words, *more]).encode())
    return found.hexdigest()


def by_lmplz(text: Text, words: Sequence[str] = (), *options: object) -> Path:
    """The model that lmplz makes of a text. It is kept by text and lexicon, not by our code."""

    def make(path: Path) -> None:
        limit = path.with_suffix(".words") if words else None
        if limit:
            limit.write_text("\n".join(words) + "\n")
        peers.lmplz(text, path, limit, *options)

    return kept(f"lmplz-{digest(text, list(words), options)}.arpa", make, code=())


def write(model: Model, path: Path) -> None:
    """An ARPA file, and its lexicon beside it."""
    write_arpa(model, path)
    path.with_suffix(".words").write_text("\n".join(model.vocabulary.words[FIRST_WORD:]) + "\n")


def write_built(given: TrainingData, method: FittedEstimator, path: Path) -> None:
    """As ``write``, for the model that a build makes. Its word lists are kept too."""
    built = final_model(given, method)
    write(built.model, path)
    (folder := word_lists(path)).mkdir(parents=True, exist_ok=True)
    WordLists(given, built.lexicon, ()).write(folder)


def word_lists(arpa: Path) -> Path:
    """The folder of a release's word lists, for any model that has the same lexicon."""
    words = sorted(arpa.with_suffix(".words").read_bytes().split())
    return FOLDER / "lexicons" / xxhash.xxh3_64_hexdigest(b" ".join(words))


def daily(
    news_day: date, transcripts_day: date | None = None, *overrides: str, name: str = "standard"
) -> Path:
    """The model that `build` would publish."""

    def make(path: Path) -> None:
        given = training_data(news_day, transcripts_day, *overrides, name=name)
        write_built(given, ESTIMATORS[given.config.model.method](given), path)

    label = "-".join(map(str, ["daily", name, news_day, transcripts_day, *overrides]))
    return kept(label.replace(".", "_") + ".arpa", make)


def base_lexicon(given: TrainingData | None = None) -> list[str]:
    """The commonest words of all the text that the never-updated model has."""
    given = given or training_data(FROZEN)
    words = plain_kneser_ney.frozen_lexicon(given, given.whole).words
    return given.corpus.text.vocabulary.subset(words).words[FIRST_WORD:]


def models(day: date) -> dict[str, Path]:
    """What a recogniser might load on the morning after ``day``. The two peers are not pruned."""
    default = daily(day)
    lexicon = default.with_suffix(".words").read_text().split()
    frozen = training_data(FROZEN)
    return {
        "never updated": by_lmplz(frozen.corpus.text, base_lexicon(frozen)),
        "nightly lmplz": by_lmplz(corpus(day).text, lexicon),
        "classic": daily(day, None, "model.method=classic"),
        "default": default,
        "default unpruned": daily(day, None, UNPRUNED),
    }


def unseen_news(day: date, name: str = "standard") -> list[list[str]]:
    """The day's stories, as cased sentences, less any sentence that earlier written text has."""
    return _unseen("news", day, name)


def shows(day: date) -> list[list[str]]:
    """The day's transcripts, less any sentence that earlier ones or the written text have."""
    return _unseen("transcripts", day, "standard")


def _unseen(kind: str, day: date, name: str) -> list[list[str]]:
    """Each sentence stands once. Stories in other languages are left out, and nothing else."""
    opened = project(name=name)
    rules, eve = opened.normalizer, opened.end_of(day - DAY).timestamp()

    def make(path: Path) -> None:
        stories = opened.store.stories.visible(opened.end_of(day))
        stories = [story for story in stories if story.kind in (kind, "news", "background")]
        fresh = sorted(s.version_id for s in stories if s.kind == kind and s.published > eve)
        earlier = listing([s for s in stories if s.kind != kind or s.published <= eve])
        seen = [np.zeros(0, np.uint64)]
        for segment in TextCache.of(opened).segments(earlier.version_id, earlier.digest):
            wanted = np.repeat(np.isin(segment.digest, earlier.digest), np.diff(segment.first))
            seen.append(segment.hashes[0][wanted])
        found = [
            said
            for story in opened.store.stories.texts(fresh)
            if (said := rules.sentences(story.title, story.text, spoken=kind == "transcripts"))
            and not rules.is_foreign(said)
        ]
        lines = "".join(f"{sentence}\n" for said in found for sentence in said).encode()
        hashes = Segment.of([0] * len(found), list(map(len, found)), lines).hashes[0]
        keep = np.zeros(len(hashes), bool)
        keep[np.unique(hashes, return_index=True)[1]] = True
        flags = iter((keep & ~np.isin(hashes, np.concatenate(seen))).tolist())
        novel = [[sentence for sentence in said if next(flags)] for said in found]
        path.write_text("".join("\t".join(said) + "\n" for said in novel if said))

    text = kept(f"unseen-{name}-{kind}-{day}.txt", make, code=("text", "ingest")).read_text()
    return [line.split("\t") for line in text.split("\n") if line]
