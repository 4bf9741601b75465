"""Invented stories on three topics, and small corpora and models."""

import random

import numpy as np
import xxhash

from newslm.ngram.arrays import starts_of
from newslm.ngram.corpus import DAY, NEWS, Corpus
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.workspace import Workspace

_WORDS = [
    "harbour ferry captain anchor cargo tide crew lighthouse pier storm",
    "orchard apple frost harvest cider blossom farmer tractor barn pear",
    "concert violin tenor choir opera cello encore stage ticket piano",
]
TOPICS = {words.split()[0]: words.split() for words in _WORDS}
FRAMES = [
    "The {} was near the {} and the {} on Monday.",
    "They said that the {} had left the {} with a {}.",
    "A report on the {} found that the {} and the {} were late.",
    "It is not clear if the {} will see the {} or the {} again.",
]


def story(topic, seed, sentences=6):
    chance = random.Random(f"{topic} {seed}")
    frames = chance.choices(FRAMES, k=sentences)
    return " ".join(frame.format(*chance.sample(TOPICS[topic], 3)) for frame in frames)


def corpus_of(stories, days=None, names=()):
    """Each story is a list of lower-case sentences."""
    text = Text.of(sentence for own in stories for sentence in own)
    words, size = text.vocabulary.words, len(stories)
    return Corpus(
        text=text,
        start=starts_of(np.array([sum(len(s.split()) + 1 for s in own) for own in stories])),
        kind=np.full(size, NEWS, np.int32),
        published=np.array(days or [0] * size, np.int64) * DAY,
        source=np.zeros(size, np.int32),
        version_id=np.arange(size),
        content=np.array([xxhash.xxh3_64_intdigest(repr(s).encode()) for s in stories], np.uint64),
        is_copy=np.zeros(size, bool),
        cased=words,
        proper=np.array([word in names for word in words]),
    )


def random_sentences(chance, sentences=30, first=0, words=12):
    sizes = chance.integers(1, 9, sentences)
    return [" ".join(f"w{w}" for w in chance.integers(first, first + words, n)) for n in sizes]


def random_model(chance, order, first=0):
    return train(Text.of(random_sentences(chance, first=first)), order, Workspace(1))


def distribution(model, history):
    """P(w|h) for every word, after a history of ids from newest to oldest."""
    size = len(model.vocabulary)
    grams = np.column_stack([np.tile(history, (size, 1)), np.arange(size)])
    return model.lookup(grams.astype(np.int32))
