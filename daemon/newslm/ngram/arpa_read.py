"""Reading ARPA files, leniently: SRILM, IRSTLM, KenLM and Sphinx each write them differently."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import repeat
from pathlib import Path
from typing import BinaryIO

import numpy as np

from newslm.errors import InputError
from newslm.ingest.parsing.compression import open_bytes
from newslm.ingest.parsing.decode import decode
from newslm.ngram.arrays import Bytes, Floats, Ints, kernel
from newslm.ngram.level import locate
from newslm.ngram.model import Model, link
from newslm.ngram.text import blocks, scan
from newslm.ngram.vocabulary import BEGIN, END, MARKERS, UNKNOWN, Vocabulary
from newslm.ngram.workspace import Workspace

MAX_ORDER = 9
_BINARY = (b"mmap lm http", b"Trie Language Model", b"blmt", b"Qblmt", b"SRILM_BINARY")
_HEADING = re.compile(rb"[ \t]*\\(?:(\d+)-grams:|(end)\\)[ \t]*\r?$", re.MULTILINE | re.IGNORECASE)
# Toolkits' own spellings of a sentence's start and end, in lower case.
_SENTENCE_MARKS = {"!enter": "<s>", "!sent_start": "<s>", "!exit": "</s>", "!sent_end": "</s>"}
# Unknown words, silence and noise: <oov>, [unk], {breath}, ++um++, !SIL, %HESITATION, -pau-, #0.
_NOT_A_WORD = re.compile(r"<.+>|\[.+\]|\{.+\}|\+\+.+\+\+|[!%]+[a-z][\w-]*|-pau-|#\d+", re.I)
_POWERS = 10.0 ** np.arange(-300, 301)


@dataclass(frozen=True, eq=False)
class _Lines:
    """Part of one section of the file."""

    words: list[str]
    grams: Ints  # [lines, order], oldest word first, as ids into ``words``
    numbers: Floats  # [2, lines]: probability and back-off weight


def read_arpa(
    path: Path,
    workspace: Workspace | None = None,
    *,
    lower: bool = False,
    expected: Model | None = None,
) -> Model:
    """The model in an ARPA file, which may be compressed. Raises InputError for a bad one.

    With ``lower``, words are put in lower case, and the likeliest of each spelling stays.
    Tokens that are not words, such as [unk] and !SIL, count as <unk>. Longer n-grams that hold
    <unk>, or run across sentences, are left out, because those tokens reset the history.

    ``expected`` only saves time: if the file lists exactly its n-grams, and in its order, they
    need no sorting. Every number still comes from the file.
    """
    workspace = workspace or Workspace()
    try:
        with open_bytes(path) as file:
            declared = _header(file)
            sections: list[list[_Lines]] = [[] for _ in declared]
            for lines in workspace.map(_parse, _pieces(file, len(declared))):
                sections[lines.grams.shape[1] - 1].append(lines)
        for order, (section, size) in enumerate(zip(sections, declared, strict=True), 1):
            if not section or (size and not any(len(lines.grams) for lines in section)):
                raise ValueError(f"it declares {size} {order}-grams and lists none")
        return _model(sections, lower, expected, workspace)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}.") from None
    except (ValueError, EOFError) as error:
        raise InputError(f"{path} is not a usable ARPA model: {error}.") from None


def _header(file: BinaryIO) -> list[int]:
    """The declared number of n-grams of each order. Reads up to the first unigram.

    The CMU toolkit starts with an explanation of the format, which has headings of its own.
    """
    sizes: list[int] = []
    seen, has_heading = 0, False
    while seen < 1 << 20 and (line := file.readline(1 << 16)):
        if line.strip().lower() == b"\\data\\":
            sizes = []
        elif size := re.match(rb"(?i)\s*ngram\s+\d+\s*=\s*(\d+)", line):
            sizes.append(int(size[1]))
        elif _HEADING.match(line):
            if 1 <= len(sizes) <= MAX_ORDER:
                return sizes
            has_heading = True
        if not seen and line.startswith(_BINARY):
            raise ValueError(
                "it is a binary model. Use the ARPA file that it was made from, or convert it "
                "with sphinx_lm_convert, compile-lm --text=yes or ngram -write-lm"
            )
        seen += len(line)
    if has_heading:
        raise ValueError(f"its header must declare 1 to {MAX_ORDER} orders")
    raise ValueError("it has no \\1-grams: section")


def _pieces(file: BinaryIO, orders: int) -> Iterator[tuple[int, memoryview]]:
    """Blocks of whole lines, each with the order of its section."""
    order = 1
    for block in blocks(file):
        done, at = 0, block.find(b"\\")
        while at >= 0:
            line = block.rfind(b"\n", 0, at) + 1
            if heading := _HEADING.match(block, line):
                yield order, memoryview(block)[done:line]
                if heading[2]:
                    return
                order, done = int(heading[1]), heading.end()
                if not 1 <= order <= orders:
                    raise ValueError(f"its header does not declare its {order}-grams")
            at = block.find(b"\\", max(at + 1, done))
        yield order, memoryview(block)[done:]
    raise ValueError("it stops before \\end\\, so it was cut short. Copy it again")


def _parse(piece: tuple[int, memoryview]) -> _Lines:
    order, raw = piece[0], np.frombuffer(piece[1], np.uint8)
    most = int(np.count_nonzero(raw == 10)) + 1
    numbers, spelled = np.zeros((2, most), np.float32), np.empty(len(raw) + 1, np.uint8)
    lines, size = _split(raw, order, numbers, spelled)
    if lines < 0:
        line = raw[size : size + 60].tobytes().partition(b"\n")[0].decode(errors="replace")
        raise ValueError(f"the line {line!r} is no {order}-gram")
    try:
        words, tokens = scan(spelled[:size], keep_markers=True)
    except UnicodeDecodeError:
        words, tokens = scan(decode(spelled[:size].tobytes()).encode(), keep_markers=True)
    logs = np.clip(numbers[:, :lines], -37, 30)  # what single precision can hold
    return _Lines(words, tokens[: lines * order].reshape(lines, order), np.float32(10) ** logs)


def _model(
    sections: list[list[_Lines]], lower: bool, expected: Model | None, workspace: Workspace
) -> Model:
    """The parsed sections as one model. Empties ``sections`` as it goes, to save memory."""

    def spell(word: str) -> str:
        if word[0] in "<[{+!%-#":
            marker = _SENTENCE_MARKS.get(word.lower(), word.lower())
            if marker in MARKERS or _NOT_A_WORD.fullmatch(word):
                return marker if marker in MARKERS else MARKERS[UNKNOWN]
        return word.lower() if lower else word

    listed = [word for lines in sections[0] for word in lines.words]
    chances = np.concatenate(
        [np.bincount(s.grams[:, 0], s.numbers[0], len(s.words)) for s in sections[0]]
    )
    # Where two spellings fall together the likelier is written last, and wins.
    ranked = [listed[at] for at in np.argsort(chances, kind="stable").tolist()]
    chosen = dict(zip(map(spell, ranked), ranked, strict=True))
    spellings = list(map(spell, listed))
    vocabulary = Vocabulary.of(spellings)
    unknown = float(chances[[word == MARKERS[UNKNOWN] for word in spellings]].sum())
    index = {chosen[word]: at for at, word in enumerate(vocabulary.words)}

    grams, numbers = [], []
    for order, section in enumerate(sections, 1):
        kept = list(workspace.map(partial(_usable, index=index, order=order), section))
        section.clear()
        grams.append(np.concatenate([rows for rows, _ in kept]))
        numbers.append(np.concatenate([values for _, values in kept], axis=1))
    while len(grams) > 1 and not len(grams[-1]):
        grams.pop()

    expected = expected if expected and _lists_just(expected, vocabulary, grams) else None
    levels = expected.levels if expected else link(len(vocabulary), grams[1:])
    probability: list[Floats] = []
    model = Model(vocabulary, levels, probability, backoff := [np.ones(1, np.float32)])
    for n, level in enumerate(levels):
        if n and not expected:  # an n-gram that was missing gets what backing off gave it
            listed_here = np.repeat(backoff[n], level.sizes) * probability[n - 1].take(level.suffix)
        else:
            listed_here = np.full(len(level), 1e-10, np.float32)
        rows = slice(None) if expected else locate(levels, grams[n])[-1][1]
        listed_here[rows] = np.minimum(numbers[n][0], 1)
        probability.append(listed_here)
        if n + 1 < len(levels):
            weights = np.ones(len(level), np.float32)
            weights[rows] = numbers[n][1]
            backoff.append(weights.take((expected or model).prefixes[n]))
    probability[0][BEGIN] = 0
    if unknown:
        probability[0][UNKNOWN] = min(unknown, 1)
    return model


def _lists_just(model: Model, vocabulary: Vocabulary, grams: list[Ints]) -> bool:
    """Whether these are the model's words and its n-grams, in its order."""
    return (
        vocabulary.words == model.vocabulary.words
        and len(grams) == model.order
        and all(map(np.array_equal, grams, (level.grams() for level in model.levels)))
    )


def _usable(lines: _Lines, index: dict[str, int], order: int) -> tuple[Ints, Floats]:
    """The n-grams that a model can reach, in its ids and in context order."""
    ids = np.fromiter(map(index.get, lines.words, repeat(-1)), np.int32, len(lines.words))
    grams = ids.take(lines.grams[:, [*range(order - 2, -1, -1), order - 1]])
    usable = np.ones(len(grams), bool)
    for column, words in enumerate(grams.T):
        usable &= words >= (UNKNOWN if order == 1 else UNKNOWN + 1)
        if column < order - 1:
            usable &= words != END
        if order > 1 and column != order - 2:
            usable &= words != BEGIN
    if usable.all():
        return np.ascontiguousarray(grams), lines.numbers
    return np.ascontiguousarray(grams[usable]), lines.numbers[:, usable]


@kernel
def _split(raw: Bytes, order: int, numbers: Floats, spelled: Bytes) -> tuple[int, int]:
    """Copy each line's numbers to ``numbers``, and its words to ``spelled``.

    Returns how many lines and bytes were written, or -1 and the offset of a bad line.
    """
    at = lines = size = 0
    while at < len(raw):
        line, field = at, 0
        while at < len(raw) and raw[at] != 10:
            if raw[at] <= 32:
                at += 1
                continue
            if 1 <= field <= order:
                while at < len(raw) and raw[np.uint64(at)] > 32:
                    spelled[np.uint64(size)] = raw[np.uint64(at)]
                    at, size = at + 1, size + 1
                spelled[size] = 32
                size += 1
            else:
                value, at = _number(raw, at)
                if np.isnan(value) or field > order + 1:
                    return -1, line
                numbers[min(field, 1), lines] = value
            field += 1
        if 0 < field <= order:
            return -1, line
        lines, at = lines + (field > 0), at + 1
    return lines, size


@kernel
def _number(raw: Bytes, at: int) -> tuple[float, int]:
    """The number at ``at``, or NaN, and where it ends."""
    sign = -1.0 if raw[at] == 45 else 1.0
    at += raw[at] == 45 or raw[at] == 43
    first, value, scale, fraction = at, 0.0, 0, 0
    while at < len(raw) and (48 <= raw[np.uint64(at)] <= 57 or (raw[at] == 46 and not fraction)):
        if raw[np.uint64(at)] == 46:
            fraction = 1
        else:
            value, scale = value * 10 + (raw[np.uint64(at)] - 48), scale - fraction
        at += 1
    if at == first and at + 2 < len(raw) and raw[at] | 32 == 105 and raw[at + 2] | 32 == 102:
        return sign * 99, at + 3  # inf
    if first < at < len(raw) - 1 and raw[at] | 32 == 101:
        step, exponent = (-1 if raw[at + 1] == 45 else 1), 0
        at += 1 + (raw[at + 1] == 45 or raw[at + 1] == 43)
        while at < len(raw) and 48 <= raw[at] <= 57:
            exponent, at = min(exponent * 10 + raw[at] - 48, 999), at + 1
        scale += step * exponent
    if at == first or (at < len(raw) and raw[at] > 32):
        return np.nan, at
    return sign * value * _POWERS[300 + max(-300, min(300, scale))], at
