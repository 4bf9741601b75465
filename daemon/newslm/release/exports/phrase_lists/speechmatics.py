"""Speechmatics: the ``additional_vocab`` part of a transcription config."""

import json
from pathlib import Path

from newslm.release.exports.phrase_lists.ranked_phrases import Name, names
from newslm.release.exports.source import Source

MAX_WORDS = 1000


def write(source: Source, folder: Path) -> None:
    vocabulary = [_item(name) for name in names(source.draft)[:MAX_WORDS]]
    text = json.dumps({"additional_vocab": vocabulary}, ensure_ascii=False, indent=1)
    (folder / "vocabulary.json").write_text(text + "\n", encoding="utf-8")


def _item(name: Name) -> dict[str, str | list[str]]:
    if name.word.endswith("."):
        return {"content": name.written, "sounds_like": [name.word.upper()]}
    return {"content": name.written}
