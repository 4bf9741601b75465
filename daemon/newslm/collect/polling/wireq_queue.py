"""Polling dpa's wireQ: a queue that offers each entry again until it is deleted."""

import time
from urllib.parse import quote, unquote, urlsplit

from newslm.collect.polling.feed_client import FeedClient
from newslm.collect.polling.feed_visit import FeedVisit
from newslm.errors import InputError
from newslm.ingest.agencies import digitalwires
from newslm.ingest.cleaning import finish
from newslm.ingest.feed import answer_text, parse_json
from newslm.ingest.network.fetch_errors import FetchError, Stopped
from newslm.ingest.network.http import Response
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.json_values import as_record, first_text
from newslm.ingest.story import Skipped

DELETE_PAUSE_SECONDS = 0.1  # trades the speed of emptying a long queue against dpa's rate limit
# The queue answers with Retry-After: about 10 s if more is waiting, and 50 s or more if not.
_LONGEST_PAUSE_SECONDS = 30


def poll_feed(visit: FeedVisit) -> bool:
    """Empty the queue. An entry is deleted only after it is stored, and a broken one never."""
    for _ in range(visit.max_pages):
        response = visit.client.get(_address(visit.client, "entries.json"))
        with visit.parsing():
            entries = _entries(response)
            items = [finish(digitalwires.read_entry(entry, visit.options)) for entry in entries]
        visit.answered = True
        visit.store(items, from_agency=True)
        stored = [
            entry
            for entry, item in zip(entries, items, strict=True)
            if not (isinstance(item, Skipped) and item.faulty)
        ]
        if len(stored) < len(entries):
            visit.warn_of_gap("An entry could not be read, and was left in the queue.")
        for entry in stored:
            _acknowledge(visit, first_text(as_record(entry), digitalwires.RECEIPT))
        pause = (response.retry_after - visit.now()).total_seconds() if response.retry_after else 0
        if not stored or pause > _LONGEST_PAUSE_SECONDS:
            return True
        _wait(visit, pause)
        if time.monotonic() > visit.deadline:
            break
    visit.continue_soon()
    return True


def probe(client: FeedClient, options: ReadOptions) -> None:
    """It deletes nothing. The queue hides what it has shown for some minutes, then offers it."""
    _entries(client.get(_address(client, "entries.json")))


def _address(client: FeedClient, ending: str) -> str:
    """The configured URL is the queue's base, with or without the name of a method."""
    parts = urlsplit(client.access.url)
    base = parts.path.removesuffix("/entries.json").removesuffix("/dequeue-entries.json")
    return parts._replace(path=f"{base.rstrip('/')}/{ending}").geturl()


def _entries(response: Response) -> list[object]:
    answer = parse_json(answer_text(response.data or b"", response.content_type))
    entries = as_record(answer).get("entries")
    if not isinstance(entries, list):
        raise InputError("The answer is not from a wireQ queue. Copy its url from dpa's portal.")
    return entries


def _acknowledge(visit: FeedVisit, receipt: str) -> None:
    if not receipt or ".." in unquote(receipt).split("/"):
        raise FetchError("An entry has no usable receipt. Check that the url is a wireQ queue's.")
    try:
        visit.client.delete(_address(visit.client, f"entry/{quote(receipt, safe='/+=%')}"))
    except FetchError as error:
        # The receipt is used or has expired. If the entry comes again, it is stored only once.
        if error.status not in (404, 410):
            raise error.prefixed("A stored entry could not be deleted from the queue.") from None
    _wait(visit, DELETE_PAUSE_SECONDS)


def _wait(visit: FeedVisit, seconds: float) -> None:
    if visit.run.stop.wait(max(seconds, 0)):
        raise Stopped
