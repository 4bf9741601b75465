"""How often a word that the dictionary lacks is said right, and what new words add to a build.

    python -m benchmarks.decoding.pronunciations

A seeded 2% of the words of pocketsphinx's dictionary are held out of both look-up and training.
The first run trains the model, which takes about three minutes.
"""

import argparse
import random
import resource
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from pocketsphinx import get_model_path

from newslm.build.dictionary_and_exports import write_dictionary
from newslm.lexicon.dictionary import Dictionary, parse_dictionary, read_dictionary
from newslm.lexicon.g2p import Guesser
from newslm.lexicon.pronounce import pronounce
from newslm.project.context import Project

FOLDER = Path(__file__).parents[2] / ".benchmarks" / "g2p"
CMUDICT = Path(get_model_path("en-us/cmudict-en-us.dict"))
HELD_OUT = 0.02
LEXICON_SIZE = 122_000


def split(whole: Dictionary) -> tuple[str, list[str]]:
    """The dictionary's text less a seeded sample of its words, and that sample."""
    words = sorted(whole.entries)
    held_out = set(random.Random(0).sample(words, round(HELD_OUT * len(words))))
    kept = whole.text((word, whole.entries[word]) for word in words if word not in held_out)
    return kept, sorted(held_out)


def guesser() -> Guesser:
    """The trained model, which the benchmarks share."""
    return Guesser(parse_dictionary(split(read_dictionary(CMUDICT))[0]), FOLDER, workers=2)


def accuracy(whole: Dictionary, model: Guesser, held_out: Sequence[str]) -> None:
    """Only a word's first variant counts, and it must equal one of the dictionary's."""
    found = pronounce(held_out, model.dictionary, {}, model.guess)
    joined = [word for word in held_out if found.origins[word] == "parts"]
    guessed = [word for word in held_out if found.origins[word] == "guess"]
    guesses = model.guess(held_out)
    first = {word: found.variants[word][0] for word in held_out}
    spelled = {word: guess.phones for word, guess in guesses.items()}
    for name, words, said in (
        ("all held-out words", held_out, first),
        ("  guessed from spelling", guessed, first),
        ("    confidence over 0.9", [w for w in guessed if guesses[w].confidence > 0.9], first),
        ("  made from parts", joined, first),
        ("    had they been guessed", joined, spelled),
    ):
        right = sum(said[word] in whole.entries[word] for word in words)
        print(f"{name:<34}{right / len(words):>7.1%} right of {len(words):,}")


def cost(text: str, known: Sequence[str], new: Sequence[str]) -> None:
    """The build's own step, from reading the dictionary to writing lexicon.dict."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "kept.dict").write_text(text, encoding="utf-8")
        (folder / "newslm.toml").touch()
        overrides = ["pronunciations.dictionary=kept.dict", f"cache={FOLDER.parent}"]
        project = Project.open(folder, overrides)
        project.store.pronunciations.corrections()
        for label, words in (
            (f"{len(known):,} known words", known),
            (f"and {len(new):,} new ones", [*known, *new]),
            ("the same, a day later", [*known, *new]),
        ):
            wall, cpu = time.perf_counter(), _cpu_seconds()
            write_dictionary(project, words, folder / "lexicon.dict")
            wall, cpu = time.perf_counter() - wall, _cpu_seconds() - cpu
            print(f"{label:<34}{wall:>6.2f} s ({cpu:.2f} s of CPU)")
        project.close()


def _cpu_seconds() -> float:
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--new-words", type=int, default=1500, help="a day's new words")
    count = parser.parse_args().new_words
    whole = read_dictionary(CMUDICT)
    text, held_out = split(whole)
    model = Guesser(parse_dictionary(text), FOLDER)
    accuracy(whole, model, held_out)
    known = list(model.dictionary.entries)[:LEXICON_SIZE]
    cost(text, known, random.Random(0).sample(held_out, min(count, len(held_out))))


if __name__ == "__main__":
    main()
