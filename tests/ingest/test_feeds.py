import json
from datetime import UTC, datetime
from html import escape
from zoneinfo import ZoneInfo

import feedparser
import pytest

from newslm.errors import InputError
from newslm.ingest.feed import read_feed
from newslm.ingest.story import Story
from tests.feed_server import FeedServer, item
from tests.ingest.specimens import FEEDS, LINK, TEXT, TITLE, WHEN, rss


def feed(data, content_type=None):
    data = data.encode() if isinstance(data, str) else data
    url = "https://wire.example/news/feed"
    return read_feed(data, url=url, content_type=content_type, zone=ZoneInfo("UTC")).items


def text_of(html):
    return feed(rss(item("Title", html)))[0].text


@pytest.mark.parametrize("kind", FEEDS)
def test_every_kind_of_feed_gives_the_same_story(kind):
    assert feed(FEEDS[kind]) == [Story(TITLE, TEXT, LINK, LINK, published=WHEN)]


def test_answer_that_looks_like_a_path_or_an_address_is_not_opened(tmp_path):
    (path := tmp_path / "feed.xml").write_text(FEEDS["rss"], encoding="utf-8")
    with FeedServer() as server:
        for answer in (str(path), path.as_uri(), server.serve("/feed", path.read_bytes())):
            with pytest.raises(InputError, match="not RSS"):
                feed(answer)
    assert server.requests == []


def test_entities_read_no_file_and_fetch_nothing(tmp_path):
    (path := tmp_path / "notes").write_text("private")
    with FeedServer() as server:
        prolog = f"""<!DOCTYPE rss SYSTEM "{server.base}/dtd" [
            <!ENTITY a SYSTEM "{path.as_uri()}"><!ENTITY % b SYSTEM "{server.base}/b">%b;]>"""
        (story,) = feed(rss("<item><title>Ferry &a; returns</title></item>", prolog))
    assert (story.title, server.requests) == ("Ferry returns", [])


def test_entities_do_not_multiply():
    tenfold = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    prolog = f'<!DOCTYPE rss [<!ENTITY e0 "ha">{tenfold}]>'
    assert feed(rss("<item><title>Ferry &e9;</title></item>", prolog))[0].title == "Ferry"


@pytest.mark.parametrize("ending", ["</a>" * 5000 + "</item>", ""])
def test_nesting_has_a_limit(ending):
    with pytest.raises(InputError, match="256 deep"):
        feed(rss(f"<item>{'<a>' * 5000}{ending}"))


def test_entry_that_makes_the_parser_raise_loses_no_other(monkeypatch):
    def parse(stream, real=feedparser.parse, **options):
        if b"Poison" in stream.getvalue():
            raise KeyError
        return real(stream, **options)

    monkeypatch.setattr(feedparser, "parse", parse)
    first, bad, last = feed(rss("".join(item(name, "Text.") for name in ("A", "Poison", "B"))))
    assert (first.title, bad.reason, last.title) == ("A", "broken entry", "B")


@pytest.mark.parametrize(
    "broken",
    [
        "<item><title>X</title><description><b>open</description></item>",
        "<item><title>1 < 2 &#99999999; &#xD800; &nosuch;</title></item>",
        "<item><title>X</title><description><![CDATA[never closed</description></item>",
        "<item><title>cut",
    ],
)
def test_ill_formed_entry_loses_no_other(broken):
    items = feed(rss(item("A", "One & two.") + broken + item("B", "Three & four.")))
    assert (items[0].text, items[-1].text) == ("One & two.", "Three & four.")


def test_feed_that_is_cut_short_gives_its_whole_entries():
    first, cut = feed(rss(item("A", "One.") + item("B", "Two and more."))[:-45])
    assert (first.text, cut.faulty) == ("One.", True)


@pytest.mark.parametrize(
    ("encoding", "declared", "served"),
    [
        ("utf-8", "iso-8859-1", "iso-8859-1"),
        ("utf-8-sig", "utf-16", None),
        ("utf-16", "utf-8", "utf-8"),
        ("cp1252", "utf-8", "utf-8"),
        ("cp1252", "iso-8859-1", None),
        ("cp1252", None, None),
        ("cp1252", "no-such", "no-such"),
        ("mac-roman", None, "macintosh"),
    ],
)
def test_wrong_or_missing_charset_garbles_no_word(encoding, declared, served):
    text = "L’été à Zürich coûte “très” cher."
    prolog = f'<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    data = rss(item("Title", text), prolog).encode(encoding)
    assert feed(data, served and f"text/xml; charset={served}")[0].text == text


def test_text_that_was_decoded_wrongly_upstream_is_mended():
    assert text_of("The café’s owner".encode().decode("cp1252")) == "The café’s owner"


def test_control_characters_are_left_out():
    raw = "<item><description>The fer\x08ry\x00 is\x0bback&#1; to\xadday.</description></item>"
    assert feed(rss(raw))[0].text == "The ferry is back today."


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ("<!DOCTYPE html><title>Just a moment…</title><p>Checking your browser", "web page"),
        ('<?xml version="1.0"?><html><body><form>Sign in</form></body></html>', "web page"),
        ('{"error": "no key"}', "not a JSON Feed"),
        ("[" * 100_000, "nested too deeply"),
        (" \n", "empty"),
    ],
    ids=range(5),
)
def test_answer_that_is_no_feed_has_its_own_error(answer, said):
    with pytest.raises(InputError, match=said):
        feed(answer)


def test_feed_with_no_entries_is_no_error():
    assert feed(rss("")) == []


@pytest.mark.parametrize(
    ("time", "hour"),
    [("CET", 11), ("CEST", 10), ("BST", 11), ("JST", 3), ("EDT", 16), ("GMT+0200", 10)],
)
def test_named_zones_are_not_taken_for_utc(time, hour):
    dated = f"<item><title>A</title><pubDate>Mon, 16 Mar 2020 12:00:00 {time}</pubDate></item>"
    assert feed(rss(dated))[0].published == datetime(2020, 3, 16, hour, tzinfo=UTC)


def test_unreadable_date_loses_no_story():
    (story,) = feed(rss("<item><title>A</title><pubDate>soon</pubDate></item>"))
    assert (story.title, story.published) == ("A", None)


@pytest.mark.parametrize(
    "ending",
    [
        "Mr. Vane said that the harb…",
        "Mr. Vane said that the harb...",
        "It sails at [&#8230;]",
        'It sails at… <a href="/a">Read more</a>',
        "Continue reading...",
        "<p>The post Ferry appeared first on Wire.</p>",
    ],
)
def test_sentence_that_a_summary_cuts_off_is_dropped(ending):
    assert text_of(f"The ferry is back. {ending}") == "The ferry is back."


@pytest.mark.parametrize("first", ["It sails on Monday.", "It sails in May.", "It is for Ann."])
def test_short_word_may_end_the_last_whole_sentence(first):
    assert text_of(f"{first} The harb…") == first


@pytest.mark.parametrize(
    ("html", "text"),
    [
        (
            "<h2>Ferry</h2><p>It is back</p><ul><li>One</li><li>Two</li></ul>",
            "Ferry|It is back|One|Two",
        ),
        ("Ferry<br>Pier<div>Quay</div>", "Ferry|Pier|Quay"),
        ("The <b>f</b>erry is<br>back", "The ferry is back"),
        ("Ferry<script>track()</script><style>p{}</style> is back", "Ferry is back"),
        ("<figure><figcaption>Photo: A</figcaption></figure>Back.", "Back."),
        ("<p>Run:</p><pre><code>rm -r &lt;/x&gt;</code></pre>", "Run:"),
        (escape("<p>Escaped</p><p>twice &amp; more</p>"), "Escaped|twice & more"),
        ("R&D&notes cost < 5", "R&D&notes cost < 5"),
    ],
)
def test_markup_goes_and_no_words_are_glued(html, text):
    assert text_of(html) == text.replace("|", "\n\n")


@pytest.mark.parametrize(
    ("link", "kept"),
    [("../a", "https://wire.example/a"), ("file:///notes", None), ("javascript:x()", None)],
)
def test_only_web_links_are_kept(link, kept):
    assert feed(rss(item("A", "One.", link=link)))[0].link == kept


def test_caption_of_a_picture_is_not_the_story():
    entry = """<item xmlns:media="http://search.yahoo.com/mrss/"><title>Ferry</title>
        <media:content url="a.jpg"><media:title>Photo</media:title>
        <media:description><![CDATA[A long caption that is <b>no</b> story.]]></media:description>
        </media:content><description>It is back.</description></item>"""
    (story,) = feed(rss(entry))
    assert (story.title, story.text) == ("Ferry", "It is back.")


def test_odd_entry_of_a_json_feed_loses_no_other():
    items = [7, {"id": 1, "title": ["x"], "content_text": "One."}]
    bad, story = feed(json.dumps({"version": "https://jsonfeed.org/version/1", "items": items}))
    assert (bad.faulty, story.guid, story.text) == (True, "1", "One.")
