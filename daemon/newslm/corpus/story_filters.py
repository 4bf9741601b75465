"""Stories that are kept from the model, and how many each filter left out."""

from dataclasses import replace

import numpy as np

from newslm.ngram.arrays import Bytes, Doubles, Flags, Ints, Longs, kernel
from newslm.ngram.corpus import DAY, NEWS, Corpus
from newslm.ngram.counting.counts import tally

COMMON_WORDS = 127  # whose order is judged. More would need more text to estimate their pairs
LEAST_PAIRS = 25  # of common words in a story. With fewer, real stories fail by chance
SECOND_PASS_FROM = 10  # scrambled stories

USUAL_DAYS = 28  # the span in which a source's busiest day is looked for
LEAST_DAYS = 5  # of news, before any day can be called unusual
SURGE = 3  # times a source's busiest day. Less would cut into a day of big news
ALWAYS_ALLOWED = 20_000  # words from one source in one day


def filtered(corpus: Corpus, has_sentences: Flags) -> Corpus:
    """The stories that count, with ``left_out`` filled in. This overwrites ``corpus``'s tokens.

    ``has_sentences`` flags the stories that had a sentence in the project's language before
    repeated sentences were removed.
    """
    keep, news = corpus.sizes > 0, corpus.span(NEWS)
    left_out = {"language": ~has_sentences, "repeat": has_sentences & ~keep}
    left_out["scrambled"] = left_out["flood"] = np.zeros(0, bool)
    if keep[news].any():
        left_out["scrambled"] = _is_scrambled(corpus, news)
        keep[news] &= ~left_out["scrambled"]
        sizes, day = corpus.sizes[news] * keep[news], corpus.published[news] // DAY
        flood = _is_flood(day, corpus.source[news], sizes, corpus.content[news].view("i8"))
        left_out["flood"] = flood & keep[news]
        keep[news] &= ~flood
    counts = {name: int(np.count_nonzero(flags)) for name, flags in left_out.items()}
    return replace(corpus.only(keep, in_place=True), left_out=counts)


def _is_scrambled(corpus: Corpus, news: slice) -> Flags:
    """Flags stories whose pairs of common words have negative total mutual information."""
    tokens = corpus.select(news).tokens
    counts = tally(tokens, len(corpus.text.vocabulary))
    least = np.sort(counts)[-COMMON_WORDS - 1 :][0]
    rank = np.where(counts > least, np.cumsum(counts > least), 0).astype(np.uint8)
    start = corpus.start[news.start : news.stop + 1] - corpus.start[news.start]
    found = np.zeros(len(start) - 1, bool)
    for _ in range(2):  # much scrambled text skews the pair counts, so recount without it
        pairs = _pairs(tokens, start, ~found, rank)[1:, 1:] + 0.1
        affinity = np.log(pairs * pairs.sum() / np.outer(pairs.sum(axis=1), pairs.sum(axis=0)))
        total, seen = _affinities(tokens, start, rank, np.pad(affinity, (1, 0)))
        found = (total < 0) & (seen >= LEAST_PAIRS)
        if found.sum() < SECOND_PASS_FROM:
            break
    return found


def _is_flood(day: Longs, source: Ints, sizes: Longs, shuffle_key: Longs) -> Flags:
    """Flags the stories beyond their source's allowance for the day, chosen by ``shuffle_key``.

    The allowance is ``SURGE`` times the source's busiest recent day, or half the busiest recent day
    of all sources together if that is more. ``day`` is sorted.
    """
    excess = np.zeros(len(day), bool)
    days, first = np.unique(day, return_index=True)
    accepted: list[tuple[Ints, Doubles]] = []  # for each day: its sources, and the words of each
    for today, low, high in zip(days, first, [*first[1:], len(day)], strict=True):
        senders, sender_of = np.unique(source[low:high], return_inverse=True)
        words = np.bincount(sender_of, sizes[low:high]).astype(float)
        usual = accepted[int(np.searchsorted(days, today - USUAL_DAYS)) :]
        if len(usual) >= LEAST_DAYS and words.max() > ALWAYS_ALLOWED:
            anyone = max(ALWAYS_ALLOWED, max(sent.sum() for _, sent in usual) / 2)
            for at in np.flatnonzero(words > anyone):
                busiest = max(sent[who == senders[at]].sum() for who, sent in usual)
                allowed = max(SURGE * busiest, anyone)
                stories = low + np.flatnonzero(sender_of == at)
                stories = stories[np.argsort(shuffle_key[stories], kind="stable")]
                excess[stories] = np.cumsum(sizes[stories]) > allowed
                words[at] = min(words[at], allowed)
        accepted.append((senders, words))
    return excess


@kernel
def _pairs(tokens: Ints, start: Longs, trusted: Flags, rank: Bytes) -> Longs:
    pairs = np.zeros((COMMON_WORDS + 1, COMMON_WORDS + 1), np.int64)
    for story in np.flatnonzero(trusted):
        previous = np.uint8(0)
        for at in range(np.uint64(start[story]), np.uint64(start[story + 1])):
            current = rank[np.uint32(tokens[at])]
            pairs[previous, current] += 1
            previous = current
    return pairs


@kernel
def _affinities(
    tokens: Ints, start: Longs, rank: Bytes, affinity: Doubles
) -> tuple[Doubles, Longs]:
    total, seen = np.zeros(len(start) - 1), np.zeros(len(start) - 1, np.int64)
    for story in range(len(total)):
        previous, so_far, pairs = np.uint8(0), 0.0, 0
        for at in range(np.uint64(start[story]), np.uint64(start[story + 1])):
            current = rank[np.uint32(tokens[at])]
            so_far += affinity[previous, current]
            pairs += (previous > 0) & (current > 0)
            previous = current
        total[story], seen[story] = so_far, pairs
    return total, seen
