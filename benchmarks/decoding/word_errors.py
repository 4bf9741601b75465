"""Word errors and new names on the next day's news, spoken by a synthetic voice.

    python -m benchmarks.decoding.word_errors [--decoder flashlight] [--models default lmplz ...]

Word errors are counted on sentences drawn at random from those that no model has seen. Names are
counted on those, and on further short sentences that each have one. A new name is a capitalised
word, not first in its sentence, that the never-updated lexicon lacks. Every model gets the same
audio, pronunciations and decoder settings.

classic-frozen and classic are the paper's comparison. Both have all text to 07-31 as background,
and the same smoothing and pruning. Only classic takes in later words and n-grams.
no-sound-alikes is the default model with exports.sound_alike_names = 0, for flashlight.
"""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np

from benchmarks.decoding import next_day, recognisers
from benchmarks.decoding.comparison import change, count_errors, print_row, share
from benchmarks.model.paper import frozen_as_background
from benchmarks.rig import standard, synthetic_speech
from newslm.build.estimators import federico2001
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.vocabulary import UNKNOWN

DAY = date(2015, 9, 28)
NONE, NEVER, LMPLZ, FROZEN, CLASSIC = "none", "never-updated", "lmplz", "classic-frozen", "classic"
DEFAULT, UNPRUNED, PLAIN = "default", "unpruned", "no-sound-alikes"
MODELS = [NONE, NEVER, LMPLZ, FROZEN, CLASSIC, DEFAULT, UNPRUNED, PLAIN]
BOOST = 100  # a name that is right when so many times likelier was lost to its probability


def model(name: str, day: date) -> Path:
    """What a recogniser might load on the morning after ``day``. lmplz's are not pruned."""
    if name == NONE:
        return recognisers.SPHINX_OWN
    if name == NEVER:
        return standard.by_lmplz(standard.corpus(standard.FROZEN).text, base_lexicon())
    if name == LMPLZ:
        words = recognisers.lexicon(standard.daily(day))
        return standard.by_lmplz(standard.corpus(day).text, words)
    if name in (FROZEN, CLASSIC):
        return standard.kept(f"{name}-{day}.arpa", lambda to: _write_classic(name, day, to))
    return standard.daily(day, None, *([standard.UNPRUNED] if name == UNPRUNED else []))


def _write_classic(name: str, day: date, path: Path) -> None:
    overrides, windows = ["model.method=classic"], federico2001.WINDOWS
    if name == FROZEN:
        overrides, windows = (
            [*overrides, "lexicon.extra_size=0"],
            {"background": windows["background"]},
        )
    given = frozen_as_background(standard.training_data(day, None, *overrides))
    standard.write_built(given, federico2001.fit(given, windows), path)


def base_lexicon() -> list[str]:
    kept = standard.kept("base.words", lambda to: to.write_text("\n".join(standard.base_lexicon())))
    return kept.read_text().split()


def with_likelier(arpa: Path, names: set[str]) -> Path:
    """The model with every n-gram that ends in one of the names made ``BOOST`` times likelier."""

    def make(path: Path) -> None:
        plain = read_arpa(arpa)
        ids = np.setdiff1d(plain.vocabulary.ids(sorted(names)), [UNKNOWN])
        listed = [
            np.where(np.isin(level.word, ids), np.minimum(chances * BOOST, 1), chances)
            for level, chances in zip(plain.levels, plain.probability, strict=True)
        ]
        standard.write(replace(plain, probability=listed), path)

    return standard.kept(f"likelier-{recognisers.sha256(arpa)[:16]}-{len(names)}.arpa", make, ())


def losses(decoder: str, arpa: Path, said: Sequence[str], names: set[str]) -> None:
    """Where the names go. Only sentences in which a known name was missed are decoded again."""
    hear, audio = recognisers.DECODERS[decoder], synthetic_speech.speak(said)
    heard, known = hear(arpa, audio, {}), names.intersection(recognisers.lexicon(arpa))
    every, plain = count_errors(said, heard, names).names, count_errors(said, heard, known)
    missed = np.flatnonzero(plain.names_right < plain.names)
    again = hear(with_likelier(arpa, known), [audio[at] for at in missed], {})
    right = plain.names_right.copy()
    found = count_errors([said[at] for at in missed], again, known).names_right
    right[missed] = np.maximum(right[missed], found)
    print(f"\nOf {every.sum()} new names, with the {DEFAULT} model:")
    for label, counts in (
        ("right", plain.names_right),
        ("not in the lexicon", every - plain.names),
        ("too improbable", right - plain.names_right),
        ("heard otherwise", plain.names - right),
    ):
        print_row(label, share(counts, every))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--decoder", choices=recognisers.DECODERS, default="flashlight")
    parser.add_argument("--models", nargs="+", choices=MODELS, default=MODELS[:-2])
    parser.add_argument("--words", type=int, default=4000, help="least words to draw at random")
    parser.add_argument("--names", type=int, default=150, help="further sentences with a new name")
    parser.add_argument("--day", type=date.fromisoformat, default=DAY, help="the models' day")
    parser.add_argument("--losses", action="store_true", help="also find where names are lost")
    options = parser.parse_args()
    decoder, day = options.decoder, options.day
    at_random, with_names = next_day.draw(day + standard.DAY, options.words, options.names)
    said = [*at_random, *with_names]
    base = set(base_lexicon())
    names, audio = next_day.new_names(said, base), synthetic_speech.speak(said)
    print(f"{synthetic_speech.seconds(audio) / 60:.0f} minutes of synthetic speech", flush=True)

    errors, recall, unsaid = {}, {}, {}
    for name in options.models:
        if name == NONE and decoder != "pocketsphinx":
            heard, known = recognisers.without_model(audio), set()
        else:
            arpa = model(name, day)
            changes = {recognisers.SOUND_ALIKES: 0} if name == PLAIN else {}
            heard = recognisers.DECODERS[decoder](arpa, audio, changes)
            known = set() if name == NONE else names.intersection(recognisers.lexicon(arpa))
        recall[name] = count_errors(said, heard, names), count_errors(said, heard, known)
        errors[name] = recall[name][0].first(len(at_random))
        unsaid[name] = sum(
            word not in base and word not in sentence.lower().split()
            for sentence, text in zip(said, heard, strict=True)
            for word in text.lower().split()
        )

    print(f"\n{errors[name].words.sum():,} words in {len(at_random)} sentences")
    peers = [peer for peer in (NEVER, LMPLZ, FROZEN, PLAIN) if peer in errors]
    print_row(decoder, "word errors", *(f"against {peer}" for peer in peers))
    for name, counted in errors.items():
        changes = [change(counted, errors[peer]) for peer in peers]
        print_row(name, share(counted.errors, counted.words), *changes)
    print(f"\n{recall[name][0].names.sum()} new names in {len(said)} sentences")
    columns = "right", "in the lexicon", "right, of those", "new words written, not said"
    print_row(decoder, *columns, f"points over {LMPLZ}")
    for name, (every, held) in recall.items():
        cells = [share(every.names_right, every.names), f"{held.names.sum()}"]
        cells += [share(held.names_right, held.names), f"{unsaid[name]}"]
        if LMPLZ in recall and name != LMPLZ:
            cells.append(
                share(every.names_right - recall[LMPLZ][0].names_right, every.names, "+.1%")
            )
        print_row(name, *cells)
    if options.losses:
        losses(decoder, model(DEFAULT, day), said, names)
    print("In brackets: 95% intervals, from a paired bootstrap over sentences.")


if __name__ == "__main__":
    main()
