"""Polling the AP Media API: following `next_page` forwards, and fetching each story's NITF."""

import time

from newslm.collect.polling.feed_client import FeedClient
from newslm.collect.polling.feed_progress import Position
from newslm.collect.polling.feed_visit import MOST_FAILED_POLLS, FeedVisit
from newslm.errors import InputError
from newslm.ingest.agencies import ap_media
from newslm.ingest.cleaning import finish
from newslm.ingest.feed import answer_text, as_document, parse_json
from newslm.ingest.network.fetch_errors import FetchError, as_fetch_error
from newslm.ingest.network.http import Response
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.json_values import first_text
from newslm.ingest.readers.entries import absolute_link
from newslm.ingest.story import Skipped, Story

_NEVER_SERVED = (402, 404, 410)  # a text that costs extra, or is gone
_POSITION_EXPIRED = (400, 404, 410)


def poll_feed(visit: FeedVisit) -> bool:
    """Store what AP has published since the stored position.

    The position passes a page only when all its stories are stored. If a text fails, the later
    pages are still read, so that no kill waits for it.
    """
    position = visit.load_position() or Position()
    last_chance = position.failed_polls + 1 >= MOST_FAILED_POLLS
    response = _first_page(visit, position)
    failure: FetchError | None = None
    for number in range(1, visit.max_pages + 1):
        with visit.parsing():
            page = _read(visit.client, response)
        visit.answered = True
        failure = _store_page(visit, page, last_chance) or failure
        if not failure:
            visit.save_position(
                Position(next_page=visit.client.secrets.to_template(page.next_page))
            )
        if _is_up_to_date(visit, page):
            break
        if number == visit.max_pages or time.monotonic() > visit.deadline:
            if not failure:
                visit.continue_soon()
            break
        response = visit.client.get(page.next_page)
    if failure:
        visit.will_retry(failure)
        raise failure.prefixed("The text of a story could not be read.")
    return True


def probe(client: FeedClient, options: ReadOptions) -> None:
    """It downloads no text, since some plans count each download."""
    _read(client, client.get())


def _first_page(visit: FeedVisit, position: Position) -> Response:
    if not position.next_page:
        return visit.client.get()
    try:
        return visit.client.get(visit.client.secrets.from_template(position.next_page))
    except FetchError as error:
        if error.status not in _POSITION_EXPIRED:
            raise
    response = visit.client.get()
    visit.warn_of_gap("AP no longer knows the stored position, so the feed has started afresh.")
    return response


def _read(client: FeedClient, response: Response) -> ap_media.Page:
    page = ap_media.read_page(parse_json(answer_text(response.data or b"", response.content_type)))
    next_page = absolute_link(page.next_page, response.url) or ""
    if not client.is_own(next_page):
        raise FetchError(
            "Its next_page is on another server, which is not given the key. Check the feed's url."
        )
    return ap_media.Page(page.items, next_page)


def _store_page(visit: FeedVisit, page: ap_media.Page, last_chance: bool) -> FetchError | None:
    """Store the page's items. Returns the error of a text that is to be fetched again later."""
    downloads = visit.run.project.store.feeds
    with visit.parsing():  # kills are among these, and go first
        without_text = [finish(i.read(visit.options)) for i in page.items if not i.text_link]
    visit.store(without_text, from_agency=True)
    # Downloads count against AP's quota, so no revision is fetched twice.
    wanted = {f"ap {item.revision}": item for item in page.items if item.text_link}
    known = downloads.known_pages(wanted)
    visit.stories.unchanged += len(known)
    stories, finished, failure = [], [], None
    for name, item in wanted.items():
        if name in known:
            continue
        try:
            stories.append(_with_text(visit, item))
            finished.append(name)
        except InputError as cause:
            error = as_fetch_error(cause)
            if error.asks_to_wait:
                failure = error
                break
            notice = finish(item.read(visit.options))
            if isinstance(notice, Story) and notice.embargo:  # it holds the earlier versions too
                stories.append(notice)
            if error.status not in _NEVER_SERVED and not last_chance:
                failure = error
            else:
                visit.warn_of_gap(f"The text of AP's item {item.id[:64]!r} could not be had.")
    visit.store(stories, from_agency=True)
    with visit.run.lock:
        downloads.note_pages(finished, visit.now())
    if failure and failure.asks_to_wait:
        raise failure
    return failure


def _with_text(visit: FeedVisit, item: ap_media.Item) -> Story | Skipped:
    link = absolute_link(item.text_link, visit.client.access.url)
    if not link:
        raise FetchError("Its link is not an http or https address.")
    response = visit.client.get(link)
    with visit.parsing():
        text = answer_text(response.data or b"", response.content_type)
        return finish(item.read(visit.options, as_document(text, visit.options)))


def _is_up_to_date(visit: FeedVisit, page: ap_media.Page) -> bool:
    """AP holds a request open until it has news, so on a busy day no page is ever empty."""
    created = (first_text(item.fields, "versioncreated") for item in page.items)
    times = [date_or_none(text, visit.options.zone) for text in created]
    return all(when and when > visit.run.started for when in times)
