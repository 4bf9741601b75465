"""Exchange clustering, and the table of the paper on topic-dependent classes, for our data.

    python -m benchmarks.adapting.classes [--day 2015-09-28] [--stories 100] [--passes 2]

The weights are fitted on the first half of a story and the second is scored, on the stories that
benchmarks.adaptation uses. KenLM scores the daily model and what `adapt` writes. The other rows
are scored in memory, on the same tokens.
"""

import argparse
import sys
import time
from collections.abc import Sequence
from datetime import date
from itertools import islice, pairwise
from pathlib import Path

import numpy as np

from benchmarks.adapting import adaptation
from benchmarks.rig import judge, standard
from newslm.adaptation.methods import by_word_classes
from newslm.adaptation.request import AdaptRequest, BaseModelContext
from newslm.algorithms.rescale import rescale
from newslm.algorithms.word_classes.class_model import Mixture
from newslm.algorithms.word_classes.clustering import (
    PASSES,
    bigrams_among,
    class_count,
    worth_clustering,
)
from newslm.algorithms.word_classes.exchange import exchange
from newslm.ngram.arrays import Doubles
from newslm.ngram.text import Text
from newslm.scoring.word_errors import ratio

DAILY = "word model (the daily model as shipped)"


def clustering(daily: BaseModelContext, passes: int) -> bool:
    """Cluster all of the day's text from nothing. False if a pass did not raise the likelihood."""
    text, started = daily.corpus.text, time.perf_counter()
    vocabulary, bigrams = bigrams_among(text, worth_clustering(text), daily.workspace)
    size, scores = class_count(len(text.tokens)), []
    print(f"{len(text.tokens):,} tokens, {len(vocabulary):,} words, {size:,} classes, one core")
    print("pass  perplexity of the class bigram  seconds in all")
    for number, found in enumerate(islice(exchange(bigrams, size), passes + 1)):
        scores.append(bigrams.log_likelihood(found))
        perplexity = np.exp(-scores[-1] / len(text.tokens))
        print(f"{number:>4}{perplexity:>32.1f}{time.perf_counter() - started:>16.0f}", flush=True)
    return all(later > earlier for earlier, later in pairwise(scores))


def scored(daily: BaseModelContext, story: adaptation.Story) -> dict[str, Doubles]:
    """The log10 probability of each token of the second half, under each model but the daily."""
    first, second = adaptation.halves(story)
    given, rest = AdaptRequest(daily, first), Text.of(sentence.lower() for sentence in second)
    weights = daily.kept(by_word_classes.topics_of).weights(given.text)
    plain, topical = (
        by_word_classes.class_model(daily, w) for w in (np.eye(len(weights))[0], weights)
    )
    factors = daily.kept(by_word_classes.rescaling_of).by_topics(weights)
    predictors = {
        "class model alone": plain.predict,
        "class model alone, with topics": topical.predict,
        "word model with classes": Mixture.fit(daily.model, plain, given.text).predict,
        "word model with classes and topics": Mixture.fit(daily.model, topical, given.text).predict,
        "word model rescaled by topics": rescale(daily.model, factors).predict,
    }
    logs = {name: np.log10(predict(rest)) for name, predict in predictors.items()}
    logs["and by the story's classes (adapt)"] = adaptation.judged(
        daily, "classes", story, False
    ).logs
    logs["and mixed with the class model (rescore)"] = np.log10(
        by_word_classes.predictor(given)(rest)
    )
    return logs


def table(daily: BaseModelContext, arpa: Path, stories: Sequence[adaptation.Story]) -> None:
    loaded, tokens = judge.load(arpa), []
    totals: dict[str, list[float]] = {}
    for story in stories:
        logs, known = judge.scores(loaded, adaptation.halves(story)[1])
        tokens.append(np.count_nonzero(known))
        for name, found in ({DAILY: logs} | scored(daily, story)).items():
            totals.setdefault(name, []).append(found[known].sum())
    topics = daily.kept(by_word_classes.topics_of).counts.shape[0] - 1
    print(f"\n{len(stories)} stories, {sum(tokens):,} tokens, {topics} topics")
    print(f"{'':<46}perplexity   change (95% interval)")
    for name, each in totals.items():
        change = ratio(np.subtract(totals[DAILY], each), np.array(tokens))
        figures = [np.nan if log is None else 10**log - 1 for log in change]
        print(
            f"{name:<46}{10 ** (-sum(each) / sum(tokens)):>10.1f}"
            + "  {:+7.1%} ({:+.1%} to {:+.1%})".format(*figures)
        )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--day", type=date.fromisoformat, default=adaptation.DAY)
    parser.add_argument("--stories", type=int, default=100, help="0 leaves out the table")
    parser.add_argument("--passes", type=int, default=PASSES, help="0 leaves out the clustering")
    options = parser.parse_args()
    daily, arpa = adaptation.open_daily(options.day)
    rises = not options.passes or clustering(daily, options.passes)
    if options.stories:
        news = adaptation.news(daily, options.day + standard.DAY)
        table(daily, arpa, list(islice(news, options.stories)))
    return 0 if rises else 1


if __name__ == "__main__":
    sys.exit(main())
