"""Warnings about files that were read without a fault, but whose stories do not look like news."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TypeVar

from newslm.ingest.story import Skipped, Story

MOST_WARNINGS = 20

_ONE_WORD = "have only one word. If each row is a word or a label, import it with --text-field."
_NO_BODY = (
    "have a title and no text. If the text is in the file, import it with --text-field; "
    "if not, export it again with the text."
)
_UNDECODED = "have letters that could not be decoded. Import it with --encoding."
# The share of a file's stories above which each is warned of. Wires do send bare headlines.
_SHARES = {_ONE_WORD: 0.5, _NO_BODY: 0.8, _UNDECODED: 0.5}
_STORIES = "stories"
_Item = TypeVar("_Item", bound=Story | Skipped)


class PlausibilityWatch:
    """Each file is judged by itself, but files of one story are judged together."""

    def __init__(self) -> None:
        self._warnings: list[str] = []
        self._in_small_files: Counter[str] = Counter()
        self._small_file = ""  # the first one that is odd

    def passing(self, items: Iterable[_Item]) -> Iterator[_Item]:
        """``items``, unchanged. They are judged as they pass."""
        in_file: Counter[str] = Counter()
        file = ""
        for item in items:
            if isinstance(item, Story) and not item.killed and (item.title or item.text):
                if item.file != file:
                    self._judge(file, in_file)
                    file, in_file = item.file, Counter()
                in_file.update([_STORIES, *_oddities(item)])
            yield item
        self._judge(file, in_file)

    def warnings(self) -> list[str]:
        """About all that has passed."""
        name = self._small_file + " and others" * (self._in_small_files[_STORIES] > 1)
        return [*self._warnings, *_about(name, self._in_small_files)][:MOST_WARNINGS]

    def _judge(self, file: str, counts: Counter[str]) -> None:
        name = "standard input" if file == "-" else file
        if counts[_STORIES] > 1:
            self._warnings += _about(name, counts)
            del self._warnings[MOST_WARNINGS:]
            return
        self._in_small_files.update(counts)
        if len(counts) > 1:
            self._small_file = self._small_file or name


def _oddities(story: Story) -> Iterator[str]:
    if not story.text:
        yield _NO_BODY
    elif len(story.text) < 40 and len(story.text.split()) == 1:
        yield _ONE_WORD
    if story.text.count("\ufffd") * 200 > len(story.text):
        yield _UNDECODED


def _about(name: str, counts: Counter[str]) -> list[str]:
    return [
        f"{name}: {counts[oddity]:,} of {counts[_STORIES]:,} stories {oddity}"
        for oddity, share in _SHARES.items()
        if counts[oddity] > share * counts[_STORIES]
    ]
