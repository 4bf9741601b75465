"""A made-up language with known classes and topics, and slow ways to check a model."""

import itertools
import random

import numpy as np

from newslm.ngram.corpus import NEWS, Corpus
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN
from newslm.ngram.workspace import Workspace

WORKSPACE = Workspace(1)
PEOPLE = [a + b for a in ("Bar", "Cor", "Dal", "Fen", "Gil") for b in ("ker", "man", "son", "nick")]
TOWNS = [
    a + b for a in ("Ash", "Elm", "Oak", "Yew", "Fir") for b in ("ford", "ham", "mouth", "ton")
]
GOODS = {
    "farms": ["wheat", "barley", "oats", "maize", "beans", "hops"],
    "mines": ["copper", "zinc", "nickel", "silver", "lead", "coal"],
}
FRAMES = [
    "{title} {person} {said} the {goods} was {sold} in {town}",
    "the {goods} from {town} was {sold} on {day}",
    "{title} {person} {said} that it was {sold} near {town} on {day}",
    "in {town} the {goods} and the {other} were {sold} to {title} {person}",
]


def story(topic, rng, sentences=12):
    def sentence():
        return rng.choice(FRAMES).format(
            title=rng.choice(["mayor", "judge", "doctor", "senator", "captain", "bishop"]),
            person=rng.choice(PEOPLE),
            said=rng.choice(["said", "added", "claimed", "denied", "warned"]),
            goods=rng.choice(GOODS[topic]),
            other=rng.choice(GOODS[topic]),
            sold=rng.choice(["sold", "stored", "weighed", "shipped", "taxed"]),
            town=rng.choice(TOWNS),
            day=rng.choice(["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]),
        )

    return [sentence() for _ in range(sentences)]


def stories(count, seed=0):
    """About farms and mines in turn."""
    rng = random.Random(seed)
    return [story(list(GOODS)[at % 2], rng) for at in range(count)]


def text_of(told):
    return Text.of(sentence.lower() for each in told for sentence in each)


def corpus_of(told):
    text, numbers = text_of(told), np.arange(len(told))
    sizes = [sum(len(sentence.split()) + 1 for sentence in each) for each in told]
    cased = {word.lower(): word for each in told for word in " ".join(each).split()}
    words = text.vocabulary.words
    return Corpus(
        text=text,
        start=np.append(0, np.cumsum(sizes)),
        kind=np.full(len(told), NEWS, np.int32),
        published=numbers,
        source=np.zeros(len(told), np.int32),
        version_id=numbers,
        is_copy=np.zeros(len(told), bool),
        content=numbers.astype(np.uint64),
        cased=[cased.get(word, word) for word in words],
        proper=np.array([cased.get(word, word) != word for word in words]),
    )


def chance(model, phrase):
    """Of a phrase's last word after the others."""
    *history, word = phrase.split()
    return model.lookup(model.vocabulary.ids([*reversed(history), word])[None])[0]


def every_chance(model):
    """P(w|h) for all words after all histories of full length: [histories, words]."""
    size = len(model.vocabulary)
    grams = np.array(list(itertools.product(range(size), repeat=model.order)), np.int32)
    chances = model.lookup(grams).reshape(-1, size)
    chances[:, BEGIN] = 0
    return chances


def random_text(seed, words=12, sentences=40):
    rng = random.Random(seed)
    names, weights = [f"w{at}" for at in range(words)], [1 / (1 + at) for at in range(words)]
    return Text.of(
        " ".join(rng.choices(names, weights, k=rng.randint(1, 7))) for _ in range(sentences)
    )


def perplexity(chances):
    return float(np.exp(-np.log(chances).mean()))
