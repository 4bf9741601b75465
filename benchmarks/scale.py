"""`estimate` and `build` at ten times the size of the standard set-up.

    python -m benchmarks.scale [--times 10] [--runs 1]

The text is the standard set-up again and again. Each copy has the words of each sentence changed
here and there, to words that are about as frequent, and a share of its rare words renamed. So it
adds new words and n-grams at about the rate that real text does, which is printed beside it.
"""

import argparse
import shutil
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime

import numpy as np

from benchmarks import peers, speed, standard
from benchmarks.timing import NEWSLM, median, timed
from newslm.ngram.corpus import KINDS, TRANSCRIPTS, Corpus
from newslm.ngram.counts import count, tally
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, FIRST_WORD, Vocabulary
from newslm.ngram.workspace import Workspace
from newslm.pipeline.project import Project
from newslm.pipeline.text_cache import refresh
from newslm_storage.records import Key, NewStory

FOLDER = standard.FOLDER / "scale"
CHANGED = 0.3  # of the tokens of a copy, outside the commonest words
COMMON = 60
RARE, RENAMED = 3, 0.4
DAY = speed.EVE + standard.DAY


def copy_of(corpus: Corpus, number: int) -> Corpus:
    text, luck = corpus.text, np.random.default_rng(number)
    counts = tally(text.tokens, len(text.vocabulary))
    counts[:FIRST_WORD] = counts.max() + 1
    by_rank = np.argsort(-counts, kind="stable").astype(np.int32)
    rank, tokens = np.argsort(by_rank).astype(np.int32), text.tokens.copy()
    at = np.flatnonzero((rank[tokens] >= COMMON) & (luck.random(len(tokens), np.float32) < CHANGED))
    moved = rank[tokens[at]] * luck.uniform(0.8, 1.25, len(at))
    tokens[at] = by_rank[moved.astype(np.int32).clip(COMMON, len(rank) - 1)]
    words = list(text.vocabulary.words)
    for word in np.flatnonzero((counts <= RARE) & (luck.random(len(counts)) < RENAMED)).tolist():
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


def generate(times: int) -> None:
    """The text in one file, and in a store whose cache lacks only the last day."""
    shutil.rmtree(FOLDER, ignore_errors=True)
    timed(*NEWSLM, "init", FOLDER)
    project, corpus = Project.open(FOLDER), standard.corpus(DAY, DAY)
    half = corpus.only(np.arange(len(corpus)) % 2 == 0).text
    sizes = [len(count(text, 3, Workspace()).counts) for text in (half, corpus.text)]
    print(
        f"real text: {sizes[1]:,} trigrams, growing as the power {np.log2(sizes[1] / sizes[0]):.2f}"
    )
    with (FOLDER / "text.draft").open("wb") as whole:
        for number in range(times):
            copy = copy_of(corpus, number) if number else corpus
            peers.write_text(copy.text, FOLDER / "part")
            whole.write(written := (FOLDER / "part").read_bytes())
            project.store.stories.add(stories(copy, written, number), project.now())
    (FOLDER / "part").unlink()
    project.now = lambda: project.end_of(speed.EVE)
    refresh(project)
    project.close()
    (FOLDER / "text.draft").rename(FOLDER / "text")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--times", type=int, default=10)
    parser.add_argument("--runs", type=int, default=1, help="0 only generates the text")
    options = parser.parse_args()
    if not (FOLDER / "text").exists():
        generate(options.times)
    if not options.runs:
        return
    each = [
        timed(*NEWSLM, "estimate", FOLDER / "text", "-o", FOLDER / "lm.arpa")
        for _ in range(options.runs)
    ]
    (FOLDER / "lm.arpa").unlink()
    print(f"estimate     {median(each)}\n    {median(each).log.strip()}", flush=True)
    print(f"first build  {speed.build(FOLDER, speed.EVE)}", flush=True)
    each = []
    for _ in range(options.runs):
        timed(*NEWSLM, "-c", FOLDER, "rollback", f"{speed.EVE}.1")
        each.append(speed.build(FOLDER, DAY))
    tokens = Project.open(FOLDER).store.builds.list(1)[0].tokens
    print(f"daily build  {median(each)}  {tokens:,} words\n{speed.stages(median(each))}")


if __name__ == "__main__":
    main()
