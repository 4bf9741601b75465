"""News that is kept from the model: scrambled text, and one source's flood."""

import numpy as np

from newslm.ngram.arrays import Bytes, Doubles, Flags, Ints, Longs, kernel
from newslm.ngram.corpus import DAY, NEWS, Corpus
from newslm.ngram.counting.counts import tally

COMMON_WORDS = 127
LEAST_PAIRS = 25
SECOND_PASS_FROM = 10  # scrambled stories

USUAL_DAYS = 28
LEAST_DAYS = 5  # of news, before any day can be called unusual
SURGE = 3  # times a source's busiest day
ALWAYS_ALLOWED = 20_000  # words from one source in one day


def wanted(corpus: Corpus) -> Flags:
    """For each story."""
    keep = corpus.sizes > 0
    news = corpus.span(NEWS)
    if keep[news].any():
        keep[news] &= ~_is_scrambled(corpus, news)
        sizes = corpus.sizes[news] * keep[news]
        day = corpus.published[news] // DAY
        keep[news] &= ~_is_excess(day, corpus.source[news], sizes, corpus.content[news].view("i8"))
    return keep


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


def _is_excess(day: Longs, source: Ints, sizes: Longs, shuffle_key: Longs) -> Flags:
    """What a source sent in a day beyond a multiple of its busiest, and half the busiest of all."""
    excess = np.zeros(len(day), bool)
    days, first = np.unique(day, return_index=True)
    sent: list[Doubles] = []
    for today, low, high in zip(days, first, [*first[1:], len(day)], strict=True):
        senders = source[low:high]
        words = np.bincount(senders, sizes[low:high], source.max() + 1).astype(float)
        usual = sent[int(np.searchsorted(days, today - USUAL_DAYS)) :]
        if len(usual) >= LEAST_DAYS and words.max() > ALWAYS_ALLOWED:
            anyone = max(ALWAYS_ALLOWED, np.sum(usual, axis=1).max() / 2)
            allowed = np.maximum(SURGE * np.max(usual, axis=0), anyone)
            for sender in np.flatnonzero(words > allowed):
                stories = low + np.flatnonzero(senders == sender)
                stories = stories[np.argsort(shuffle_key[stories], kind="stable")]
                excess[stories] = np.cumsum(sizes[stories]) > allowed[sender]
            words = np.minimum(words, allowed)
        sent.append(words)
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
