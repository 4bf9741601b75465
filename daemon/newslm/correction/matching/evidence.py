"""Measure what speaks for and against each match.

The result is a table of columns with a row for each match. ``confidence.py`` weighs them.
"""

from bisect import bisect
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from rapidfuzz.distance import Indel, Prefix

from newslm.correction.index.index_part import Hashes, Numbers, hashes_of, joined
from newslm.correction.index.news_index import NewsIndex
from newslm.correction.matching.candidates import LONGEST_RUN, Match
from newslm.correction.matching.passage import Passage
from newslm.correction.printed_words import HYPHEN, STOP

Table = dict[str, Numbers]

SAME_ITEM = 600  # words, within which two mentions are likely to be in one item of a bulletin
# How much likelier a story is to be the one spoken of, in nats for each BM25 point.
_SHARPNESS = 2.5


def from_stories(passage: Passage, matches: Sequence[Match], likeness: Numbers) -> Table:
    """How well the stories of each phrase, and those of the words heard, fit the words around.

    ``story`` is the number of the phrase's best story.
    """
    index = passage.index
    top = max(float(likeness.max(initial=0)), 1e-6)
    chances = index.heat * np.exp(_SHARPNESS * (likeness - top))
    whole = float(chances.sum()) + 1e-30
    wanted = np.array([match.phrase.key for match in matches], np.uint64)
    keys, place = np.unique(wanted, return_inverse=True)
    lists = index.stories_with("phrase", keys)
    count, stories = np.array(list(map(len, lists))), np.concatenate(lists)
    starts, heat = np.cumsum(count) - count, index.heat[stories]
    rank = likeness[stories] * (1 + 0.3 * heat) + 1e-3 * heat
    is_best = rank == np.repeat(np.maximum.reduceat(rank, starts), count)
    best = np.maximum.reduceat(np.where(is_best, stories, 0), starts)

    own: dict[int, tuple[float, float]] = {}
    for at in (rarest := _rarest(passage, matches).tolist()):
        if len(held := passage.stories[at]) and not passage.rarity[at]:
            own[at] = top, whole  # a word that is too common to search for fits any story
        elif at not in own:  # the word itself is in the search, and must not support itself
            rest = likeness[held] - passage.rarity[at] * index.length_weight[held]
            own[at] = rest.max(initial=0), index.heat[held] @ np.exp(_SHARPNESS * (rest - top))
    heard_score, heard_chance = np.array([own[at] for at in rarest]).T
    return {
        "story": best[place],
        "stories": count[place],
        "in_script": np.logical_or.reduceat(index.from_origin("script")[stories], starts)[place],
        "added": np.logical_or.reduceat(index.from_origin("added")[stories], starts)[place],
        "heat": np.add.reduceat(heat, starts)[place],
        "story_heat": index.heat[best][place],
        "story_phrases": index.phrase_counts[best][place],
        "story_score": likeness[best][place],
        "chance": np.add.reduceat(chances[stories], starts)[place] / whole,
        "heard_score": heard_score,
        "heard_chance": heard_chance / whole,
        "top_score": np.full(len(matches), top),
    }


def from_words(passage: Passage, matches: Sequence[Match]) -> Table:
    """How alike the two spellings are, how well each is known, and how each fits its neighbours."""
    index, counts = passage.index, passage.counts
    low, high = np.array([(m.low, m.high) for m in matches]).T
    changed = _changed(matches)
    rarest = _rarest(passage, matches)
    heard = ["".join(passage.folded[m.low : m.high]) for m in matches]
    new = ["".join(m.new) for m in matches]
    padded = [(*m.new, *m.new[-1:] * 2)[:3] for m in matches]
    new_hashes = hashes_of([word for words in padded for word in words]).reshape(-1, 3)
    new_counts = index.word_counts(new_hashes.ravel())
    new_rarest = np.arange(len(matches)) * 3 + new_counts.ever.reshape(-1, 3).argmin(axis=1)

    hashes = np.append(passage.hashes, np.uint64(0))  # so that places -1 and last + 1 exist
    capital = np.append(passage.capital & (counts.lower < 0.5), False)
    known = np.append(counts.recent > 0, False)
    lifts = np.r_[0, _lifts(index, hashes[:-1], hashes[1:])[1]]  # with the word before
    lifts *= passage.gap < STOP
    left_pairs, left = _lifts(index, hashes[low - 1], new_hashes[:, 0])
    right_pairs, right = _lifts(index, new_hashes[:, 2], hashes[high])
    left_name = capital[low - 1] & (passage.gap[low] <= HYPHEN)
    right_name = capital[high] & (passage.gap[high] <= HYPHEN)
    inner = np.minimum(changed + 1, high[:, None] - 1)
    plain = ~passage.capital[changed] & (counts.ever[changed] > 0)
    rarity = passage.rarity.tolist()
    places: defaultdict[str, list[int]] = defaultdict(list)
    for at, word in enumerate(passage.folded):
        places[word].append(at)
    new_word = [words[at % 3] for words, at in zip(padded, new_rarest.tolist(), strict=True)]
    return {
        "distance": np.array([m.distance for m in matches]),
        "size": np.array([m.size for m in matches]),
        "letters": np.array(list(map(Indel.normalized_distance, heard, new))),
        "shared_start": np.array(list(map(Prefix.similarity, heard, new))),
        "heard_words": high - low,
        "new_words": np.array([len(m.new) for m in matches]),
        "kept_words": np.array([m.end - m.start for m in matches]) - (high - low),
        "unknown_rate": np.full(len(matches), index.unknown_rate),
        "all_words": np.full(len(matches), index.all_words),
        "recent_words": np.full(len(matches), max(1, index.words)),
        "inside_lift": (lifts[inner] * (changed + 1 < high[:, None])).sum(axis=1),
        "heard_ever": counts.ever[rarest],
        "heard_recent": counts.recent[rarest],
        "heard_lower": counts.lower[rarest],
        "plain_edge": (plain[:, 0] | plain[:, -1]) & (high - low > 1),
        "new_ever": new_counts.ever[new_rarest],
        "new_lower": new_counts.lower[new_rarest],
        "heard_left": lifts[low],
        "heard_right": lifts[high],
        "new_left": left * (passage.gap[low] < STOP),
        "new_right": right * (passage.gap[high] < STOP),
        "known_stranger": (left_name & known[low - 1] & (left_pairs == 0))
        | (right_name & known[high] & (right_pairs == 0)),
        "kept_rarity": np.array(
            [max([0, *rarity[m.start : m.low], *rarity[m.high : m.end]]) for m in matches]
        ),
        "heard_capital": passage.capital[changed].any(axis=1),
        "new_nearby": _nearby(places, new_word, low),
    }


def _changed(matches: Sequence[Match]) -> Numbers:
    """The places of the words that each match would change, with the last repeated to fill."""
    low, high = np.array([(m.low, m.high) for m in matches]).T
    return np.minimum(low[:, None] + np.arange(LONGEST_RUN), high[:, None] - 1)  # type: ignore[no-any-return]


def _rarest(passage: Passage, matches: Sequence[Match]) -> Numbers:
    changed = _changed(matches)
    return changed[np.arange(len(changed)), passage.counts.ever[changed].argmin(axis=1)]  # type: ignore[no-any-return]


def _lifts(index: NewsIndex, first: Hashes, second: Hashes) -> tuple[Numbers, Numbers]:
    """How often each pair of words is in the news, and the log of that over what chance gives."""
    seen = index.pair_counts(joined(first, second))
    expected = index.word_counts(first).recent * index.word_counts(second).recent
    return seen, np.log((seen + 0.5) / (expected / max(1, index.words) + 0.5))


def _nearby(places: Mapping[str, list[int]], words: Sequence[str], around: Numbers) -> Numbers:
    """How often the transcript has each word near a place."""
    return np.array(
        [
            bisect(own, at + SAME_ITEM) - bisect(own, at - SAME_ITEM) if own else 0
            for own, at in zip(map(places.get, words), around.tolist(), strict=True)
        ]
    )
