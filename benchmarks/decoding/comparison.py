"""Count errors in the same way for every decoder, and show them with paired intervals.

Case, accents, hyphens and the dots of initialisms are ignored, since wav2vec2 has none. An
initialism that was heard as separate letters counts as right.
"""

import re
from collections.abc import Container, Sequence
from typing import NamedTuple

import numpy as np

from newslm.lexicon.letters import fold
from newslm.scoring.word_errors import Counts, Interval, align, ratio


class Errors(NamedTuple):
    """Each has a number for each utterance."""

    words: Counts
    errors: Counts
    names: Counts
    names_right: Counts

    def first(self, count: int) -> "Errors":
        return Errors(*(column[:count] for column in self))


def count_errors(said: Sequence[str], heard: Sequence[str], names: Container[str] = ()) -> Errors:
    """``names`` are in lower case."""
    rows = []
    for reference, hypothesis in zip(said, heard, strict=True):
        words, text = reference.lower().split(), " ".join(_plain(hypothesis))
        for word in sorted(set(words), key=lambda word: (-len(word), word)):
            if letters := re.fullmatch(r"((?:\w\.){2,})(.*)", word):
                apart = " ".join(letters[1][::2]) + letters[2]
                text = re.sub(rf"(?<!\S){re.escape(apart)}(?!\S)", apart.replace(" ", ""), text)
        parts = [_plain(word) for word in words]
        right, *errors = align([part for each in parts for part in each], text.split())
        hits = np.split(np.array(right, bool), np.cumsum([len(each) for each in parts])[:-1])
        found = [hit.all() for word, hit in zip(words, hits, strict=True) if word in names]
        rows.append((len(right), sum(errors), len(found), sum(found)))
    return Errors(*np.array(rows, np.int64).reshape(-1, 4).T)


def _plain(text: str) -> list[str]:
    return fold(text.lower()).replace(".", "").replace("-", " ").split()


def share(numerators: Counts, denominators: Counts, style: str = ".1%") -> str:
    return shown(ratio(numerators, denominators), style)


def shown(found: Interval | None, style: str = ".1%") -> str:
    if found is None or found.low is None:
        return "too few"
    return f"{found.value:{style}} ({found.low:{style}} to {found.high:{style}})"


def change(ours: Errors, peer: Errors | None) -> str:
    """How many more errors than the peer, on the same utterances."""
    if peer is None or peer is ours:
        return ""
    return share(ours.errors - peer.errors, peer.errors, "+.1%")


def print_row(label: str, *cells: str) -> None:
    print(f"{label:<20}" + "".join(f"{cell:>29}" for cell in cells), flush=True)
