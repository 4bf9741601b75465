"""How often a word that the dictionary lacks is said right, and what new words add to a build.

    python -m benchmarks.decoding.pronunciations [--no-names]

A seeded 2% of the words of pocketsphinx's dictionary are held out of both look-up and training.
A name is one of them that the news of the 2023 set-up nearly always capitalises.
"""

import argparse
import random
import tempfile
import time
from collections.abc import Sequence
from datetime import date
from functools import cache
from itertools import compress
from pathlib import Path

from pocketsphinx import get_model_path

from benchmarks.rig import standard
from newslm.build.dictionary_and_exports import write_dictionary
from newslm.lexicon.dictionary import Dictionary, parse_dictionary, read_dictionary
from newslm.lexicon.g2p import Guesser
from newslm.lexicon.pronounce import pronounce
from newslm.project.context import Project

FOLDER = standard.FOLDER / "g2p"
CMUDICT = Path(get_model_path("en-us/cmudict-en-us.dict"))
HELD_OUT = 0.02
LEXICON_SIZE = 122_000


def split(whole: Dictionary) -> tuple[str, list[str]]:
    """The dictionary's text less a seeded sample of its words, and that sample."""
    words = sorted(whole.entries)
    held_out = set(random.Random(0).sample(words, round(HELD_OUT * len(words))))
    kept = whole.text((word, whole.entries[word]) for word in words if word not in held_out)
    return kept, sorted(held_out)


@cache
def guesser() -> Guesser:
    """The trained model, which the benchmarks share."""
    return Guesser(parse_dictionary(split(read_dictionary(CMUDICT))[0]), FOLDER, workers=2)


def accuracy(whole: Dictionary, held_out: Sequence[str], names: set[str]) -> None:
    """A variant is right if it equals one of the dictionary's."""
    found = pronounce(held_out, guesser().dictionary, {}, guesser().guess)
    guessed = [word for word in held_out if found.origins[word] == "guess"]
    print(f"{'':<26}{'words':>7}{'first right':>13}{'any right':>11}{'variants':>10}")
    for label, words in (
        ("all held-out words", held_out),
        ("  guessed from spelling", guessed),
        ("    confidence over 0.9", [w for w in guessed if found.guesses[w][0].confidence > 0.9]),
        ("    names alone", [word for word in guessed if word in names]),
        ("  made from parts", [word for word in held_out if found.origins[word] == "parts"]),
    ):
        right = [[said in whole.entries[word] for said in found.variants[word]] for word in words]
        if size := len(words):
            first, some = sum(each[0] for each in right) / size, sum(map(any, right)) / size
            variants = sum(map(len, right)) / size
            print(f"{label:<26}{size:>7,}{first:>13.1%}{some:>11.1%}{variants:>10.2f}")


def cost(text: str, known: Sequence[str], new: Sequence[str]) -> None:
    """The build's own step, from reading the dictionary to writing lexicon.dict."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "kept.dict").write_text(text, encoding="utf-8")
        (folder / "newslm.toml").touch()
        project = Project.open(folder, ["pronunciations.dictionary=kept.dict"])
        for label, words in (
            ("the first build, which trains", [*known, "zendal"]),
            (f"with {len(new):,} new words", [*known, *new]),
            ("with none", [*known, *new]),
        ):
            start = time.process_time()
            write_dictionary(project, words, folder / "lexicon.dict")
            print(f"{label:<33}{time.process_time() - start:>6.2f} s of CPU")
        project.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--new-words", type=int, default=1500, help="a day's new words")
    parser.add_argument("--no-names", action="store_true", help="do without the news")
    options = parser.parse_args()
    whole = read_dictionary(CMUDICT)
    text, held_out = split(whole)
    names = set()
    if not options.no_names:
        corpus = standard.corpus(date(2023, 10, 15), name="2023")
        names.update(compress(corpus.text.vocabulary.words, corpus.proper))
    accuracy(whole, held_out, names)
    known = list(guesser().dictionary.entries)[:LEXICON_SIZE]
    cost(text, known, random.Random(0).sample(held_out, min(options.new_words, len(held_out))))


if __name__ == "__main__":
    main()
