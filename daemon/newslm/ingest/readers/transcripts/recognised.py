"""What recognisers write: NIST CTM and Whisper's JSON."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from newslm.ingest.document import Document
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.json_values import Record, as_records, first_text
from newslm.ingest.readers.captions.subtitles import without_sounds
from newslm.ingest.readers.plain import stories_of
from newslm.ingest.readers.transcripts.utterances import spoken_words
from newslm.ingest.story import Skipped, Story

# Recording, channel, start, duration, word, and perhaps a confidence, a type and a speaker.
_CTM = re.compile(
    r"\s*(\S+\s+\S{1,8})\s+(\d*\.\d+|\d+)\s+(\d*\.\d+|\d+)\s+(\S+)"
    r"(?:\s+(-?\d*\.?\d{1,20}(?:[eE]-?\d\d?)?|NA|<NA>)(?:\s+\S+){0,2})?\s*$"
)
_PAUSE_SECONDS = 0.5
_LONGEST_UTTERANCE = 60  # words


class Word(NamedTuple):
    text: str
    confidence: float  # 0 to 1; 1 where the recogniser gave none
    after_pause: bool = False


def is_ctm(document: Document) -> bool:
    lines = [line for line in document.head_lines if not line.startswith(";;")]
    timed = [match for line in lines if (match := _CTM.match(line[:500]))]
    return len(timed) >= 0.6 * len(lines) and any("." in match[3] for match in timed)


def ctm_words(document: Document) -> Iterator[Word | Skipped]:
    recording, end = "", 0.0
    for number, line in enumerate(document.lines(), 1):
        if not line.strip() or line.startswith(";;"):
            continue
        fields = _CTM.match(line[:500])
        if not fields:
            yield Skipped("broken record", f"line {number} is not a CTM word", faulty=True)
        elif text := spoken_words(fields[4]):
            start = float(fields[2])
            score = float(fields[5]) if fields[5] and "NA" not in fields[5] else 1.0
            pause = fields[1] != recording or start - end >= _PAUSE_SECONDS
            yield Word(text, _probability(score), pause)
            recording, end = fields[1], start + float(fields[3])


def read_ctm(document: Document) -> Iterator[Story | Skipped]:
    broken: list[Skipped] = []

    def utterances() -> Iterator[str]:
        words: list[str] = []
        for word in ctm_words(document):
            if isinstance(word, Skipped):
                broken.append(word)
                continue
            if word.after_pause or len(words) >= _LONGEST_UTTERANCE:
                yield " ".join(words)
                words = []
            words.append(word.text)
        yield " ".join(words)

    yield from stories_of(utterances())
    yield from broken


def is_whisper(record: Record) -> bool:
    segments = _segments(record)
    timed = bool(segments) and not {"start", "offsets", "timestamp"}.isdisjoint(segments[0])
    return timed and "text" in segments[0]


def read_whisper(record: Record, options: ReadOptions) -> Iterator[Story]:
    def utterances() -> Iterator[str]:
        words: list[str] = []
        for segment in _segments(record):
            words += without_sounds(first_text(segment, "text")).split()
            if words and (words[-1][-1] in ".!?" or len(words) >= _LONGEST_UTTERANCE):
                yield " ".join(words)
                words = []
        yield " ".join(words)

    return stories_of(utterances())


def whisper_words(record: Record) -> Iterator[Word]:
    """With no scores for words, each has that of its segment."""
    for segment in _segments(record):
        text = without_sounds(first_text(segment, "text"))
        overall = _score(segment, 1.0, "avg_logprob", "confidence")
        words = [
            Word(
                first_text(word, "word", "text").strip(),
                _score(word, overall, "probability", "score", "confidence"),
            )
            for word in as_records(segment.get("words"))
        ] or _joined(as_records(segment.get("tokens")))
        spoken = set(text.split())
        if not words:
            yield from (Word(word, overall) for word in text.split())
        had_sounds = text != first_text(segment, "text")
        yield from (word for word in words if word.text and (word.text in spoken or not had_sounds))


def _segments(record: Record) -> list[Record]:
    """As OpenAI and WhisperX, whisper.cpp, or Hugging Face name them."""
    return as_records(record.get("segments") or record.get("transcription") or record.get("chunks"))


def _joined(tokens: list[Record]) -> list[Word]:
    """whisper.cpp scores pieces of words. A word is as sure as its least sure piece."""
    words: list[Word] = []
    for token in tokens:
        text, score = first_text(token, "text"), _score(token, 1.0, "p")
        if not text or text.startswith("[_"):
            continue
        if words and not text.startswith(" "):
            score = min(score, words[-1].confidence) if text[0].isalnum() else words[-1].confidence
            text = words.pop().text + text
        words.append(Word(text.strip(), score))
    return words


def _score(record: Record, default: float, *keys: str) -> float:
    for key in keys:
        score = record.get(key)
        if isinstance(score, int | float) and -1e9 < score < 1e9:
            return math.exp(min(score, 0)) if key == "avg_logprob" else _probability(score)
    return default


def _probability(score: float) -> float:
    """Some recognisers write a logarithm, and some a percentage."""
    return math.exp(score) if score < 0 else min(1.0, score / 100 if score > 1.5 else score)
