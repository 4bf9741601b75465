"""Factiva exports, as text, HTML or XML. Text and HTML may label each field with a code."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import tzinfo

from newslm.errors import InputError
from newslm.ingest import limits
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.xml_tree import Element, find_all, parse_xml, value
from newslm.ingest.readers.archives import export_text
from newslm.ingest.readers.archives.export_text import COPYRIGHT, date_line
from newslm.ingest.readers.captions.cues import ends_sentence
from newslm.ingest.story import Skipped, Story

_XML_ROOTS = ("ppsresponse", "ppsarticleresponse", "ppsarticleresultset", "ppsarticle")
# Each story ends with its accession number, which holds its date.
_END = re.compile(r"(?:an )?do[ck]umento? (\w{5,10}(?:19|20)\d{6}\w{4,9})", re.I)
# HD is the headline, PD and ET the date and time, SN the source, and LP and TD the text.
_CODES = (
    "CLM SE HD BY CR WC PD ET SN SC NGC GC ED PG VOL LA CY LP TD CT RF ART CO IN NS RE IPC IPD PUB"
)
_HEADING_CODES = _CODES.partition(" LP")[0].split()
_WORD_COUNT = re.compile(r"[\d,. ]{1,9} (?:words|mots|wörter|palabras|parole|palavras)", re.I)
_BYLINE = re.compile(r"(?:by|par|von|por|di) ", re.I)
_INDEX_TERMS = re.compile(r"\w+ ?: [^|]+\|")  # "gpol : Domestic Politics | gcat : ..."
_TIME = re.compile(r"\d\d?:\d\d\b.{0,8}")
_SHORT_WORDS = 8  # a line of the heading has fewer


def recognises_markup(document: Document) -> bool:
    if export_text.is_html(document):  # its style sheet alone may be longer than the head
        return bool(re.search(r"<title>\s*factiva\s*</title>", document.head, re.I))
    return document.root in _XML_ROOTS


def recognises_text(document: Document) -> bool:
    lines = (" ".join(line.split()) for line in document.head.split("\n") if len(line) < 80)
    return not document.root and any(map(_END.fullmatch, lines))


def read(document: Document) -> Iterator[Story | Skipped]:
    zone = document.options.zone
    if document.root in _XML_ROOTS:
        root = parse_xml(document.text())
        yield from (_from_xml(article, zone) for article in find_all(root, "//article"))
        return
    held: list[str] = []
    size = 0
    for line in export_text.lines_of(document):
        if end := _END.fullmatch(line):
            yield _from_lines(held, end[1], zone)
            held, size = [], 0
        elif line:
            held.append(line)
            size += len(line)
        if size > limits.PAGE_BYTES:
            limit = limits.PAGE_BYTES // limits.MB
            raise InputError(f"A Factiva document is over the limit of {limit} MB. Remove it.")
    if any(_WORD_COUNT.search(line[:30]) for line in held):
        detail = "the last Factiva document has no accession number. Export it in full."
        yield Skipped("broken record", detail, faulty=True)


def _guid(accession_number: str) -> str | None:
    return f"urn:factiva:{accession_number.lower()}" if accession_number else None


def _from_xml(article: Element, zone: tzinfo) -> Story:
    paths = ("leadparagraph/paragraph", "tailparagraphs/paragraph")
    return Story(
        title=value(article, "headline"),
        text="\n\n".join(value(one, "") for path in paths for one in find_all(article, path)),
        guid=_guid(value(article, "accessionno")),
        source=value(article, "sourcename") or None,
        published=date_or_none(value(article, "publicationdate"), zone),
    )


def _from_lines(lines: list[str], accession_number: str, zone: tzinfo) -> Story | Skipped:
    fields = _coded_fields(lines)
    if not (fields["PD"] and date_line(fields["PD"][0], zone)):
        fields = _placed_fields(lines, zone)
    if not fields["PD"]:
        detail = f"Factiva document {accession_number} has no date. Export it in full."
        return Skipped("broken record", detail, faulty=True)
    return Story(
        title=" ".join(fields["HD"]),
        text="\n\n".join(fields["LP"] + fields["TD"]),
        guid=_guid(accession_number),
        source=next(iter(fields["SN"]), None),
        published=date_line(" ".join(fields["PD"][:1] + fields["ET"][:1]), zone),
    )


def _coded_fields(lines: list[str]) -> defaultdict[str, list[str]]:
    """The lines under each code. A paragraph that starts "IN THE END" is not under IN."""
    fields: defaultdict[str, list[str]] = defaultdict(list)
    current = ""
    for line in lines:
        word, _, rest = line.partition(" ")
        code = word.strip("*").upper()
        if current in ("LP", "TD") and code != "TD":
            is_prose = rest and (ends_sentence(rest) or not word.isupper())
            is_code = code not in _HEADING_CODES and not is_prose
        else:
            is_code = code not in fields and (word.isupper() or line.islower())
        if is_code and code in _CODES.split():
            current, line = code, rest
        if line:
            fields[current].append(line)
    return fields


def _placed_fields(lines: list[str], zone: tzinfo) -> defaultdict[str, list[str]]:
    """The fields of a story that has no codes, by their places.

    They are the section, headline, author, word count, date, time, source, some short lines that
    end with the copyright, and the text.
    """
    fields: defaultdict[str, list[str]] = defaultdict(list)
    counts = (at for at, line in enumerate(lines[:-1]) if _WORD_COUNT.fullmatch(line))
    count = next((at for at in counts if date_line(lines[at + 1], zone)), None)
    if count is None:
        return fields
    above = [line for line in lines[max(0, count - 3) : count] if not _BYLINE.match(line)]
    fields["HD"] = sorted(above, key=len)[-1:]
    fields["PD"], below = [lines[count + 1]], lines[count + 2 :]
    if below and _TIME.fullmatch(below[0]):
        fields["ET"] = [below.pop(0)]
    fields["SN"] = below[:1]
    notices = (at + 1 for at, line in enumerate(below[:12]) if COPYRIGHT.match(line))
    prose = (at for at, line in enumerate(below) if at and not _is_label(line))
    body = below[next(notices, 0) or next(prose, len(below)) :]
    fields["TD"] = [line for line in body if not _INDEX_TERMS.match(line)]
    while fields["TD"] and _is_label(fields["TD"][-1]):  # the publisher's name
        fields["TD"].pop()
    return fields


def _is_label(line: str) -> bool:
    return len(line.split()) < _SHORT_WORDS and not ends_sentence(line)
