"""Search the parts of the index as one: counts of words, the stories of a phrase, like stories."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, get_args

import numpy as np

from newslm.cache.array_file import Arrays, unpack_words
from newslm.correction import printed_words
from newslm.correction.index.index_part import Hashes, Numbers, hashes_of

Origin = Literal["news", "script", "added"]

DAY = 86_400
_HALF_LIFE = 4.0  # days in which a story's heat halves
_COLD = 0.03  # the heat that an old story keeps


class Phrase(NamedTuple):
    """A spelling from the index."""

    key: int  # the hash of its folded words
    written: str
    sound: str


class WordCounts(NamedTuple):
    """For each of some words."""

    recent: Numbers  # uses in the indexed stories
    ever: Numbers  # uses in all the text of the release, or the recent ones if those are more
    lower: Numbers  # the share of its uses inside a sentence that are in lower case


class Part:
    """The arrays of ``index_stories``."""

    def __init__(self, arrays: Arrays, origin: Origin = "news") -> None:
        self.arrays = arrays
        self.origin = origin
        self.size = len(arrays["version_id"])

    @cached_property
    def outlines(self) -> list[str]:
        return unpack_words(self.arrays["outline"]) or [""]

    @cached_property
    def by_size(self) -> tuple[Numbers, Numbers, list[str]]:
        """The phrases, shortest first: the number, size and outline of each."""
        chosen = np.argsort(self.arrays["outline_size"], kind="stable")
        outlines = list(map(self.outlines.__getitem__, chosen.tolist()))
        return chosen, self.arrays["outline_size"][chosen], outlines

    @cached_property
    def phrase_keys(self) -> list[int]:
        return self.arrays["phrase"].tolist()  # type: ignore[no-any-return]

    def phrase(self, number: int) -> Phrase:
        key = int(self.arrays["phrase"][number])
        return Phrase(key, self._text("written", number), self._text("sound", number))

    def find(self, name: str, hashes: Hashes) -> Numbers:
        """The places of these hashes in ``word``, ``pair`` or ``phrase``, or -1."""
        return _find(self.arrays[name], hashes)

    def _text(self, name: str, number: int) -> str:
        ends = self._ends[name]
        return self.arrays[name][ends[number] + 1 : ends[number + 1]].tobytes().decode()

    @cached_property
    def _ends(self) -> dict[str, Numbers]:
        texts = {name: self.arrays[name] for name in ("written", "sound")}
        return {n: np.r_[-1, np.flatnonzero(t == ord("\n")), len(t)] for n, t in texts.items()}


def index_lexicon(entries: Iterable[tuple[str, int]]) -> Arrays:
    """A release's words, from each one's usual spelling and its number of uses."""
    rows = list(entries)
    words, place = np.unique(
        hashes_of([printed_words.fold(written) for written, _ in rows]), return_inverse=True
    )
    uses = np.array([count for _, count in rows], float)
    lower = np.array([written.islower() for written, _ in rows], bool)
    counts = np.bincount(place, uses, len(words))
    common = np.bincount(place, uses * lower, len(words)) * 2 > counts
    return {"lexicon": words, "lexicon_count": counts, "lexicon_common": common}


def is_common(lexicon: Arrays, hashes: Hashes) -> Numbers:
    """Whether the release has each word, and usually in lower case."""
    return _take(lexicon["lexicon_common"], _find(lexicon["lexicon"], hashes))


@dataclass(frozen=True, eq=False)
class NewsIndex:
    """Stories are numbered through the parts in turn."""

    language: str
    lexicon: Arrays
    parts: Sequence[Part]

    def with_part(self, part: Part) -> "NewsIndex":
        return NewsIndex(self.language, self.lexicon, [*self.parts, part])

    @cached_property
    def size(self) -> int:
        return sum(part.size for part in self.parts)

    @cached_property
    def firsts(self) -> list[int]:
        """The number of each part's first story."""
        return [sum(part.size for part in self.parts[:n]) for n in range(len(self.parts))]

    @cached_property
    def version_id(self) -> Numbers:
        return self._of_stories("version_id")

    @cached_property
    def heat(self) -> Numbers:
        """1 for the newest story, and less for older ones."""
        published = self._of_stories("published")
        age = (published.max(initial=0) - published).clip(0) / DAY
        heat = _COLD + (1 - _COLD) * np.exp2(-age / _HALF_LIFE)
        return np.where(self.from_origin("news"), heat, 1).astype(np.float32)

    @cached_property
    def length_weight(self) -> Numbers:
        """BM25's allowance for a story's length, with every word counted once."""
        sizes = self._of_stories("story_size")
        relative = sizes / max(1.0, sizes.sum() / max(1, len(sizes)))
        return (2.2 / (1 + 1.2 * (0.4 + 0.6 * relative))).astype(np.float32)

    @cached_property
    def phrase_counts(self) -> Numbers:
        """How many phrases each story has."""
        return np.concatenate([np.diff(part.arrays["story_start"]) for part in self.parts])

    @cached_property
    def words(self) -> int:
        return sum(int(part.arrays["word_count"].sum()) for part in self.parts)

    @cached_property
    def all_words(self) -> float:
        """The size of all the text that ``WordCounts.ever`` is counted in."""
        return max(1.0, self.words, float(self.lexicon["lexicon_count"].sum()))

    @cached_property
    def unknown_rate(self) -> float:
        """The share of new text's words that are likely to be unknown, by Good-Turing."""
        counts = self.lexicon["lexicon_count"]
        return float((np.count_nonzero(counts <= 1) + 1) / (counts.sum() + 1))

    def from_origin(self, origin: Origin) -> Numbers:
        """Flags the stories that come from there."""
        return self._origins[origin]

    @cached_property
    def _origins(self) -> dict[Origin, Numbers]:
        sizes = [part.size for part in self.parts]
        return {o: np.repeat([p.origin == o for p in self.parts], sizes) for o in get_args(Origin)}

    def word_counts(self, hashes: Hashes) -> WordCounts:
        recent, lower, upper = np.zeros((3, len(hashes)))
        for part in self.parts:
            found = part.find("word", hashes)
            recent += _take(part.arrays["word_count"], found)
            lower += _take(part.arrays["word_lower"], found)
            upper += _take(part.arrays["word_upper"], found)
        found = _find(self.lexicon["lexicon"], hashes)
        ever = np.maximum(recent, _take(self.lexicon["lexicon_count"], found))
        common = _take(self.lexicon["lexicon_common"], found)
        return WordCounts(recent, ever, (lower + common) / (lower + upper + 1))

    def pair_counts(self, hashes: Hashes) -> Numbers:
        counts = [_take(p.arrays["pair_count"], p.find("pair", hashes)) for p in self.parts]
        return np.sum(counts, axis=0)  # type: ignore[no-any-return]

    def stories_with(self, name: Literal["word", "phrase"], hashes: Hashes) -> list[Numbers]:
        """For each word or phrase, the stories that hold it."""
        found: list[list[Numbers]] = [[] for _ in hashes]
        for part, first in zip(self.parts, self.firsts, strict=True):
            start, stories = part.arrays[f"{name}_start"], part.arrays[f"{name}_stories"]
            places = part.find(name, hashes)
            for row in np.flatnonzero(places >= 0).tolist():
                own = stories[start[places[row]] : start[places[row] + 1]]
                found[row].append(own + first if first else own)
        none = np.zeros(0, np.int32)
        return [own[0] if len(own) == 1 else np.concatenate([none, *own]) for own in found]

    def phrases_of(self, story: int) -> tuple[int, Numbers]:
        """A story's part, and the numbers of its phrases there."""
        number = max(n for n, first in enumerate(self.firsts) if first <= story)
        arrays, own = self.parts[number].arrays, story - self.firsts[number]
        return number, arrays["story_phrases"][slice(*arrays["story_start"][own : own + 2])]

    def _of_stories(self, name: str) -> Numbers:
        return np.concatenate([part.arrays[name] for part in self.parts])


def _find(known: Hashes, hashes: Hashes) -> Numbers:
    if not len(known):
        return np.full(len(hashes), -1)
    places = np.searchsorted(known, hashes).clip(max=len(known) - 1)
    return np.where(known[places] == hashes, places, -1)


def _take(values: Numbers, places: Numbers) -> Numbers:
    """The values at these places, and zero where the place is -1."""
    found = np.zeros(len(places), values.dtype)
    found[places >= 0] = values[places[places >= 0]]
    return found
