"""The article in a web page, without the page around it."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, tzinfo

from newslm.ingest import limits
from newslm.ingest.cleaning import finish
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.decode import decode
from newslm.ingest.parsing.markup import plain_text
from newslm.ingest.parsing.xml_tree import Element
from newslm.ingest.readers.entries import absolute_link
from newslm.ingest.story import Skipped, Story

_ROOTS = ("html", "head", "body", "meta", "title", "article", "main", "section", "div", "p", "h1")
_DATES = (
    "//meta[@property='article:published_time' or @itemprop='datePublished' or @name='date' "
    "or @name='pubdate' or @name='DC.date.issued']/@content"
    " | //time[@pubdate or @itemprop='datePublished']/@datetime"
)
_LONG_GAP = re.compile(r"(?:\s|&nbsp;){100,}+")  # trafilatura takes quadratic time over one
_LINKED_DATA_DATE = re.compile(r'"datePublished"\s*:\s*"([^"]{8,40})"')


def recognises(document: Document) -> bool:
    return document.root in _ROOTS


def read(document: Document) -> Iterator[Story | Skipped]:
    html = document.text(limits.PAGE_BYTES)
    item = _article(html, None, document.options.zone)
    if isinstance(item, Skipped) and not item.faulty and document.root != "html":
        item = Story("", plain_text(html))  # a fragment has no page around it
    yield item


def read_page(
    data: bytes, url: str | None = None, declared: str | None = None, zone: tzinfo = UTC
) -> Story | Skipped:
    """The story in a fetched page. ``declared`` is the charset that the server named."""
    if len(data) > limits.PAGE_BYTES:
        return Skipped("too large", f"a page is over {limits.PAGE_BYTES // limits.MB} MB", True)
    return finish(_article(decode(data, declared), url, zone))


def _article(html: str, url: str | None, zone: tzinfo) -> Story | Skipped:
    if html.count("<") > limits.PAGE_TAGS:
        return Skipped("too large", f"a page has over {limits.PAGE_TAGS:,} tags", faulty=True)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "SOCKS support")  # of its downloader, which is not used
        import trafilatura

    try:
        tree = trafilatura.load_html(_LONG_GAP.sub(" ", html))
        if tree is None:
            return Skipped("no article in the page")
        story = _described(tree, html, url, zone)
        text = trafilatura.extract(tree, url=url, include_comments=False, include_tables=False)
    except (ValueError, RecursionError):
        return Skipped("broken page", "its HTML cannot be parsed", faulty=True)
    lines = [line.strip().removeprefix("- ") for line in (text or "").split("\n")]
    paragraphs = [line for line in lines if line and line != story.title]
    if not paragraphs:
        return Skipped("no article in the page")
    return replace(story, text="\n\n".join(paragraphs))


def _described(tree: Element, html: str, url: str | None, zone: tzinfo) -> Story:
    """What the page states of itself. A date is never guessed from its text."""

    def values(path: str) -> list[str]:
        found = tree.xpath(path)
        return [
            " ".join(str(one).split()) for one in (found if isinstance(found, list) else [found])
        ]

    stated = [*values("//meta[@property='og:title']/@content"), *values("string(//title)")]
    headings = [" ".join("".join(map(str, h1.itertext())).split()) for h1 in tree.iter("h1")]
    # A heading that the title repeats is the headline without the site's name.
    repeated = [h1 for h1 in headings if any(h1 in title for title in stated)]
    titles = [*sorted(repeated, key=len, reverse=True)[:1], *stated, *headings]
    dates = (date_or_none(text, zone) for text in values(_DATES) + _LINKED_DATA_DATE.findall(html))
    canonical = values("//link[@rel='canonical']/@href")
    return Story(
        title=next(filter(None, titles), ""),
        text="",
        link=url or (absolute_link(canonical[0], "") if canonical else None),
        published=next(filter(None, dates), None),
    )
