"""One small answer in each format that only wires send. The stories are model-written fiction."""

import json
from html import escape

from newslm.ingest.agencies import ap_media
from newslm.ingest.cleaning import finish
from newslm.ingest.feed import answer_text, as_document, parse_json, read_feed
from newslm.ingest.options import ReadOptions
from tests.ingest.specimens import FIRST, HTML, SECOND, STAMP, TITLE


def digitalwires(**changes):
    dateline = '<span class="dateline">Quillhaven <span class="credit">(dpa)</span> - </span>'
    return {
        "format": "digitalwires@0.9.1",
        "type": "composite",
        "urn": "urn:newsml:wire.example:20200316:cafe",
        "version": 2,
        "version_created": STAMP,
        "pubstatus": "usable",
        "embargoed": None,
        "urgency": 4,
        "headline": TITLE,
        "teaser": "A café is back.",
        "article_html": f'<section class="main"><p>{dateline}{FIRST}</p><p>{SECOND}</p></section>',
        "linkbox_html": '<section class="linkbox"><a href="https://wire.example/">Menu</a></section>',
        "notepad": {"nonpublic_html": "<p>Ring the owner at home.</p>"},
        "ednotes": [{"role": "dpaednoterole:closingline", "ednote": "dpa abc n1"}],
    } | changes


def ap_item(**changes):
    return {
        "uri": "https://wire.example/content/cafe?qt=1",
        "altids": {"itemid": "cafe", "etag": "cafe_1"},
        "version": 1,
        "type": "text",
        "versioncreated": STAMP,
        "pubstatus": "usable",
        "signals": ["newscontent"],
        "headline": TITLE,
        "renditions": {"nitf": {"href": "https://wire.example/content/cafe/download"}},
    } | changes


def google_entry(guid, *pairs):
    """An entry whose title is the first pair of a headline and a publisher."""
    links = [
        f'<a href="https://news.example/{guid}?oc=5" target="_blank">{escape(headline)}</a>'
        f'&nbsp;&nbsp;<font color="#6f6f6f">{escape(publisher)}</font>'
        for headline, publisher in pairs
    ]
    more = (
        '<strong><a href="https://news.example/all">View Full Coverage on Google News</a></strong>'
    )
    listed = "".join(f"<li>{line}</li>" for line in (*links, more))
    html = links[0] if len(links) == 1 else f"<ol>{listed}</ol>"
    headline, publisher = map(escape, pairs[0])
    return (
        f"<item><title>{headline} - {publisher}</title><guid>{guid}</guid>"
        f'<description>{escape(html)}</description><source url="https://a.example">{publisher}'
        "</source></item>"
    )


def atom(*parts):
    return (
        '<feed xmlns="http://www.w3.org/2005/Atom"\n'
        f' xmlns:at="http://purl.org/atompub/tombstones/1.0">\n{"".join(parts)}</feed>'
    )


def entry(guid, updated=STAMP, html=HTML):
    return (
        f'<entry><id>{guid}</id><title>{TITLE}</title><link href="/{guid}"/>\n'
        f'<updated>{updated}</updated><content type="html"><![CDATA[{html}]]></content></entry>\n'
    )


def tombstone(guid, when=STAMP):
    return f'<at:deleted-entry\n ref="{guid}" when="{when}"><link href="/x"/></at:deleted-entry>\n'


AP_NITF = f"<nitf><body><body.content><block>{HTML}</block></body.content></body></nitf>"
ANSWERS = {
    "digitalwires": json.dumps({"entries": [digitalwires()]}, ensure_ascii=False, indent=1),
    "ap feed": json.dumps(
        {"api_version": "2.2", "data": {"next_page": "?seq=2", "items": [{"item": ap_item()}]}},
        ensure_ascii=False,
        indent=1,
    ),
    "google news": "<rss><channel>\n"
    + google_entry("1", (TITLE, "Quill Courier"), ("Zoë Marchetti’s trade is brisk", "Pier Post"))
    + "\n</channel></rss>",
    "paged atom": atom('<link rel="next" href="?p=2&amp;n=9"/>', tombstone("old"), entry("cafe")),
}


def read_answer(kind, data):
    """The items that a poll would take from these bytes. For the fuzzer."""
    options = ReadOptions()
    if kind != "ap feed":
        url = "https://wire.example/"
        return read_feed(data, url=url, content_type=None, zone=options.zone).items
    page = ap_media.read_page(parse_json(answer_text(data, None)))
    return [
        finish(item.read(options, as_document(AP_NITF, options) if item.text_link else None))
        for item in page.items
    ]
