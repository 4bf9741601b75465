"""Word errors on the next day's news, spoken by a synthetic voice and heard by pocketsphinx.

    python -m benchmarks.decoding.word_errors [--words 10000] [--day 2015-09-28]

Sentences are drawn at random from those that no model has seen. Every model gets the same audio,
pronunciations and decoder settings. A new name is a capitalised word, not first in its sentence,
that the never-updated lexicon lacks.
"""

import argparse
import json
import random
import sys
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from functools import partial
from pathlib import Path

from benchmarks.decoding import pronunciations
from benchmarks.rig import standard, synthetic_speech
from newslm.lexicon.dictionary import read_dictionary
from newslm.lexicon.g2p import Guess, Guesser
from newslm.lexicon.pronounce import pronounce
from newslm.release.manifest import sha256
from newslm.scoring.word_errors import Interval, Tally, ratio, tally

DAY = date(2015, 9, 28)
NEVER, LMPLZ = "never updated", "nightly lmplz"
# Longer "sentences" are tables and lists, which nobody reads out in one breath.
LONGEST = 60


def draw(stories: Sequence[Sequence[str]], words: int) -> list[str]:
    """A seeded sample with at least so many words. A smaller one is the start of a larger."""
    pool = sorted({s for story in stories for s in story if len(s.split()) <= LONGEST})
    random.Random(0).shuffle(pool)
    total = 0
    for count, sentence in enumerate(pool, 1):
        total += len(sentence.split())
        if total >= words:
            return pool[:count]
    sys.exit(f"That day's news has only {total:,} unseen words. Choose another --day.")


def lexicon(arpa: Path) -> list[str]:
    return arpa.with_suffix(".words").read_text(encoding="utf-8").split()


def dictionaries(models: Mapping[str, Path]) -> dict[str, Path]:
    """Each model's own words, from one shared set of pronunciations."""
    folder = synthetic_speech.FOLDER / "dictionaries"
    guesser = pronunciations.guesser()
    paths = {
        name: folder / f"{guesser.model.stem}-{sha256(arpa.with_suffix('.words'))[:16]}.dict"
        for name, arpa in models.items()
    }
    if not all(path.exists() for path in paths.values()):
        folder.mkdir(parents=True, exist_ok=True)
        whole = read_dictionary(pronunciations.CMUDICT)
        every = {word for arpa in models.values() for word in lexicon(arpa)}
        said = pronounce(every, whole, {}, partial(_guesses, guesser))
        for name, arpa in models.items():
            text = whole.text((word, said.variants[word]) for word in lexicon(arpa))
            paths[name].write_text(text, encoding="utf-8")
    return paths


def _guesses(guesser: Guesser, words: Sequence[str]) -> dict[str, Guess]:
    """Kept between runs, since most words outlive a change to the models."""
    path = synthetic_speech.FOLDER / "dictionaries" / f"{guesser.model.stem}.json"
    kept = json.loads(path.read_bytes()) if path.exists() else {}
    kept |= guesser.guess([word for word in words if word not in kept])
    path.write_text(json.dumps(kept))
    return {word: Guess(*kept[word]) for word in words}


def report(tallies: Mapping[str, Tally]) -> None:
    def line(name: str, *cells: str) -> None:
        print(f"{name:<17}" + "".join(f"{cell:>30}" for cell in cells))

    line("", "word errors", f"change from {NEVER}", f"change from {LMPLZ}", "new names right")
    for name, counted in tallies.items():
        changes = [
            shown(ratio(counted.errors - tallies[peer].errors, tallies[peer].errors), "+.1%")
            for peer in (NEVER, LMPLZ)
        ]
        recall = shown(ratio(counted.new_words_right, counted.new_words))
        line(name, shown(ratio(counted.errors, counted.words)), *changes, recall)
    print("In brackets: 95% intervals, from a paired bootstrap over sentences.")


def shown(found: Interval | None, style: str = ".1%") -> str:
    if found is None or found.low is None:
        return "too few"
    return f"{found.value:{style}} ({found.low:{style}} to {found.high:{style}})"


def measure(models: Mapping[str, Path], sentences: Sequence[str], workers: int) -> None:
    base = set(lexicon(models[NEVER]))
    capitalised = {word.lower() for s in sentences for word in s.split()[1:] if not word.islower()}
    names = capitalised - base
    said = [sentence.lower().split() for sentence in sentences]
    audio = synthetic_speech.speak(sentences, workers)
    print(
        f"{len(said):,} sentences, {sum(map(len, said)):,} words, "
        f"{sum(word in names for words in said for word in words):,} new names, "
        f"{synthetic_speech.seconds(audio) / 60:.1f} minutes of synthetic speech",
        flush=True,
    )
    tallies = {}
    for name, dictionary in dictionaries(models).items():
        heard = map(str.split, synthetic_speech.decode(models[name], dictionary, audio, workers))
        tallies[name] = tally(zip(said, heard, strict=True), names.__contains__)
    report(tallies)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--words", type=int, default=10_000, help="least words to speak")
    parser.add_argument("--day", type=date.fromisoformat, default=DAY, help="the models' day")
    parser.add_argument("--workers", type=int, default=synthetic_speech.WORKERS)
    options = parser.parse_args()
    sentences = draw(standard.unseen_news(options.day + timedelta(days=1)), options.words)
    measure(standard.models(options.day), sentences, options.workers)


if __name__ == "__main__":
    main()
