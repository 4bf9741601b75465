"""`full_text = true`: storing each story with the text of the page that it links to."""

from dataclasses import replace

import structlog

from newslm.collect.polling.feed_visit import FeedVisit
from newslm.ingest.network.address_guard import Site
from newslm.ingest.network.fetch_errors import FetchError, Stopped, as_fetch_error
from newslm.ingest.story import Skipped, Story

log = structlog.get_logger()


def store_with_articles(visit: FeedVisit, items: list[Story | Skipped], site: Site) -> bool:
    """Store each story with its page's text, or else its summary.

    Returns False if a page failed in a way that makes it worth asking for again.
    """
    pages = visit.run.project.store.feeds
    # Fetching the pages can take minutes, and a kill should not wait for that.
    kills = [item for item in items if isinstance(item, Story) and item.killed]
    items = [item for item in items if not (isinstance(item, Story) and item.killed)]
    if kills:
        visit.store(kills, from_agency=False)
    names = [_page_name(visit.without_secrets(item)) for item in items]
    known = pages.known_pages([name for name in names if name])
    fresh: list[Story | Skipped] = []
    finished, complete = [], True
    for item, name in zip(items, names, strict=True):
        if name in known:
            continue
        if name and isinstance(item, Story):
            try:
                item = _with_article(visit, item, site)
                finished.append(name)
            except Stopped:
                complete = False
            except FetchError as error:
                visit.run.note_retry_after(error)
                link = visit.client.secrets.shown(item.link or "")
                if error.transient:
                    complete = False
                    log.debug("page_postponed", link=link, error=str(error))
                else:
                    finished.append(name)
                    log.info("page_skipped", link=link, error=str(error))
        fresh.append(item)
    visit.store(fresh, from_agency=False)
    visit.stories.unchanged += len(items) - len(fresh)
    pages.note_pages(finished, visit.now())
    return complete


def _with_article(visit: FeedVisit, story: Story, site: Site) -> Story:
    from newslm.ingest.readers.article_page import read_page  # its extractor is slow to import

    if visit.run.stop.is_set():
        raise Stopped
    client = visit.client
    page = visit.run.articles.fetch(client.access, site, story.link or "", visit.deadline)
    try:
        with visit.run.lock:
            article = read_page(page.data or b"", client.secrets.shown(page.url), page.content_type)
    except Exception as cause:
        raise as_fetch_error(cause) from None
    if not isinstance(article, Story) or len(article.text) <= len(story.text):
        raise FetchError("The page holds no more of the story than the feed does.")
    return replace(story, title=story.title or article.title, text=article.text)


def _page_name(item: Story | Skipped) -> str | None:
    """What a fetched page is remembered by. It changes when the feed revises the story."""
    if isinstance(item, Skipped) or not item.link:
        return None
    return f"{item.link}\n{item.title}\n{item.text}"
