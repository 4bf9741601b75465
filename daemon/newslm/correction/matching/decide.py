"""Choose among the matches of a passage, and make the same choice for every mention."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from newslm.correction.index.index_part import Numbers
from newslm.correction.matching.candidates import RARE, Match
from newslm.correction.matching.evidence import SAME_ITEM, Table
from newslm.correction.matching.passage import Passage

# Another name fits too if its log odds are this close to the best one's, and its stories are not
# this much less likely to be the one spoken of. The second test sets aside the wire's misprints.
RIVAL_MARGIN, RIVAL_CHANCE = 1.0, 0.05
_COMMON_SHARE = 5e-5  # a word that is more of the text than this is judged anew at each mention


class Mend(NamedTuple):
    """Words to change, and what to."""

    low: int
    high: int
    written: str
    phrase: str  # the whole phrase of the index, which may have words that were right
    key: int  # that phrase's
    confidence: float
    story: int  # in the index
    reach: float  # words, within which the same words are taken for the same name


def decide(
    passage: Passage, matches: Sequence[Match], table: Table, scores: Numbers, threshold: float
) -> list[Mend]:
    """The best matches that do not overlap. Where two different names fit, neither is taken."""
    least = math.log(threshold / (1 - threshold)) if threshold < 1 else math.inf
    ranked = [n for n in np.argsort(-scores, kind="stable").tolist() if scores[n] > least - 2]
    at_word = defaultdict(list)
    for number in ranked:
        for at in range(matches[number].low, matches[number].high):
            at_word[at].append(number)
    settled: set[int] = set()
    found = []
    for best in (number for number in ranked if scores[number] >= least):
        match = matches[best]
        if not settled.isdisjoint(range(match.low, match.high)):
            continue
        others = sorted({other for at in range(match.low, match.high) for other in at_word[at]})
        is_contested = any(
            scores[other] > scores[best] - RIVAL_MARGIN
            and table["chance"][other] > RIVAL_CHANCE * table["chance"][best]
            and table["in_script"][other] >= table["in_script"][best]
            and _are_rivals(match, matches[other])
            for other in others
        )
        wider = [
            other
            for other in others
            if scores[other] >= max(least, scores[best] - 2)
            and _contains(matches[other], match)
            and settled.isdisjoint(range(matches[other].low, matches[other].high))
        ]
        best = max(wider, key=lambda n: (len(matches[n].new), scores[n]))
        settled.update(range(matches[best].low, matches[best].high))
        if not is_contested:
            found.append(_mend(passage, matches[best], table, best, float(scores[best])))
    return found


def repeated(
    passage: Passage, first: int, mends: Sequence[Mend], models: Sequence[tuple[list[str], Mend]]
) -> Iterator[Mend]:
    """Mends for the other mentions, from ``first`` on, of words that were mended once.

    ``models`` are those mends, each with the folded words that it changed.
    """
    taken = {at for mend in mends for at in range(mend.low, mend.high)}
    places = defaultdict(list)
    for at in range(first, len(passage.folded)):
        places[passage.folded[at]].append(at)
    for heard, mend in sorted(models, key=lambda model: (-len(model[0]), -model[1].confidence)):
        for low in places[heard[0]]:
            words = range(low, low + len(heard))
            if (
                abs(low - mend.low) <= mend.reach
                and passage.folded[low : words.stop] == heard
                and taken.isdisjoint(words)
                and not passage.is_parted(words)
                and not passage.is_beside_a_name(words, mend.phrase)
            ):
                taken.update(words)
                yield mend._replace(low=low, high=words.stop)


def models_of(passage: Passage, mends: Sequence[Mend]) -> list[tuple[list[str], Mend]]:
    """For ``repeated``: each mend whole and, where that is plain, its rare words one by one."""
    found = []
    for mend in mends:
        found.append((passage.folded[mend.low : mend.high], mend))
        words = re.split("[ -]", mend.written)
        if len(words) == mend.high - mend.low > 1:
            found += [
                ([passage.folded[at]], mend._replace(low=at, high=at + 1, written=word))
                for at, word in enumerate(words, mend.low)
                if passage.counts.ever[at] <= RARE and passage.words[at].text != word
            ]
    return found


def _mend(passage: Passage, match: Match, table: Table, row: int, score: float) -> Mend:
    words = re.findall(r"[^ -]+[ -]?", match.phrase.written)
    written = "".join(words[match.low - match.start :][: len(match.new)]).rstrip(" -")
    ever, has_context = table["heard_ever"][row], table["kept_words"][row]
    reach: float = SAME_ITEM
    if ever <= RARE:
        reach = math.inf
    elif ever > _COMMON_SHARE * passage.index.all_words or (
        has_context
        and table["heard_lower"][row] < 0.5  # "Vladimir Zelensky", but not every Vladimir
    ):
        reach = 0
    confidence, story = 1 / (1 + math.exp(-score)), int(table["story"][row])
    phrase = match.phrase
    return Mend(
        match.low, match.high, written, phrase.written, phrase.key, confidence, story, reach
    )


def _contains(outer: Match, inner: Match) -> bool:
    is_wider = outer.low <= inner.low and inner.high <= outer.high
    return is_wider and f" {' '.join(inner.new)} " in f" {' '.join(outer.new)} "


def _are_rivals(one: Match, other: Match) -> bool:
    """Whether they would write different names, and not one name in part or spelled another way."""
    first, second = sorted((_squeezed(match.new) for match in (one, other)), key=len)
    if (one.low, one.high) == (other.low, other.high) and len(one.new) == len(other.new):
        return first != second and not (second.startswith(first) and second[len(first) :] == "s")
    return first not in second and set(one.new).isdisjoint(other.new)


def _squeezed(words: Sequence[str]) -> str:
    """The same for Mohamed and Mohammed, or Zelensky and Zelenskiy."""
    return re.sub(r"(.)\1+", r"\1", "".join(words).replace("y", "i"))
