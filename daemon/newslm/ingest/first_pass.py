"""How sure a recogniser was of each word of its first pass."""

from pathlib import Path

from newslm.ingest.cleaning import clean
from newslm.ingest.document import HEAD_BYTES, Document
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.compression import look_ahead, open_bytes
from newslm.ingest.parsing.json_values import as_record
from newslm.ingest.readers.records import json_file
from newslm.ingest.readers.transcripts import ctm, recogniser_json
from newslm.ingest.readers.transcripts.scored_words import Word


def word_confidences(path: Path) -> list[tuple[str, float]]:
    """The words of a CTM file or a recogniser's JSON, in order, each with a confidence from 0 to 1.

    Words are as written, punctuation included. Any other format, a folder or a pipe gives none.
    """
    if not path.is_file():
        return []
    with open_bytes(path) as stream:
        document = Document(*look_ahead(stream, HEAD_BYTES), ReadOptions())
        words: list[Word] = []
        if json_file.recognises(document):
            for _, value in json_file.values(document):
                words += recogniser_json.scored_words(as_record(value))
        elif ctm.recognises(document):
            words = [word for word in ctm.ctm_words(document) if isinstance(word, Word)]
    return [(clean(word.text), word.confidence) for word in words]
