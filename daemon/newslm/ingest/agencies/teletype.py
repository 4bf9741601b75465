"""What ANPA 1312 and IPTC 7901 share: SOH header STX text ETX time EOT."""

import re
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from newslm.ingest.document import Document
from newslm.ingest.story import Skipped, Story

_MESSAGE = re.compile("([^\x02\x03]*)\x02([^\x03]*)\x03([^\x04]*)")

ReadMessage = Callable[[str, str, str, ZoneInfo], Iterable[Story | Skipped]]


def read_messages(document: Document, read: ReadMessage) -> Iterator[Story | Skipped]:
    """``read`` gets each message's header, text and trailer."""
    for number, message in enumerate(document.text().split("\x01")[1:], 1):
        if parts := _MESSAGE.match(message):
            yield from read(parts[1], parts[2], parts[3][:100], document.options.zone)
        else:
            yield Skipped("broken message", f"message {number} is cut short", faulty=True)


def daily_guid(scheme: str, name: str, sent: datetime | None, days_back: int = 0) -> str | None:
    """Slugs and message numbers come round again, so they name a story only within a day."""
    if not (name and sent):
        return None
    return f"urn:{scheme}:{sent.date() - timedelta(days_back)}:{name.lower()}"


def kills(scheme: str, names: Iterable[str], title: str, sent: datetime | None) -> list[Story]:
    """A kill may come after midnight, so it withdraws that day's story and the day before's."""
    guids = [daily_guid(scheme, name, sent, back) for name in names for back in (0, 1)]
    return [
        Story(title, "", guid=guid, published=sent, killed=True)
        for guid in dict.fromkeys(guids or [None])
    ]
