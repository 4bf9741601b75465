"""Whisper: a prompt. It cuts a long one from the front, where the best names are."""

from pathlib import Path

from newslm.release.exports.phrase_lists.ranked_phrases import names, tokens, within
from newslm.release.exports.source import Source

MAX_TOKENS = 220


def write(source: Source, folder: Path) -> None:
    kept = within((name.written for name in names(source.draft)), MAX_TOKENS, tokens)
    (folder / "prompt.txt").write_text(", ".join(kept) + ".\n" if kept else "", encoding="utf-8")
