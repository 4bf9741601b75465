"""Find which phones each letter of a dictionary's words stands for.

A letter stands for no phone, one or two. EM learns how likely each pair of a letter and its sound
is (Bisani and Ney 2008), and each word then takes its likeliest alignment.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from newslm.lexicon.dictionary import Phones
from newslm.ngram.arrays import Doubles, Ints, Longs

MOST_PHONES = 2  # for one letter, as for the x of "box"
ITERATIONS = 8
# EM starts from these weights for no phone, one and two. Equal ones let it pair a silent letter
# with a letter of two phones, where each has one.
_START = (0.3, 1.0, 0.05)
_SAMPLE = 30_000  # entries for EM. More take longer, and align no better


class Alignments(NamedTuple):
    pairs: list[tuple[str, Phones]]  # each letter with each sound that it may have
    words: list[Ints]  # arrays of [words of one length, letters]: each letter's place in ``pairs``


def align(entries: Sequence[tuple[str, Phones]]) -> Alignments:
    """An entry with too many phones for its letters, such as "mr", is left out."""
    letters = sorted({letter for word, _ in entries for letter in word})
    phones = ["", *sorted({phone for _, said in entries for phone in said.split()})]
    letter_ids, phone_ids = ({x: n for n, x in enumerate(xs)} for xs in (letters, phones))
    by_shape: defaultdict[tuple[int, int], list[list[int]]] = defaultdict(list)
    for word, said in entries:
        ids = [phone_ids[phone] for phone in said.split()]
        if len(ids) <= MOST_PHONES * len(word):
            by_shape[len(word), len(ids)].append([*map(letter_ids.__getitem__, word), *ids])
    if not by_shape:
        return Alignments([], [])
    groups = [_steps(np.array(rows), shape[0], len(phones)) for shape, rows in by_shape.items()]
    keys = np.unique(np.concatenate([np.unique(step) for group in groups for step in group]))
    steps = [[np.searchsorted(keys, step).astype(np.int32) for step in group] for group in groups]
    letter, first, second = np.unravel_index(keys, (len(letters), len(phones), len(phones)))

    chances = np.array(_START)[(first > 0).astype(int) + (second > 0)]
    stride = len(entries) // _SAMPLE + 1
    for _ in range(ITERATIONS):
        counts = np.full(len(keys), 1e-6)
        for group in steps:
            counts += _expected_counts([step[:, :, ::stride] for step in group], chances)
        chances = counts / np.bincount(letter, counts)[letter]
    pairs = [
        (letters[a], f"{phones[b]} {phones[c]}".strip())
        for a, b, c in zip(letter.tolist(), first.tolist(), second.tolist(), strict=True)
    ]
    return Alignments(pairs, [_likeliest(group, np.log(chances)) for group in steps])


def _steps(rows: Longs, length: int, base: int) -> list[Longs]:
    """For 0, 1 and 2 phones, the key of each pair: [letter, first phone of the sound, word]."""
    letters, phones = rows.T[:length, None] * base * base, rows.T[None, length:]
    silent = np.repeat(letters, phones.shape[1] + 1, axis=1)
    return [silent, letters + phones * base, letters + phones[:, :-1] * base + phones[:, 1:]]


def _expected_counts(steps: Sequence[Ints], chances: Doubles) -> Doubles:
    """How often each pair is used, summed over all alignments by the forward-backward algorithm."""
    length, places, words = steps[0].shape
    weights = [chances[step] for step in steps]
    before, after = np.zeros((2, length + 1, places, words))
    before[0, 0] = after[-1, -1] = 1
    for at in range(length):
        back = length - 1 - at
        for size, weight in enumerate(weights):
            before[at + 1, size:] += before[at, : places - size] * weight[at]
            after[back, : places - size] += after[back + 1, size:] * weight[back]
    before /= np.maximum(after[0, 0], 1e-300)
    counts = np.zeros(len(chances))
    for size, (step, weight) in enumerate(zip(steps, weights, strict=True)):
        used = before[:-1, : places - size] * weight * after[1:, size:]
        counts += np.bincount(step.ravel(), used.ravel(), len(chances))
    return counts


def _likeliest(steps: Sequence[Ints], log_chances: Doubles) -> Ints:
    """Viterbi's alignment of each word."""
    length, places, words = steps[0].shape
    best = np.full((places, words), -np.inf)
    best[0] = 0
    sizes = []
    for at in range(length):
        ways = np.full((len(steps), places, words), -np.inf)
        for size, step in enumerate(steps):
            ways[size, size:] = best[: places - size] + log_chances[step[at]]
        # Rounding makes ties, as between the two l's of "ball", go the same way in every word.
        sizes.append(ways.round(6).argmax(axis=0))
        best = ways.max(axis=0)
    found, place = np.empty((words, length), np.int32), np.full(words, places - 1)
    for at in reversed(range(length)):
        taken = sizes[at][place, np.arange(words)]
        place -= taken
        for size, step in enumerate(steps):
            chosen = np.flatnonzero(taken == size)
            found[chosen, at] = step[at, place[chosen], chosen]
    return found
