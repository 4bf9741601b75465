"""``names.tsv``: the names of a release. Reading it needs no numerical code."""

from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from newslm.errors import NewslmError

FILE = "names.tsv"


class Name(NamedTuple):
    """A row. Its counts are of the news in the ``names.days`` before the release."""

    name: str  # the usual spelling
    variants: tuple[str, ...] = ()  # the other spellings, commonest first
    stories: int = 0  # independent ones: a copy of a story, or a repeat within one, adds nothing
    sources: int = 0
    today: int = 0  # stories in the last 24 hours of the release's news
    heat: float = 0.0  # stories, weighted by how recent they are and by how many sources ran them
    background: float = 0.0  # uses of its rarest word in a million words of the background text
    first_seen: str = ""  # ISO dates, or empty for an added name that no story has
    last_seen: str = ""
    added: bool = False  # by `lexicon add`
    versions: tuple[int, ...] = ()  # the store's version ids of its latest stories, newest first


def exists(release: Path) -> bool:
    """False for a release from before there were names."""
    return (release / FILE).is_file()


def read(release: Path, limit: int | None = None) -> list[Name]:
    """The release's names: the added ones, then the hottest. There are none if it has no file."""
    if not exists(release):
        return []
    try:
        with (release / FILE).open(encoding="utf-8") as file:
            file.readline()
            return list(map(_name, islice(file, limit)))
    except ValueError:
        raise NewslmError(
            f"{release / FILE} is damaged. Run `newslm build` or `newslm rollback`."
        ) from None


def write(release: Path, names: Iterable[Name]) -> None:
    with (release / FILE).open("w", encoding="utf-8", newline="") as file:
        file.write("\t".join(Name._fields) + "\n")
        file.writelines(map(_line, names))


def _line(row: Name) -> str:
    name, variants, stories, sources, today, heat, background, first, last, added, versions = row
    return (
        f"{name}\t{'|'.join(variants)}\t{stories}\t{sources}\t{today}\t{heat:.3f}\t"
        f"{background:.2f}\t{first}\t{last}\t{added:d}\t{' '.join(map(str, versions))}\n"
    )


def _name(line: str) -> Name:
    cells = line.split("\t")[: len(Name._fields)]
    name, variants, stories, sources, today, heat, background, first, last, added, versions = cells
    return Name(
        name,
        tuple(variants.split("|")) if variants else (),
        int(stories),
        int(sources),
        int(today),
        float(heat),
        float(background),
        first,
        last,
        added == "1",
        tuple(map(int, versions.split())),
    )
