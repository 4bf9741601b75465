"""Which reader a file gets. The content decides, never the name."""

import re
from collections.abc import Callable, Iterable

from newslm.ingest.agencies import anpa, iptc7901, newsml1, newsml_g2, nitf, ritzau
from newslm.ingest.document import Document
from newslm.ingest.readers import article_page, plain, xml_feed
from newslm.ingest.readers.captions import subtitles
from newslm.ingest.readers.records import delimited, json_file
from newslm.ingest.readers.transcripts import recognised, utterances
from newslm.ingest.story import Skipped, Story

Format = tuple[Callable[[Document], bool], Callable[[Document], Iterable[Story | Skipped]]]

# The first that recognises a file reads it. Kinds of JSON object are in ``json_file.SHAPES``.
FORMATS: tuple[Format, ...] = (
    (xml_feed.recognises, xml_feed.read),
    (newsml_g2.recognises, newsml_g2.read),
    (newsml1.recognises, newsml1.read),
    (nitf.recognises, nitf.read),
    (ritzau.recognises, ritzau.read),
    (article_page.recognises, article_page.read),
    (anpa.recognises, anpa.read),
    (iptc7901.recognises, iptc7901.read),
    (json_file.recognises, json_file.read),
    (subtitles.recognises, subtitles.read),
    (delimited.recognises, delimited.read),
    (recognised.is_ctm, recognised.read_ctm),
    (utterances.is_stm, utterances.read_stm),
    (utterances.is_kaldi_text, utterances.read_kaldi_text),
    (delimited.has_unknown_columns, delimited.refuse),
)

_ARPA = re.compile(r"^[ \t]*\\data\\\s+ngram\s+\d+\s*=", re.M)
_BINARY_MODELS = ("mmap lm ", "Trie Language Model", "blmt ", "Qblmt ", "SRILM_BINARY_NGRAM")
_SPHINX_DUMP = "Darpa Trigram LM"
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f\ufffd]")


def is_arpa_text(head: str) -> bool:
    return bool(_ARPA.search(head))


def read_document(document: Document) -> Iterable[Story | Skipped]:
    head = document.head
    if is_arpa_text(head):
        remedy = "Import it by itself, with `newslm import --as background`."
        return [Skipped("language model", f"this is an ARPA model, not text. {remedy}", True)]
    if head.startswith(_BINARY_MODELS) or _SPHINX_DUMP in head[:32]:
        remedy = (
            "Import the ARPA file that it was built from, or convert it "
            "(sphinx_lm_convert, compile-lm --text=yes, or ngram -write-lm)."
        )
        return [Skipped("binary language model", f"this model is not text. {remedy}", True)]
    if document.is_short and not head.strip():
        document.text()  # a damaged file may look empty until it is read
        return [Skipped("empty file")]
    for recognises, read in FORMATS:
        if recognises(document):
            return read(document)
    if head.startswith(("%PDF", "{\\rtf")) or len(_NOT_TEXT.findall(head)) > 2 + len(head) / 50:
        return [Skipped("not text", "save it as plain text, CSV, JSON or HTML.", faulty=True)]
    root = document.root
    # <s> and </s> mark the sentences of a training text.
    if head.lstrip().startswith("<?xml") or (root != "s" and f"</{root}>" in head.lower()):
        detail = f"no reader knows <{root}>. Convert it to JSON Lines or CSV."
        return [Skipped("unknown kind of XML", detail, faulty=True)]
    return plain.read(document)
