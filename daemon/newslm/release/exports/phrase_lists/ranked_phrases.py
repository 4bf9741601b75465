"""Which names earn a place in a phrase list: those likeliest to be both said and misheard."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from newslm.config import Config
from newslm.names import name_file
from newslm.names.name_file import Name
from newslm.names.name_spelling import key_words
from newslm.release import wordlist
from newslm.text.languages.language_registry import find_language

CANDIDATES = 8000  # the hottest names. The longest list takes a quarter of them
# The powers and the scale in ``worth``. They are a logistic fit to the names that Whisper misheard
# in twelve bulletins of August and September 2023.
HEAT, SOURCES, STORIES, BACKGROUND = 2.0, 0.7, 0.9, 0.9
WELL_KNOWN = 1.7  # uses in a million words of background, at which a name is worth about half
FULLER = 0.1  # the least share of a surname's worth at which the full name takes its place

_CASED_SCRIPTS = ("LATIN", "CYRILLIC", "GREEK", "ARMENIAN")


def worth(row: Name) -> float:
    """The odds, up to a factor, that the name will be said in a bulletin and misheard.

    A name is likely to be said if it is hot and many sources carry it. A recogniser is likely to
    know it already if it has been in the news for long, or if the background text has it.
    """
    said: float = row.heat**HEAT * max(row.sources, 1) ** SOURCES
    known: float = max(row.stories, 1) ** STORIES * (1 + row.background / WELL_KNOWN) ** BACKGROUND
    return said / known


def candidates(release: Path, config: Config) -> list[Name]:
    """The names of a release that a list may hold."""
    names = name_file.read(release, CANDIDATES)
    if find_language(config.language).script in _CASED_SCRIPTS:
        return names
    # With no capitals to find names by, the words that the base lexicon lacks stand in for them.
    words = [
        entry
        for entry in wordlist.entries(release / wordlist.LEXICON)
        if entry.reason in ("recent", "frequent") and entry.word == entry.word.upper()
    ]
    return names + [
        Name(entry.written, stories=entry.stories, heat=entry.stories ** (STORIES / HEAT) / rank)
        for rank, entry in enumerate(words[:CANDIDATES], 1)
    ]


def ranked(names: Iterable[Name]) -> list[Name]:
    """Added names first, and then the rest by their worth."""
    return sorted(names, key=lambda row: (not row.added, -worth(row), row.name))


def without_parts(names: Sequence[Name]) -> list[Name]:
    """The same order, less the names that a fuller one holds: "Quell", beside "Zorbin Quell".

    A full name moves up to the place of its best part, unless it is far less worth listing.
    """
    kept: list[Name] = []
    place: dict[tuple[str, ...], int] = {}  # of each name that is kept
    held: set[tuple[str, ...]] = set()  # every stretch of their words
    for row in names:
        words = tuple(key_words(row.name))
        if words in held and not row.added:
            continue
        parts = [words[a:b] for a in range(len(words)) for b in range(a + 1, len(words) + 1)]
        held.update(parts)
        shorter = [
            (place[part], part)
            for part in parts
            if part in place
            and not kept[place[part]].added
            and worth(row) >= FULLER * worth(kept[place[part]])
        ]
        if shorter:
            place[words] = place.pop(min(shorter)[1])
            kept[place[words]] = row
        else:
            place[words] = len(kept)
            kept.append(row)
    return kept
