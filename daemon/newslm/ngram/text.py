"""Sentences as an array of word ids."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import BinaryIO, Self

import numpy as np

from newslm.ngram.arrays import Bytes, Ints, Longs, kernel
from newslm.ngram.vocabulary import BEGIN, END, FIRST_WORD, MARKERS, UNKNOWN, Vocabulary
from newslm.ngram.workspace import Spool, Workspace

BLOCK = 16 << 20


@dataclass(frozen=True, eq=False)
class Text:
    vocabulary: Vocabulary
    tokens: Ints  # each sentence's words, then END

    @classmethod
    def of(cls, sentences: Iterable[str]) -> Self:
        """From sentences whose words are separated by spaces."""
        words, tokens = scan("\n".join(sentences).encode())
        vocabulary = Vocabulary.of(words)
        return cls(vocabulary, vocabulary.ids(words)[tokens])

    @classmethod
    def read(cls, pieces: Iterable[bytes], workspace: Workspace) -> Self:
        """From pieces of UTF-8, each of whole lines, with one sentence on each line."""
        spool = Spool(workspace, np.int32)
        seen: dict[str, int] = {}
        for words, tokens in workspace.map(scan, pieces):
            ids = np.array([seen.setdefault(word, len(seen)) for word in words], np.int32)
            spool.append(ids.take(tokens))
        vocabulary = Vocabulary.of(seen)
        final, whole = vocabulary.ids(list(seen)), spool.finish()
        workspace.run(lambda low, high: renumber(whole[low:high], final), len(whole))
        return cls(vocabulary, whole)

    def under(self, vocabulary: Vocabulary) -> "Text":
        """The same text in another vocabulary's ids. Words that it lacks become ``UNKNOWN``."""
        if vocabulary is self.vocabulary:
            return self
        used = np.zeros(len(self.vocabulary), bool)
        used[self.tokens] = True
        ids = np.zeros(len(used), np.int32)
        ids[used] = vocabulary.ids(
            [self.vocabulary.words[i] for i in np.flatnonzero(used).tolist()]
        )
        return Text(vocabulary, ids[self.tokens])

    def grams(self, order: int) -> Ints:
        """Each token's n-gram, in context order: the history from newest to oldest, then the word.

        ``UNKNOWN`` pads a history that reaches back past the start of its sentence.
        """
        grams = np.empty((len(self.tokens), order), np.int32)
        _grams(self.tokens, grams)
        return grams

    def sentences(self) -> list[str]:
        words = list(self.vocabulary.words)
        words[END] = "\n"
        lines = " ".join([words[token] for token in self.tokens.tolist()]).split("\n")
        return [line.strip() for line in lines[:-1]]


def blocks(file: BinaryIO) -> Iterator[bytes]:
    """A file in pieces of whole lines."""
    while block := file.read(BLOCK):
        yield block + file.readline()


def scan(data: bytes | Bytes, *, keep_markers: bool = False) -> tuple[list[str], Ints]:
    """Lines of words as ids into a list that starts with the markers.

    Empty lines are passed over. So are ``<s>`` and ``</s>`` by default: lines mark the sentences.
    """
    raw = np.frombuffer(data, np.uint8)
    raw.flags.writeable = False  # one compiled version serves bytes and arrays
    tokens = np.empty(len(raw) + 8, np.int32)
    spelled = np.empty(len(raw) + 32, np.uint8)
    header = np.frombuffer(" ".join(MARKERS).encode(), np.uint8)
    slots = 1 << min(19, max(6, len(raw).bit_length()))
    while True:
        table, starts = np.zeros(slots, np.int64), np.zeros(slots // 2 + 2, np.int64)
        _, size = _scan(header, table, starts, 0, spelled, tokens, keep_markers)
        count, size = _scan(raw, table, starts, size, spelled, tokens, keep_markers)
        if count >= 0:
            break
        slots *= 4
    words = spelled[: starts[size] - 1].tobytes().decode().split("\n")
    return words, tokens[:count].copy()


@kernel
def _scan(
    raw: Bytes, table: Longs, starts: Longs, size: int, spelled: Bytes, tokens: Ints, markers: bool
) -> tuple[int, int]:
    """Returns how many tokens and words there are, or -1 if the hash table is too small."""
    mask, count, at, length = len(table) - 1, 0, 0, len(raw)
    while at < length:
        if raw[at] <= 32:
            if raw[at] == 10 and count > 0 and tokens[count - 1] != END:
                tokens[count] = END
                count += 1
            at += 1
            continue
        first, code = at, np.uint64(0)  # unsigned: the compiler assumes that signed sums never wrap
        while at < length and raw[at] > 32:
            code = (code ^ np.uint64(raw[np.uint64(at)])) * np.uint64(0x9E3779B97F4A7C15)
            at += 1
        tag = np.int64(code >> np.uint64(33))
        slot, word = tag & mask, -1
        while word < 0:
            entry = table[slot]
            if entry == 0:
                if 2 * size >= mask:
                    return -1, size
                word, size = size, size + 1
                table[slot] = (tag << 32) | size
                for i in range(at - first):
                    spelled[starts[word] + i] = raw[first + i]
                starts[size] = starts[word] + at - first + 1
                spelled[starts[size] - 1] = 10
            elif entry >> 32 == tag:
                word = (entry & 0xFFFFFFFF) - 1
                other = starts[word]
                differs = starts[word + 1] - other - 1 - (at - first)
                if differs == 0:
                    for i in range(at - first):
                        differs |= spelled[np.uint64(other + i)] ^ raw[np.uint64(first + i)]
                if differs:
                    word = -1
            slot = (slot + 1) & mask
        if word >= FIRST_WORD or word == UNKNOWN or markers:
            tokens[count] = word
            count += 1
    if count > 0 and tokens[count - 1] != END:
        tokens[count] = END
        count += 1
    return count, size


@kernel
def renumber(tokens: Ints, ids: Ints) -> None:
    for at in range(len(tokens)):
        tokens[at] = ids[np.uint32(tokens[at])]


@kernel
def _grams(tokens: Ints, grams: Ints) -> None:
    width = grams.shape[1] - 1
    for at in range(len(tokens)):
        fresh = at == 0 or tokens[at - 1] == END
        for column in range(width):
            if fresh:
                grams[at, column] = BEGIN if column == 0 else UNKNOWN
            else:
                grams[at, column] = tokens[at - 1] if column == 0 else grams[at - 1, column - 1]
        grams[at, width] = tokens[at]
