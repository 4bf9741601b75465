"""How the recogniser says each word now, and how sure that is. Nothing is guessed here."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Literal, NamedTuple

from newslm.lexicon.dictionary import read_dictionary
from newslm.release import manifest, wordlist

Origin = Literal["correction", "dictionary", "guess", "missing", "unknown"]
_EXAMPLE_LETTERS = range(3, 7)


class Sound(NamedTuple):
    word: str  # as the model has it, in lower case
    variants: Sequence[str]  # each a string of phones
    origin: Origin  # "missing" from the lexicon; "unknown" if the release has no dictionary
    confidence: float  # in the likeliest variant: 1 unless it is a guess, 0 for a missing word
    is_on_air: bool = True  # False for a correction that waits for a build


class Sounds:
    def __init__(
        self,
        release: Path,
        corrections: Mapping[str, Sequence[str]],
        confidences: Mapping[str, float],
    ) -> None:
        """``confidences`` has the words that were guessed."""
        self._words, self._entries = _read(release, manifest.sha256(release / manifest.NAME))
        self._corrections, self._confidences = corrections, confidences

    def has(self, word: str) -> bool:
        return word in self._words

    def of(self, word: str) -> Sound:
        on_air = self._entries.get(word, ())
        corrected = self._corrections.get(word)
        if word not in self._words:
            return Sound(word, corrected or (), "missing", 0)
        if corrected:
            return Sound(word, corrected, "correction", 1, list(on_air) == list(corrected))
        if not on_air:
            return Sound(word, (), "unknown", 1)
        stem = word.removesuffix("'s")
        if stem in self._confidences and stem not in self._corrections:
            return Sound(word, on_air, "guess", self._confidences[stem])
        return Sound(word, on_air, "dictionary", 1)

    def key(self) -> dict[str, tuple[str, str]]:
        """For each phone, a common word that has it, and that word's phones."""
        found: dict[str, tuple[str, str]] = {}
        for word in self._words:
            variants = self._entries.get(word, ())
            is_plain = len(word) in _EXAMPLE_LETTERS and word.isalpha() and len(variants) == 1
            if is_plain and word not in self._confidences:
                for phone in variants[0].split():
                    found.setdefault(phone, (word, variants[0]))
        return dict(sorted(found.items()))


@lru_cache(maxsize=1)
def _read(release: Path, digest: str) -> tuple[dict[str, None], Mapping[str, Sequence[str]]]:
    """The lexicon, likeliest word first, and its phones. ``digest`` keeps the cache true."""
    words = dict.fromkeys(entry.word for entry in wordlist.entries(release / wordlist.LEXICON))
    path = release / wordlist.DICTIONARY
    return words, read_dictionary(path).entries if path.exists() else {}
