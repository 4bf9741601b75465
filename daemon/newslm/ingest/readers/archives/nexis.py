"""Nexis exports, as text or HTML: many stories, each between lines of fields such as LENGTH.

The older layout starts each story with "1 of 20 DOCUMENTS", its source, its date and its
headline. Nexis Uni puts the headline first, and ends each story with "End of Document". Text
that was taken from its PDF also has page numbers, and the headline again on every page.
"""

import re
from collections.abc import Iterator
from datetime import tzinfo
from itertools import pairwise, takewhile

from newslm.errors import InputError
from newslm.ingest import limits
from newslm.ingest.document import Document
from newslm.ingest.readers.archives import export_text
from newslm.ingest.readers.archives.export_text import COPYRIGHT, date_line
from newslm.ingest.readers.captions.cues import ends_sentence
from newslm.ingest.story import Skipped, Story

_START = re.compile(r"\d+ of \d+ documents?|do[ck]ument \d+ (?:von|de|van|of) \d+", re.I)
_END = re.compile(r"end of document|ende des dokuments|fin du document", re.I)
# Fields are known by name, because in a broadcast's transcript each speaker looks like one.
_FIELD = re.compile(
    r"(byline|section|length|dateline|headline|highlight|anchors|guests|reporters|show|source"
    r"|edition|series|type|document-type|journal-code|language|url|distribution|subject|person"
    r"|company|organization|industry|geographic|country|state|city|ticker|correction-date"
    r"|load-date|publication-type|graphic|autor|rubrik|länge|sprache|update|grafik"
    r"|publikationstyp|zeitungs-code|auteur|rubrique|longueur|langue|origine-depeche"
    r"|date-chargement|type-publication|graphique) ?:(?: |$)",
    re.I,
)
_BODY = re.compile(r"body(?:: ?|$)", re.I)
# The story has ended by the first of these.
_BELOW = re.compile(
    r"(?:load-date|publication-type|publikationstyp|date-chargement|graphique|grafik) ?:"
    r"|(?:graphic|classification)(?::|$)",
    re.I,
)
_EDITION = re.compile(r".{0,40}\b(?:edition|ausgabe|édition)\b.{0,20}|correction appended", re.I)
_PAGE_NUMBER = re.compile(r"(?:page|seite) \d+ (?:of|von|de|sur) \d+", re.I)
_PAGE_FOOTER = re.compile(r"\W*about lexisnexis ?\|.*", re.I)
_HEADING_PARAGRAPHS = 15  # the date comes within so many
_HEADLINE_LINES = 5  # in a PDF, with the page's copy of it


def recognises_text(document: Document) -> bool:
    return not document.root and _is_export(document.head.split("\n"), document.is_short)


def recognises_html(document: Document) -> bool:
    is_html = export_text.is_html(document)
    return is_html and _is_export(export_text.html_lines(document.head), document.is_short)


def _is_export(lines: list[str], is_whole: bool) -> bool:
    lines = [" ".join(line.split()) for line in lines if len(line) < 200]
    bounded = any(_START.fullmatch(line) or _END.fullmatch(line) for line in lines)
    has_body = not is_whole and any(map(_BODY.fullmatch, lines))  # a long first story
    return (bounded or has_body) and any(map(_FIELD.match, lines))


def read(document: Document) -> Iterator[Story | Skipped]:
    zone = document.options.zone
    held: list[str] = []
    number, size, numbered = 0, 0, False
    for line in export_text.lines_of(document):
        if _START.fullmatch(line) or _END.fullmatch(line):
            if numbered or _END.fullmatch(line):  # else it was the cover sheet
                number += 1
                yield _story(held, numbered, number, zone)
            held, size, numbered = [], 0, bool(_START.fullmatch(line))
            continue
        held.append(line)
        size += len(line) + 1
        if size > limits.PAGE_BYTES:
            limit = limits.PAGE_BYTES // limits.MB
            raise InputError(f"A Nexis document is over the limit of {limit} MB. Remove it.")
    if numbered or any(map(_FIELD.match, held)):
        yield _story(held, numbered, number + 1, zone)


def _story(lines: list[str], numbered: bool, number: int, zone: tzinfo) -> Story | Skipped:
    if numbered:  # hard-wrapped, perhaps with no blank line between fields
        pairs = pairwise(["", *lines])
        marked = (f"\n{line}" if _starts_field(line, above) else line for above, line in pairs)
        parts = export_text.paragraphs_of(marked)
    else:
        parts = [line for line in lines if line and not _PAGE_FOOTER.fullmatch(line)]
    fields = [at for at, part in enumerate(parts) if _FIELD.match(part) or _BODY.match(part)]
    above = range(min(fields[0] if fields else len(parts), _HEADING_PARAGRAPHS))
    if not numbered:  # a list of the search's results may come first, so look up from the fields
        length = next((at for at in fields if _BODY.match(parts[at])), fields[0] if fields else 0)
        above = range(length - 1, max(-1, length - 2 * _HEADING_PARAGRAPHS), -1)
    dated = next((at for at in above if date_line(parts[at], zone)), None)
    if dated is None:
        detail = f"Nexis document {number} has no date above its text. Export it in full."
        return Skipped("broken record", detail, faulty=True)
    heading = [part for part in parts[:dated] if not COPYRIGHT.match(part)]
    headline, body = _headline_and_body(parts[dated + 1 :])
    if not numbered and len(heading) > 1:
        headline = _wrapped_headline(heading[:-1]) or heading[-2]
    if not numbered and any(map(_PAGE_NUMBER.fullmatch, parts)):
        body = _without_pages(body, headline)
    return Story(
        title="" if headline.lower().startswith("no headline in original") else headline,
        text="\n\n".join(body),
        source=heading[-1] if heading else None,
        published=date_line(parts[dated], zone),
    )


def _wrapped_headline(lines: list[str]) -> str:
    """The headline in the last few of ``lines``, if they follow a page number."""
    below = list(takewhile(lambda line: not _PAGE_NUMBER.fullmatch(line), reversed(lines)))[::-1]
    if len(below) == len(lines) or len(below) > _HEADLINE_LINES:
        return ""
    return " ".join(below[1:] if below and _repeats(below[0], " ".join(below[1:])) else below)


def _repeats(line: str, headline: str) -> bool:
    """Whether ``line`` is the page's copy of ``headline``, which may be cut short."""
    short, whole = (re.sub(r"\W", "", text).lower() for text in (line, headline))
    return bool(short) and whole.startswith(short)


def _without_pages(lines: list[str], headline: str) -> list[str]:
    """The paragraphs of hard-wrapped ``lines``, without the top of each page."""
    kept = [
        f"{line}\n" if ends_sentence(line) else line
        for above, line in pairwise(["", *lines])
        if not _PAGE_NUMBER.fullmatch(line)
        and not (_PAGE_NUMBER.fullmatch(above) and _repeats(line, headline))
    ]
    return export_text.paragraphs_of(kept)


def _starts_field(line: str, above: str) -> bool:
    field = _FIELD.match(line) or _BODY.match(line)
    return bool(field and (field[0].isupper() or _FIELD.match(above)))


def _headline_and_body(parts: list[str]) -> tuple[str, list[str]]:
    """``parts`` are the paragraphs below the date."""
    top = parts[: 2 * _HEADING_PARAGRAPHS]
    start = next((at for at, part in enumerate(top) if _BODY.match(part)), None)
    if start is None:  # the body follows the first field, or else the headline
        start = next((at for at, part in enumerate(top[:5]) if _FIELD.match(part)), 1)
        start = 1 if any(map(_BELOW.match, top[start : start + 1])) else start
    named = [part[9:].strip() for part in top if part.lower().startswith("headline:")]
    bare = [
        part
        for part in takewhile(lambda part: not _FIELD.match(part), parts[:start])
        if not (_EDITION.fullmatch(part) or COPYRIGHT.match(part))
    ]
    below = takewhile(lambda part: not _BELOW.match(part), parts[start:])
    body = [part[mark.end() :] if (mark := _BODY.match(part)) else part for part in below]
    body = [part for part in body if part and not _FIELD.match(part)]
    while body and COPYRIGHT.match(body[-1]):
        body.pop()
    return next(iter(named + bare[-1:]), ""), body
