"""The user's own list of written and spoken forms."""

import codecs
import re
from collections.abc import Iterable
from pathlib import Path

from newslm.errors import UsageError
from newslm.text.characters import clean

MAX_BYTES = 5_000_000
_WORD = re.compile(r"\w+|[^\w\s]")
_SEPARATOR = re.compile(r"\t| =>? | -> |=>?|->")


def read_replacements(path: Path) -> tuple[tuple[str, str], ...]:
    """Reads lines of `written = spoken`, or of the two with a tab between."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UsageError(
            f"Cannot read the replacements in {path}: {error.strerror}. Check text.replacements."
        ) from error
    if len(data) > MAX_BYTES:
        raise UsageError(
            f"{path} is over 5 MB, too large for replacements. Check text.replacements."
        )
    entries = {}
    for number, line in enumerate(_decode(data).splitlines(), 1):
        if not line.strip() or line.lstrip().startswith("# ") or line.strip() == "#":
            continue
        sides = [" ".join(clean(side).split()) for side in _SEPARATOR.split(line.lstrip(" "), 1)]
        if len(sides) == 2 and sides[0]:
            entries[sides[0]] = sides[1]
        elif not line.lstrip().startswith("#"):
            raise UsageError(
                f"{path}, line {number}: not a replacement. Write `written = spoken`, "
                "such as `AC/DC = A.C. D.C.`"
            )
    return tuple(sorted(entries.items()))


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


class Replacements:
    """Replaces whole words, the longest entry first. An entry in lower case matches any case."""

    def __init__(self, entries: Iterable[tuple[str, str]]) -> None:
        self._by_first_word: dict[str, list[tuple[re.Pattern[str], str]]] = {}
        for written, spoken in sorted(entries, key=lambda entry: -len(entry[0])):
            pattern = r"\s+".join(map(re.escape, written.split()))
            if written[-1].isalnum():
                pattern += r"(?!\w)"
            compiled = re.compile(pattern, re.I if written.islower() else 0)
            first = _WORD.findall(written)[0].lower()
            self._by_first_word.setdefault(first, []).append((compiled, spoken))

    def apply(self, text: str) -> str:
        index = self._by_first_word
        if not index or index.keys().isdisjoint(_WORD.findall(text.lower())):
            return text
        parts: list[str] = []
        done = 0
        for word in _WORD.finditer(text):
            if word.start() < done:
                continue
            for pattern, spoken in index.get(word[0].lower(), ()):
                if found := pattern.match(text, word.start()):
                    before = "" if word[0].isalnum() else " "
                    after = "" if found[0][-1].isalnum() else " "
                    parts += (text[done : found.start()], before, spoken, after)
                    done = found.end()
                    break
        return "".join([*parts, text[done:]])
