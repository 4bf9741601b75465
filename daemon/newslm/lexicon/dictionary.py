"""A recogniser's pronouncing dictionary, read and written in the CMU and Kaldi styles.

    CMU      read R IY D            Kaldi    read 1.0 r iy d
             read(2) R EH D                  read 0.4 r eh d

Kaldi's probability is optional, and three silence probabilities may follow it. Its
``align_lexicon.txt``, which is often all that a model comes with, is read as a plain Kaldi one.
"""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from newslm.errors import InputError
from newslm.ingest.parsing.compression import open_bytes
from newslm.ingest.parsing.decode import decode

Phones = str  # one pronunciation: phones joined by single spaces

MAX_BYTES = 256 * 2**20
_COMMENTS = (";;", "##", "# ", "//")
# Not any digit: SAMPA has 2 and 9 among its phones.
_NUMBER = re.compile(r"1|[0-9]*[.,][0-9]+(e[-+]?[0-9]+)?|[0-9]e-[0-9]+|0", re.IGNORECASE)
_SAMPLE = 200  # lines from which the style is found
_POSITION = re.compile(r"_[BIES](?=\s|$)")  # Kaldi's mark of a phone's place in its word


@dataclass(frozen=True)
class Style:
    numbered: bool = True  # variants are word(2), word(3); otherwise the word is repeated
    separator: str = " "  # after the word
    columns: int = 0  # numbers between the word and its phones


@dataclass(frozen=True)
class Dictionary:
    entries: Mapping[str, Sequence[Phones]]  # by lower-case word, in the file's order
    noises: Mapping[str, Sequence[Phones]]  # <unk>, !SIL, [noise] and the like, in their own case
    numbers: Mapping[tuple[str, Phones], str]  # the probability columns, as they were written
    style: Style
    digest: str

    @cached_property
    def phones(self) -> list[str]:
        """The phones of speech, sorted."""
        return phones_of(self.entries.values())

    @cached_property
    def alphabet(self) -> frozenset[str]:
        return frozenset("".join(self.entries))

    def text(
        self, pronunciations: Iterable[tuple[str, Sequence[Phones]]], style: Style | None = None
    ) -> str:
        """The lines of a dictionary, in this one's style unless another is given."""
        style = style or self.style
        # A word of our own is certain, and neutral about the silence around it.
        neutral = " ".join(("1.0", "0.5", "1.0", "1.0")[: style.columns])
        gap = style.separator
        lines = []
        for word, variants in pronunciations:
            if len(variants) == 1 and not style.columns:  # nearly all of them
                lines.append(f"{word}{gap}{variants[0]}\n")
                continue
            for index, phones in enumerate(variants):
                head = f"{word}({index + 1})" if index and style.numbered else word
                if style.columns:
                    numbers = self.numbers.get((word.lower(), phones), neutral)
                    head += gap + gap.join(numbers.split()[: style.columns])
                lines.append(f"{head}{gap}{phones}\n")
        return "".join(lines)


def phones_of(pronunciations: Iterable[Sequence[Phones]]) -> list[str]:
    return sorted(set(" ".join(map(" ".join, pronunciations)).split()))


def read_dictionary(path: Path) -> Dictionary:
    with open_bytes(path) as file:
        data = file.read(MAX_BYTES + 1)
    try:
        if len(data) > MAX_BYTES:
            raise ValueError(f"it is over {MAX_BYTES >> 20} MB")
        return parse_dictionary(decode(data))
    except ValueError as error:
        raise InputError(
            f"{path} is no dictionary: {error}. Set pronunciations.dictionary to a CMU or Kaldi "
            "dictionary, in text."
        ) from None


def parse_dictionary(text: str) -> Dictionary:
    """Raises ValueError for text that is no dictionary."""
    if "\0" in text:
        raise ValueError("it is a binary file")
    text = unicodedata.normalize("NFC", text).replace("’", "'")
    lines = [
        line
        for line in map(str.strip, text.splitlines())
        if line and not line.startswith(_COMMENTS)
    ]
    if "\\data\\" in lines[:_SAMPLE]:
        raise ValueError("it is a language model")
    lines, is_compiled = _without_alignment_marks(lines)
    sample = _sample(lines)
    columns = _columns(sample)
    entries: dict[str, tuple[Phones, ...]] = {}
    noises: dict[str, tuple[Phones, ...]] = {}
    numbers: dict[tuple[str, Phones], str] = {}
    numbered = repeated = False
    for line in lines:
        fields = (line.partition(" # ")[0] if " # " in line else line).split()
        start = 1 + _numbers_on(line, fields, columns) if columns else 1
        word, phones = fields[0], " ".join(fields[start:])
        if not phones:
            continue
        variant = word[-1] == ")" and word[:-1].rpartition("(")[2].isdigit()
        if variant:
            word, numbered = word.rpartition("(")[0] or word, True
        if word[0] in "<[{!+" and _is_noise(word):
            table = noises
        else:
            table, word = entries, word.lower()
        if word not in table:
            table[word] = (phones,)
        elif phones not in table[word]:
            table[word] += (phones,)
            repeated = repeated or not variant
        if start > 1:
            numbers.setdefault((word.lower(), phones), " ".join(fields[1:start]).replace(",", "."))
    _require_pronunciations(sample, entries)
    has_kaldi_noise = any(word.lower() in ("<unk>", "!sil") for word in noises)
    kaldi = is_compiled or repeated or columns or has_kaldi_noise
    separator = "\t" if "\t" in sample[-1] else "  " if "  " in sample[-1] else " "
    style = Style(numbered or not kaldi, separator, columns)
    digest = hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]
    return Dictionary(entries, noises, numbers, style, digest)


def _sample(lines: list[str]) -> list[str]:
    return lines[:: len(lines) // _SAMPLE + 1]


def _without_alignment_marks(lines: list[str]) -> tuple[list[str], bool]:
    """Turn "wall wall w_B O_I l_E" into "wall w O l". Also returns whether there was any need."""
    rows = [row for row in map(str.split, _sample(lines)) if len(row) > 1 and row[0] != "<eps>"]
    if not rows:
        return lines, False
    if all(len(row) > 2 and all(map(str.isdigit, row)) for row in rows):
        raise ValueError("it holds numbers in place of words and phones, as Kaldi's .int files do")
    is_doubled = all(len(row) > 2 and row[0] == row[1] for row in rows)
    if is_doubled:
        lines = [line.split(maxsplit=1)[-1] for line in lines]
    has_positions = sum(row[-1].endswith(("_E", "_S")) for row in rows) > 0.8 * len(rows)
    if has_positions:
        split = (re.split(r"(?=\s)", line, maxsplit=1) for line in lines)
        lines = [word + _POSITION.sub("", "".join(rest)) for word, *rest in split]
    return lines, is_doubled or has_positions


def _is_noise(word: str) -> bool:
    return word[0] + word[-1] in ("<>", "[]", "{}", "++") or word.lower() == "!sil"


def _columns(sample: list[str]) -> int:
    """How many numbers follow the word."""
    rows = [line.split()[1:] for line in sample]
    for count in (4, 1):
        fitting = sum(len(row) > count and all(map(_NUMBER.fullmatch, row[:count])) for row in rows)
        if fitting > len(rows) / 5:
            return count
    return 0


def _numbers_on(line: str, fields: list[str], columns: int) -> int:
    if all(map(_NUMBER.fullmatch, fields[1 : columns + 1])):
        return columns
    if line.count("\t") == 1:  # the Montreal Forced Aligner leaves them off unseen words
        return 0
    raise ValueError(f"the line {line[:50]!r} lacks the probability that the others have")


def _require_pronunciations(sample: list[str], entries: Mapping[str, Sequence[Phones]]) -> None:
    if not entries:
        raise ValueError("no line holds a word and its phones")
    rows = [line.split() for line in sample]
    if sum(bool(re.search(r'.[,;"]', row[0])) for row in rows) > len(rows) / 2:
        raise ValueError("it has commas, semicolons or quotes where spaces or tabs belong")
    # A language has few phones, used over and over. Prose and unspaced transcriptions have not.
    phones = [phone for row in rows for phone in row[1:] if not _NUMBER.fullmatch(phone)]
    varied = len(phones) >= _SAMPLE // 2 and len(set(phones)) > 0.45 * len(phones)
    if varied or all(len(row) == 2 and row[1].isdigit() for row in rows):
        raise ValueError("its lines are not a word and then phones with spaces between them")
