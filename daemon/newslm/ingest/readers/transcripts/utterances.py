"""Reference transcripts with one utterance a line: NIST STM and Kaldi's ``text``."""

import re
from collections.abc import Iterator

from newslm.ingest.document import Document
from newslm.ingest.readers.plain import stories_of
from newslm.ingest.story import Skipped, Story

# File, channel, speaker, start, end and an optional <label>.
_STM = re.compile(
    r"\s*\S+\s+\S{1,8}\s+\S+\s+\d+(?:\.\d*)?\s+\d+(?:\.\d*)?(?:\s+<[^<>\s]*>)?(?:\s+|$)"
)
_UTTERANCE_ID = re.compile(r"(?=\D*\d)(?=.*[A-Za-z_-]|0)[\w.:/+-]*\w")
_ALTERNATIVES = re.compile(r"\{([^{}/]*)/[^{}]*\}")
# Noises, fillers, the number of a pronunciation, and a word that was broken off.
_NOT_SPEECH = re.compile(
    r"\[[^\[\]]*\]|<[^<>]*>|\{[^{}]*\}|\(\d\)|\([^()\s]*\.sph\)|ignore_time_segment_in_scoring"
    r"|(?<!\S)\(?(?:[%!]\w+|\+\+\w+\+\+|@|\w+-)\)?(?!\S)|[()]",
    re.I,
)


def spoken_words(text: str) -> str:
    """``text`` without noises and fillers, and with the first of any alternatives."""
    return " ".join(_NOT_SPEECH.sub("", _ALTERNATIVES.sub(r"\1", text)).split())


def is_stm(document: Document) -> bool:
    lines = [line for line in document.head_lines if not line.startswith(";;")]
    timed = [match for line in lines if (match := _STM.match(line))]
    if document.head.upper().startswith(("SPEAKER ", "SPKR-INFO ", "LEXEME ")) and any(
        "<NA>" in line.upper() for line in lines
    ):
        return False  # RTTM, whose lines have the same shape and no words
    if not timed:
        return document.head.startswith((";; LABEL", ";; CATEGORY"))
    spans = [[float(time) for time in match[0].split()[3:5]] for match in timed]
    one_file = len({match[0].split()[0] for match in timed}) == 1 and len(timed) > 1
    decimal = any("." in "".join(match[0].split()[3:5]) for match in timed)
    return sum(start <= end for start, end in spans) >= 0.6 * len(lines) and (one_file or decimal)


def read_stm(document: Document) -> Iterator[Story | Skipped]:
    broken: list[int] = []

    def utterances() -> Iterator[str]:
        for number, line in enumerate(document.lines(), 1):
            if fields := _STM.match(line) if not line.startswith(";;") else None:
                yield spoken_words(line[fields.end() :])
            elif line.strip() and not line.startswith(";;"):
                broken.append(number)

    yield from stories_of(utterances())
    for number in broken:
        yield Skipped("broken record", f"line {number} is not an STM segment", faulty=True)


def is_kaldi_text(document: Document) -> bool:
    ids = [line.split(None, 1)[0] for line in document.head_lines]
    if not ids or not all(len(name) < 200 and _UTTERANCE_ID.fullmatch(name) for name in ids):
        return False
    words = [word for line in document.head_lines for word in line.split()[1:]]
    if sum(not any(map(str.isdigit, word)) for word in words) * 2 <= len(words):
        return False  # hex, figures, or one of Kaldi's other tables
    if len(ids) == 1:  # not "G20 leaders met" or "COVID-19 cases rose"
        return bool(re.search(r"_|\d{3}|^utt", ids[0])) and not ids[0][0].isdigit()
    return len(set(ids)) > 0.9 * len(ids)


def read_kaldi_text(document: Document) -> Iterator[Story]:
    return stories_of(spoken_words("".join(line.split(None, 1)[1:])) for line in document.lines())
