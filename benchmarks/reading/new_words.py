"""Draws random words from those that a week of builds added, and shows what the filter costs.

    python -m benchmarks.reading.new_words --seed 1

Each day's lexicon is chosen as `build` would choose it on the standard set-up. It is scored on the
next day's unseen news, with and without the filter that keeps debris among rare words out.
Someone has to read the words and judge which are junk: nothing here does.
"""

import argparse
import random
from collections import Counter
from datetime import date

import numpy as np

from benchmarks.rig import standard
from benchmarks.rig.standard import DAY
from newslm.build.estimators.plain_kneser_ney import default_lexicon
from newslm.build.training_data import TrainingData
from newslm.lexicon.choose import by_expiry
from newslm.ngram.arrays import Flags
from newslm.ngram.corpus import NEWS, Corpus
from newslm.ngram.counting.counts import tally
from newslm.ngram.vocabulary import END, FIRST_WORD

FILTERED, UNFILTERED = "with the filter", "without it"
CONTEXT = 5  # words on each side


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--to", type=date.fromisoformat, default=date(2015, 9, 28))
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, required=True)
    options = parser.parse_args()
    first = options.to - 6 * DAY
    added: dict[str, str] = {}
    totals: Counter[tuple[str, str]] = Counter()
    earlier: dict[str, set[str]] = {}
    for day in (first + number * DAY for number in range(-1, 8)):
        data = standard.training_data(day, day)
        if day > first:
            totals += score(data.corpus, day, earlier)
        if day > options.to:
            break
        chosen = lexicons(data)
        if earlier:
            added = examples(data, chosen[FILTERED] - earlier[FILTERED]) | added
        earlier = chosen
    drawn = random.Random(options.seed).sample(sorted(added), min(options.count, len(added)))
    for number, word in enumerate(drawn, 1):
        print(f"{number}. {added[word]}")
    print(f"Drawn from the {len(added):,} words added from {first} to {options.to}.")
    for kind in ("words", "names"):
        rates = [f"{totals[kind, name] / totals[kind, 'all']:.3%} {name}" for name in earlier]
        print(f"Next day's OOV rate over {totals[kind, 'all']:,} {kind}: {', '.join(rates)}.")


def lexicons(data: TrainingData) -> dict[str, set[str]]:
    corpus, usage = data.corpus, data.usage(data.whole)
    choices = {
        FILTERED: default_lexicon(data, data.whole),
        UNFILTERED: by_expiry(corpus, usage, data.limits, lambda rare: np.ones(len(rare), bool)),
    }
    words = np.array(corpus.text.vocabulary.words, object)
    return {name: set(words[choice.words]) for name, choice in choices.items()}


def score(corpus: Corpus, day: date, known: dict[str, set[str]]) -> Counter[tuple[str, str]]:
    """How many of the day's words, and of its names, there are, and how many each lexicon lacks."""
    vocabulary = corpus.text.vocabulary
    stories = corpus.span(NEWS, standard.project().end_of(day - DAY).timestamp())
    counts = tally(corpus.select(stories).tokens, len(vocabulary))
    counts[:FIRST_WORD] = 0
    totals: Counter[tuple[str, str]] = Counter()
    for kind, tokens in {"words": counts, "names": counts * corpus.proper}.items():
        totals[kind, "all"] = int(tokens.sum())
        for name, lexicon in known.items():
            missing: Flags = np.array([word not in lexicon for word in vocabulary.words])
            totals[kind, name] = int(tokens[missing].sum())
    return totals


def examples(data: TrainingData, words: set[str]) -> dict[str, str]:
    """Each word in its usual case, with its neighbours in the newest story that holds it."""
    corpus, usage = data.corpus, data.usage(data.whole)
    found = {}
    for word in words:
        number = corpus.text.vocabulary.index[word]
        at = int(usage.where[number])
        near = corpus.text.tokens[max(0, at - CONTEXT) : at + CONTEXT + 1].tolist()
        example = " ".join("/" if token == END else corpus.cased[token] for token in near)
        found[word] = (
            f"{corpus.cased[number]}: {example if usage.news[number] else '(not in news)'}"
        )
    return found


if __name__ == "__main__":
    main()
