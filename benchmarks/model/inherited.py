"""Words in their first three days, with and without the contexts of their classes.

    python -m benchmarks.model.inherited [--day 2015-09-28] [--sentences 80]

A new word is one in the lexicon that no text had before the model's last three days. It is measured
in the next day's news: by KenLM, and by pocketsphinx on a synthetic voice. Both models have the
same lexicon and the same limit on their size.
"""

import argparse
import random
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

import numpy as np

from benchmarks.decoding import comparison, next_day, recognisers, word_errors
from benchmarks.rig import judge, standard, synthetic_speech
from newslm.ngram.corpus import NEWS
from newslm.ngram.counting.counts import tally as count_words
from newslm.scoring.word_errors import ratio, tally

DAYS = 3
WITHOUT, WITH = "without classes", "with classes"


def models(day: date) -> dict[str, Path]:
    shipped = standard.project().config.model.classes
    other = standard.daily(day, None, f"model.classes={str(not shipped).lower()}")
    pair = (other, standard.daily(day)) if shipped else (standard.daily(day), other)
    return dict(zip((WITHOUT, WITH), pair, strict=True))


def new_words(day: date, lexicon: Sequence[str]) -> set[str]:
    corpus = standard.corpus(day)
    before = standard.project().end_of(day - DAYS * standard.DAY).timestamp()
    old = corpus.select(slice(0, corpus.span(NEWS, until=before).stop))
    unseen = np.flatnonzero(count_words(old.tokens, len(old.vocabulary)) == 0)
    return {old.vocabulary.words[word] for word in unseen} & set(lexicon)


def perplexities(arpas: Mapping[str, Path], sentences: Sequence[str], new: set[str]) -> None:
    is_new = np.array([word in new for line in sentences for word in [*line.lower().split(), ""]])
    scored = {name: judge.scores(arpa, sentences) for name, arpa in arpas.items()}
    known = scored[WITH][1] & scored[WITHOUT][1]
    print(f"{'perplexity of':<20}{'tokens':>9}{WITHOUT:>18}{WITH:>18}{'change':>9}")
    kinds = {"all words": known, "new words": is_new, "the word after one": np.roll(is_new, 1)}
    for kind, chosen in kinds.items():
        before, after = (judge.perplexity(scored[name][0][chosen & known]) for name in arpas)
        figures = f"{before:>18,.1f}{after:>18,.1f}{after / before - 1:>+9.1%}"
        print(f"{kind:<20}{np.count_nonzero(chosen & known):>9,}{figures}", flush=True)


def recall(arpas: Mapping[str, Path], sentences: Sequence[str], new: set[str]) -> None:
    said, audio = [line.lower().split() for line in sentences], synthetic_speech.speak(sentences)
    tallies = {}
    for name, arpa in arpas.items():
        dictionary = recognisers.dictionary(arpa)
        heard = map(str.split, synthetic_speech.decode(arpas[name], dictionary, audio))
        tallies[name] = tally(zip(said, heard, strict=True), new.__contains__)
    before, after = tallies[WITHOUT], tallies[WITH]
    print(f"\n{len(said)} sentences, {before.words.sum():,} words, {before.new_words.sum()} new")
    print(f"{'':<16}{'new words right':>28}{'word errors':>28}")
    rows = {name: (each.new_words_right, each.errors) for name, each in tallies.items()}
    rows["difference"] = (
        after.new_words_right - before.new_words_right,
        after.errors - before.errors,
    )
    for name, (right, errors) in rows.items():
        cells = ratio(right, before.new_words), ratio(errors, before.words)
        print(f"{name:<16}" + "".join(f"{comparison.shown(cell):>28}" for cell in cells))
    print("In brackets: 95% intervals, from a paired bootstrap over sentences.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--day", type=date.fromisoformat, default=word_errors.DAY)
    parser.add_argument("--sentences", type=int, default=80, help="to speak; 0 decodes nothing")
    parser.add_argument("--ahead", type=int, default=1, help="days of news, for more new words")
    options = parser.parse_args()
    arpas = models(options.day)
    new = new_words(options.day, recognisers.lexicon(arpas[WITH]))
    days = [options.day + (1 + ahead) * standard.DAY for ahead in range(options.ahead)]
    sentences = [s for day in days for story in standard.unseen_news(day) for s in story]
    print(f"The model of {options.day} has {len(new):,} words in their first {DAYS} days.")
    perplexities(arpas, sentences, new)
    if options.sentences:
        short = (line for line in sentences if len(line.split()) <= next_day.LONGEST)
        pool = sorted({line for line in short if new.intersection(line.lower().split())})
        random.Random(0).shuffle(pool)
        recall(arpas, pool[: options.sentences], new)


if __name__ == "__main__":
    main()
