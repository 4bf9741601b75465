"""Guess pronunciations from spelling, with a joint n-gram model trained on the user's dictionary.

Each entry becomes a sentence whose words are pairs of a letter and its sound, and the model is our
ordinary Kneser-Ney one (the method of Novak et al. 2016). It needs no program of its own, so it
runs wherever newslm does.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from newslm.cache.array_cache import ArrayCache
from newslm.cache.array_file import Arrays
from newslm.cache.model_arrays import arrays_of, model_of
from newslm.errors import InputError
from newslm.lexicon.align_letters import align
from newslm.lexicon.dictionary import Dictionary, Phones
from newslm.lexicon.letters import fold
from newslm.ngram.arrays import Doubles, Ints, Longs, spans, starts_of
from newslm.ngram.model import Model
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, END, FIRST_WORD, Vocabulary
from newslm.ngram.workspace import Workspace

VERSION = 1  # of the trained model in the cache
ORDER = 7
# The search keeps this many paths for a word, within this many nats of the best. A wider one is
# slower and hardly more accurate.
BEAM, MARGIN = 12, 7.0
LEAST_USE = 1e-4  # a sound with a smaller share of its letter's uses is not tried
# A word gets up to this many pronunciations, each with at least this share of the probability.
MAX_VARIANTS, LEAST_SHARE = 3, 0.05
MAX_LETTERS = 60
_GAP = "\x1f"  # between two phones in a pair's name, which as a word can hold no space
_BATCH = 1000  # words that are searched together


class Guess(NamedTuple):
    phones: Phones
    confidence: float  # from 0 to 1: its share of the probability of all that the search found


@dataclass(frozen=True)
class Guesser:
    dictionary: Dictionary
    folder: Path  # holds the trained model
    workers: int = 1

    def guess(self, words: Sequence[str]) -> dict[str, list[Guess]]:
        """One or more guesses for every word, likeliest first. Trains the model if need be."""
        spellings = {word: self._spelling(word) for word in words}
        wanted = sorted(set(spellings.values()) - {""}, key=lambda text: (len(text), text))
        batches = [wanted[at : at + _BATCH] for at in range(0, len(wanted), _BATCH)]
        found: dict[str, list[Guess]] = {}
        for part in Workspace(self.workers).map(self._search.guess, batches):
            found |= part
        return {word: found.get(spellings[word]) or [self._placeholder] for word in words}

    @cached_property
    def _search(self) -> "_Search":
        cache = ArrayCache(self.folder, Workspace(self.workers))
        key = f"{VERSION} {self.dictionary.digest}"
        return _Search(model_of(cache.get("model", key, self._train)))

    def _train(self) -> Arrays:
        # Version 0.1 kept Phonetisaurus's model of this dictionary here.
        (self.folder / f"{self.dictionary.digest}.fst").unlink(missing_ok=True)
        entries = sorted(self.dictionary.entries.items())
        pairs, words = align(
            [(word, each) for word, said in entries if _is_said_as_spelled(word) for each in said]
        )
        if not words:
            raise InputError(
                "The dictionary has no word to learn spelling from. Set pronunciations.dictionary "
                "to the recogniser's whole dictionary."
            )
        used = np.unique(np.concatenate([rows.ravel() for rows in words]))
        names = ["{}:{}".format(*pairs[pair]).replace(" ", _GAP) for pair in used.tolist()]
        vocabulary = Vocabulary.of(names)
        ids = np.zeros(len(pairs), np.int32)
        ids[used] = vocabulary.ids(names)
        # A word is read from its end, since its ending often decides the vowels before it.
        ended = [np.insert(ids[rows[:, ::-1]], rows.shape[1], END, axis=1) for rows in words]
        text = Text(vocabulary, np.concatenate([rows.ravel() for rows in ended]))
        return arrays_of(train(text, ORDER, Workspace(self.workers)))

    @cached_property
    def _placeholder(self) -> Guess:
        """For a word in another script. Decoders need some phones, and nobody says these."""
        return Guess(" ".join(self.dictionary.phones[::-1][:8]), 0.0)

    def _spelling(self, word: str) -> str:
        """The word in letters that the model knows."""
        known = self._search.letters
        spelling = "".join(letter for letter in fold(word, known) if letter in known)[:MAX_LETTERS]
        return spelling if any(map(str.isalpha, spelling)) else ""


def _is_said_as_spelled(word: str) -> bool:
    """False for entries such as "corp." and "3-d"."""
    return word.replace("'", "").replace("-", "").isalpha() and len(word) <= MAX_LETTERS


class _Search:
    """A beam search for the likeliest sounds of each letter, over many words at once."""

    def __init__(self, model: Model) -> None:
        self._model = model
        names = model.vocabulary.words
        self._sounds = [name[2:].replace(_GAP, " ") for name in names]
        self.letters = {c: n for n, c in enumerate(sorted({w[0] for w in names[FIRST_WORD:]}))}
        # The pairs are sorted, so those of each letter lie together.
        letter = np.array([self.letters[name[0]] for name in names[FIRST_WORD:]])
        uses = np.bincount(model.levels[-1].word, minlength=len(names))[FIRST_WORD:] + 1e-3
        tried = np.flatnonzero(uses >= LEAST_USE * np.bincount(letter, uses)[letter])
        self._pairs = (tried + FIRST_WORD).astype(np.int32)
        self._starts = starts_of(np.bincount(letter[tried]))

    def guess(self, spellings: Sequence[str]) -> dict[str, list[Guess]]:
        found: dict[str, list[Guess]] = {}
        for length in set(map(len, spellings)):
            words = [word for word in spellings if len(word) == length]
            letters = np.array([[self.letters[c] for c in reversed(word)] for word in words])
            owners, paths, scores = self._paths(letters)
            shares = np.exp(scores - scores[np.searchsorted(owners, owners)])
            rivals: list[Counter[Phones]] = [Counter() for _ in words]
            for owner, path, share in zip(owners, paths.tolist(), shares.tolist(), strict=True):
                if phones := " ".join(filter(None, map(self._sounds.__getitem__, path))):
                    rivals[owner][phones] += share
            found |= dict(zip(words, map(_likeliest, rivals), strict=True))
        return found

    def _paths(self, letters: Longs) -> tuple[Longs, Ints, Doubles]:
        """Each path's word, its pairs in the order of speech, and its log probability."""
        owners, scores = np.arange(len(letters)), np.zeros(len(letters))
        paths = np.full((len(letters), 1), BEGIN, np.int32)  # newest first
        for column in letters.T:
            sizes = np.diff(self._starts)[column[owners]]
            parents = np.repeat(np.arange(len(owners)), sizes)
            pairs = self._pairs[spans(self._starts[column[owners]], sizes)]
            scores = scores[parents] + self._log_chances(paths, parents, pairs)
            kept = _best(owners[parents], scores)
            owners, scores = owners[parents[kept]], scores[kept]
            paths = np.column_stack([pairs[kept], paths[parents[kept]]])
        ends = np.full(len(paths), END, np.int32)
        scores += self._log_chances(paths, np.arange(len(paths)), ends)
        kept = _best(owners, scores)
        return owners[kept], paths[kept, :-1], scores[kept]

    def _log_chances(self, paths: Ints, parents: Longs, pairs: Ints) -> Doubles:
        """As ``Model.lookup``, but each path's history is found once for all its next pairs."""
        model = self._model
        chances = model.probability[0][pairs].astype(float)
        histories = np.zeros(len(paths), np.int32)
        listed = np.arange(len(pairs))  # an n-gram can be listed only if its suffix is
        for n, level in enumerate(model.levels[1 : paths.shape[1] + 1], 1):
            histories = level.find_histories(histories, paths[:, n - 1])
            chances *= np.where(histories >= 0, model.backoff[n][histories], 1)[parents]
            rows = level.find(histories[parents[listed]], pairs[listed])
            listed = listed[rows >= 0]
            chances[listed] = model.probability[n][rows[rows >= 0]]
        return np.asarray(np.log(chances), float)


def _best(owners: Longs, scores: Doubles) -> Longs:
    """The paths that stay in the beam, word by word and best first. ``owners`` is sorted."""
    tops = np.maximum.reduceat(scores, np.flatnonzero(np.diff(owners, prepend=-1)))
    near = np.flatnonzero(scores >= tops[owners] - MARGIN)
    near = near[np.lexsort((-scores[near], owners[near]))]
    ranks = np.arange(len(near)) - np.searchsorted(owners[near], owners[near])
    return near[ranks < BEAM]


def _likeliest(rivals: Counter[Phones]) -> list[Guess]:
    total = sum(rivals.values())
    found = [Guess(phones, round(p / total, 3)) for phones, p in rivals.most_common(MAX_VARIANTS)]
    return found[:1] + [guess for guess in found[1:] if guess.confidence >= LEAST_SHARE]
