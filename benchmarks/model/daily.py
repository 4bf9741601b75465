"""A run of real daily builds with a new project's defaults, beside nightly lmplz.

    python -m benchmarks.model.daily standard [--from 2015-09-14 --to 2015-09-29]
    python -m benchmarks.model.daily 2023 --unpruned --later
    python -m benchmarks.model.daily standard --speech

For each day it runs `newslm build --date`, and lmplz on the same sentences and lexicon, and times
both. KenLM scores the two on the next day's news. Every result is kept, so a run that was stopped,
or that asks for more days or options, builds nothing twice. Run it on an idle machine.

With --speech the store also has the transcripts to the day before, and the test is the shows. The
peer is then also a mixture of lmplz models of the archive, the wire, its last week and the
transcripts, with the weights that are best for the very show that is scored.
"""

import argparse
import json
import lzma
import pickle
import shutil
import sqlite3
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from benchmarks.performance.speed import STAGES, stages
from benchmarks.rig import judge, peers, standard, trials
from benchmarks.rig.judge import Scores
from benchmarks.rig.standard import DAY
from benchmarks.rig.timing import NEWSLM, Cost, timed
from newslm.build.estimators.estimator_registry import ESTIMATORS
from newslm.build.final_model import final_model
from newslm.build.load_training_data import load_training_data
from newslm.build.training_data import TrainingData
from newslm.cache.code_version import code_version
from newslm.collect.import_files import import_paths
from newslm.corpus.load import CorpusLoader
from newslm.corpus.text_cache import refresh
from newslm.ingest.options import ReadOptions
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS
from newslm.ngram.counting.counts import tally
from newslm.ngram.counting.windows import latest
from newslm.ngram.em import fit_weights
from newslm.ngram.text import Text
from newslm.project.context import Project
from newslm.release import manifest, wordlist

T = TypeVar("T")
Found = dict[str, Any]

MODEL_DAYS = {
    "standard": (standard.FIRST - DAY, standard.LAST - DAY),
    "2023": (date(2023, 10, 1), date(2023, 10, 14)),
    "reuters-1987": (date(1987, 3, 23), date(1987, 4, 5)),
    "french": (date(2023, 10, 31), date(2023, 11, 13)),
}
# `newslm build`, with the clock at noon of a day.
AT_NOON = """import sys, datetime as d
from pathlib import Path
from newslm.build.run_build import build
from newslm.project.context import Project
project = Project.open(Path(sys.argv[1]))
project.now = lambda: project.end_of(d.date.fromisoformat(sys.argv[2])) - d.timedelta(hours=12)
build(project)"""


@dataclass(frozen=True)
class Run:
    """One project, which is built day after day."""

    name: str
    speech: bool
    settings: tuple[str, ...]

    @cached_property
    def folder(self) -> Path:
        """A new project on a copy of the set-up's store, without its transcripts."""
        label = [self.name, *["speech"] * self.speech, *self.settings]
        code = code_version(*standard.MODEL_CODE, "release")
        folder = standard.FOLDER / "daily" / code / "-".join(label)
        if not (folder / "results").exists():
            with closing(standard.project(name=self.name)) as source:
                refresh(source)
            shutil.rmtree(folder, ignore_errors=True)
            settings = [part for setting in self.settings for part in ("--set", setting)]
            timed(*NEWSLM, *settings, "init", folder, "--language", source.config.language)
            shutil.copytree(source.config.cache / "text", folder / "cache" / "text")
            with (
                closing(sqlite3.connect(source.path.with_name("newslm.db"))) as whole,
                closing(sqlite3.connect(folder / "newslm.db")) as copy,
            ):
                whole.backup(copy)
                copy.executescript(
                    "PRAGMA foreign_keys = ON; DELETE FROM versions WHERE kind = 'transcripts';"
                    "DELETE FROM stories WHERE id NOT IN (SELECT story_id FROM versions);"
                )
            (folder / "results").mkdir()
        return folder

    def remembered(self, name: str, work: Callable[[], T]) -> T:
        path = self.folder / "results" / f"{name}.pickle"
        if not path.exists():
            path.with_suffix(".draft").write_bytes(pickle.dumps(work()))
            path.with_suffix(".draft").rename(path)
        return pickle.loads(path.read_bytes())

    def add_transcripts(self, last: date) -> None:
        files = sorted((standard.DATA / "transcripts").glob("*.xz"))
        lines = [line for file in files for line in lzma.decompress(file.read_bytes()).splitlines()]
        aired = [line for line in lines if json.loads(line)["published"][:10] <= str(last)]
        (path := self.folder / "transcripts.jsonl").write_bytes(b"\n".join(aired))
        with closing(Project.open(self.folder)) as project:
            import_paths(project, [path], "transcripts", ReadOptions())

    def build(self, day: date, *, at_noon: bool = False) -> Found:
        """The build's outcome and cost, and what the gate made of it."""
        if self.speech:
            self.add_transcripts(day - DAY)
        command = [*NEWSLM, "-c", self.folder, *STAGES, "build", "--date", day]
        cost = timed(
            *[NEWSLM[0], "-c", AT_NOON, self.folder, day] if at_noon else command, check=False
        )
        with closing(Project.open(self.folder)) as project:
            [built] = project.store.builds.list(1)
            release = project.config.models / built.release if built.release else None
        if built.day != day or built.outcome == "running":
            raise SystemExit(f"The build of {day} did not finish: {cost.log[-800:]}")
        gate = manifest.read(release).scores if release else {}
        return {"cost": cost, "built": built, "release": release, "gate": gate}

    def data(self, day: date, *overrides: str) -> TrainingData:
        project = Project.open(self.folder, overrides)
        loader = CorpusLoader.of(project)
        return load_training_data(project.config, project.store, loader, project.end_of(day))

    def tests(self, day: date) -> dict[str, list[str]]:
        """The text that the model of a day is scored on."""
        if not self.speech:
            found = {"next day's news": standard.unseen_news(day + DAY, self.name)}
        else:
            found = {"same day's show": standard.shows(day)}
            found["next day's show"] = standard.shows(day + DAY)
        return {name: trials.flat(stories) for name, stories in found.items() if stories}


def lmplz_scores(text: Text, words: Sequence[str], sentences: Sequence[str]) -> tuple[Scores, Cost]:
    """The scores of an lmplz model and the cost of making it, kept by text, lexicon and test."""

    def make(path: Path) -> None:
        with tempfile.TemporaryDirectory(dir=standard.FOLDER) as name:
            plain, arpa, limit = (Path(name, file) for file in ("text", "lm.arpa", "words"))
            peers.write_text(text, plain)
            limit.write_text("\n".join(words) + "\n")
            options = "--limit_vocab_file", limit, "--discount_fallback"
            cost = timed(*peers.lmplz_command(plain, arpa, *options))
            path.write_bytes(pickle.dumps((judge.quick_scores(arpa, sentences), cost)))

    name = f"lmplz-{standard.digest(text, list(words), list(sentences))}.pickle"
    return pickle.loads(standard.kept(name, make, code=()).read_bytes())


def mixture_parts(data: TrainingData, words: Sequence[str], sentences: Sequence[str]) -> np.ndarray:
    """[tokens, 4]: the probabilities under lmplz models of four parts of the text."""
    corpus, parts = data.corpus, []
    news, ids = corpus.span(NEWS), corpus.text.vocabulary.ids(words)
    for stories in (
        corpus.span(BACKGROUND),
        news,
        latest(corpus, news, 7),
        corpus.span(TRANSCRIPTS),
    ):
        text = corpus.select(stories)
        used = tally(text.tokens, len(text.vocabulary)) > 0
        if stories == corpus.span(BACKGROUND):  # the same every day, so it is made once
            archive = standard.by_lmplz(text.under(text.vocabulary.subset(used)))
            scores = judge.quick_scores(archive, sentences)
        else:
            scores = lmplz_scores(text, words, sentences)[0]
        parts.append(trials.chances(scores, words, np.count_nonzero(used[ids])))
    return np.array(parts).T


def one_day(run: Run, day: date, options: argparse.Namespace) -> Found:
    found: Found = {"scores": {}}
    if options.later and not (run.folder / "results" / f"build-{day}.pickle").exists():
        run.remembered(f"noon-{day}", lambda: run.build(day, at_noon=True))
    if (run.folder / "results" / f"noon-{day}.pickle").exists():
        found["noon"] = run.remembered(f"noon-{day}", dict)
    found |= run.remembered(f"build-{day}", lambda: run.build(day))
    found["tests"] = tests = run.tests(day)
    sentences, release = [line for test in tests.values() for line in test], found["release"]
    if not (sentences and release):
        return found

    def shipped() -> tuple[Scores, list[str]]:
        arpa = release / "lm.arpa"
        return judge.quick_scores(arpa, sentences, prove=options.prove), wordlist.words(release)

    def unpruned() -> Scores:
        data = run.data(day, standard.UNPRUNED)
        model = final_model(data, ESTIMATORS[data.config.model.method](data)).model
        return trials.Trial(sentences).ours(model)

    scores = found["scores"]
    scores["as shipped"], words = run.remembered(f"shipped-{day}", shipped)
    if options.peer_every and (day - options.first).days % options.peer_every == 0:
        if options.unpruned:
            scores["unpruned"] = run.remembered(f"unpruned-{day}", unpruned)
        found["nightly"], found["lmplz"] = run.remembered(
            f"nightly-{day}", lambda: lmplz_scores(run.data(day).corpus.text, words, sentences)
        )
        if run.speech:
            found["parts"] = run.remembered(
                f"parts-{day}", lambda: mixture_parts(run.data(day), words, sentences)
            )
    return found


def comparisons(found: Found) -> dict[str, tuple[float, float]]:
    """Pairs of perplexities, ours first, over the tokens that both models know."""
    pairs, first = {}, 0
    for test, sentences in found["tests"].items() if "nightly" in found else ():
        rows = slice(first, first := first + sum(len(line.split()) + 1 for line in sentences))
        theirs = {"nightly lmplz": tuple(each[rows] for each in found["nightly"])}
        if "parts" in found:
            parts, known = found["parts"][rows], found["scores"]["as shipped"][1][rows]
            theirs["the lmplz mixture"] = np.log10(parts @ fit_weights(parts[known])), known
        for model, (logs, known) in found["scores"].items():
            for peer, scores in theirs.items():
                pair = judge.compared((logs[rows], known[rows]), scores)
                pairs[f"{test}, {model} against {peer}"] = pair
    return pairs


def show_day(day: date, found: Found) -> None:
    for label, each in (("noon", found.get("noon")), ("end", found)):
        if each:
            built, gate = each["built"], {k: round(v, 1) for k, v in each["gate"].items()}
            print(
                f"{day} {label:<4} {built.outcome} {each['cost']} {built.ngrams:,} n-grams", end=" "
            )
            print(built.method, built.reason, gate)
    print(stages(found["cost"]))
    if "lmplz" in found:
        print(f"    lmplz {found['lmplz']}")
    for name, pair in comparisons(found).items():
        print(f"    {name}: {trials.gain([pair])}", flush=True)


def show_totals(run: Run, days: Sequence[Found]) -> None:
    builds = [each for found in days for each in (found.get("noon"), found) if each]
    published = sum(each["built"].outcome == "published" for each in builds)
    print(f"\n{published} of {len(builds)} builds were published.")
    pairs = defaultdict(list)
    for found in days:
        for name, pair in comparisons(found).items():
            pairs[name].append(pair)
    for name, each in pairs.items():
        print(f"{name}, {len(each)} days: {trials.gain(each)}")

    scored = [found for found in days if found["scores"]]
    said = [
        w for found in scored for test in found["tests"].values() for w in " ".join(test).split()
    ]
    missed = sum(np.count_nonzero(~found["scores"]["as shipped"][1]) for found in scored)
    print(f"OOV rate on {len(said):,} words: {missed / max(len(said), 1):.3%}")
    if run.name == "standard" and said:
        base = set(run.remembered("base-lexicon", standard.base_lexicon))
        print(f"With the base lexicon: {sum(word not in base for word in said) / len(said):.3%}")

    peer = [found["lmplz"].seconds for found in days if "lmplz" in found]
    costs = {
        "the project's first build": [builds[0]["cost"]],
        "a day's first build": [found.get("noon", found)["cost"] for found in days[1:]],
        "a later build": [found["cost"] for found in days if "noon" in found],
    }
    for name, each in costs.items():
        if each:
            seconds = [cost.seconds for cost in each]
            both = statistics.median(seconds), max(seconds)
            print(f"{name}, {len(each)}: median {both[0]:.1f} s, most {both[1]:.1f} s", end="")
            print(f" and {max(cost.gigabytes for cost in each):.2f} GB", end="")
            ratios = [f"{value / statistics.median(peer):.2f}" for value in both] if peer else []
            print(f"; {' and '.join(ratios)} of lmplz's median" if ratios else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("name", choices=MODEL_DAYS, help="a set-up, or one folder as news alone")
    parser.add_argument("--from", dest="first", type=date.fromisoformat, help="the first model")
    parser.add_argument("--to", dest="last", type=date.fromisoformat, help="the last model")
    parser.add_argument("--peer-every", type=int, default=1, help="days; 0 never runs lmplz")
    parser.add_argument("--unpruned", action="store_true", help="score the unpruned model too")
    parser.add_argument("--later", action="store_true", help="build at noon first, on new days")
    parser.add_argument("--speech", action="store_true", help="with transcripts, on the shows")
    parser.add_argument("--prove", action="store_true", help="KenLM also loads the whole file")
    parser.add_argument("--set", action="append", default=[], help="a setting, as for newslm")
    options = parser.parse_args()
    if options.speech and options.name != "standard":
        parser.error("only the standard set-up has transcripts")
    first = options.first = options.first or MODEL_DAYS[options.name][0]
    last = options.last or MODEL_DAYS[options.name][1]
    run, days = Run(options.name, options.speech, tuple(options.set)), []
    for day in (first + n * DAY for n in range((last - first).days + 1)):
        days.append(one_day(run, day, options))
        show_day(day, days[-1])
    show_totals(run, days)


if __name__ == "__main__":
    main()
