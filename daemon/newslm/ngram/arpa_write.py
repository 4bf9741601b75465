"""Writing ARPA files that pocketsphinx, KenLM and kaldilm all accept.

That takes tabs, exact counts, nothing before the header, no positive log probability, and a
back-off weight on every line but those of the highest order.
"""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from newslm.ngram.arrays import Bytes, Floats, Ints, Longs, kernel
from newslm.ngram.model import Model
from newslm.ngram.workspace import Workspace

_LINES = 1 << 16
_NEVER = -99.0  # the customary log probability of <s>
_DIGITS = np.frombuffer("".join(f"{n:03}" for n in range(1000)).encode(), np.uint8)


def write_arpa(
    model: Model,
    path: Path,
    workspace: Workspace | None = None,
    spellings: Sequence[str] | None = None,
) -> None:
    """``spellings`` replace the vocabulary's words, one for one."""
    workspace = workspace or Workspace()
    spelled = np.frombuffer(
        " ".join([*(spellings or model.vocabulary.words), ""]).encode(), np.uint8
    )
    word_start = np.append(0, np.flatnonzero(spelled == 32) + 1)
    longest = int(np.diff(word_start).max())
    with path.open("wb") as file:
        counts = "".join(f"ngram {n}={size}\n" for n, size in enumerate(model.sizes, 1))
        file.write(f"\\data\\\n{counts}".encode())
        for n, level in enumerate(model.levels):
            file.write(f"\n\\{n + 1}-grams:\n".encode())
            backoff = np.zeros(0, np.float32)
            if n + 1 < model.order:
                backoff = np.ones(len(level), np.float32)
                backoff[model.prefixes[n]] = model.backoff[n + 1]

            def lines(bounds: tuple[int, int], n: int = n, backoff: Floats = backoff) -> Bytes:
                level, (low, high) = model.levels[n], bounds
                first = int(np.searchsorted(level.start, low, side="right")) - 1
                out = np.empty((high - low) * (longest * (n + 1) + 24), np.uint8)
                size = _lines(
                    level.history[first:],
                    level.start[first:],
                    low,
                    level.word[low:high],
                    np.minimum(_log10(model.probability[n][low:high]), 0),
                    _log10(backoff[low:high]),
                    spelled,
                    word_start,
                    out,
                )
                return out[:size]

            step = max(1, min(_LINES, (32 << 20) // (longest * (n + 1) + 24)))
            for block in workspace.map(lines, pairwise([*range(0, len(level), step), len(level)])):
                file.write(block.data)
        file.write(b"\n\\end\\\n")


def _log10(values: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        logs: Floats = np.maximum(np.log10(values), np.float32(_NEVER))
    return logs


@kernel
def _lines(
    history: Ints,
    start: Longs,
    first_row: int,
    word: Ints,
    probability: Floats,
    backoff: Floats,
    spelled: Bytes,
    word_start: Longs,
    out: Bytes,
) -> int:
    at = owner = 0
    for row in range(len(word)):
        while start[owner + 1] <= first_row + row:
            owner += 1
        at = _number(probability[row], out, at)
        out[at] = 9
        at += 1
        for column in range(history.shape[1] - 1, -2, -1):
            token = np.uint32(history[owner, column] if column >= 0 else word[row])
            for letter in range(np.uint64(word_start[token]), np.uint64(word_start[token + 1])):
                out[np.uint64(at)] = spelled[letter]
                at += 1
        if len(backoff):
            out[at - 1] = 9
            at = _number(backoff[row], out, at) + 1
        out[at - 1] = 10
    return at


@kernel
def _number(value: float, out: Bytes, at: int) -> int:
    """Six decimals, or a bare zero."""
    whole, part = divmod(np.uint32(abs(value) * 1e6 + 0.5), np.uint32(1_000_000))
    if whole == 0 and part == 0:
        out[at] = 48
        return at + 1
    out[at] = 45
    at += value < 0
    out[at] = 48 + whole // 10
    at += int(whole >= 10)
    out[at], out[at + 1] = 48 + whole % 10, 46
    for digit in range(3):
        out[at + 2 + digit] = _DIGITS[3 * (part // 1000) + digit]
        out[at + 5 + digit] = _DIGITS[3 * (part % 1000) + digit]
    return at + 8
