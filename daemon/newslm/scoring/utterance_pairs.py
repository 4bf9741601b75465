"""References and hypotheses as Kaldi text (``id words``), trn (``words (id)``) or plain lines."""

import re
from dataclasses import dataclass
from pathlib import Path

from newslm.errors import InputError
from newslm.ingest.parsing.compression import open_bytes
from newslm.ingest.parsing.decode import decode

MAX_BYTES = 64 * 2**20
_TRN = re.compile(r"(?P<text>.*\s|)\((?P<id>[^\s()]+)(?: -?\d+)?\)")  # Sphinx adds a score
_KALDI = re.compile(r"(?P<id>[^\s\d_]*[\d_]\S*)(?P<text>\s.*|)")
_NUMBER = re.compile(r"\W?[1-9][\d.,:]*\S{0,2}")
_NOT_WORDS = re.compile(r"<[^\s<>]*>|\[[^\[\]]*\]|\+\+\w+\+\+|!SIL\b|(?<=\S)\(\d+\)")


@dataclass(frozen=True)
class Pairs:
    texts: list[tuple[str, str]]  # a reference and its hypothesis
    unanswered: int  # references whose id has no hypothesis, which count as deleted


def read_pairs(references: Path, hypotheses: Path) -> Pairs:
    said, heard = _lines(references), _lines(hypotheses)
    said_by_id, heard_by_id = _by_id(said, references), _by_id(heard, hypotheses)
    numbers = all(_NUMBER.fullmatch(name) for name in (*said_by_id, *heard_by_id))
    if numbers and any(heard) and not said_by_id.keys() & heard_by_id.keys():
        said_by_id, heard_by_id = {}, {}  # these are lines that start with a number
    if said_by_id and (heard_by_id or not any(heard)):
        if strays := [name for name in heard_by_id if name not in said_by_id]:
            raise InputError(
                f"{hypotheses} has the utterance {strays[0][:60]}, which {references} lacks. "
                "Give the references first, and the same ids in both."
            )
        texts = [(text, heard_by_id.get(name, "")) for name, text in said_by_id.items()]
        return Pairs(texts, len(said_by_id) - len(heard_by_id))
    if said_by_id or heard_by_id:
        named, bare = (references, hypotheses) if said_by_id else (hypotheses, references)
        raise InputError(f"{named} has an id on each line, and {bare} has not. Give both ids.")
    shorter = min(len(said), len(heard))
    if any(said[shorter:]) or any(heard[shorter:]):
        raise InputError(
            f"{references} has {len(said):,} lines, and {hypotheses} has {len(heard):,}. Without "
            "ids, each utterance needs a line in both, even an empty one."
        )
    return Pairs([pair for pair in zip(said, heard, strict=False) if any(pair)], 0)


def spoken_text(text: str) -> str:
    """Without marks for noise and variants. Capitals throughout say nothing of initialisms."""
    text = _NOT_WORDS.sub(" ", text)
    return text.lower() if text.isupper() else text


def _lines(path: Path) -> list[str]:
    with open_bytes(path) as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is over {MAX_BYTES >> 20} MB. Score it in parts.")
    text = decode(data)
    if "\0" in text:
        raise InputError(f"{path} is not text. Give transcripts, one utterance a line.")
    return [line.strip() for line in re.split(r"\r\n?|\n", text.removesuffix("\n").rstrip("\r"))]


def _by_id(lines: list[str], path: Path) -> dict[str, str]:
    """Empty, unless every line has an id."""
    lines = [line for line in lines if line]
    for pattern in (_TRN, _KALDI):
        matches = [match for line in lines if (match := pattern.fullmatch(line))]
        if len(matches) == len(lines):
            found: dict[str, str] = {}
            for match in matches:
                if match["id"] in found:
                    raise InputError(f"{path} has the id {match['id'][:60]} twice. Keep one.")
                found[match["id"]] = match["text"].strip()
            return found
    return {}
