"""Score the normaliser on sentences with figures whose right readings are written down.

    python -m benchmarks.reading.spoken_form_score

The sentences are in spoken_form_sentences/, in files named for their language. They are
model-written and model-labelled. A sentence counts as right only if every word is.
"""

import argparse
import re
from pathlib import Path

from newslm.text.normalizer import Normalizer

SENTENCES = Path(__file__).with_name("spoken_form_sentences")


def accepts(label: str, said: str) -> bool:
    """Whether `said` is one of the label's readings. In a label, {a|b} stands for a or b."""
    pattern = re.escape(label).replace(r"\{", "(?:").replace(r"\}", ")").replace(r"\|", "|")
    return bool(re.fullmatch(pattern, said))


def main() -> None:
    argparse.ArgumentParser(description=__doc__.splitlines()[0]).parse_args()
    for path in sorted(SENTENCES.glob("*.txt")):
        normalizer = Normalizer(path.stem.partition("-")[0])
        lines = path.read_text("utf-8").splitlines()
        cases = [line.split(" => ") for line in lines if not line.startswith("#")]
        right = 0
        for written, label in cases:
            said = " ".join(normalizer.sentences("", written)).lower()
            if accepts(label, said):
                right += 1
            else:
                print(f"  {written}\n    wanted: {label}\n    got:    {said}")
        print(f"{path.stem}: {right} of {len(cases)} right")


if __name__ == "__main__":
    main()
