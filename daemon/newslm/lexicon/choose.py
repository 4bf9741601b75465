"""Which words does the lexicon hold? That follows from the dated text and the user's rules."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from newslm.lexicon.usage import Usage
from newslm.ngram.arrays import Doubles, Flags, Ints, Longs
from newslm.ngram.corpus import DAY, Corpus
from newslm.ngram.vocabulary import FIRST_WORD

RECENT_DAYS = 4  # today and the three days before
LIFETIME_DAYS = 40  # that a word's place lasts longer for each factor of e in its evidence
# What each of these is worth, in news stories. A use in the transcripts is worth one.
IN_BACKGROUND, NAME_IN_BACKGROUND = 0.7, 0.1  # a mention
REPEATED = 0.4  # each factor of e in a word's uses for each story
NAME_DAYS = 20  # by which a name's claim is shorter than another word's
CHANCE = 0.6  # of a story's worth of evidence is put down to chance
FEW_STORIES = 2  # a word with no more than these must look like a word


class Reason(IntEnum):
    """Why a word is out of the lexicon or, from ``BASE`` on, in it."""

    UNSEEN = 0
    OUTRANKED = 1
    DOUBTFUL = 2
    BLOCKED = 3
    BASE = 4
    FREQUENT = 5
    RECENT = 6
    ADDED = 7


@dataclass(frozen=True, eq=False)
class LexiconLimits:
    """What the user has settled."""

    base_size: int
    extra_size: int
    added: Flags
    blocked: Flags
    imported: Flags  # the words of a background model


@dataclass(frozen=True, eq=False)
class LexiconSelection:
    reason: Ints  # for each word
    usage: Usage

    @property
    def words(self) -> Flags:
        return self.reason >= Reason.BASE

    def likelihood(self) -> Doubles:
        """Ranks the words by how likely they are to be said tomorrow."""
        usage = self.usage
        return np.asarray(usage.heat + 0.01 * usage.background + 0.2 * usage.transcripts)


def base(usage: Usage, limits: LexiconLimits) -> tuple[Ints, int]:
    """The reasons that every method starts from, and how many places are left."""
    reason = np.where(usage.occurrences > 0, Reason.OUTRANKED, Reason.UNSEEN).astype(np.int32)
    reason[limits.imported] = Reason.BASE
    reason[limits.blocked] = Reason.BLOCKED
    counts = usage.mentions + usage.transcripts + usage.background / (usage.background.max() + 1)
    unused = max(0, limits.base_size - int(np.count_nonzero(reason == Reason.BASE)))
    reason[best(counts, (counts > 0) & (reason == Reason.OUTRANKED), unused)] = Reason.BASE
    unused = max(0, limits.base_size - int(np.count_nonzero(reason == Reason.BASE)))
    added = limits.added & (reason != Reason.BASE)
    reason[added] = Reason.ADDED
    reason[:FIRST_WORD] = Reason.UNSEEN
    return reason, max(0, unused + limits.extra_size - int(added.sum()))


def best(score: Doubles | Longs, among: Flags, most: int) -> Longs:
    """The words with the highest scores, best first. Ties go by the alphabet."""
    words = np.flatnonzero(among)
    if len(words) > most > 0:
        words = words[score[words] >= np.partition(score[words], -most)[-most]]
    return words[np.argsort(-score[words], kind="stable")][:most]


def by_expiry(
    corpus: Corpus, usage: Usage, limits: LexiconLimits, is_plausible: Callable[[Longs], Flags]
) -> LexiconSelection:
    """The default lexicon. Places go to the words whose claim lasts longest.

    A claim runs from a word's last mention, for longer the more it has been used. Time alone never
    reorders two claims, so a word that has left comes back only when it is mentioned again.
    """
    reason, room = base(usage, limits)
    evidence = usage.stories + REPEATED * np.log((usage.news + 1e-9) / (usage.stories + 1e-9))
    evidence += np.where(corpus.proper, NAME_IN_BACKGROUND, IN_BACKGROUND) * usage.mentions
    evidence += usage.transcripts
    in_news = usage.last >= 0
    day = corpus.published[usage.last[in_news]] / DAY
    mentioned = np.full(
        len(reason), corpus.published[usage.first[in_news]].min() / DAY if len(day) else 0
    )
    mentioned[in_news] = day
    strength = np.log(np.maximum(evidence - CHANCE, 0.1 * evidence) + 1e-9)
    expiry = mentioned + LIFETIME_DAYS * strength - NAME_DAYS * corpus.proper

    is_rare = (usage.stories + usage.mentions <= FEW_STORIES) & (usage.transcripts == 0)
    recent = in_news & (mentioned > mentioned.max() - RECENT_DAYS)
    while room and len(words := best(expiry, reason == Reason.OUTRANKED, room)):
        reason[words] = np.where(recent[words], Reason.RECENT, Reason.FREQUENT)
        rare = words[is_rare[words]]
        doubtful = rare[~is_plausible(rare)]
        reason[doubtful] = Reason.DOUBTFUL
        room = len(doubtful)
    return LexiconSelection(reason, usage)


def recent_then_frequent(usage: Usage, limits: LexiconLimits, lately: Longs) -> LexiconSelection:
    """The paper's lexicon: (A) words used twice ``lately``, newest first, then (B) by frequency."""
    reason, room = base(usage, limits)
    # With no background to fill the base, the commonest words of the news stand in for it.
    spare = max(0, room - limits.extra_size)
    common = best(usage.occurrences, reason == Reason.OUTRANKED, spare)
    reason[common] = Reason.BASE
    room -= len(common)
    recent = best(usage.last.astype(np.int64), (reason == Reason.OUTRANKED) & (lately >= 2), room)
    reason[recent] = Reason.RECENT
    frequent = best(usage.occurrences, reason == Reason.OUTRANKED, room - len(recent))
    reason[frequent] = Reason.FREQUENT
    return LexiconSelection(reason, usage)
