"""ANPA 1312, the teletype format of AP and other North American wires."""

import re
from collections.abc import Iterator, Sequence
from zoneinfo import ZoneInfo

from newslm.ingest.agencies import agency, teletype
from newslm.ingest.agencies.embargo_notes import embargo_in_notes
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.story import Skipped, Story

_START = re.compile(r"\x01[A-Za-z]\d{4}[\x1f\t ]?[^\n]{0,10}\n[a-z] ?[a-z][\x11-\x14 ]")
# Priority, category, format codes, keyword, version and reference, and the date of filing.
_HEADER = re.compile(r"\n([a-z]) ?([a-z])[\x11-\x14 ]+(\S+)([^\n]{0,80})")
_SENT = re.compile(r"(\d\d-\d\d-\d\d) (\d\d)(\d\d) ?([A-Z]{0,4})")
_NOT_HEADLINE = re.compile(
    r"\(?(?:By |Eds?[:.]|EDITOR|AP (?:Photo|Video|Graphic)|With |[ABP][CM]-)"
)
_CREDITS = re.compile(
    r"\n\n___+\n\n(?:(?!\n\n___).)*(?:contributed|Follow |Online:|reported from).*", re.S
)
_LONGEST_CREDITS = 1000
_TYPESETTING = str.maketrans({"\x10": "", "\x1e": " ", "\x1f": " ", "\x19": " ", "\x1d": " "})


def recognises(document: Document) -> bool:
    return bool(_START.search(document.head[:200]))


def read(document: Document) -> Iterator[Story | Skipped]:
    return teletype.read_messages(document, _message)


def _message(header: str, text: str, trailer: str, zone: ZoneInfo) -> Sequence[Story | Skipped]:
    fields = _HEADER.search(header)
    if not fields:
        return [Skipped("broken message", "its header has no keyword", faulty=True)]
    priority, category, keyword, take = fields.groups()
    stamp = _SENT.search(trailer)
    sent = date_or_none(stamp and "{} {}:{} {}".format(*stamp.groups()), zone, day_first=False)
    lines = text.translate(_TYPESETTING).strip("\n").split("\n")
    # The heading is the lines that start with a caret: slug, headline, notes and bylines.
    count = next((n for n, line in enumerate(lines) if not line.startswith("^")), len(lines))
    heading = [line.strip("^<= ") for line in lines[:count]] or [""]
    title = next((line for line in heading[1:] if not _NOT_HEADLINE.match(line)), "")
    if re.search(r"\bKILL\b|\bELIMINATION\b", f"{take} {heading[0].partition(',')[2]}"):
        return teletype.kills("anpa", [keyword], title, sent)
    if category == "v":
        return [agency.not_text("advisory")]
    if add := re.search(r"(\d+)\w\w ?-?Add", take, re.I):
        keyword += f":add{add[1]}"  # it continues the story, where a lead replaces it
    lead = re.search(r"(\d+)\w\w ?-?Ld", take, re.I)
    notes = [take, heading[0].partition(",")[2], *(line for line in heading[1:] if line != title)]
    story = Story(
        title=_typeset(title),
        text=_body(lines[count:]),
        guid=teletype.daily_guid("anpa", keyword, sent),
        source="AP" if trailer.startswith("AP") else None,
        published=sent,
        version=int(lead[1]) if lead else 0,
        embargo=embargo_in_notes(notes, sent, zone),
    )
    return [agency.with_status(story, "", alert=priority in "fb")]


def _body(lines: list[str]) -> str:
    """A paragraph starts with an indent, a table row with a backspace, a heading with a caret."""
    kept = [
        "\n" + line.strip().rstrip("<=") if line[:1] in "\t " else line.rstrip("<= ")
        for line in lines
        if not line.startswith(("\x08", "^"))
    ]
    text = re.sub(r"\n{3,}", "\n\n", "\n".join(kept)).strip()
    credits = _CREDITS.search(text, max(0, len(text) - _LONGEST_CREDITS))
    return _typeset(text[: credits.start()] if credits else text)


def _typeset(text: str) -> str:
    text = re.sub(r"(?m)^___+$\n*", "", text)
    return (
        text.replace("``", "“").replace("''", "”").replace("`", "‘").replace(" _ ", " — ").strip()
    )
