"""Draws random sentences that hold digits, symbols or abbreviations, written beside spoken.

    python -m benchmarks.reading.spoken_form wire-2015 --count 300 --seed 1
    python -m benchmarks.reading.spoken_form french --language fr --count 100 --seed 1

Someone has to read the pairs and judge them: nothing here does.
"""

import argparse
import json
import lzma
import os
import random
import re
import sys
from pathlib import Path

from newslm.text.normalizer import Normalizer

NEEDS_RULES = re.compile(r"[\d$£€%&°+@/]|[A-Z]{2}|\b[A-Z][a-z]{0,3}\. \w")
STORIES_PER_SENTENCE = 5


class Tracing(Normalizer):
    """Keeps each written sentence, as it stands once links, tickers and datelines are out."""

    pairs: list[tuple[str, str]]

    def _say(self, sentence: str, **options: bool) -> str:
        said = super()._say(sentence, **options)
        self.pairs.append((" ".join(sentence.split()), said))
        return said


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", help="a folder of NEWSLM_DATA/data")
    parser.add_argument("--language", default="en")
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--seed", type=int, required=True)
    options = parser.parse_args()
    shared = Path(os.environ.get("NEWSLM_DATA") or Path(__file__).parents[3] / "shared")
    files = sorted((shared / "data" / options.corpus).glob("*.jsonl.xz"))
    if not files:
        sys.exit(f"No corpus at {shared / 'data' / options.corpus}. Set NEWSLM_DATA.")
    lines = [line for file in files for line in lzma.decompress(file.read_bytes()).splitlines()]
    chance = random.Random(options.seed)
    normalizer = Tracing(options.language)
    normalizer.pairs = []
    for line in chance.sample(lines, min(len(lines), options.count * STORIES_PER_SENTENCE)):
        story = json.loads(line)
        normalizer.sentences(story["title"], story["text"])
    pairs = [pair for pair in dict.fromkeys(normalizer.pairs) if NEEDS_RULES.search(pair[0])]
    kept = [pair for pair in pairs if pair[1]]
    for number, (written, said) in enumerate(chance.sample(kept, min(len(kept), options.count)), 1):
        print(f"{number}. {written}\n   {said}")
    print(f"Drawn from {len(kept)} sentences; {len(pairs) - len(kept)} more went as boilerplate.")


if __name__ == "__main__":
    main()
