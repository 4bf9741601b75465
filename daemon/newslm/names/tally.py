"""From the runs of capitalised words in the news to a ranked list of names."""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np

from newslm.names.capital_runs import OPENING
from newslm.names.mentions import Mentions
from newslm.names.name_file import Name
from newslm.names.name_spelling import variant_key
from newslm.names.name_words import NameWords
from newslm.names.publishers import is_own, own_keys
from newslm.names.run_splitter import RunSplitter, capitalised_nouns
from newslm.ngram.arrays import Doubles, Flags, Ints, Longs, spans, starts_of
from newslm.ngram.corpus import DAY

HALF_LIFE_DAYS = 3
LASTING = 0.05  # of a story's weight never fades
SOURCE_POWER = 0.7  # of one source's weight: ten stories from it count as five from five sources
LONE_DAYS = 30  # for which a run that only one story has is kept. Most runs are such
LATEST_STORIES = 8  # that are listed for each name


@dataclass(frozen=True, eq=False)
class NewsStories:
    """Arrays with an entry for each story, oldest first."""

    version_id: Longs
    published: Longs  # Unix seconds
    day: Sequence[str]  # ISO dates
    source: Ints  # in ``source_names``
    is_copy: Flags
    source_names: Sequence[str]


def tally_names(
    stories: NewsStories,
    mentions: Mentions,
    words: NameWords,
    ordinary: Set[str],
    background: Callable[[str], float],
) -> list[Name]:
    """The names in the stories, hottest first.

    ``ordinary`` holds the words that are usually in lower case. ``background`` gives that column.
    """
    if not len(mentions.run):
        return []
    age = (stories.published[-1] - stories.published) / DAY
    story, spelling, spellings = _spellings(mentions, age, words, ordinary)
    numbers: dict[str, int] = {}
    name_of = np.array([numbers.setdefault(variant_key(s), len(numbers)) for s in spellings], int)
    keep = ~_is_publishers_own(stories, story, spelling, spellings)
    story, spelling = story[keep], spelling[keep]

    # Each name's stories, oldest first. A copy counts only for a name that no other story has.
    pairs = np.sort(name_of[spelling] * len(age) + story)
    name, told = np.divmod(pairs[np.diff(pairs, prepend=-1) != 0], len(age))
    is_original = ~stories.is_copy[told]
    is_first = np.diff(name, prepend=-1) != 0
    keep = is_original | (is_first & (np.bincount(name, is_original)[name] == 0))
    name, told = name[keep], told[keep]
    found, name, counts = np.unique(name, return_inverse=True, return_counts=True)
    sources, heat = _heat(name, stories.source[told], age[told])
    today = np.bincount(name, age[told] < 1).astype(np.int64)

    ranked = _ranked_spellings(stories, story, spelling, spellings, name_of)
    ends, versions, told_list = np.cumsum(counts), stories.version_id[told].tolist(), told.tolist()
    columns = (found, counts, sources, today, heat.round(3), ends)
    rows = [
        Name(
            (spelled := ranked[number])[0],
            tuple(spelled[1:]),
            count,
            source_count,
            today_count,
            name_heat,
            background(spelled[0]),
            stories.day[told_list[end - count]],
            stories.day[told_list[end - 1]],
            False,
            tuple(versions[end - min(count, LATEST_STORIES) : end][::-1]),
        )
        for number, count, source_count, today_count, name_heat, end in zip(
            *(column.tolist() for column in columns), strict=True
        )
    ]
    rows.sort(key=lambda row: (-row.heat, row.name))
    return rows


def _spellings(
    mentions: Mentions, age: Doubles, words: NameWords, ordinary: Set[str]
) -> tuple[Longs, Longs, list[str]]:
    """The story and the spelling of each mention of a name, and the spellings' text."""
    story = np.repeat(np.arange(len(age)), np.diff(mentions.start))
    counts = np.bincount(mentions.run, minlength=len(mentions.runs))
    is_wanted = counts > 1
    is_wanted[mentions.run[age[story] < LONE_DAYS]] = True
    runs = dict(compress(zip(mentions.runs, counts.tolist(), strict=True), is_wanted.tolist()))
    alone: dict[str, int] = {}
    for run, count in runs.items():
        if run[0] != OPENING:
            alone[run[1:]] = alone.get(run[1:], 0) + count
    if words.determiners:
        ordinary = ordinary | capitalised_nouns(runs)
    split = list(map(RunSplitter(words, ordinary, alone).names, runs))

    sizes = np.zeros(len(counts), np.int64)
    sizes[is_wanted] = list(map(len, split))
    ids: dict[str, int] = {}
    flat = np.array([ids.setdefault(name, len(ids)) for name in chain.from_iterable(split)], int)
    each = sizes[mentions.run]
    return np.repeat(story, each), flat[spans(starts_of(sizes)[mentions.run], each)], list(ids)


def _is_publishers_own(
    stories: NewsStories, story: Longs, spelling: Longs, spellings: Sequence[str]
) -> Flags:
    """For each mention: is it the name of the source that printed it?"""
    keys = list(map(own_keys, stories.source_names))
    # Only a name with the first letter of one of its source's keys is worth a closer look.
    initials = np.array([ord(s[0].lower()[0]) for s in spellings], int)
    possible = np.array(
        [ord(k[0]) * len(keys) + at for at, own in enumerate(keys) for k in own], int
    )
    source = stories.source[story]
    suspects = np.flatnonzero(np.isin(initials[spelling] * len(keys) + source, possible))
    pairs, place = np.unique(spelling[suspects] * len(keys) + source[suspects], return_inverse=True)
    verdicts = [is_own(spellings[p // len(keys)], keys[p % len(keys)]) for p in pairs.tolist()]
    flags = np.zeros(len(story), bool)
    flags[suspects] = np.array(verdicts, bool)[place]
    return flags


def _heat(name: Longs, source: Ints, age: Doubles) -> tuple[Longs, Doubles]:
    """Each name's sources and its heat, given the source and the age of each of its stories."""
    width = int(source.max(initial=0)) + 1
    pairs, place = np.unique(name * width + source, return_inverse=True)
    weight = np.bincount(place, LASTING + 0.5 ** (age / HALF_LIFE_DAYS))
    damped = np.minimum(weight, weight**SOURCE_POWER)
    return np.bincount(pairs // width), np.asarray(np.bincount(pairs // width, damped), float)


def _ranked_spellings(
    stories: NewsStories, story: Longs, spelling: Longs, spellings: list[str], name_of: Longs
) -> dict[int, list[str]]:
    """Each name's spellings, the one that most stories from most sources use first."""
    used, place = np.unique(spelling, return_inverse=True)
    _, support = _heat(place, stories.source[story], np.zeros(len(story)))
    text = [spellings[at] for at in used.tolist()]
    ranked: dict[int, list[str]] = {}
    for number, spelled in zip(name_of[used].tolist(), text, strict=True):
        ranked.setdefault(number, []).append(spelled)
    votes = dict(zip(text, support.round(6).tolist(), strict=True))
    for several in ranked.values():
        if len(several) > 1:  # a tie goes against capitals for emphasis, and to accents
            several.sort(key=lambda s: (-votes[s], s.isupper(), s.isascii(), s))
    return ranked
