"""The word lists of a release. Reading them needs no numerical code."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, Protocol, TextIO, TypeVar

from newslm.errors import NewslmError
from newslm.release.folder import WORDS

LEXICON = "lexicon.tsv"  # every word of the lexicon, likeliest in tomorrow's news first
LEFT_OUT = "left-out.tsv"  # words of the news that are not in the lexicon
NEW_WORDS = "new-words.tsv"  # words that joined the lexicon since the release before
DICTIONARY = "lexicon.dict"  # only when the config names a dictionary
CLASSES = "classes.tsv"  # columns: word, class. Only when word classes are on

_NOT_A_NAME = re.compile(r"\w(?:'[a-z]{0,2}|\.)?")  # I, I'm, A


class Entry(NamedTuple):
    """A row of ``lexicon.tsv`` or ``left-out.tsv``."""

    word: str  # lower case, even when the model is not
    written: str
    reason: str  # in: "base", "recent", "frequent", "added"; out: "outranked", "doubtful"
    occurrences: int  # in all text
    stories: int  # news stories that hold it
    first_seen: str  # ISO dates of its first and last news story, or empty
    last_seen: str


class _Joined(Protocol):
    @property
    def written(self) -> str: ...
    @property
    def reason(self) -> str: ...


Joined = TypeVar("Joined", bound=_Joined)


def new_in_first_release(joined: Sequence[Joined]) -> list[Joined]:
    """Every word joins the first release. These are the ones that count as new.

    They are those outside the base lexicon or, if there is no base, the names and added words.
    """
    if any(word.reason == "base" for word in joined):
        return [word for word in joined if word.reason != "base"]
    return [
        word
        for word in joined
        if word.reason == "added"
        or not (word.written.islower() or _NOT_A_NAME.fullmatch(word.written))
    ]


def words(release: Path) -> list[str]:
    """The lexicon, spelled as in the model."""
    with _reading(release / WORDS) as file:
        return file.read().split()


def write(path: Path, header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(
            file, delimiter="\t", lineterminator="\n", quoting=csv.QUOTE_NONE, quotechar=None
        )
        writer.writerow(header)
        writer.writerows(rows)


def entries(path: Path) -> Iterator[Entry]:
    with _reading(path) as file:
        file.readline()
        yield from map(_entry, file)


def lookup(release: Path, word: str) -> Entry | None:
    """What the release knows of a word, whether it is in the lexicon or out."""
    for name in (LEXICON, LEFT_OUT):
        with _reading(release / name) as file:
            _, found, rest = file.read().partition(f"\n{word}\t")
            if found:
                return _entry(found[1:] + rest.partition("\n")[0])
    return None


@contextmanager
def _reading(path: Path) -> Iterator[TextIO]:
    try:
        with path.open(encoding="utf-8") as file:
            yield file
    except (FileNotFoundError, ValueError):
        raise NewslmError(
            f"{path} is missing or damaged. Run `newslm build` or `newslm rollback`."
        ) from None


def _entry(line: str) -> Entry:
    word, written, reason, occurrences, stories, first, last = line.rstrip("\n").split("\t")[:7]
    return Entry(word, written, reason, int(occurrences), int(stories), first, last)
