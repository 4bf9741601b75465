"""Azure Speech: a phrase list, one phrase a line."""

from pathlib import Path

from newslm.release.exports.phrase_lists.ranked_phrases import names
from newslm.release.exports.source import Source

MAX_PHRASES = 500


def write(source: Source, folder: Path) -> None:
    text = "".join(f"{name.written}\n" for name in names(source.draft)[:MAX_PHRASES])
    (folder / "phrases.txt").write_text(text, encoding="utf-8")
