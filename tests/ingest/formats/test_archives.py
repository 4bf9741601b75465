import gzip
import json
import re
from datetime import UTC, datetime

import pytest

from newslm.ingest import limits
from tests.ingest.formats import samples
from tests.ingest.formats.samples import EXPORTS, WARC, warc_record, wordpress, wordpress_item
from tests.ingest.specimens import ARCHIVES, FIRST, HTML, LINK, SECOND, TEXT, TITLE, WHEN, table

PAGE = ARCHIVES["html"].encode()


@pytest.mark.parametrize("kind", EXPORTS)
def test_export_gives_its_story_however_it_was_saved(read, kind):
    for data in (EXPORTS[kind], *samples.saved_otherwise(EXPORTS[kind])):
        assert [(s.title, s.text, s.published) for s in read(data)] == [(TITLE, TEXT, WHEN)]


@pytest.mark.parametrize("case", [str.upper, str.lower])
@pytest.mark.parametrize("kind", [kind for kind in EXPORTS if kind not in ("guardian", "newsapi")])
def test_letter_case_changes_no_word(read, kind, case):
    content = re.sub("&NBSP;", "&nbsp;", case(EXPORTS[kind]))
    assert [(s.title, s.text, s.published) for s in read(content)] == [
        (case(TITLE), case(TEXT), WHEN)
    ]


@pytest.mark.parametrize("kind", [kind for kind in EXPORTS if kind.startswith(("nexis", "fact"))])
def test_database_export_names_each_storys_source(read, kind):
    content = EXPORTS[kind] if "xml" in kind else f"{EXPORTS[kind]}\n" * 2
    found = {(story.source, story.title, story.text) for story in read(content)}
    assert found == {("Wire", TITLE, TEXT)}


def test_speakers_and_shouted_paragraphs_are_not_fields(read):
    for kind, said in (("nexis", "VANE: It is open."), ("factiva with codes", "IN THE END, YES.")):
        assert read(EXPORTS[kind].replace(FIRST, said))[0].text == f"{said}\n\n{SECOND}"


def test_database_story_with_no_date_is_a_fault(read):
    for kind in ("nexis", "factiva"):
        (fault,) = read(EXPORTS[kind].replace("March", "Smarch"))
        assert fault.faulty and "no date" in fault.detail


def test_wordpress_gives_only_what_the_site_shows(read):
    never = "0000-00-00 00:00:00"
    hidden = [wordpress_item(status, gmt=never) for status in ("draft", "pending", "auto-draft")]
    hidden += [wordpress_item(kind=kind) for kind in ("page", "attachment", "wp_block")]
    *skipped, story = read(wordpress(*hidden, wordpress_item(kind="article")))
    assert len(skipped) == 6 and not any(item.faulty for item in skipped) and story.text == TEXT


@pytest.mark.parametrize(
    ("status", "more"),
    [("trash", ""), ("private", ""), ("publish", "<wp:post_password>x</wp:post_password>")],
)
def test_wordpress_post_that_was_taken_down_is_withheld_without_its_words(read, status, more):
    (notice,) = read(wordpress(wordpress_item(status, more=more)))
    assert notice.withheld and not notice.killed and not (notice.title or notice.text)


def test_scheduled_wordpress_post_is_embargoed(read):
    (story,) = read(wordpress(wordpress_item("future", gmt="2130-01-01 08:00:00")))
    assert story.embargo == datetime(2130, 1, 1, 8, tzinfo=UTC)


def test_wordpress_shortcodes_and_block_comments_are_not_words(read):
    html = (
        f'[caption id="a"]<img src="a.png"> A cup[/caption][quote]{FIRST}[/quote]\n\n'
        '<!-- wp:paragraph --><p>She [sic] wrote &lt;item&gt;.</p>[gallery ids="1,2"]<item>'
    )
    (story,) = read(wordpress(wordpress_item(html=html)))
    assert story.text == f"{FIRST}\n\nShe [sic] wrote <item>."


def test_broken_wordpress_item_loses_no_other(read):
    item = wordpress_item()
    first, fault, last, cut = read(wordpress(item, item.replace("</title>", ""), item, item)[:-50])
    assert first.text == last.text == TEXT and "item 2" in fault.detail and cut.faulty


def test_warc_gives_each_page_once_with_its_own_date_or_the_crawls(read):
    undated = gzip.compress(PAGE.replace(b"article:published_time", b"x"))
    chunked = b"%x\r\n%b\r\n0\r\n\r\n" % (len(undated), undated)
    packed = "Content-Type: text/html\r\nTransfer-Encoding: chunked\r\nContent-Encoding: gzip"
    latin = "Content-Type: text/html; charset=iso-8859-1"
    records = [
        warc_record(b"", "request"),
        warc_record(PAGE.decode().encode("latin-1"), headers=latin),
        warc_record(chunked, headers=packed),
        warc_record(PAGE, status="404 Not Found"),
        warc_record(b"\x89PNG", headers="Content-Type: image/png"),
    ]
    dated, crawled, missing, picture = read(b"".join(map(gzip.compress, records)))
    assert (dated.title, dated.text, dated.link, dated.published) == (TITLE, TEXT, LINK, WHEN)
    assert (crawled.text, crawled.published.year) == (TEXT, 2021)
    assert not missing.faulty and not picture.faulty


@pytest.mark.parametrize(
    "data",
    [WARC[:-60], WARC.replace(b"<p>", b"<p >"), WARC.decode().encode("utf-16")],
    ids=["cut short", "longer than it says", "recoded"],
)
def test_damaged_warc_is_a_fault(read, data, capsys):
    found = read(data)
    assert all(item.faulty and "WARC" in item.detail for item in found)
    assert not capsys.readouterr().err


def test_guardians_single_item_and_blocks_are_read(read):
    item = {"webTitle": TITLE, "blocks": {"body": [{"bodyHtml": HTML}]}}
    assert [s.text for s in read(json.dumps({"response": {"content": item}}))] == [TEXT]


def test_newsapi_drops_removed_stories_and_cut_sentences_in_a_table_too(read):
    rows = [("title", "description", "content"), ("[Removed]",) * 3]
    rows += [(TITLE, f"{FIRST} Zoë sa…", "The café on the pi… [+829 chars]")]
    removed, story = read(table(rows))
    assert removed.reason == "removed by its publisher" and story.text == FIRST


@pytest.mark.parametrize("kind", ["wordpress", "nexis", "factiva"])
def test_story_past_the_limit_is_refused(read, kind, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_BYTES", 100)
    assert "over the limit" in read(EXPORTS[kind])[-1].detail


@pytest.mark.parametrize("ending", [" - Wire", " – Wire ", "\\u00a0|\\u00a0WIRE"])
def test_newsapi_title_loses_its_publisher(read, ending):
    row = '{"source": {"name": "Wire"}, "title": "Ferry sails%s", "urlToImage": "", "content": ""}'
    assert read(row % ending)[0].title == "Ferry sails"
