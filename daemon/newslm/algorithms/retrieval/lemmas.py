"""Terms: words with one lemma are one term, which a hash of that lemma names."""

from collections.abc import Sequence
from importlib.metadata import version

import numpy as np
import xxhash
from simplemma.strategies import DictionaryLookupStrategy

from newslm.ngram.arrays import Hashes


class Lemmas:
    """In a language that simplemma lacks, each word is its own lemma."""

    def __init__(self, language: str) -> None:
        self._language = language[:3].lower().rstrip("-_")
        self._dictionary: DictionaryLookupStrategy | None = DictionaryLookupStrategy()
        self.version = f"{self._language} {version('simplemma')}"

    def terms(self, words: Sequence[str]) -> Hashes:
        """The term of each lower-case word."""
        hashes = (xxhash.xxh3_64_intdigest(self._lemma(word).encode()) for word in words)
        return np.fromiter(hashes, np.uint64, len(words))

    def _lemma(self, word: str) -> str:
        word = word.removesuffix("'s") or word
        if self._dictionary:
            try:
                return (self._dictionary.get_lemma(word, self._language) or word).lower()
            except ValueError:
                self._dictionary = None
        return word
