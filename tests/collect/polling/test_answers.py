import json
import re
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from newslm.collect.poll import poll
from newslm.errors import InputError
from newslm.ingest.agencies import ap_media
from newslm.ingest.feed import as_document, read_feed
from newslm.ingest.files import read_path
from newslm.ingest.options import ReadOptions
from newslm.ingest.story import Skipped
from tests.collect.polling.answers import (
    ANSWERS,
    AP_NITF,
    ap_item,
    atom,
    digitalwires,
    entry,
    google_entry,
    tombstone,
)
from tests.collect.polling.wires import texts
from tests.ingest import specimens
from tests.ingest.specimens import TEXT, TITLE, WHEN, rss

URL = "https://wire.example/news/feed"
OPTIONS = ReadOptions()


def page(answer):
    data = answer if isinstance(answer, bytes) else answer.encode()
    return read_feed(data, url=URL, content_type=None, zone=ZoneInfo("UTC"))


def dpa(**changes):
    (item,) = page(json.dumps(digitalwires(**changes))).items
    return item


@pytest.mark.parametrize("kind", ["digitalwires", "google news", "paged atom"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_encoding_and_line_ends_change_nothing(kind, encoding):
    assert page(ANSWERS[kind].replace("\n", "\r\n").encode(encoding)) == page(ANSWERS[kind])


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("digitalwires", r'"(urn|pubstatus|usable|article_html|headline|version_created)"'),
        ("google news", r"&lt;/?(font|a|li)\b"),
        ("paged atom", r"at:deleted-entry|ref=|rel=\"next\""),
    ],
)
def test_letter_case_of_names_changes_nothing(kind, names):
    shouted = re.sub(names, lambda name: name[0].upper().replace("&LT;", "&lt;"), ANSWERS[kind])
    assert shouted != ANSWERS[kind] and page(shouted) == page(ANSWERS[kind])


@pytest.mark.parametrize("name", ["newsml_g2", "newsml1", "nitf", "ninjs", "anpa", "iptc7901"])
def test_agency_format_gives_the_same_stories_as_a_feed_and_as_a_file(name, tmp_path):
    (path := tmp_path / "story").write_bytes(getattr(specimens, name)().encode())
    items = page(path.read_bytes()).items
    assert items == list(read_path(path)) and items[0].text


def test_agency_feed_is_killed_by_a_later_answer(server, newsroom):
    project = newsroom(server.serve("/latest", specimens.newsml_g2().encode()))
    poll(project)
    assert texts(project) == [TEXT]
    server.serve("/latest", specimens.newsml_g2("", 2, status="canceled").encode())
    assert poll(project).stories.killed == 1 and texts(project) == []


@pytest.mark.parametrize("answer", ["[]", '{"entries": []}', '{"items": [], "total": 0}'])
def test_agency_with_no_news_is_no_error(answer):
    assert page(answer).items == []


@pytest.mark.parametrize(
    "answer",
    ["Service unavailable. Try again.", "<error>No key</error>", '{"errors": [1], "data": []}'],
)
def test_error_message_with_status_200_is_no_story(answer):
    with pytest.raises(InputError, match="Check the"):
        page(answer)


def test_google_news_gives_each_headline_once_without_its_publisher():
    strike, wall = "Ferry strike - day two", "Mayor promises a sea wall"
    items = page(
        rss(
            google_entry("1", (strike, "Quill & Pier"), (wall, "Herald"), ("No boats", "Post"))
            + google_entry("2", (f"{wall} | Herald", "Herald"))
        )
    ).items
    assert [(story.title, story.text, story.source) for story in items] == [
        (strike, "No boats", "Quill & Pier"),
        (wall, "", "Herald"),
    ]


@pytest.mark.parametrize("description", ["", "&lt;a href='/a'&gt;Ferry strike&lt;/a&gt;"])
def test_publisher_also_leaves_a_headline_whose_description_does_not_name_it(description):
    parts = f"<title>Ferry strike - Post</title><description>{description}</description>"
    (story,) = page(rss(f'<item>{parts}<source url="https://a.example">Post</source></item>')).items
    assert (story.title, story.text) == ("Ferry strike", "")


def test_other_feeds_keep_a_title_with_a_dash_and_text_in_a_font():
    html = '&lt;a href="/a"&gt;The ferry&lt;/a&gt; &lt;font size="2"&gt;is back&lt;/font&gt;'
    (story,) = page(
        rss(f"<item><title>A - B</title><description>{html}</description></item>")
    ).items
    assert (story.title, story.text) == ("A - B", "The ferry is back")


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([tombstone("a"), entry("b")], [("a", True), ("b", False)]),
        ([entry("a"), tombstone("a")], [("a", True)]),
        ([entry("a"), entry("a", "2020-03-15T00:00:00Z", "Old."), tombstone("a")], [("a", True)]),
        ([entry("a"), entry("a", "2020-03-15T00:00:00Z", "Old.")], [("a", False)]),
        ([entry("a"), tombstone("a", "2020-03-15T00:00:00Z")], [("a", False)]),
        ([entry("a"), tombstone("a", "soon")], [("a", True)]),
        ([entry("a", html="</entry>" + tombstone("a"))], [("a", False)]),
        (
            ["<entry><id>b</id><title>1 < 2</title></entry>", tombstone("a")],
            [("a", True), ("b", False)],
        ),
    ],
    ids=range(8),
)
def test_tombstone_kills_its_entry_unless_that_is_newer(parts, expected):
    assert [(story.guid, story.killed) for story in page(atom(*parts)).items] == expected


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ('<link rel="next" href="?p=2&amp;n=9"/>', URL + "?p=2&n=9"),
        ("<atom:link href='../old' rel='prev-archive'/>", "https://wire.example/old"),
        ('<link rel="self" href="?p=1"/><link rel="previous" href="?p=0"/>', None),
        ('<entry><link rel="next" href="/part-two"/></entry>', None),
        ('<link rel="next" href="file:///notes"/>', None),
    ],
)
def test_older_page_is_the_one_that_the_feed_itself_links_to(part, expected):
    assert page(atom(part)).next_page == expected


def test_digitalwires_gives_the_article_and_none_of_its_notes(tmp_path):
    story = dpa()
    assert (story.title, story.text, story.published, story.version) == (TITLE, TEXT, WHEN, 2)
    (path := tmp_path / "entries.json").write_text(ANSWERS["digitalwires"], encoding="utf-8")
    assert list(read_path(path)) == [story]


def test_digitalwires_kills_embargoes_planning_lists_and_pictures():
    assert dpa(pubstatus="canceled", article_html=None).killed
    assert dpa(embargoed="2020-03-16T19:00:00+01:00").embargo == datetime(
        2020, 3, 16, 18, tzinfo=UTC
    )
    note = {"role": "dpaednoterole:embargo", "ednote": "Frei nach der Rede."}
    assert dpa(ednotes=[note]).embargo.year > 2100
    genre = {"type": "dnltype:genre", "name": "Vorschau"}
    assert dpa(categories=[genre]).reason == "advisory item"
    media = [{"type": "image", "urn": digitalwires()["urn"], "caption": "The pier."}]
    assert dpa(article_html=None, teaser=None, associations=media).reason == "picture item"


def test_ap_story_has_the_text_of_its_nitf_and_the_id_of_an_imported_kill(tmp_path):
    story = ap_media.Item(ap_item()).read(OPTIONS, as_document(AP_NITF, OPTIONS))
    (path := tmp_path / "feed.json").write_text(ANSWERS["ap feed"].replace("usable", "canceled"))
    (kill,) = read_path(path)
    assert (story.title, story.text, story.guid, kill.killed) == (TITLE, TEXT, kill.guid, True)


@pytest.mark.parametrize(
    "changes", [{"signals": ["derived"]}, {"signals": None}, {"type": "video"}]
)
def test_ap_advisories_and_other_media_are_not_downloaded(changes):
    item = ap_media.Item(ap_item(**changes))
    assert not item.text_link and isinstance(item.read(OPTIONS), Skipped)


def test_ap_download_that_is_a_web_page_is_refused():
    with pytest.raises(InputError, match="NITF"):
        ap_media.Item(ap_item()).read(OPTIONS, as_document("<html><p>Sign in</p></html>", OPTIONS))
