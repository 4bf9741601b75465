"""All the text that one model may see, story by story."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from newslm.ngram.arrays import Flags, Hashes, Ints, Longs, kernel, starts_of
from newslm.ngram.text import Text

# A sentence that repeats belongs to the first of these that has it.
BACKGROUND, TRANSCRIPTS, NEWS = 0, 1, 2
KINDS = ("background", "transcripts", "news")
DAY = 86_400


@dataclass(frozen=True, eq=False)
class Corpus:
    """Stories in order of kind, then time, then digest. Each sentence stands once.

    It depends on the stories alone: not on the order in which they came, nor on any cache.
    """

    text: Text  # lower case
    start: Longs  # each story's first token, and then the number of tokens
    kind: Ints  # of each story
    published: Longs  # Unix seconds
    source: Ints  # stories from one source share a number
    version_id: Longs  # the store's name for each story's text
    content: Hashes  # of the sentences that each story kept; a sum of these keys a cache
    is_copy: Flags  # of an earlier story, so that it kept only what it added
    cased: list[str]  # each word in its usual case
    proper: Flags  # whether each word is usually capitalised inside a sentence
    left_out: Mapping[str, int] = field(default_factory=dict)  # stories, by the filter's name

    def __len__(self) -> int:
        return len(self.kind)

    @cached_property
    def sizes(self) -> Longs:
        """Each story's tokens, with the ends of its sentences."""
        return np.diff(self.start)

    def span(self, kind: int, after: float = -np.inf, until: float = np.inf) -> slice:
        """The stories of one kind that were published after one time, and by another."""
        first, last = np.searchsorted(self.kind, [kind, kind + 1])
        low, high = first + np.searchsorted(self.published[first:last], [after, until], "right")
        return slice(int(low), int(max(low, high)))

    def select(self, stories: slice | Longs, into: Ints | None = None) -> Text:
        """The text of some stories. That of a slice is not copied."""
        if isinstance(stories, slice):
            tokens = self.text.tokens[self.start[stories.start] : self.start[stories.stop]]
        else:
            starts = starts_of(self.sizes[stories])
            tokens = np.empty(starts[-1], np.int32) if into is None else into[: starts[-1]]
            _copy(self.text.tokens, self.start[stories], starts, tokens)
        return Text(self.text.vocabulary, tokens)

    def only(self, keep: Flags, *, in_place: bool = False) -> "Corpus":
        """Some of the stories, under the same vocabulary. ``in_place`` spoils this corpus."""
        if keep.all():
            return self
        return self.take(np.flatnonzero(keep), self.text.tokens if in_place else None)

    def take(self, stories: Longs, into: Ints | None = None) -> "Corpus":
        return replace(
            self,
            text=self.select(stories, into),
            start=starts_of(self.sizes[stories]),
            kind=self.kind[stories],
            published=self.published[stories],
            source=self.source[stories],
            version_id=self.version_id[stories],
            content=self.content[stories],
            is_copy=self.is_copy[stories],
        )

    def key(self, stories: slice | Longs) -> str:
        """Changes whenever the sentences of these stories do."""
        total = int(self.content[stories].sum(dtype=np.uint64))
        return f"{total:016x}-{self.tokens(stories)}"

    def tokens(self, stories: slice | Longs) -> int:
        return int(self.sizes[stories].sum())


@kernel
def _copy(source: Ints, first: Longs, starts: Longs, tokens: Ints) -> None:
    same = source.ctypes.data == tokens.ctypes.data
    for story in range(len(first)):
        if same and first[story] == starts[story]:
            continue
        for at in range(starts[story + 1] - starts[story]):
            tokens[np.uint64(starts[story] + at)] = source[np.uint64(first[story] + at)]
