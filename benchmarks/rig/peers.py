"""KenLM's programs, which are found on PATH."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from newslm.ngram.arrays import Bytes, Ints, Longs, kernel
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END


def require(program: str) -> str:
    found = shutil.which(program)
    if found is None:
        sys.exit(f"{program} is not on PATH. docs/benchmarks.md says how to build the peers.")
    return found


def lmplz_command(text: Path, arpa: Path, *options: object) -> list[str]:
    arguments = ["-o", 3, "-S", "4G", "-T", arpa.parent, "--text", text, "--arpa", arpa, *options]
    return [require("lmplz"), *map(str, arguments)]


def lmplz(text: Text | Path, arpa: Path, words: Path | None = None, *options: object) -> None:
    """A trigram on a text, limited to the ``words`` in a file."""
    limit = ["--limit_vocab_file", words] if words else []
    with tempfile.NamedTemporaryFile(dir=arpa.parent) as scratch:
        if isinstance(text, Text):
            write_text(text, text := Path(scratch.name))
        done = subprocess.run(lmplz_command(text, arpa, *limit, *options), capture_output=True)
    if done.returncode:
        sys.exit(f"lmplz failed: {done.stderr.decode()[-600:]}")


def write_text(text: Text, path: Path) -> None:
    """One sentence a line."""
    words = [f"{word} ".encode() for word in text.vocabulary.words]
    words[END] = b"\n"
    start = np.cumsum([0, *map(len, words)])
    spelled = np.frombuffer(b"".join(words), np.uint8)
    with path.open("wb") as file:
        for at in range(0, len(text.tokens), 1 << 22):
            file.write(_spell(text.tokens[at : at + (1 << 22)], spelled, start).data)


@kernel
def _spell(tokens: Ints, spelled: Bytes, start: Longs) -> Bytes:
    size = 0
    for token in tokens:
        size += start[token + 1] - start[token]
    out, at = np.empty(size, np.uint8), 0
    for token in tokens:
        for letter in range(start[token], start[token + 1]):
            out[at] = spelled[letter]
            at += 1
    return out
