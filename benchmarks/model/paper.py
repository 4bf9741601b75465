"""Tables 1 and 2 of Federico and Bertoldi (2001), for the standard set-up, less word errors.

    python -m benchmarks.model.paper [--days 2015-09-17 2015-09-22 2015-09-28]

As in the paper, the background is frozen some weeks earlier: it is all text to 07-31. Each day's
model is scored on the next day's news and on the day's own speech. Perplexity is over the universal
vocabulary, since the lexicons differ.
"""

import argparse
from collections import defaultdict
from dataclasses import replace
from datetime import date

import numpy as np

from benchmarks.rig import standard, trials
from newslm.build.estimators import federico2001
from newslm.build.training_data import TrainingData
from newslm.lexicon.choose import RECENT_DAYS, Reason, base, best, recent_then_frequent
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS
from newslm.ngram.counting.counts import tally
from newslm.ngram.counting.windows import latest
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, UNKNOWN
from newslm.scoring.perplexity import open_chances

SIZES = (0, 10_000, 20_000, 30_000, 60_000)
DAYS = [date(2015, 9, 17), date(2015, 9, 22), date(2015, 9, 28)]


def frozen_as_background(given: TrainingData) -> TrainingData:
    corpus = given.corpus
    kind = corpus.kind.copy()
    kind[corpus.span(NEWS, until=standard.project().end_of(standard.FROZEN).timestamp())] = (
        BACKGROUND
    )
    moved = replace(corpus, kind=kind).take(np.argsort(kind, kind="stable"))
    config = given.config.model_copy(update={"cache": standard.FOLDER / "paper"})
    return replace(given, config=config, corpus=moved)


def lexicons(given: TrainingData):
    """Table 1: each strategy at each size."""
    corpus, usage = given.corpus, given.usage(given.whole)
    lately = tally(
        corpus.select(latest(corpus, given.whole.news, RECENT_DAYS)).tokens, len(corpus.cased)
    )
    reason, _ = base(usage, given.limits)
    for size in SIZES:
        for name, score, among in (
            ("A", usage.last, usage.news >= 2),
            ("B", usage.occurrences, usage.occurrences > 0),
        ):
            words = reason == Reason.BASE
            words[best(score, among & ~words & (usage.occurrences > 0), size)] = True
            yield (size, name), words
        yield (
            (size, "A+B"),
            recent_then_frequent(usage, replace(given.limits, extra_size=size), lately).words,
        )


def recipes(given: TrainingData):
    """Table 2: each row adds one thing."""
    windows, corpus = federico2001.WINDOWS, given.corpus
    sizes = given.config.lexicon.model_copy(update={"extra_size": 0})
    fixed = replace(given, config=given.config.model_copy(update={"lexicon": sizes}))
    alone = replace(fixed, corpus=corpus.only(corpus.kind != TRANSCRIPTS))
    both = {name: windows[name] for name in ("background", "transcripts")}
    yield (
        "background",
        federico2001.fit(alone, {"background": windows["background"]}).recipe(alone.whole),
    )
    yield "+ transcripts", federico2001.fit(fixed, both).recipe(given.whole)
    yield "+ lexicon", federico2001.fit(given, both, ngram_words=0).recipe(given.whole)
    yield "+ n-grams", federico2001.fit(given).recipe(given.whole)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--days", nargs="+", type=date.fromisoformat, default=DAYS)
    sums = defaultdict(lambda: np.zeros(4))  # words, unknown words, tokens, loss
    for day in parser.parse_args().days:
        given = frozen_as_background(standard.training_data(day, day - standard.DAY))
        stories = {"news": standard.unseen_news(day + standard.DAY), "speech": standard.shows(day)}
        tests = {name: Text.of(trials.flat(each)) for name, each in stories.items()}
        for key, words in lexicons(given):
            for name, text in tests.items():
                tokens = text.under(given.corpus.text.vocabulary).tokens
                sums[name, key] += (
                    np.sum(tokens != END),
                    np.sum(~words[tokens[tokens != END]]),
                    0,
                    0,
                )
        for row, recipe in recipes(given):
            model = recipe.model(
                only_for=Text.of(s for each in stories.values() for s in trials.flat(each))
            )
            for name, text in tests.items():
                tokens, loss = (
                    text.under(model.vocabulary).tokens,
                    -np.log(open_chances(model, text)),
                )
                sums[name, row] += (
                    np.sum(tokens != END),
                    np.sum(tokens == UNKNOWN),
                    len(loss),
                    loss.sum(),
                )
    for name in ("news", "speech"):
        print(f"\nTable 1, {name}: OOV rate\n{'words':>8}{'A':>8}{'B':>8}{'A+B':>8}")
        for size in SIZES:
            rates = [sums[name, (size, way)] for way in ("A", "B", "A+B")]
            print(f"{size:+8,}", *(f"{each[1] / each[0]:7.2%}" for each in rates))
        print(f"\nTable 2, {name}: perplexity and OOV rate")
        for row in (key for text, key in sums if text == name and isinstance(key, str)):
            words, unknown, tokens, loss = sums[name, row]
            print(f"{row:<14}{np.exp(loss / tokens):8.1f}{unknown / words:8.2%}")


if __name__ == "__main__":
    main()
