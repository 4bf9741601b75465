"""Warnings about files that were read without a fault, but whose stories do not look like news."""

from collections import Counter
from collections.abc import Iterable, Iterator

from newslm.ingest.story import Skipped, Story

MOST_WARNINGS = 20

_ONE_WORD = "have only one word. If each row is a word or a label, give --text-field."
_NO_BODY = (
    "have a title and no text. If the text is in the file, give --text-field; "
    "if not, export it again with the text."
)
_UNDECODED = "have letters that could not be decoded. Give --encoding."
# The share of a file's stories above which each is warned of. Wires do send bare headlines.
_SHARES = {_ONE_WORD: 0.5, _NO_BODY: 0.8, _UNDECODED: 0.5}
_STORIES = "stories"


def watched(
    items: Iterable[Story | Skipped], name: str, warnings: list[str]
) -> Iterator[Story | Skipped]:
    """``items``, unchanged. As they pass, warnings about them are added to ``warnings``.

    Each file is judged by itself. Files of one story are judged together, as the folder ``name``.
    """
    in_file: Counter[str] = Counter()
    in_small_files: Counter[str] = Counter()
    file = ""

    def finish_file() -> None:
        if in_file[_STORIES] > 1:
            _warn(in_file, file or name, warnings)
        else:
            in_small_files.update(in_file)
        in_file.clear()

    for item in items:
        if isinstance(item, Story) and not item.killed and (item.title or item.text):
            if item.file != file:
                finish_file()
                file = item.file
            in_file.update([_STORIES, *_oddities(item)])
        yield item
    finish_file()
    _warn(in_small_files, name, warnings)


def _oddities(story: Story) -> Iterator[str]:
    if not story.text:
        yield _NO_BODY
    elif len(story.text) < 40 and len(story.text.split()) == 1:
        yield _ONE_WORD
    if story.text.count("\ufffd") * 200 > len(story.text):
        yield _UNDECODED


def _warn(counts: Counter[str], name: str, warnings: list[str]) -> None:
    for oddity, share in _SHARES.items():
        if counts[oddity] > share * counts[_STORIES] and len(warnings) < MOST_WARNINGS:
            warnings.append(f"{name}: {counts[oddity]:,} of {counts[_STORIES]:,} stories {oddity}")
