"""Deepgram: key terms, one a line."""

from pathlib import Path

from newslm.release.exports.phrase_lists.ranked_phrases import names, tokens, within
from newslm.release.exports.source import Source

MAX_TERMS = 100
MAX_TOKENS = 500


def write(source: Source, folder: Path) -> None:
    terms = within((name.written for name in names(source.draft)[:MAX_TERMS]), MAX_TOKENS, tokens)
    (folder / "keyterms.txt").write_text("".join(f"{term}\n" for term in terms), encoding="utf-8")
