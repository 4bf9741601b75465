"""Keeps a project as this version makes it: ``python -m tests.promises.freeze``.

Every later version must open it, and give the answers that this one gave.
"""

import json
import os
import shutil
import sqlite3
import sys
import tempfile
from contextlib import chdir, closing
from importlib.metadata import version
from pathlib import Path

from tests.cli.terminal import must
from tests.promises.newsroom import furnish

FROZEN = Path(__file__).with_name("frozen")
QUERIES = [
    *("builds", "feeds", "stories list", "stories show 1", "stories show 2", "oov history"),
    *("oov top --limit 20", "lexicon new --limit 20", "lexicon diff --limit 20", "lexicon rules"),
    *("lexicon export --limit 20", "lexicon show Ysmerelle", "lexicon show Rovers"),
    *("pronunciations corrections", "pronunciations guesses --limit 20"),
]


def freeze(target):
    furnish()
    target.mkdir(parents=True)
    answers = {query: must(*query.split(), "--json").json for query in QUERIES}
    (target / "answers.json").write_text(json.dumps(answers, indent=1) + "\n")
    must("backup", target / "newslm.backup")
    with closing(sqlite3.connect("newslm.db")) as store:
        (target / "newslm.sql").write_text("".join(f"{line}\n" for line in store.iterdump()))
    for name in ("newslm.toml", "own.dict"):
        shutil.copy(name, target)
    shutil.copytree("models", target / "models", symlinks=True)


def thaw(source, folder):
    """Make a working project of what was frozen. The store is kept as SQL, which can be read."""
    shutil.copytree(source, folder, symlinks=True, dirs_exist_ok=True)
    with closing(sqlite3.connect(folder / "newslm.db")) as store:
        store.execute("PRAGMA journal_mode = WAL")
        store.executescript((source / "newslm.sql").read_text())


if __name__ == "__main__":
    target = FROZEN / version("newslm")
    if target.exists():
        sys.exit(f"{target} exists, and is never changed. Raise the version in pyproject.toml.")
    os.environ["no_proxy"] = "127.0.0.1"
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        freeze(target)
