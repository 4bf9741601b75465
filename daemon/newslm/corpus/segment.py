"""A batch of normalised stories as arrays: the unit of the text cache."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np
import xxhash

from newslm.cache.array_file import Arrays, pack_words, unpack_words
from newslm.ngram.arrays import Bytes, Flags, Hashes, Ints, Longs, kernel, spans, starts_of
from newslm.ngram.text import scan
from newslm.ngram.vocabulary import END, FIRST_WORD, MARKERS

EDGE = 7  # words at each end of a sentence, by which a lightly edited copy of it is known


@dataclass(frozen=True, eq=False)
class Segment:
    digest: Longs  # of each story
    first: Longs  # each story's first sentence, and then the number of sentences
    start: Longs  # each sentence's first token, and then the number of tokens
    hashes: (
        Hashes  # [3, sentences]: whole, beginning and end, in lower case. Short ones have no ends
    )
    tokens: Ints  # each sentence's words, then END
    words: Bytes  # packed, in written case: the markers, then sorted by their lower case

    @classmethod
    def of(cls, digests: Sequence[int], sentences: Sequence[int], text: bytes) -> Self:
        """``text`` has one sentence a line, and ``sentences`` says how many each story has."""
        words, tokens = scan(text)
        ranked = [*MARKERS, *sorted(words[FIRST_WORD:], key=str.lower)]
        index = dict(zip(ranked, range(len(ranked)), strict=True))
        tokens = np.array([index[word] for word in words], np.int32).take(tokens)
        start = np.append(0, np.flatnonzero(tokens == END) + 1)
        first = starts_of(np.array(sentences, np.int64))
        if first[-1] != len(start) - 1:
            raise ValueError("A normalised sentence is empty.")
        codes = np.array([xxhash.xxh3_64_intdigest(w.lower().encode()) for w in ranked], np.uint64)
        hashes = np.zeros((3, len(start) - 1), np.uint64)
        _hash(tokens, start, codes, hashes)
        return cls(np.array(digests, np.int64), first, start, hashes, tokens, pack_words(ranked))

    @classmethod
    def joined(cls, pieces: Sequence[tuple["Segment", Flags]]) -> Self:
        """One segment of the flagged stories of several."""
        digests, sentences, texts = [], [], []
        for segment, keep in pieces:
            digests += segment.digest[keep].tolist()
            sentences += np.diff(segment.first)[keep].tolist()
            bounds = segment.start[segment.first]
            tokens = segment.tokens[spans(bounds[:-1][keep], np.diff(bounds)[keep])]
            words = np.array([f"{word} " for word in unpack_words(segment.words)], object)
            words[END] = "\n"
            texts.append("".join(words.take(tokens).tolist()).encode())
        return cls.of(digests, sentences, b"".join(texts))

    def arrays(self) -> Arrays:
        return {field.name: getattr(self, field.name) for field in fields(self)}


@kernel
def _hash(tokens: Ints, start: Longs, codes: Hashes, hashes: Hashes) -> None:
    for sentence in range(len(start) - 1):
        low, high = start[sentence], start[sentence + 1] - 1
        for which in range(3 if high - low >= EDGE + 3 else 1):
            code = np.uint64(which)
            for at in range(high - EDGE if which == 2 else low, low + EDGE if which == 1 else high):
                code = (code ^ codes[np.uint32(tokens[at])]) * np.uint64(0x9E3779B97F4A7C15)
                code ^= code >> np.uint64(32)
            hashes[which, sentence] = code
