"""Polling a feed that shows its newest stories first, and may have pages of older ones."""

import hashlib
from dataclasses import replace

from newslm.collect import poll_rules as rules
from newslm.collect.polling.feed_client import FeedClient
from newslm.collect.polling.feed_progress import Position
from newslm.collect.polling.feed_visit import FeedVisit
from newslm.collect.polling.full_text import store_with_articles
from newslm.errors import InputError
from newslm.ingest.feed import FeedPage, read_feed
from newslm.ingest.network.fetch_errors import FetchError, as_fetch_error
from newslm.ingest.network.http import Response
from newslm.ingest.options import ReadOptions
from newslm.ingest.readers.entries import absolute_link
from newslm.ingest.story import Skipped, Story

# More entries survive more revisions and deletions, and make each feed's position larger.
_ENTRIES_REMEMBERED = 300


def poll_feed(visit: FeedVisit) -> bool:
    """Store the first page, and the older ones back to the last poll. False after a 304."""
    state, now = visit.state, visit.now()
    if rules.sends_validators(state, now):
        response = visit.client.get(etag=state.etag, last_modified=state.last_modified)
    else:
        response = visit.client.get()
    if response.data is None:
        return False
    with visit.parsing():
        page = _read(response, visit.options)
    visit.answered = True
    # Until all is stored, a 304 would hide whatever was left undone.
    visit.state = replace(state, etag=None, last_modified=None, last_whole=now)
    walk = _Walk(visit)
    walk.run(response, page)
    if walk.has_all_articles:
        visit.state = replace(visit.state, etag=response.etag, last_modified=response.last_modified)
    return True


def probe(client: FeedClient, options: ReadOptions) -> None:
    _read(client.get(), options)


class _Walk:
    """Reads from the first page back to the entries of the last complete poll.

    The position moves only when the walk ends. After a failure the next poll walks from the first
    page again, since new stories have by then moved the old ones to other pages.
    """

    def __init__(self, visit: FeedVisit) -> None:
        self.has_all_articles = True
        self._visit = visit
        self._last_poll = visit.load_position()
        self._known = set(self._last_poll.seen if self._last_poll else ())
        self._met: dict[str, None] = {}  # in this walk, in order

    def run(self, response: Response, page: FeedPage) -> None:
        first = _entries(page)
        self._store(response, page)
        if self._last_poll and page.next_page:
            self._read_older_pages(page)
        elif self._has_turned_over(first):
            self._visit.warn_of_gap(
                "All its entries are new, and it has no older pages, so stories may have come "
                "and gone between polls."
            )
            self._visit.poll_sooner()
        earlier = self._last_poll or Position()
        seen = tuple(self._met | dict.fromkeys(earlier.seen))
        dates = [story.published.timestamp() for story in first if story.published]
        self._visit.save_position(
            Position(seen[: max(_ENTRIES_REMEMBERED, len(first))], min(dates, default=None))
        )

    def _read_older_pages(self, page: FeedPage) -> None:
        visit, asked = self._visit, set[str]()
        while page.next_page and page.next_page not in asked and not self._reaches_last_poll(page):
            if len(asked) + 1 >= visit.max_pages:
                visit.warn_of_gap(
                    f"Its new stories fill more than {visit.max_pages} pages, and the older ones "
                    "were not read. Raise poll.max_pages."
                )
                visit.poll_sooner()
                return
            asked.add(page.next_page)
            try:
                response = visit.client.get(page.next_page)
                with visit.parsing():
                    page = _read(response, visit.options)
            except InputError as cause:
                self._give_up_or_raise(as_fetch_error(cause), len(asked) + 1)
                return
            self._store(response, page)
            if not page.items:
                return

    def _give_up_or_raise(self, error: FetchError, number: int) -> None:
        if error.status in (404, 410):
            if self._known.isdisjoint(self._met) and self._known:
                self._visit.warn_of_gap(f"Its page {number} is gone, and may have held stories.")
        elif self._visit.will_retry(error):
            raise error.prefixed(f"Page {number} could not be read.")
        else:
            self._visit.warn_of_gap(f"Its page {number} kept failing, and was given up.")

    def _store(self, response: Response, page: FeedPage) -> None:
        """An entry that an earlier page held is passed over, as that copy is the newer."""
        visit = self._visit
        items = [item for item in page.items if not self._is_repeat(item, page)]
        self._met |= dict.fromkeys(map(_fingerprint, _entries(page)))
        if visit.feed.full_text and not page.from_agency:
            self.has_all_articles &= store_with_articles(visit, items, response.site)
        else:
            visit.store(items, from_agency=page.from_agency)

    def _is_repeat(self, item: Story | Skipped, page: FeedPage) -> bool:
        if isinstance(item, Skipped) or item.killed or page.from_agency:
            return False
        return _fingerprint(item) in self._met

    def _reaches_last_poll(self, page: FeedPage) -> bool:
        """One known entry is not enough: it may be pinned to the top, or have moved up."""
        entries = _entries(page)
        if not entries:
            return False
        known = [_fingerprint(story) in self._known for story in entries]
        dates = [story.published.timestamp() for story in entries if story.published]
        oldest_first = len(set(dates)) > 2 and dates == sorted(dates)
        if known[0 if oldest_first else -1] or sum(known) * 2 > len(known):
            return True
        # For a feed that makes up new ids at every fetch.
        oldest = self._last_poll.oldest if self._last_poll else None
        return oldest is not None and len(dates) == len(entries) and max(dates) < oldest

    def _has_turned_over(self, entries: list[Story]) -> bool:
        """Whether a feed without pages has kept nothing that it showed at the last poll."""
        stored = self._visit.stories
        all_new = stored.added > 0 and stored.updated == stored.unchanged == 0
        return all_new and bool(self._known) and self._known.isdisjoint(map(_fingerprint, entries))


def _read(response: Response, options: ReadOptions) -> FeedPage:
    data, url = response.data or b"", response.url
    page = read_feed(data, url=url, content_type=response.content_type, zone=options.zone)
    return replace(page, next_page=page.next_page or absolute_link(response.next_page or "", url))


def _entries(page: FeedPage) -> list[Story]:
    return [item for item in page.items if isinstance(item, Story) and not item.killed]


def _fingerprint(story: Story) -> str:
    """A short hash that differs between stories, and between the dated versions of one."""
    name = story.guid or story.link or story.text
    content = f"{name}\n{story.title}\n{story.published}\n{story.version}"
    return hashlib.blake2b(content.encode(errors="replace"), digest_size=6).hexdigest()
