"""Index some stories: their words, their pairs of words, and their capitalised phrases.

A phrase is any one to three words in a row that are printed as a name is. "Sam Bankman-Fried"
gives six, since a recogniser may get any part of it wrong. Words, pairs and phrases are known by a
hash of their folded words, so that parts which were made apart can be searched together.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import count, islice
from typing import Any, NamedTuple

import numpy as np
import xxhash
from numpy.typing import NDArray

from newslm.cache.array_file import Arrays, pack_words
from newslm.correction import printed_words, sounds
from newslm.correction.printed_words import HYPHEN, STOP
from newslm.names.name_words import PARTICLES

Hashes = NDArray[np.uint64]
Numbers = NDArray[Any]

LONGEST_PHRASE = 3
_HEADLINE_SHARE = 0.65  # of capitalised words, above which a line's capitals say nothing
_LINE, _STORY = "\x01", "\x02"
_STORIES_AT_ONCE = 2000
_MIX = np.uint64(0x9E3779B97F4A7C15)


class Printed(NamedTuple):
    """A story to index."""

    version_id: int
    published: int  # Unix seconds
    text: str  # its title is the first line


class _Tokens(NamedTuple):
    """Every word of the stories, in order."""

    forms: list[str]  # the distinct words, as printed
    form: Numbers  # each word's place in ``forms``
    gap: Numbers  # what stands before it
    line: Numbers
    story: Numbers


def hashes_of(folded: Sequence[str]) -> Hashes:
    digest = xxhash.xxh3_64_intdigest
    return np.array([digest(word.encode(errors="replace")) for word in folded], np.uint64)


def joined(first: Hashes, second: Hashes) -> Hashes:
    """The hashes of some words or phrases, each with one more word after it."""
    return first * _MIX + second


def index_stories(
    stories: Iterable[Printed],
    language: str,
    is_common: Callable[[Hashes], Numbers] | None = None,
    all_names: bool = False,
) -> Arrays:
    """The arrays of a part.

    A short text cannot show which of its words are usually in lower case, so ``is_common`` may
    say. With ``all_names``, every word is part of a name.

    ``word``, ``pair`` and ``phrase`` are sorted hashes. ``X_start`` marks out each one's share of
    ``X_stories``, and ``story_start`` each story's share of ``story_phrases``.
    """
    about: list[tuple[int, int]] = []
    tokens = _split(stories, about)
    version_id, published = np.array(about, np.int64).reshape(-1, 2).T
    folded = list(map(printed_words.fold, tokens.forms))
    words, word_of_form = np.unique(hashes_of(folded), return_inverse=True)
    word = word_of_form.astype(np.int32)[tokens.form]
    hashes = words[word]

    capital = np.array([form != form.lower() for form in tokens.forms], bool)[tokens.form]
    share = np.bincount(tokens.line, capital) / np.maximum(1, np.bincount(tokens.line))
    telling = (tokens.gap < STOP) & (share <= _HEADLINE_SHARE)[tokens.line]
    lower = np.bincount(word[~capital], minlength=len(words))
    upper = np.bincount(word[capital & telling], minlength=len(words))
    proper = (upper > lower) | ((lower == 0) & ~(is_common(words) if is_common else np.False_))
    spelled = np.array(list(map(printed_words.is_spelled, tokens.forms)), bool)[tokens.form]
    named = spelled & (all_names | (capital & (telling | proper[word])))

    pairs = joined(hashes[:-1], hashes[1:])[tokens.gap[1:] < STOP]
    pair, pair_count = np.unique(pairs, return_counts=True)
    word_start, word_stories = _lists(word, tokens.story, len(words))
    return {
        "version_id": version_id,
        "published": published,
        "story_size": np.bincount(word_stories, minlength=len(about)).astype(np.int32),
        "word": words,
        "word_count": np.bincount(word, minlength=len(words)).astype(np.int32),
        "word_lower": lower.astype(np.int32),
        "word_upper": upper.astype(np.int32),
        "word_start": word_start,
        "word_stories": word_stories,
        "pair": pair,
        "pair_count": pair_count.astype(np.int32),
        **_phrases(tokens, hashes, named, len(about), language),
    }


def _split(stories: Iterable[Printed], about: list[tuple[int, int]]) -> _Tokens:
    """Each distinct piece is parsed once. ``about`` gets each story's id and time."""
    numbers: defaultdict[str, int] = defaultdict(count(2).__next__, {_LINE: 0, _STORY: 1})
    batches, waiting = [np.zeros(0, np.int32)], iter(stories)
    while batch := list(islice(waiting, _STORIES_AT_ONCE)):
        about += [story[:2] for story in batch]
        text = "".join(f" {_STORY} {_prepared(story.text)}" for story in batch)
        pieces = printed_words.pieces_of(text.replace("\n", f" {_LINE} "))
        batches.append(np.fromiter(map(numbers.__getitem__, pieces), np.int32, len(pieces)))
    piece = np.concatenate(batches)

    forms: defaultdict[str, int] = defaultdict(count().__next__)
    parsed = list(map(printed_words.parse, numbers))
    form = [forms[p[at[0] : at[1]]] if at[1] else -1 for p, at in zip(numbers, parsed, strict=True)]
    before, after = np.array(parsed, np.int32)[:, 2:].T.astype(np.int8)
    gap = np.maximum(before[piece], np.roll(after[piece], 1))
    form_of = np.array(form, np.int32)[piece]
    is_word = form_of >= 0
    line = np.cumsum(piece <= 1, dtype=np.int32)[is_word]
    story = np.cumsum(piece == 1, dtype=np.int32)[is_word] - 1
    return _Tokens(list(forms), form_of[is_word], gap[is_word], line, story)


def _prepared(text: str) -> str:
    """Lines that are all in capitals, as on a teleprinter or a prompter, get only initial ones."""
    lines = text.replace(_STORY, " ").split("\n")
    return "\n".join([line.title() if " " in line and line.isupper() else line for line in lines])


def _phrases(
    tokens: _Tokens, hashes: Hashes, named: Numbers, stories: int, language: str
) -> Arrays:
    """Each phrase's stories, usual spelling and sound, and each story's phrases."""
    particle = np.array([form in PARTICLES for form in tokens.forms], bool)[tokens.form]
    follows = np.append((named | particle) & (tokens.gap <= HYPHEN), False)
    first = np.flatnonzero(named | particle)
    key, spelling = hashes[first], tokens.form[first].astype(np.uint64)
    found = []
    for size in range(1, LONGEST_PHRASE + 1):
        whole = named[first + size - 1]  # a phrase does not end in a particle
        found.append((key[whole], spelling[whole], first[whole], np.full(whole.sum(), size)))
        more = follows[first + size]
        first = first[more]
        key = joined(key[more], hashes[first + size])
        next_form = tokens.form[first + size] * 2 + tokens.gap[first + size]
        spelling = joined(spelling[more] + np.uint64(1), next_form.astype(np.uint64))
    key, spelling, first, sizes = map(np.concatenate, zip(*found, strict=True))

    phrases, phrase = np.unique(key, return_inverse=True)
    _, example, uses = np.unique(spelling, return_index=True, return_counts=True)
    example = example[np.lexsort((-uses, phrase[example]))]
    usual = example[np.searchsorted(phrase[example], np.arange(len(phrases)))]
    written, sound = _spell_out(tokens, first[usual], sizes[usual], language)
    start, holders = _lists(phrase, tokens.story[first], len(phrases))
    story_start, story_phrases = _lists(tokens.story[first], phrase, stories)
    outlines = sounds.outlines_of(sound)
    return {
        "phrase": phrases,
        "phrase_start": start,
        "phrase_stories": holders,
        "story_start": story_start,
        "story_phrases": story_phrases,
        "written": pack_words(written),
        "sound": pack_words(sound),
        "outline": pack_words(outlines),
        "outline_size": np.array(list(map(len, outlines)), np.int16),
    }


def _spell_out(
    tokens: _Tokens, first: Numbers, sizes: Numbers, language: str
) -> tuple[list[str], list[str]]:
    """The text and the sound of the phrases that start at these words."""
    places = first[:, None] + np.minimum(np.arange(LONGEST_PHRASE), sizes[:, None] - 1)
    used, form = np.unique(tokens.form[places].ravel(), return_inverse=True)
    form = form.reshape(places.shape)
    texts = np.array([tokens.forms[number] for number in used.tolist()], object)
    said = np.array(sounds.sounds_of(texts.tolist(), language), object)
    written, sound = texts[form[:, 0]], said[form[:, 0]]
    for column in range(1, LONGEST_PHRASE):
        rows = np.flatnonzero(sizes > column)
        between = np.array([" ", "-"], object)[tokens.gap[places[rows, column]]]
        written[rows] += between + texts[form[rows, column]]
        sound[rows] += said[form[rows, column]]
    return written.tolist(), sound.tolist()


def _lists(owner: Numbers, member: Numbers, owners: int) -> tuple[Numbers, Numbers]:
    """Each owner's distinct members, in order: where each list starts, and the lists in a row."""
    both = owner.astype(np.int64) << 32 | member
    both.sort()
    both = both[np.diff(both, prepend=-1) != 0]
    return np.searchsorted(both, np.arange(owners + 1) << 32), both.astype(np.int32)
