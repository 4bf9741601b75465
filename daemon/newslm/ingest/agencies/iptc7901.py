"""IPTC 7901, the teletype format of dpa and other European wires."""

import re
from collections.abc import Iterator, Sequence
from zoneinfo import ZoneInfo

from newslm.ingest.agencies import agency, teletype
from newslm.ingest.agencies.embargo_notes import embargo_in_notes, gives_an_order
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.story import Skipped, Story

# The service and message number, the priority, the category and the count of words.
_HEADER = r"([A-Za-z]{1,4})(\d{3,4}) +([1-9]) +\S{1,4} +\d+"
_SENT = re.compile(r"(\d\d)(\d\d)(\d\d) +(?:([A-Za-z]{1,4}) +)?([^\W\d]{3}) +(\d\d)\b")
_MARKER = re.compile(
    r"\(?(?:\d+\w\w (?:LEAD|ADD|UPDATE)|EXTRA|URGENT|FLASH|LEAD|ROUNDUP)\b.{0,20}$"
)
_BYLINE = re.compile(r"(?:By|Von|Par|Di|Por) [A-Z]\S+ (?:\S+ )?[A-Z]")
_KILL = re.compile(
    r"^\W{0,3}(?:KILL|CANCEL|ANNULATION|ANNULLAMENTO|ZURÜCKZIEHUNG)\b(?! [A-Z]{4})", re.M
)
_NOTES = re.compile(
    r"^(?:# ?(?:dpa.)?(?:notebook|notizblock)|\* \* \* \*|#{1,2} (?:Note|Redakt))", re.M | re.I
)
_SIGN_OFF = re.compile(r"\n\n?[a-z]{2,4}(?:[ /][a-z0-9]{2,4}){1,8}$")
# Where an embargo may stand outside the notes: in brackets, or at the start of a line.
_ASIDE = re.compile(
    r"\([^()]{1,300}\)"
    r"|^\W{0,4}(?:(?:achtung|attn|attention|eds)\b|embargo|sperr(?:frist|vermerk)|hold for).*",
    re.I | re.M,
)


def recognises(document: Document) -> bool:
    return bool(re.search("\x01" + _HEADER, document.head[:200]))


def read(document: Document) -> Iterator[Story | Skipped]:
    return teletype.read_messages(document, _message)


def _message(header: str, text: str, trailer: str, zone: ZoneInfo) -> Sequence[Story | Skipped]:
    fields = re.match(_HEADER, header)
    if not fields:
        return [Skipped("broken message", "its header has no message number", faulty=True)]
    service, number, priority = fields.groups()
    sent = None
    if stamp := _SENT.search(trailer):
        day, hour, minute, zone_name, month, year = stamp.groups("")
        century = 19 if int(year) >= 69 else 20
        sent = date_or_none(f"{day} {month} {century}{year} {hour}:{minute} {zone_name}", zone)
    heading, body = _split(text.strip("\n"))
    body, *notes = _NOTES.split(body)
    orders = list(filter(gives_an_order, _ASIDE.findall(f"{header}\n{heading}\n{body}")))
    orders += [line for part in notes for line in part.split("\n")]
    lines = [line.strip() for line in _without_orders(heading).split("\n")]
    title = " ".join(
        line for line in lines if line and not (_MARKER.match(line) or _BYLINE.match(line))
    )
    # Keywords name a subject, not a story, so only a message number can say what is killed.
    if _KILL.search(f"{header}\n{heading}"):
        numbers = re.findall(rf"\b{service} ?(\d{{3,4}})\b", text, re.I)
        return teletype.kills("iptc7901", [f"{service}{int(n)}" for n in numbers], title, sent)
    story = Story(
        title=title,
        text=_paragraphs(_without_orders(body)),
        guid=teletype.daily_guid("iptc7901", f"{service}{int(number)}", sent),
        published=sent,
        embargo=embargo_in_notes(orders, sent, zone),
    )
    return [agency.with_status(story, "", alert=priority in "12")]


def _without_orders(text: str) -> str:
    return _ASIDE.sub(lambda aside: "" if gives_an_order(aside[0]) else aside[0], text)


def _split(text: str) -> tuple[str, str]:
    """The heading ends with "=". Without one, it is a short first paragraph."""
    if end := re.search(r"= *(?:\n|$)", text[:600]):
        return text[: end.start()], text[end.end() :]
    first, _, rest = text.partition("\n\n")
    return (first, rest) if len(first) < 200 and not first.rstrip().endswith(".") else ("", text)


def _paragraphs(body: str) -> str:
    blocks = re.split(r"\n(?: *\n| {2,})", _SIGN_OFF.sub("", body.strip()))
    return "\n\n".join(" ".join(block.split()) for block in blocks if block.strip())
