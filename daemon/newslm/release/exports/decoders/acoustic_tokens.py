"""Read the tokens of a CTC acoustic model from its vocab.json, tokens.txt or SentencePiece file."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from newslm.config import Config
from newslm.errors import InputError, UsageError
from newslm.ingest.parsing.decode import decode

MAX_BYTES = 32 * 2**20
WORD_START = "▁"  # SentencePiece's mark on the first piece of a word
CONTINUED = "##"  # WordPiece's mark on every other piece
_SPECIAL = re.compile(r"[<\[].+[>\]]|#\d+")  # <unk>, [PAD], and icefall's #0
_BLANKS = ("", "<blk>", "<blank>", "<ctc_blank>", "<pad>", "[pad]", "<eps>", "<epsilon>")
_BOUNDARIES = ("|", " ", "<space>")
# A multilingual vocab.json, such as that of MMS, names its languages by three letters.
_LANGUAGES = {"en": "eng", "fr": "fra", "it": "ita", "de": "deu", "es": "spa", "pt": "por"}


@dataclass(frozen=True, eq=False)
class AcousticTokens:
    labels: Sequence[str]  # in the order of the acoustic model's outputs
    encode: Callable[[str], list[str]] | None = None  # a SentencePiece model's own segmentation

    @cached_property
    def blank(self) -> int | None:
        """Where CTC's blank is. None if it is not listed, and so follows the last label."""
        lowered = [label.lower() for label in self.labels]
        for name in _BLANKS:
            if name in lowered:
                return lowered.index(name)
        if self.labels[0] == "-":  # torchaudio's
            return 0
        return self.labels.index("_") if "_" in self.labels and not self.marker else None

    @cached_property
    def marker(self) -> str:
        """How sub-word pieces show where words start. Empty if the tokens are single letters."""
        for marker in (CONTINUED, WORD_START):
            if any(label.startswith(marker) for label in self.labels):
                return marker
        return ""

    @cached_property
    def boundary(self) -> str | None:
        """The token between words, where the tokens are single letters."""
        return None if self.marker else next((b for b in _BOUNDARIES if b in self.labels), None)

    @cached_property
    def pieces(self) -> dict[str, int]:
        """The number of each token that can be part of a word."""
        return {
            label: number
            for number, label in enumerate(self.labels)
            if number != self.blank and label != self.boundary and not _SPECIAL.fullmatch(label)
        }

    @cached_property
    def letters(self) -> frozenset[str]:
        return frozenset("".join(piece.removeprefix(self.marker) for piece in self.pieces))


def lacks(config: Config) -> str | None:
    if config.exports.tokens is None:
        return "the acoustic model's tokens. Set exports.tokens"
    configured(config)
    return None


def configured(config: Config) -> AcousticTokens:
    assert config.exports.tokens
    return read_tokens(config.exports.tokens, config.language)


def read_tokens(path: Path, language: str = "en") -> AcousticTokens:
    """The format is found from the content."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UsageError(f"Cannot read {path}: {error.strerror}. Correct exports.tokens.") from None
    try:
        if len(data) > MAX_BYTES:
            raise ValueError(f"it is over {MAX_BYTES >> 20} MB")
        if data[:1] == data[2:3] == b"\n" and b"\x15" in data[:64]:  # its first piece and score
            tokens = _sentencepiece(data)
        elif re.match(r'\s*[{\[]\s*"', text := decode(data)):
            tokens = AcousticTokens(_from_json(json.loads(text), path, language))
        else:
            tokens = AcousticTokens(_from_lines(text))
        _require_usable(tokens)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{path} holds no CTC model's tokens: {error}. Set exports.tokens to the acoustic "
            "model's vocab.json, tokens.txt or SentencePiece model."
        ) from None
    return tokens


def _sentencepiece(data: bytes) -> AcousticTokens:
    try:
        from sentencepiece import SentencePieceProcessor
    except ImportError:
        raise UsageError(
            "exports.tokens is a SentencePiece model, which needs the sentencepiece extra. Run "
            "`pip install '.[sentencepiece]'` in newslm's source folder."
        ) from None
    try:
        model = SentencePieceProcessor(model_proto=data)
    except RuntimeError:
        raise ValueError("it is a damaged SentencePiece model") from None
    labels = [model.id_to_piece(number) for number in range(model.get_piece_size())]
    return AcousticTokens(labels, lambda text: [labels[number] for number in model.encode(text)])


def _from_json(found: object, path: Path, language: str) -> list[str]:
    if isinstance(found, dict) and found and all(isinstance(v, dict) for v in found.values()):
        names = [language, _LANGUAGES.get(language), *(found if len(found) == 1 else ())]
        found = next((found[name] for name in names if name in found), None)
        if found is None:
            raise ValueError(f"none of its languages is {language}")
    if isinstance(found, dict) and isinstance(found.get("labels"), list):  # an alphabet.json
        found = found["labels"]
    if isinstance(found, list) and all(isinstance(label, str) for label in found):
        return found
    if not isinstance(found, dict) or not all(type(number) is int for number in found.values()):
        raise ValueError("it does not map each token to a number")
    # transformers keeps the tokens that fine-tuning added in a second file. They are outputs too.
    if (added := path.with_name("added_tokens.json")).is_file():
        more = json.loads(decode(added.read_bytes()))
        if isinstance(more, dict) and all(type(number) is int for number in more.values()):
            found = more | found
    return _in_order(found.items())


def _from_lines(text: str) -> list[str]:
    """A token a line, alone or with its number, or with a score as in SentencePiece's .vocab."""
    if "\0" in text:
        raise ValueError("it is a binary file")
    lines = [line for line in re.split(r"\r\n?|\n", text) if line]
    rows = [re.fullmatch(r"(\S*)\s+(-?[0-9][0-9.e+-]*)\s*", line) for line in lines]
    pairs = [(row[1] or " ", row[2]) for row in rows if row]
    if len(pairs) < len(lines):
        return [line.strip() or " " for line in lines]
    if all(number.isdigit() for _, number in pairs):
        return _in_order((label, int(number)) for label, number in pairs)
    return [label for label, _ in pairs]


def _in_order(numbered: Iterable[tuple[str, int]]) -> list[str]:
    pairs = sorted(numbered, key=lambda pair: pair[1])
    if [number for _, number in pairs] != list(range(len(pairs))):
        raise ValueError(
            "its numbers do not run from 0 without a gap, so they are not the model's outputs "
            "(those in fairseq's dict.ltr.txt are counts)"
        )
    return [label for label, _ in pairs]


def _require_usable(tokens: AcousticTokens) -> None:
    labels = tokens.labels
    if not labels or not any(map(str.isalpha, tokens.letters)):
        raise ValueError("it has no letters")
    label, count = Counter(labels).most_common(1)[0]
    if count > 1:
        raise ValueError(f"it has {label[:20]!r} twice")
    for label in labels:
        controls = any(unicodedata.category(letter) == "Cc" for letter in label)
        if label not in ("", " ") and (controls or label.split() != [label]):
            raise ValueError(f"the token {label[:20]!r} holds a space or a control character")
    if sum(label.startswith("Ġ") for label in labels) > 1:
        raise ValueError("it is a byte-level vocabulary, such as Whisper's")
    if not tokens.marker and tokens.boundary is None:
        raise ValueError("no token marks where a word ends or starts, as | or ▁ does")
    if not tokens.marker and sum(len(piece) > 1 for piece in tokens.pieces) > len(labels) / 4:
        raise ValueError("its tokens are neither single letters nor marked sub-words")
