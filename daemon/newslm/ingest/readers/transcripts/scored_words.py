"""Words as a recogniser gives them, one at a time and each with a confidence."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

LONGEST_UTTERANCE = 60  # words; text with no punctuation and no pause is cut here


class Word(NamedTuple):
    text: str
    confidence: float  # 0 to 1; 1 where the recogniser gave none
    starts_utterance: bool = False


def utterances_of(words: Iterable[Word]) -> Iterator[str]:
    held: list[str] = []
    for word in words:
        if word.starts_utterance or len(held) >= LONGEST_UTTERANCE:
            yield " ".join(held)
            held = []
        held.append(word.text)
    yield " ".join(held)


def probability(score: float) -> float:
    """A score from 0 to 1. Some recognisers write a logarithm, and some a percentage."""
    return math.exp(score) if score < 0 else min(1.0, score / 100 if score > 1.5 else score)
