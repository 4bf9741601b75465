"""A stretch of transcript, with what the news knows of each word."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from newslm.correction import printed_words, sounds
from newslm.correction.index.index_part import Numbers, hashes_of, joined
from newslm.correction.index.news_index import NewsIndex
from newslm.correction.printed_words import HYPHEN, STOP, Word

_STEP = 40  # words that share one search for like stories
_NEAR, _FAR = 30, 110  # words to either side of those, that count in full and at half weight
_COMMON_SHARE = 0.04  # a word that more of the stories have is not worth searching for
_ALWAYS_SEARCHED = 200  # stories, up to which any word is cheap to search for


class Passage:
    """Lists and arrays have one entry for each word."""

    def __init__(self, words: Sequence[Word], index: NewsIndex) -> None:
        self.words, self.index = words, index
        self.folded = [printed_words.fold(word.text) for word in words]
        self.hashes = hashes_of(self.folded)
        self.counts = index.word_counts(self.hashes)
        self.gap = np.array([word.gap for word in words] + [STOP])
        self.sounds = sounds.sounds_of([word.text for word in words], index.language)

    @cached_property
    def case(self) -> str:
        """Gives "lower" or "upper" if the recogniser writes only that, and otherwise "mixed"."""
        text = " ".join(word.text for word in self.words)
        return "lower" if text.islower() else "upper" if text.isupper() else "mixed"

    @cached_property
    def capital(self) -> Numbers:
        """Whether the recogniser took each word for a name, or would have if it wrote case."""
        usual = self.counts.lower < 0.5
        if self.case != "mixed":
            return usual
        written = np.array([not word.text.islower() for word in self.words])
        return written & (usual | (self.gap[:-1] < STOP))  # type: ignore[no-any-return]

    @cached_property
    def stories(self) -> list[Numbers]:
        """The stories that hold each word."""
        distinct, place = np.unique(self.hashes, return_inverse=True)
        found = self.index.stories_with("word", distinct)
        return [found[at] for at in place.tolist()]

    @cached_property
    def rarity(self) -> Numbers:
        """Inverse document frequency, from 0 to 1. It is 0 for a word that is not searched for."""
        total = self.index.size + 1
        holders = np.array(list(map(len, self.stories)))
        searched = (holders > 0) & (holders <= max(_ALWAYS_SEARCHED, _COMMON_SHARE * total))
        return np.log(total / holders.clip(1)) / np.log(total + 1) * searched  # type: ignore[no-any-return]

    def is_vouched(self, low: int, high: int) -> bool:
        """Whether the script, or the added names, have all these words and in this order."""
        return any(
            words[low:high].all() and pairs[low : high - 1].all() for words, pairs in self._own
        )

    @cached_property
    def _own(self) -> list[tuple[Numbers, Numbers]]:
        pairs = joined(self.hashes[:-1], self.hashes[1:])
        parts = [part for part in self.index.parts if part.origin != "news"]
        return [(p.find("word", self.hashes) >= 0, p.find("pair", pairs) >= 0) for p in parts]

    def is_parted(self, words: range) -> bool:
        """Whether punctuation stands between any of these words."""
        return bool((self.gap[words.start + 1 : words.stop] > HYPHEN).any())

    def is_beside_a_name(self, words: range, phrase: str) -> bool:
        """Whether the word before is part of a name that the news never has with this phrase."""
        before = words.start - 1
        if before < 0 or self.gap[words.start] > HYPHEN or not self.capital[before]:
            return False
        own = printed_words.folded_words(phrase)
        pairs = self.index.pair_counts(joined(self.hashes[[before] * len(own)], hashes_of(own)))
        is_given_name = self.counts.lower[before] < 0.5 and self.counts.ever[before] > 0
        return bool(is_given_name and self.folded[before] not in own and not pairs.any())

    def in_case(self, name: str, at: int) -> str:
        """The name as the words around that place are written: in capitals, in none, or mixed."""
        near = " ".join(word.text for word in self.words[max(0, at - 4) : at + 5])
        if near.isupper() and " " in near:
            return name.upper()
        return name.lower() if self.case == "lower" else name

    def windows(self, first: int) -> list[range]:
        """The words from ``first`` on, in runs that are short enough to be about one thing."""
        last = len(self.words)
        return [range(at, min(last, at + _STEP)) for at in range(first, last, _STEP)]

    def likeness(self, window: range) -> Numbers:
        """Each story's BM25 score against the words in and around a window."""
        weights: dict[str, tuple[int, float]] = {}
        for reach, share in ((_FAR, 0.5), (_NEAR, 1.0)):
            low = max(0, window.start - reach)
            for at in (low + np.flatnonzero(self.rarity[low : window.stop + reach])).tolist():
                weights[self.folded[at]] = at, share * self.rarity[at]
        scores = np.zeros(self.index.size, np.float32)
        if weights:
            holders = [self.stories[at] for at, _ in weights.values()]
            each = np.array([weight for _, weight in weights.values()], np.float32)
            np.add.at(scores, np.concatenate(holders), np.repeat(each, list(map(len, holders))))
        return scores * self.index.length_weight
