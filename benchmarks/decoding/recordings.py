"""Word errors on real speech: news stories that the Voice of America read in March 2021.

    python -m benchmarks.decoding.recordings [--decoder flashlight] [--words 8000] [--tune]

The models are those of the 2023 set-up on 10-15, and lmplz has our text and lexicon. The reference
is the script, from which a reader may depart. --tune tries the decoder's weights for each model,
on stories that are never reported on.
"""

import argparse
from collections.abc import Callable, Sequence
from datetime import date
from itertools import islice, product
from pathlib import Path

from benchmarks.decoding import recognisers, recorded_speech
from benchmarks.decoding.comparison import Errors, change, count_errors, print_row, share
from benchmarks.decoding.recorded_speech import Recording
from benchmarks.rig import standard, synthetic_speech

DAY = date(2023, 10, 15)
NONE, LMPLZ, DEFAULT = "none", "lmplz", "default"
TUNING_WORDS = 1000
GRIDS = {
    "flashlight": {"lm_weight": (1.0, 1.5, 2.0, 2.5), "word_score": (-4.0, -2.0, 0.0)},
    "pyctcdecode": {
        "alpha": (0.65, 0.8, 1.0),
        "beta": (-1.5, 0.0),
        "unk_score_offset": (-10.0, -20.0),
    },
}


def model(name: str) -> Path:
    if name == NONE:
        return recognisers.SPHINX_OWN
    default = standard.daily(DAY, name="2023")
    if name == DEFAULT:
        return default
    return standard.by_lmplz(standard.corpus(DAY, name="2023").text, recognisers.lexicon(default))


def errors(stories: Sequence[Recording], hear: Callable[[list[Path]], list[str]]) -> Errors:
    """A story is decoded piece by piece, and scored whole."""
    rules = standard.project(name="2023").normalizer
    said = [" ".join(rules.sentences("", story.script, spoken=True)) for story in stories]
    pieces = iter(hear([piece for story in stories for piece in story.pieces]))
    return count_errors(said, [" ".join(islice(pieces, len(story.pieces))) for story in stories])


def tune(decoder: str, name: str) -> None:
    stories, arpa, grid = recorded_speech.for_tuning(TUNING_WORDS), model(name), GRIDS[decoder]
    for values in product(*grid.values()):
        changes = dict(zip(grid, values, strict=True))
        found = errors(stories, lambda a, c=changes: recognisers.DECODERS[decoder](arpa, a, c))
        print(f"{name} {changes}: {found.errors.sum()} errors in {found.words.sum()}", flush=True)


def report(decoder: str, names: Sequence[str], words: int) -> None:
    stories = recorded_speech.reported(words)

    def hear(name: str, audio: list[Path]) -> list[str]:
        if name == NONE and decoder != "pocketsphinx":
            return recognisers.without_model(audio)
        return recognisers.DECODERS[decoder](model(name), audio, {})

    found = {name: errors(stories, lambda audio, n=name: hear(n, audio)) for name in names}
    minutes = sum(synthetic_speech.seconds(story.pieces) for story in stories) / 60
    print(f"{len(stories)} stories, {found[names[0]].words.sum():,} words, {minutes:.0f} minutes")
    print_row(decoder, "word errors", f"against {NONE}", f"against {LMPLZ}")
    for name, counted in found.items():
        changes = [change(counted, found.get(peer)) for peer in (NONE, LMPLZ)]
        print_row(name, share(counted.errors, counted.words), *changes)
    print("In brackets: 95% intervals, from a paired bootstrap over stories.")
    if decoder == "pocketsphinx":
        print(f'pocketsphinx needs a model, so "{NONE}" is the one that it comes with.')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--decoder", choices=recognisers.DECODERS, default="flashlight")
    everything = [NONE, LMPLZ, DEFAULT]
    parser.add_argument("--models", nargs="+", choices=everything, default=everything)
    parser.add_argument("--words", type=int, default=8000, help="least words of script")
    parser.add_argument("--tune", action="store_true")
    options = parser.parse_args()
    if not options.tune:
        report(options.decoder, options.models, options.words)
    elif options.decoder not in GRIDS:
        parser.error(f"{options.decoder} keeps its own settings")
    else:
        for name in options.models:
            if name != NONE:
                tune(options.decoder, name)


if __name__ == "__main__":
    main()
