"""Where a bulletin's labelled names stand, and whether a change there is right."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from benchmarks.names.labels import Label
from newslm.correction.printed_words import Word, folded_words, words_in


class Mention(NamedTuple):
    low: int  # its words in the bulletin
    high: int
    label: Label

    def is_in(self, words: Sequence[str]) -> bool:
        """Whether these folded words hold an accepted spelling, whole."""
        return any(
            f" {' '.join(folded_words(n))} " in f" {' '.join(words)} " for n in self.label.right
        )

    def has(self, words: Sequence[str]) -> bool:
        """Whether they are an accepted spelling, or some of its words in a row."""
        rights = [folded_words(name) for name in self.label.right]
        parts = (r[a:b] for r in rights for a in range(len(r)) for b in range(a + 1, len(r) + 1))
        return "".join(words) in map("".join, parts)


def find_mentions(words: Sequence[Word], labels: Sequence[Label]) -> list[Mention]:
    """Every place that has a label's words, in their case. Longer labels go first."""
    texts, taken, found = [word.text for word in words], set(), []
    for label in sorted(labels, key=lambda label: -len(label.heard)):
        heard = [word.text for word in words_in(label.heard)]
        for low in (at for at, text in enumerate(texts) if text == heard[0]):
            places = range(low, low + len(heard))
            if texts[low : places.stop] == heard and taken.isdisjoint(places):
                taken.update(places)
                found.append(Mention(low, places.stop, label))
    return sorted(found)


def tally(
    words: Sequence[Word], mentions: Sequence[Mention], changes: Sequence[tuple[int, int, str]]
) -> tuple[Counter, list[str]]:
    """Count what some changes did, and list those that were not right.

    A change is the range of the words that it replaces, and what it writes.
    """
    counts, doubtful = Counter(words=len(words), changes=len(changes)), []
    after = [folded_words(word.text) for word in words]
    for low, high, written in changes:
        new = folded_words(written)
        is_even = len(new) == high - low
        after[low:high] = [[word] for word in new] if is_even else [new] + [[]] * (high - low - 1)
        own = [mention for mention in mentions if mention.low < high and low < mention.high]
        if own and (not own[0].label.right or own[0].has(new) or own[0].is_in(new)):
            continue
        counts[kind := "to another name" if own else "outside the labels"] += 1
        doubtful.append(f"{' '.join(word.text for word in words[low:high])} > {written} ({kind})")
    for mention in mentions:
        if mention.label.in_feeds and mention.label.right:
            counts["in the feeds"] += 1
            counts["mended"] += mention.is_in(
                [word for own in after[mention.low : mention.high] for word in own]
            )
    return counts, doubtful
