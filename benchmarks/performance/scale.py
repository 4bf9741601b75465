"""`estimate` and `build` at ten times the size of the standard set-up.

    python -m benchmarks.performance.scale [--times 10] [--runs 3]

The text is the standard set-up again and again. Each copy has the words of each sentence changed
here and there, to words that are about as frequent, and a share of its rare words renamed. So it
adds new words and n-grams at about the rate that real text does, which is printed beside it.
"""

import argparse
import shutil
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from benchmarks.performance import speed
from benchmarks.rig import peers, standard
from benchmarks.rig.timing import NEWSLM, Cost, median, timed
from newslm.corpus.text_cache import refresh
from newslm.ngram.corpus import KINDS, TRANSCRIPTS, Corpus
from newslm.ngram.counting.counts import count, tally
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, FIRST_WORD, Vocabulary
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project
from newslm_storage.records import Key, NewStory

CHANGED = 0.3  # of the tokens of a copy, outside the commonest words
COMMON = 60
RARE, RENAMED = 3, 0.4
DAY = speed.EVE + standard.DAY


@dataclass(frozen=True)
class AlreadySpoken:
    """Fills the cache in place of the normaliser, since the generated text has been through it."""

    version: str

    def sentences(self, title: str, text: str, *, spoken: bool) -> list[str]:
        return list(filter(None, text.split("\n")))

    def is_foreign(self, sentences: list[str]) -> bool:
        return False


def copy_of(corpus: Corpus, number: int) -> Corpus:
    text, rng = corpus.text, np.random.default_rng(number)
    counts = tally(text.tokens, len(text.vocabulary))
    counts[:FIRST_WORD] = counts.max() + 1
    by_rank = np.argsort(-counts, kind="stable").astype(np.int32)
    rank, tokens = np.argsort(by_rank).astype(np.int32), text.tokens.copy()
    at = np.flatnonzero((rank[tokens] >= COMMON) & (rng.random(len(tokens), np.float32) < CHANGED))
    moved = rank[tokens[at]] * rng.uniform(0.8, 1.25, len(at))
    tokens[at] = by_rank[moved.astype(np.int32).clip(COMMON, len(rank) - 1)]
    words = list(text.vocabulary.words)
    for word in np.flatnonzero((counts <= RARE) & (rng.random(len(counts)) < RENAMED)).tolist():
        words[word] += f"{'bdklmnprstvz'[number % 12]}a" if words[word].isalpha() else ""
    return replace(corpus, text=Text(Vocabulary(words), tokens))


def stories(corpus: Corpus, written: bytes, number: int) -> Iterator[NewStory]:
    lines = np.append(0, np.flatnonzero(np.frombuffer(written, np.uint8) == 10) + 1)
    bounds = lines[
        np.searchsorted(np.flatnonzero(corpus.text.tokens == END), corpus.start)
    ].tolist()
    for at, (kind, time) in enumerate(
        zip(corpus.kind.tolist(), corpus.published.tolist(), strict=True)
    ):
        if kind != TRANSCRIPTS or number == 0:
            text, key = written[bounds[at] : bounds[at + 1]].decode(), Key(f"{number}-{at}")
            source = f"{number}-{corpus.source[at]}"
            yield NewStory(
                KINDS[kind],
                source,
                "",
                text.replace(" \n", "\n"),
                datetime.fromtimestamp(time, UTC),
                (key,),
            )


def generate(folder: Path, times: int) -> None:
    """The text in one file, and in a store whose cache lacks only the last day."""
    shutil.rmtree(folder, ignore_errors=True)
    timed(*NEWSLM, "init", folder)
    project, corpus = Project.open(folder), standard.corpus(DAY, DAY)
    with (folder / "text.draft").open("wb") as whole:
        for number in range(times):
            copy = copy_of(corpus, number) if number else corpus
            peers.write_text(copy.text, folder / "part")
            whole.write(written := (folder / "part").read_bytes())
            project.store.stories.add(stories(copy, written, number), project.now())
    (folder / "part").unlink()
    project.now = lambda: project.end_of(speed.EVE)
    project.normalizer = AlreadySpoken(project.normalizer.version)
    refresh(project)
    project.close()
    (folder / "text.draft").rename(folder / "text")


def real_growth() -> float:
    """The power of the text's size by which its distinct trigrams grow, from half of it to all."""
    corpus = standard.corpus(DAY, DAY)
    half = corpus.only(np.arange(len(corpus)) % 2 == 0).text
    sizes = [len(count(text, 3, Workspace()).counts) for text in (half, corpus.text)]
    return float(np.log2(sizes[1] / sizes[0]))


def estimate(folder: Path) -> tuple[Cost, int]:
    """Its cost, and how many trigrams the text has."""
    arpa = folder / "lm.arpa"
    cost = timed(*NEWSLM, *speed.STAGES, "estimate", folder / "text", "-o", arpa)
    with arpa.open() as file:
        trigrams = int(file.read(200).partition("ngram 3=")[2].split()[0])
    arpa.unlink()
    return cost, trigrams


def daily(folder: Path) -> Cost:
    """The build of one more day. What it adds to the cache is then taken out again."""
    timed(*NEWSLM, "-c", folder, "rollback", f"{speed.EVE}.1", check=False)
    before = set((folder / "cache").rglob("*.arrays"))
    cost = speed.build(folder, DAY)
    for path in set((folder / "cache").rglob("*.arrays")) - before:
        path.unlink()
    return cost


def measure(times: int, runs: int) -> tuple[dict[str, Cost], int]:
    folder = standard.FOLDER / f"scale-{times}"
    if not (folder / "text").exists():
        generate(folder, times)
    if not (folder / "models" / "current").exists():
        print(f"{times:>2}x first build {speed.build(folder, speed.EVE)}", flush=True)
    estimates, trigrams = zip(*(estimate(folder) for _ in range(runs)), strict=True)
    costs = {"estimate": median(estimates), "build": median([daily(folder) for _ in range(runs)])}
    words = Project.open(folder).store.builds.list(1)[0].tokens
    print(f"{times:>2}x has {words:,} words and {trigrams[0]:,} trigrams")
    for name, cost in costs.items():
        print(f"{times:>2}x {name:<12}{cost}\n{speed.stages(cost)}", flush=True)
    return costs, trigrams[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--times", type=int, default=10)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    (small, few), (large, many) = (measure(times, options.runs) for times in (1, options.times))
    power = np.log(many / few) / np.log(options.times)
    print(f"Trigrams grew as the power {power:.2f} of the text; real ones, {real_growth():.2f}.")
    for name, cost in large.items():
        print(f"{name} takes {cost.seconds / small[name].seconds:.1f} times as long")


if __name__ == "__main__":
    main()
