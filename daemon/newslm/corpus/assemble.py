"""From the segments of the text cache to a corpus."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from newslm.corpus import deduplicate, story_filters
from newslm.corpus.segment import Segment
from newslm.ngram.arrays import Flags, Ints, Longs, kernel, spans, starts_of
from newslm.ngram.corpus import NEWS, Corpus
from newslm.ngram.text import Text, scan
from newslm.ngram.vocabulary import FIRST_WORD, Vocabulary
from newslm.ngram.workspace import Workspace

_INSIDE = 8  # how much more a word's case counts inside a sentence than at its start


@dataclass(frozen=True, eq=False)
class Listing:
    """The stories that a model may see, in any order."""

    version_id: Longs
    digest: Longs
    kind: Ints
    source: Ints  # by the order of their names
    published: Longs

    def take(self, stories: Longs) -> "Listing":
        return Listing(*(column[stories] for column in vars(self).values()))


@dataclass(frozen=True, eq=False)
class _Share:
    """The stories that one segment supplies."""

    segment: Segment
    stories: Longs  # in the corpus
    rows: Longs  # in the segment

    def sizes(self) -> Longs:
        return np.diff(self.segment.first).take(self.rows)

    def sentences(self, first: Longs) -> tuple[Longs, Longs]:
        """Their sentences in the segment, and in the corpus."""
        sizes = self.sizes()
        return spans(self.segment.first[self.rows], sizes), spans(first[self.stories], sizes)


def assemble(
    segments: Sequence[Segment], listing: Listing, more_words: Sequence[str], workspace: Workspace
) -> Corpus:
    """``more_words`` join the vocabulary, whether or not a story has them."""
    listing = listing.take(
        np.lexsort((listing.source, listing.digest, listing.published, listing.kind))
    )
    shares = _shares(segments, listing.digest)
    sizes = np.zeros(len(listing.digest), np.int64)
    for share in shares:
        sizes[share.stories] = share.sizes()
    first, news = starts_of(sizes), int(np.searchsorted(listing.kind, NEWS))

    whole = np.empty(first[-1], np.uint64)
    edges = np.empty((2, first[-1] - first[news]), np.uint64)
    lengths = np.empty(first[-1], np.int32)

    def collect(share: _Share) -> None:
        here, there = share.sentences(first)
        whole[there] = share.segment.hashes[0].take(here)
        lengths[there] = np.diff(share.segment.start).take(here)
        late = there >= first[news]
        edges[:, there[late] - first[news]] = share.segment.hashes[1:].take(here[late], axis=1)

    list(workspace.map(collect, shares))
    keep, copied = deduplicate.counted(whole, edges, first[news:], listing.source[news:])
    whole *= keep
    content = np.diff(np.append(np.uint64(0), np.cumsum(whole, out=whole))[first])
    place = starts_of(lengths * keep)

    vocabulary, cased, ids = _words(shares, first, keep, more_words, workspace)
    tokens = workspace.array(int(place[-1]), np.int32)

    def copy(at: int) -> None:
        segment, (here, there) = shares[at].segment, shares[at].sentences(first)
        _copy(segment.tokens, segment.start, here, there, place, ids[at], tokens)

    list(workspace.map(copy, range(len(shares))))
    corpus = Corpus(
        text=Text(vocabulary, tokens),
        start=place[first],
        kind=listing.kind,
        published=listing.published,
        source=listing.source,
        version_id=listing.version_id,
        content=content,
        is_copy=np.append(np.zeros(news, bool), copied),
        cased=cased,
        proper=np.fromiter(map(str.__ne__, cased, vocabulary.words), bool, len(cased)),
    )
    return story_filters.filtered(corpus, has_sentences=sizes > 0)


def _shares(segments: Sequence[Segment], digests: Longs) -> list[_Share]:
    """A story that no segment has was deleted meanwhile, and stays empty."""
    shares, lacking = [], np.argsort(digests)
    for segment in segments:
        if not len(segment.digest):  # all its stories were killed while it was being made
            continue
        ranking = np.argsort(segment.digest)
        at = np.searchsorted(segment.digest[ranking], digests[lacking])
        rows = ranking[np.minimum(at, len(ranking) - 1)]
        found = segment.digest[rows] == digests[lacking]
        if found.any():
            in_turn = np.argsort(rows[found])
            shares.append(_Share(segment, lacking[found][in_turn], rows[found][in_turn]))
        lacking = lacking[~found]
    return shares


def _words(
    shares: Sequence[_Share], first: Longs, keep: Flags, more: Sequence[str], workspace: Workspace
) -> tuple[Vocabulary, list[str], list[Ints]]:
    """The vocabulary, each word's usual case, and the ids of each segment's words."""

    def weigh(share: _Share) -> Longs:
        segment, (here, there) = share.segment, share.sentences(first)
        weights = np.zeros(np.count_nonzero(segment.words == 10) + 1, np.int64)
        _weigh(segment.tokens, segment.start, here[keep[there]], weights)
        return weights

    weights = list(workspace.map(weigh, shares))
    listed = b" ".join(share.segment.words.tobytes() for share in shares).replace(b"\n", b" ")
    written, written_ids = scan(listed, keep_markers=True)
    written_ids = written_ids[: sum(map(len, weights))]
    weight = np.bincount(written_ids, np.concatenate([np.zeros(0), *weights]), len(written))
    used = weight > 0
    used[:FIRST_WORD] = True
    forms, weight = list(compress(written, used.tolist())), weight[used]

    spoken, spoken_ids = scan(" ".join(forms).lower().encode(), keep_markers=True)
    vocabulary = Vocabulary.of([*spoken, *more])
    word = vocabulary.ids(spoken).take(spoken_ids[: len(forms)])
    best = np.zeros(len(vocabulary))
    np.maximum.at(best, word, weight)
    winners = np.flatnonzero(weight == best[word])
    cased = np.array(vocabulary.words, object)
    cased[word[winners]] = np.array(forms, object)[winners]
    tied = winners[np.bincount(word[winners])[word[winners]] > 1]
    for at in sorted(tied.tolist(), key=forms.__getitem__):
        cased[word[at]] = forms[at]

    ids = np.zeros(len(written), np.int32)
    ids[used] = word
    cuts = np.cumsum([len(each) for each in weights], dtype=np.int64)
    return vocabulary, cased.tolist(), np.split(ids.take(written_ids), cuts)


@kernel
def _weigh(tokens: Ints, start: Longs, sentences: Longs, weights: Longs) -> None:
    for sentence in sentences:
        weights[tokens[start[sentence]]] += 1
        for at in range(np.uint64(start[sentence] + 1), np.uint64(start[sentence + 1] - 1)):
            weights[np.uint32(tokens[at])] += _INSIDE


@kernel
def _copy(
    tokens: Ints, start: Longs, here: Longs, there: Longs, place: Longs, ids: Ints, out: Ints
) -> None:
    for at in range(len(here)):
        source, target = start[here[at]], place[there[at]]
        for offset in range(place[there[at] + 1] - target):
            out[np.uint64(target + offset)] = ids[np.uint32(tokens[np.uint64(source + offset)])]
