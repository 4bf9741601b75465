"""Slow and obvious versions of the maths, on dictionaries of word tuples."""

import random
from collections import Counter, defaultdict

import numpy as np

from newslm.ngram.text import Text


def sentences(seed, size=300, words=40):
    """Zipfian words, each of which favours a few followers."""
    rng = random.Random(seed)
    names = [f"w{n}" for n in range(words)]
    weights = [1 / (n + 1) for n in range(words)]
    found = []
    for _ in range(size):
        at, sentence = 0, []
        for _ in range(rng.randint(1, 9)):
            step = rng.choices(range(words), weights)[0]
            at = (3 * at + step) % words if rng.random() < 0.5 else step
            sentence.append(names[at])
        found.append(" ".join(sentence))
    return found


def events(lines, order):
    """Each token with as much of its history as the order takes."""
    for line in lines:
        words = ["<s>", *line.split(), "</s>"]
        for at in range(1, len(words)):
            yield tuple(words[max(0, at - order + 1) : at + 1])


def counts(lines, order):
    found = Counter()
    for gram in events(lines, order):
        found.update(gram[cut:] for cut in range(len(gram)))
    return found


def by_history(table):
    found = defaultdict(dict)
    for gram, count in table.items():
        found[gram[:-1]][gram[-1]] = count
    return found


def kneser_ney(lines, order):
    """P(gram), after Chen and Goodman, with KenLM's uniform floor."""
    raw = counts(lines, order)
    left = Counter(gram[1:] for gram in raw if len(gram) > 1)
    adjusted = {g: c if len(g) == order or g[0] == "<s>" else left[g] for g, c in raw.items()}
    followers, discounts = by_history(adjusted), {}
    for n in range(1, order + 1):
        have = Counter(c for g, c in adjusted.items() if len(g) == n)
        discounts[n] = [0, 0.5, 1, 1.5]
        if have[1] and have[2] and have[3]:
            y = have[1] / (have[1] + 2 * have[2])
            fitted = [k - (k + 1) * y * have[k + 1] / have[k] for k in (1, 2, 3)]
            if all(0 < d < k for k, d in enumerate(fitted, 1)):
                discounts[n] = [0, *fitted]

    def chance(gram):
        if not gram:
            return 1 / (len(followers[()]) + 1)
        after, less = followers.get(gram[:-1]), discounts[len(gram)]
        if not after:
            return chance(gram[1:])
        own, rest = after.get(gram[-1], 0), sum(less[min(c, 3)] for c in after.values())
        return (own - less[min(own, 3)] + rest * chance(gram[1:])) / sum(after.values())

    return chance


def shift_beta(lines, order, threshold=0):
    """(f, λ) of a gram of at least two words."""
    raw = counts(lines, order)
    followers, shift = by_history(raw), {}
    for n in range(2, order + 1):
        have = Counter(c for g, c in raw.items() if len(g) == n)
        shift[n] = 1 if threshold else min(0.95, max(0.1, have[1] / (have[1] + 2 * have[2])))

    def parts(gram):
        after = followers.get(gram[:-1], {})
        total = sum(after.values())
        if total <= threshold:
            return 0.0, 1.0
        own = {word: max(c - shift[len(gram)], 0) / total for word, c in after.items()}
        return own.get(gram[-1], 0.0), 1 - sum(own.values())

    return parts


def worst_sum(model, lines):
    """Adds up every word after each history of a text."""
    grams = np.unique(Text.of(lines).under(model.vocabulary).grams(model.order)[:, :-1], axis=0)
    words = np.arange(len(model.vocabulary), dtype=np.int32)
    every = np.column_stack([np.repeat(grams, len(words), axis=0), np.tile(words, len(grams))])
    return np.abs(model.lookup(every).reshape(len(grams), -1).sum(axis=1) - 1).max()
