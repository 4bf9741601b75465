"""The lines of an ARPA file that bear on some sentences. KenLM loads those far sooner."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from newslm.ngram.arrays import Bytes, Hashes, kernel
from newslm.ngram.text import blocks


def write_excerpt(arpa: Path, sentences: Sequence[str], target: Path, order: int = 3) -> None:
    """Every unigram, and each longer n-gram that the sentences hold, exactly as it is written."""
    lines = [["<s>", *sentence.lower().split(), "</s>"] for sentence in sentences]
    grams = {
        " ".join(words[at : at + n])
        for words in lines
        for n in range(2, order + 1)
        for at in range(len(words) - n + 1)
    }
    table = np.zeros(1 << (len(grams).bit_length() + 2), np.uint64)
    _sift(np.frombuffer("".join(f"0\t{g}\n" for g in grams).encode(), np.uint8), table, True)
    with arpa.open("rb") as file:
        kept = b"".join(_sift(np.frombuffer(b, np.uint8), table, False).data for b in blocks(file))
    sections = [part.partition(b"\n")[2].strip(b"\n") for part in kept.split(b"\n\\")[1:-1]]
    with target.open("wb") as file:
        file.write(b"\\data\\\n")
        for n, section in enumerate(sections, 1):
            file.write(b"ngram %d=%d\n" % (n, section.count(b"\n") + 1))
        for n, section in enumerate(sections, 1):
            file.write(b"\n\\%d-grams:\n%b\n" % (n, section))
        file.write(b"\n\\end\\\n")


@kernel
def _sift(raw: Bytes, table: Hashes, add: bool) -> Bytes:
    """Adds each line's n-gram to the table, or gives the lines that have none or one in it."""
    out, size, at, mask = np.empty(len(raw), np.uint8), 0, 0, np.uint64(len(table) - 1)
    while at < len(raw):
        first, tabs, spaces, code = at, 0, 0, np.uint64(1)
        while at < len(raw) and raw[np.uint64(at)] != 10:
            letter = raw[np.uint64(at)]
            tabs += letter == 9
            if tabs == 1:
                spaces += letter == 32
                code = (code ^ np.uint64(letter)) * np.uint64(0x9E3779B97F4A7C15)
            at += 1
        at = min(at + 1, len(raw))
        slot = (code >> np.uint64(32)) & mask
        while table[slot] != 0 and table[slot] != code:
            slot = (slot + np.uint64(1)) & mask
        if add:
            table[slot] = code
        elif spaces == 0 or table[slot] == code:
            for letter_at in range(first, at):
                out[size] = raw[letter_at]
                size += 1
    return out[:size]
