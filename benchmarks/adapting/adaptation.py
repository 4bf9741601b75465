"""Adapt on the first half of a story, and have KenLM score the second.

    python -m benchmarks.adapting.adaptation [--methods NAME...] [--stories 100] [--segments 25]

News is that of the day after the model's. A broadcast segment is about 600 words of the model's
own day. No story with a copy in the store is used, and no sentence that the model has seen.

Loading a whole model takes KenLM seconds, so most are written with only the n-grams whose words
are all in the second half. The first few are written whole too: they must score the same, and
sum to one.
"""

import argparse
import random
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import islice
from pathlib import Path

import numpy as np

from benchmarks.rig import judge, standard
from newslm.adaptation.methods.by_retrieval import search_of
from newslm.adaptation.methods.method_registry import METHODS
from newslm.adaptation.request import AdaptRequest, BaseModelContext
from newslm.adaptation.run_adapt import adapted_to
from newslm.algorithms.retrieval.keywords import keywords
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.arrays import Doubles, Flags, starts_of
from newslm.ngram.corpus import NEWS
from newslm.ngram.level import Level
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.ngram.workspace import Workspace
from newslm.scoring.word_errors import ratio

DAY = date(2015, 9, 28)
SHORTEST, SEGMENT = 200, 600  # words
# A story has a copy if its nearest stories hold, between them, this share of its runs of words.
RUN, NEIGHBOURS, COPIED = 6, 30, 0.2
TOLERANCE = 1e-3

Story = list[str]


@dataclass(frozen=True)
class Judged:
    logs: Doubles
    known: Flags
    ngrams: int
    worst_sum: float | None  # if the whole model was checked


def open_daily(
    news_day: date, transcripts_day: date | None = None
) -> tuple[BaseModelContext, Path]:
    arpa = standard.daily(news_day, transcripts_day)
    model = read_arpa(arpa, lower=True)
    corpus = standard.corpus(news_day, transcripts_day)
    return standard.base_model(Workspace(1), model, corpus), arpa


def news(daily: BaseModelContext, day: date) -> Iterator[Story]:
    """The day's stories that have no copy in the store, in a seeded order."""
    project, later = standard.project(), standard.corpus(day)
    start = project.end_of(day - standard.DAY).timestamp()
    versions = later.version_id[later.span(NEWS, start)].tolist()
    del later
    random.Random(0).shuffle(versions)
    unseen = {sentence.lower() for story in standard.unseen_news(day) for sentence in story}
    for stored in project.store.stories.texts(versions):
        whole = project.normalizer.sentences(stored.title, stored.text)
        story = [s for s in {s.lower(): s for s in whole}.values() if s.lower() in unseen]
        if len(story) > 3 and words_in(story) >= SHORTEST and not _has_copy(daily, whole):
            unseen -= {sentence.lower() for sentence in story}  # so no two tests are one story
            yield story


def segments(day: date) -> Iterator[Story]:
    for show in standard.shows(day):
        segment: Story = []
        for sentence in show:
            segment.append(sentence)
            if words_in(segment) >= SEGMENT:
                yield segment
                segment = []


def words_in(story: Sequence[str]) -> int:
    return sum(sentence.count(" ") + 1 for sentence in story)


def halves(story: Story) -> tuple[Story, Story]:
    """Cut at the end of the sentence that is nearest the middle word."""
    ends = np.cumsum([words_in([sentence]) for sentence in story])
    cut = int(np.abs(ends[:-1] - ends[-1] / 2).argmin()) + 1
    return story[:cut], story[cut:]


def _has_copy(daily: BaseModelContext, story: Story) -> bool:
    def runs(sentences: Sequence[str]) -> set[tuple[str, ...]]:
        split = [sentence.lower().split() for sentence in sentences]
        return {tuple(s[at : at + RUN]) for s in split for at in range(len(s) - RUN + 1)}

    search = daily.kept(search_of)
    found = search.nearest(keywords(story, {}, search.index), NEIGHBOURS)
    own = runs(story)
    return len(own & runs(daily.corpus.select(found.stories).sentences())) >= COPIED * len(own)


def cut_down(model: Model, sentences: Sequence[str]) -> Model:
    """Every unigram, and the n-grams and back-off weights that have only these sentences' words."""
    used = np.arange(len(model.vocabulary)) < FIRST_WORD
    used[model.vocabulary.ids(" ".join(sentences).lower().split())] = True
    levels, listed, backoff = [model.levels[0]], [model.probability[0]], [model.backoff[0]]
    kept = np.zeros(1, np.int64)
    for n, level in enumerate(model.levels[1:], 1):
        parents, kept = kept, np.flatnonzero(used[level.history].all(axis=1))
        own = [np.arange(level.start[at], level.start[at + 1]) for at in kept]
        own = [rows[used[level.word[rows]]] for rows in own]
        rows = np.concatenate([np.zeros(0, np.int64), *own])
        parent = np.searchsorted(parents, level.parent[kept]).astype(np.int32)
        start, word = starts_of(np.array(list(map(len, own)))), level.word[rows]
        levels.append(Level(level.history[kept], parent, start, word, word))  # suffixes are unread
        listed.append(model.probability[n][rows])
        backoff.append(model.backoff[n][kept])
    return Model(model.vocabulary, levels, listed, backoff)


def worst_sum(arpa: Path, model: Model, sentences: Sequence[str]) -> tuple[Doubles, float]:
    """KenLM's scores from a whole file, and its worst sum after some of the text's histories."""
    loaded = judge.load(arpa)
    words = ["<s>", *sentences[0].lower().split()]
    histories = [words[max(0, end - model.order + 1) : end] for end in range(min(len(words), 8))]
    worst = judge.worst_sum(loaded, model.vocabulary.words[FIRST_WORD:], histories)
    return judge.scores(loaded, sentences)[0], worst


def judged(daily: BaseModelContext, method: str, story: Story, whole: bool) -> Judged:
    first, second = halves(story)
    model = adapted_to(AdaptRequest(daily, first), method).model
    with tempfile.TemporaryDirectory(dir=standard.FOLDER) as folder:
        arpa, worst = Path(folder) / "lm.arpa", None
        write_arpa(cut_down(model, second), arpa, daily.workspace)
        logs, known = judge.scores(arpa, second)
        if whole:
            write_arpa(model, arpa, daily.workspace)
            again, worst = worst_sum(arpa, model, second)
            if not np.allclose(again, logs, atol=1e-6, rtol=0):
                sys.exit(f"The whole {method} model does not score as its cut-down copy does.")
    return Judged(logs, known, sum(model.sizes), worst)


def measure(
    name: str,
    daily: BaseModelContext,
    arpa: Path,
    stories: Sequence[Story],
    options: argparse.Namespace,
) -> bool:
    """Print one table. False if a model was too large, or did not sum to one."""
    seconds = [halves(story)[1] for story in stories]
    loaded = judge.load(arpa)
    before = [judge.scores(loaded, second) for second in seconds]
    worst = worst_sum(arpa, daily.model, seconds[0])[1]
    print(f"\n{name}: {len(stories)}, with {sum(map(words_in, seconds)):,} words to predict")
    print(f"the daily model has {sum(daily.model.sizes):,} n-grams; worst sum off by {worst:.1e}")
    print(
        "method       daily  adapted   change (95% interval)    median  worse   n-grams  worst sum"
    )
    sound, limit = worst < TOLERANCE, daily.config.model.max_ngrams
    for method in options.methods:
        started = time.process_time()

        def one(at: int, method: str = method) -> Judged:
            return judged(daily, method, stories[at], at < options.whole)

        after = [one(0), *Workspace(options.workers).map(one, range(1, len(stories)))]
        both = [known & own.known for (_, known), own in zip(before, after, strict=True)]
        tokens = np.array([flags.sum() for flags in both])
        old = np.array([logs[flags].sum() for (logs, _), flags in zip(before, both, strict=True)])
        new = np.array([own.logs[flags].sum() for own, flags in zip(after, both, strict=True)])
        change = [10**x - 1 if x is not None else np.nan for x in ratio(old - new, tokens)]
        worst = max((own.worst_sum for own in after if own.worst_sum is not None), default=np.nan)
        largest = max(own.ngrams for own in after)
        print(
            f"{method:<10}{10 ** (-old.sum() / tokens.sum()):8.1f}"
            f"{10 ** (-new.sum() / tokens.sum()):9.1f}  "
            "{:+7.1%} ({:+.1%} to {:+.1%})".format(*change)
            + f"{10 ** np.median((old - new) / tokens) - 1:+8.1%}{np.sum(new < old):7}"
            f"{largest:11,}{worst:10.1e}   {time.process_time() - started:.0f} s of CPU",
            flush=True,
        )
        sound &= not worst > TOLERANCE and not 0 < limit < largest
    return sound


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=["default", "retrieval"])
    parser.add_argument("--stories", type=int, default=100, help="news stories")
    parser.add_argument("--segments", type=int, default=25, help="most broadcast segments")
    parser.add_argument("--day", type=date.fromisoformat, default=DAY, help="the news model's day")
    parser.add_argument("--show", type=date.fromisoformat, default=DAY, help="the broadcast's day")
    parser.add_argument("--whole", type=int, default=3, help="models of each row to check whole")
    parser.add_argument("--workers", type=int, default=2)
    options = parser.parse_args()
    sound = True
    if options.stories:
        daily, arpa = open_daily(options.day)
        day = options.day + standard.DAY
        stories = list(islice(news(daily, day), options.stories))
        sound &= measure(f"News stories of {day}", daily, arpa, stories, options)
    if options.segments:
        stories = list(islice(segments(options.show), options.segments))
        if not stories:
            sys.exit(f"There was no broadcast on {options.show}. Choose another --show.")
        daily, arpa = open_daily(options.show, options.show - standard.DAY)
        sound &= measure(f"Broadcast segments of {options.show}", daily, arpa, stories, options)
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
