"""Which reader a file gets. The content decides, never the name.

To add a format:

1. Write a module in the folder for its subject, under ``readers/`` or ``agencies/``. It has
   ``recognises(document)``, which looks only at the start of the file, and ``read(document)``,
   which gives each `Story` and a `Skipped` for each item that is none. A caption format only
   parses `Cue`s, and hands them to ``captions.cues.stories_from``.
2. Add a line to `FORMATS`. A kind of JSON object goes in ``records.json_file.SHAPES`` instead.
3. Add a small sample to the specimens in ``tests/ingest``. The fuzzer starts from those.

A format that should only be named and refused is one line in `refusals`.
"""

import re
from collections.abc import Callable, Iterable

from newslm.ingest.agencies import anpa, iptc7901, newsml1, newsml_g2, nitf, ritzau
from newslm.ingest.document import Document
from newslm.ingest.readers import article_page, plain, xml_feed
from newslm.ingest.readers.archives import factiva, nexis, warc, wordpress
from newslm.ingest.readers.captions import ebu_stl, sami, scc, srt, substation, timed_text, ttml
from newslm.ingest.readers.records import delimited, json_file
from newslm.ingest.readers.transcripts import ctm, running_order, utterances
from newslm.ingest.refusals import refusal
from newslm.ingest.story import Skipped, Story

Format = tuple[Callable[[Document], bool], Callable[[Document], Iterable[Story | Skipped]]]

# The first that recognises a file reads it. What is left is refused, or else is plain text.
FORMATS: tuple[Format, ...] = (
    # Known by their first bytes or their root element.
    (ebu_stl.recognises, ebu_stl.read),
    (warc.recognises, warc.read),
    (wordpress.recognises, wordpress.read),  # before feeds, since it is RSS too
    (xml_feed.recognises, xml_feed.read),
    (newsml_g2.recognises, newsml_g2.read),
    (newsml1.recognises, newsml1.read),
    (nitf.recognises, nitf.read),
    (ritzau.recognises, ritzau.read),
    (running_order.recognises, running_order.read),
    (ttml.recognises, ttml.read),
    (sami.recognises, sami.read),
    (scc.recognises, scc.read),
    (substation.recognises, substation.read),
    (factiva.recognises_markup, factiva.read),  # these two before pages, since they may be HTML
    (nexis.recognises_html, nexis.read),
    (article_page.recognises, article_page.read),
    (anpa.recognises, anpa.read),
    (iptc7901.recognises, iptc7901.read),
    (json_file.recognises, json_file.read),
    # Known by the pattern of their lines, the surest first.
    (srt.recognises, srt.read),
    (delimited.recognises, delimited.read),
    (nexis.recognises_text, nexis.read),
    (factiva.recognises_text, factiva.read),
    (timed_text.recognises, timed_text.read),
    (ctm.recognises, ctm.read),
    (utterances.is_stm, utterances.read_stm),
    (utterances.is_kaldi_text, utterances.read_kaldi_text),
)

_ARPA = re.compile(r"^[ \t]*\\data\\\s+ngram\s+\d+\s*=", re.M | re.I)
_BINARY_MODELS = ("mmap lm ", "Trie Language Model", "blmt ", "Qblmt ", "SRILM_BINARY_NGRAM")
_SPHINX_DUMP = "Darpa Trigram LM"


def is_arpa_text(head: str) -> bool:
    """Whether a file that starts with ``head`` is a language model in ARPA format."""
    return "\\" in head and bool(_ARPA.search(head))


def read_document(document: Document) -> Iterable[Story | Skipped]:
    """The stories of one file, or the reason why it has none."""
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
    if refused := refusal(document):
        return [refused]
    if delimited.has_unknown_columns(document):
        return delimited.refuse(document)
    return plain.read(document)
