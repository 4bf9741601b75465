"""Amazon Transcribe: a custom vocabulary in table form."""

import re
import string
from pathlib import Path

from newslm.lexicon.letters import fold
from newslm.release.exports.phrase_lists.ranked_phrases import Name, names, within
from newslm.release.exports.source import Source

MAX_BYTES = 50_000
HEADER = "Phrase\tSoundsLike\tIPA\tDisplayAs\n"
# One letter outside the language's character set fails the whole vocabulary.
_ACCENTS = {"fr": "àâçèéêëîïôùû", "it": "àèéìòù"}
_INITIALISM = re.compile(r"((?:[a-z]\.)+)(s?)")


def write(source: Source, folder: Path) -> None:
    letters = string.ascii_lowercase + _ACCENTS.get(source.config.language[:2].lower(), "")
    rows = (
        f"{phrase}\t\t\t{name.written}\n"
        for name in names(source.draft)
        if (phrase := _phrase(name, letters))
    )
    kept = within(rows, MAX_BYTES - len(HEADER), lambda row: len(row.encode()))
    (folder / "vocabulary.txt").write_text(HEADER + "".join(kept), encoding="utf-8")


def _phrase(name: Name, letters: str) -> str | None:
    word = fold(name.word, letters)
    if match := _INITIALISM.fullmatch(word):
        return match[1].upper() + ("-s" if match[2] else "")
    if not re.fullmatch(f"[{letters}]+(?:['-][{letters}]+)*", word):
        return None
    return name.written if name.written.lower() == word and not name.written.isupper() else word
