"""Sentences of a day's news that no earlier text has, for the synthetic voice to speak.

The draw is kept beside the audio, so that a change to the normaliser does not waste the audio.
"""

import json
import random
import sys
from collections.abc import Container, Sequence
from datetime import date
from typing import NamedTuple

from benchmarks.rig import standard, synthetic_speech
from benchmarks.rig.speech_models import save

LONGEST = 60  # words. Longer "sentences" are tables and lists, which nobody reads in one breath
LONGEST_WITH_NAME = 16  # short ones give more names for each minute of speech


class Sentences(NamedTuple):
    at_random: list[str]  # for word errors
    with_names: list[str]  # further ones, each with a new name


def draw(day: date, words: int, with_names: int) -> Sentences:
    """At least so many ``words`` at random. A smaller draw is the start of a larger."""
    path = synthetic_speech.FOLDER / "sentences" / f"{day}.json"
    if not path.exists():
        stories, base = standard.unseen_news(day), set(standard.base_lexicon())
        pool = sorted({s for story in stories for s in story if len(s.split()) <= LONGEST})
        random.Random(0).shuffle(pool)
        named = [s for s in pool[::-1] if _is_short_prose(s) and new_names([s], base)]
        save(path, json.dumps({"at_random": pool, "with_names": named}).encode())
    kept = Sentences(**json.loads(path.read_bytes()))
    at_random, total = [], 0
    for sentence in kept.at_random:
        if total < words:
            at_random.append(sentence)
            total += len(sentence.split())
    if total < words:
        sys.exit(f"That day's news has only {total:,} unseen words. Choose another --day.")
    return Sentences(at_random, [s for s in kept.with_names if s not in at_random][:with_names])


def new_names(sentences: Sequence[str], base: Container[str]) -> set[str]:
    """Capitalised words, not first in their sentence, that the base lexicon lacks."""
    capitalised = {word.lower() for s in sentences for word in s.split()[1:] if not word.islower()}
    return {word for word in capitalised if word not in base}


def _is_short_prose(sentence: str) -> bool:
    return len(sentence.split()) <= LONGEST_WITH_NAME and is_prose(sentence)


def is_prose(sentence: str) -> bool:
    """In a headline or a list, a capital does not mark a name."""
    words = sentence.split()
    return len(words) >= 6 and sum(map(str.islower, words)) > len(words) / 2
