"""The JSON that recognisers write: Whisper, AWS Transcribe, Speechmatics and Vosk."""

import math
from collections.abc import Iterator
from contextlib import suppress

from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.json_values import Record, as_record, as_records, as_text, first_text
from newslm.ingest.readers.captions.cues import Cue, ends_sentence, without_sounds
from newslm.ingest.readers.plain import stories_of
from newslm.ingest.readers.transcripts.scored_words import LONGEST_UTTERANCE, Word, probability
from newslm.ingest.story import Story


def scored_words(record: Record) -> list[Word]:
    """The words of any of these recognisers' results. Other JSON has none."""
    if is_whisper(record):
        return list(_whisper_words(record))
    if is_transcribe(record):
        return _transcribe_words(record)
    if not is_vosk(record):
        return []
    words = as_records(_vosk_best(record).get("result"))
    found = [Word(first_text(word, "word"), _score(word, 1.0, "conf")) for word in words]
    return [word for word in found if without_sounds(word.text).strip()]


def is_whisper(record: Record) -> bool:
    segments = _segments(record)
    timed = bool(segments) and not {"start", "offsets", "timestamp"}.isdisjoint(segments[0])
    return timed and "text" in segments[0]


def read_whisper(record: Record, options: ReadOptions) -> Iterator[Story]:
    def utterances() -> Iterator[str]:
        words: list[str] = []
        for segment in _segments(record):
            words += without_sounds(first_text(segment, "text")).split()
            if words and (words[-1][-1] in ".!?" or len(words) >= LONGEST_UTTERANCE):
                yield " ".join(words)
                words = []
        yield " ".join(words)

    return stories_of(utterances())


def _whisper_words(record: Record) -> Iterator[Word]:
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


def is_transcribe(record: Record) -> bool:
    """AWS Transcribe's result, or Speechmatics', which lists its words in the same way."""
    if "transcripts" in as_record(record.get("results")):
        return True
    items = _transcribe_items(record)
    return bool(items) and "alternatives" in items[0] and "type" in items[0]


def read_transcribe(record: Record, options: ReadOptions) -> Iterator[Story]:
    """One paragraph for each speaker's turn. A long turn is cut at a sentence's end."""
    turns: list[list[str]] = [[]]
    for word in _transcribe_words(record):
        turn = turns[-1]
        long = len(turn) >= LONGEST_UTTERANCE * (1 if turn and ends_sentence(turn[-1]) else 3)
        if word.starts_utterance or long:
            turns.append([])
        turns[-1].append(word.text)
    whole = as_records(as_record(record.get("results")).get("transcripts"))
    texts = [" ".join(turn) for turn in turns if turn]
    return stories_of(texts or [without_sounds(first_text(one, "transcript")) for one in whole])


def _transcribe_items(record: Record) -> list[Record]:
    results = record.get("results")
    return as_records(results) or as_records(as_record(results).get("items"))


def _transcribe_words(record: Record) -> list[Word]:
    words: list[Word] = []
    last_speaker = ""
    for item in _transcribe_items(record):
        best = next(iter(as_records(item.get("alternatives"))), as_record(None))
        text = without_sounds(first_text(best, "content")).strip()  # as "[PII]", where redacted
        speaker = first_text(item, "speaker_label", "channel_label") or first_text(best, "speaker")
        if first_text(item, "type").lower() == "punctuation":
            if words and len(words[-1].text) < 100:
                words[-1] = words[-1]._replace(text=words[-1].text + text)
        elif text:
            words.append(Word(text, _score(best, 1.0, "confidence"), speaker != last_speaker))
            last_speaker = speaker
    return words


def is_vosk(record: Record) -> bool:
    """One utterance of Vosk, or a partial result, which a later one replaces."""
    if "partial" in record:
        return set(record) <= {"partial", "partial_result"}
    if set(record) == {"alternatives"}:
        return "text" in _vosk_best(record)
    words = as_records(record.get("result"))
    return bool(words) and "word" in words[0] and "text" in record


def vosk_cue(record: Record) -> Cue:
    """Vosk ends each result at a pause, so each is a turn of its own."""
    return Cue(0, None, [f">> {first_text(_vosk_best(record), 'text')}"])


def _vosk_best(record: Record) -> Record:
    return next(iter(as_records(record.get("alternatives"))), record)


def _score(record: Record, default: float, *keys: str) -> float:
    """The first of ``keys`` that holds a number, as a probability."""
    for key in keys:
        with suppress(ValueError):
            score = float(as_text(record.get(key)))  # AWS writes its numbers as strings
            if -1e9 < score < 1e9:
                return math.exp(min(score, 0)) if key == "avg_logprob" else probability(score)
    return default
