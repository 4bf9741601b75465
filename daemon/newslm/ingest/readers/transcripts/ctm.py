"""NIST CTM: one recognised word a line, with its time."""

import re
from collections.abc import Iterator

from newslm.ingest.document import Document
from newslm.ingest.readers.plain import stories_of
from newslm.ingest.readers.transcripts.scored_words import Word, probability, utterances_of
from newslm.ingest.readers.transcripts.utterances import spoken_words
from newslm.ingest.story import Skipped, Story

# Recording, channel, start, duration, word, and perhaps a confidence, a type and a speaker.
CTM_LINE = re.compile(
    r"\s*(\S+\s+\S{1,8})\s+(\d*\.\d+|\d+)\s+(\d*\.\d+|\d+)\s+(\S+)"
    r"(?:\s+(-?\d*\.?\d{1,20}(?:[eE]-?\d\d?)?|NA|<NA>)(?:\s+\S+){0,2})?\s*$"
)
PAUSE_SECONDS = 0.5


def recognises(document: Document) -> bool:
    lines = [line for line in document.head_lines if not line.startswith(";;")]
    timed = [match for line in lines if (match := CTM_LINE.match(line[:500]))]
    return len(timed) >= 0.6 * len(lines) and any("." in match[3] for match in timed)


def ctm_words(document: Document) -> Iterator[Word | Skipped]:
    recording, end = "", 0.0
    for number, line in enumerate(document.lines(), 1):
        if not line.strip() or line.startswith(";;"):
            continue
        fields = CTM_LINE.match(line[:500])
        if not fields:
            yield Skipped("broken record", f"line {number} is not a CTM word", faulty=True)
        elif text := spoken_words(fields[4]):
            start = float(fields[2])
            score = float(fields[5]) if fields[5] and "NA" not in fields[5] else 1.0
            pause = fields[1] != recording or start - end >= PAUSE_SECONDS
            yield Word(text, probability(score), pause)
            recording, end = fields[1], start + float(fields[3])


def read(document: Document) -> Iterator[Story | Skipped]:
    broken: list[Skipped] = []

    def sound_words() -> Iterator[Word]:
        for word in ctm_words(document):
            if isinstance(word, Skipped):
                broken.append(word)
            else:
                yield word

    yield from stories_of(utterances_of(sound_words()))
    yield from broken
