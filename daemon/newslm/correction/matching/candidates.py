"""Find the phrases of the news that sound like some run of words in a transcript.

Every run is compared with the phrases of the stories that are most like the words around it. A run
that looks misheard is also compared with all phrases. The first comparison is of coarse outlines,
and what passes it is measured sound by sound.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, islice
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from newslm.correction import printed_words, sounds
from newslm.correction.index.index_part import Numbers, hashes_of, joined
from newslm.correction.index.news_index import Phrase
from newslm.correction.matching.passage import Passage
from newslm.correction.printed_words import HYPHEN

# These trade time against the few true names that a wider search would find.
LONGEST_RUN = 4  # words
LIKE_STORIES = 80
LIKE_PHRASES = 900
RARE = 3  # uses in all text, up to which a word looks misheard
EVERYDAY = 1e-4  # of all text. A commoner word in lower case is taken to be heard right
# The most that edits may cost for each sound: where the recogniser heard a name, and where not.
NAME_LIMIT, PLAIN_LIMIT = 0.36, 0.2
_LONGEST_SOUND = 36
_SAME_SOUND = 0.05
_ENDINGS = frozenset({"s", "es", "n", "ns", "an", "ans", "ian", "ians", "i", "is"})
_Y_OR_I = re.compile("[iy][iyj]*")  # Zelensky, Zelenskiy, Zelenskyy


class Run(NamedTuple):
    """Words in a row, with no punctuation between them."""

    start: int
    end: int
    sound: str
    outline: str
    odd: bool  # it has a word that is rare or capitalised


class Match(NamedTuple):
    """A run, and a phrase that it may stand for."""

    start: int
    end: int
    low: int  # the words of the run that would change; those around them are in the phrase
    high: int
    phrase: Phrase
    new: tuple[str, ...]  # the folded words that would take their place
    distance: float
    size: int  # sounds in the words that would change, or in the new ones if those have more


Pair = tuple[Run, int, int]  # with a part of the index, and the number of a phrase there


def runs_in(passage: Passage, first: int) -> list[Run]:
    """Every run that starts at or after the word ``first``, in order."""
    spelled = [printed_words.is_spelled(word.text) for word in passage.words]
    odd_words = (passage.capital | (passage.counts.ever <= RARE)).tolist()
    found = []
    for start in range(first, len(spelled)):
        sound, odd = "", False
        for at in range(start, min(len(spelled), start + LONGEST_RUN)):
            if not spelled[at] or (at > start and passage.words[at].gap > HYPHEN):
                break
            sound += passage.sounds[at]
            odd |= odd_words[at]
            if 1 < len(sound) <= _LONGEST_SOUND and (odd or at - start < LONGEST_RUN - 1):
                found.append((start, at + 1, sound, odd))
    outlines = sounds.outlines_of([sound for _, _, sound, _ in found])
    return [Run(*run[:3], outline, run[3]) for run, outline in zip(found, outlines, strict=True)]


def in_like_stories(passage: Passage, runs: Sequence[Run], likeness: Numbers) -> Iterator[Pair]:
    """Pairs with the phrases of the best stories by ``likeness``, the script and added names."""
    index = passage.index
    best = np.flatnonzero(likeness > likeness.max(initial=0) * 0.4)
    best = best[np.argsort(-likeness[best] * (1 + 0.3 * index.heat[best]), kind="stable")]
    phrases: dict[tuple[int, int], None] = {}
    for story in best[:LIKE_STORIES].tolist():
        part, numbers = index.phrases_of(story)
        phrases |= {(part, number): None for number in numbers.tolist()}
        if len(phrases) >= LIKE_PHRASES:
            break
    for part, own in enumerate(index.parts):
        if own.origin != "news":
            phrases |= {(part, number): None for number in range(len(own.arrays["phrase"]))}
    listed = list(phrases)
    outlines = [index.parts[part].outlines[number] for part, number in listed]
    allowed = [(len(run.outline) + 1) // 3 if run.odd else len(run.outline) // 6 for run in runs]
    for row, column in _near([run.outline for run in runs], outlines, allowed):
        yield runs[row], *listed[column]


def in_all_stories(passage: Passage, runs: Sequence[Run]) -> Iterator[Pair]:
    """Pairs with any phrase, for runs with a rare word or capitals that the news never has so."""
    rare = passage.counts.ever <= RARE
    together = passage.index.pair_counts(joined(passage.hashes[:-1], passage.hashes[1:]))
    strangers = passage.capital[:-1] & passage.capital[1:] & (together <= RARE)
    unfamiliar = (rare | (passage.capital & (passage.counts.recent <= RARE))).tolist()
    by_size: defaultdict[int, defaultdict[str, list[Run]]] = defaultdict(lambda: defaultdict(list))
    for run in runs:
        words = run.end - run.start
        if (words <= 3 and any(unfamiliar[run.start : run.end])) or (
            words == 2 and strangers[run.start]
        ):
            by_size[len(run.outline)][run.outline].append(run)
    for size, group in by_size.items():
        heard, allowed = list(group), (size - 1) // 5
        for part, own in enumerate(passage.index.parts):
            numbers, sizes, outlines = own.by_size
            low, high = np.searchsorted(sizes, [size - allowed, size + allowed + 1])
            for row, column in _near(heard, outlines[low:high], [allowed] * len(heard)):
                yield from ((run, part, int(numbers[low + column])) for run in group[heard[row]])


def measure(passage: Passage, pairs: Iterable[Pair]) -> list[Match]:
    """The pairs that sound close enough, each run and phrase once."""
    listed = list(pairs)
    phrases = {at: passage.index.parts[at[0]].phrase(at[1]) for at in {p[1:] for p in listed}}
    heard = [run.sound for run, _, _ in listed]
    said = [phrases[pair[1:]].sound for pair in listed]
    distances = sounds.distances(heard, said)
    sizes = np.maximum(list(map(len, heard)), list(map(len, said)))
    limits = np.where([run.odd for run, _, _ in listed], NAME_LIMIT, PLAIN_LIMIT)
    found: dict[tuple[int, int, int], Match] = {}
    words: dict[int, list[str]] = {}
    for row in np.flatnonzero(distances <= limits * sizes).tolist():
        run, phrase = listed[row][0], phrases[listed[row][1:]]
        if phrase.key not in words:
            words[phrase.key] = printed_words.fold(phrase.written).replace("-", " ").split(" ")
        match = _trimmed(passage, run, phrase, words[phrase.key], float(distances[row]))
        if match:
            found.setdefault((run.start, run.end, phrase.key), match)
    matches = _naming(passage, list(found.values()))
    return _without_spare_words(passage, matches) if matches else []


def _trimmed(
    passage: Passage, run: Run, phrase: Phrase, new: list[str], distance: float
) -> Match | None:
    """Words that are right already are context, and do not make the others sound any closer."""
    low, high = run.start, run.end
    while new and low < high and passage.folded[low] == new[0]:
        low, new = low + 1, new[1:]
    while new and low < high and passage.folded[high - 1] == new[-1]:
        high, new = high - 1, new[:-1]
    if not new or low == high or _is_other_form(passage, low, high, new):
        return None
    is_known_name = passage.counts.ever[low] > RARE and passage.counts.lower[low] < 0.5
    if is_known_name and run.end - run.start == 1 and distance < _SAME_SOUND:
        return None  # Kiev and Kyiv, Stephen and Steven: nothing was misheard
    changed = sounds.length_of("".join(passage.sounds[low:high]))
    size = changed + max(0, sounds.length_of(phrase.sound) - sounds.length_of(run.sound))
    limit = PLAIN_LIMIT if not run.odd else NAME_LIMIT
    if high - low < run.end - run.start:
        limit *= 1.4
    if not size or distance > limit * size:
        return None
    return Match(run.start, run.end, low, high, phrase, tuple(new), distance, size)


def _naming(passage: Passage, matches: list[Match]) -> list[Match]:
    """Those that would write a name over words that are not all everyday ones, nor in a script."""
    words = list({word for match in matches for word in match.new})
    counts = passage.index.word_counts(hashes_of(words))
    ordinary = set(compress(words, counts.lower > 0.5))
    heard = passage.counts
    everyday = ((heard.lower > 0.5) & (heard.ever > EVERYDAY * passage.index.all_words)).tolist()
    vouched = {key for p in passage.index.parts if p.origin != "news" for key in p.phrase_keys}
    return [
        match
        for match in matches
        if (
            match.phrase.key in vouched
            or not (ordinary.issuperset(match.new) or all(everyday[match.low : match.high]))
        )
        and not passage.is_vouched(match.low, match.high)
    ]


def _without_spare_words(passage: Passage, matches: list[Match]) -> list[Match]:
    """Less those that would swallow a word beside the name, or write one that was not said.

    Such a match sounds no worse without its first or its last word.
    """
    rows: list[int] = []
    heard, said = [], []
    longer = list({m.phrase.written for m in matches if len(m.new) > m.high - m.low})
    words = [re.split("[ -]", written) for written in longer]
    each = iter(sounds.sounds_of([word for own in words for word in own], passage.index.language))
    parts = {
        written: list(islice(each, len(own))) for written, own in zip(longer, words, strict=True)
    }
    for row, match in enumerate(matches):
        run, size = passage.sounds[match.start : match.end], match.high - match.low
        first = match.low - match.start
        if size > len(match.new):
            heard += [_without(run, first), _without(run, first + size - 1)]
            said += [match.phrase.sound] * 2
        elif size < len(match.new):
            own = parts[match.phrase.written]
            heard += ["".join(run)] * 2
            said += [_without(own, first), _without(own, first + len(match.new) - 1)]
        rows += [row] * (len(heard) - len(rows))
    shorter = sounds.distances(heard, said)
    spare = {row for row, d in zip(rows, shorter, strict=True) if d <= matches[row].distance}
    return [match for row, match in enumerate(matches) if row not in spare]


def _without(words: Sequence[str], at: int) -> str:
    return "".join([*words[:at], *words[at + 1 :]]) or "E"


def _is_other_form(passage: Passage, low: int, high: int, new: Sequence[str]) -> bool:
    """Whether the words are the name's plural or adjective, or another way to transliterate it."""
    heard, said = " ".join(passage.folded[low:high]), " ".join(new)
    shorter, longer = sorted((heard, said), key=len)
    is_known = high - low == 1 and passage.counts.ever[low] > 0
    is_doubled = longer == shorter + shorter[-1] and not is_known
    if (
        not is_doubled
        and longer.startswith(shorter)
        and (is_known or longer[len(shorter) :] in _ENDINGS)
    ):
        return True
    return len(shorter) > 4 and _Y_OR_I.sub("i", heard) == _Y_OR_I.sub("i", said)


def _near(
    heard: Sequence[str], said: Sequence[str], allowed: Sequence[int]
) -> Iterable[tuple[int, int]]:
    """The places of the pairs that differ by no more edits than are allowed for the first."""
    if not (heard and said):
        return []
    edits = cdist(heard, said, scorer=Levenshtein.distance, dtype=np.uint8)
    rows, columns = np.nonzero(edits <= np.array(allowed, np.uint8)[:, None])
    return zip(rows.tolist(), columns.tolist(), strict=True)
