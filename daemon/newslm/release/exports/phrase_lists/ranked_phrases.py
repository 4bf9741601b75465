"""The words worth telling a hosted recogniser, which has its own large lexicon already."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from newslm.release import wordlist
from newslm.text.written import written_form

_PLAIN = re.compile(r"[^\W_][\w.'&-]{1,59}")


class Name(NamedTuple):
    word: str
    written: str


def names(draft: Path) -> list[Name]:
    """Words added by hand, then the names that the base lacks, likeliest in tomorrow's news first.

    Without a base, the first day's news stands in for one, and its names go last.
    """
    entries = list(wordlist.entries(draft / wordlist.LEXICON))
    chosen = [
        entry
        for entry in entries
        if entry.reason == "added"
        or (entry.reason != "base" and not entry.written.islower() and entry.word[-2:] != "'s")
    ]
    if not any(entry.reason == "base" for entry in entries):
        first_day = min((entry.first_seen for entry in entries if entry.first_seen), default="")
        chosen.sort(key=lambda entry: entry.first_seen == first_day)
    chosen.sort(key=lambda entry: entry.reason != "added")
    found: dict[str, Name] = {}
    for entry in chosen:
        written = written_form(entry.written)
        if all(map(_PLAIN.fullmatch, written.split(" "))):
            found.setdefault(written, Name(entry.word, written))
    return list(found.values())


def within(lines: Iterable[str], budget: int, cost: Callable[[str], int]) -> list[str]:
    """The first lines, as many as the budget pays for."""
    kept = []
    for line in lines:
        budget -= cost(line)
        if budget < 0:
            break
        kept.append(line)
    return kept


def tokens(written: str) -> int:
    """A cautious count of a name's subword tokens, with its separator."""
    capitals = sum(map(str.isupper, written[1:]))
    return 2 + (len(written.encode()) + capitals) // 3
