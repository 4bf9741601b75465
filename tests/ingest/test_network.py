import pytest

from newslm.errors import InputError
from newslm.ingest.network.address_guard import Origin, is_public
from newslm.ingest.network.redact import redact, redact_link
from newslm.ingest.network.robots import Robots
from newslm.ingest.opml import read_opml


def test_only_addresses_of_the_open_internet_are_public():
    private = (
        "127.0.0.1 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 "
        "255.255.255.255 :: ::1 fe80::1%lo fd00::1 fec0::1 ff0e::1 ::ffff:10.0.0.1 ::10.0.0.1 "
        "64:ff9b::10.0.0.1 2002:a00:1::"
    )
    public = "93.184.216.34 2606:2800:220:1::1 ::ffff:93.184.216.34 64:ff9b::93.184.216.34"
    assert list(filter(is_public, f"{private} {public}".split())) == public.split()


def test_origin_covers_itself_and_its_upgrade_to_https():
    plain, secure = Origin.of("http://Wire.example/a"), Origin.of("https://wire.example:443/b")
    assert plain.covers(secure) and secure.covers(secure) and not secure.covers(plain)
    for url in ("http://wire.example:81/", "http://wire.example@other.example/"):
        assert not plain.covers(Origin.of(url))


@pytest.mark.parametrize(
    ("url", "shown"),
    [
        ("https://ann:p@ss/w0rd@wire.example/rss", "https://wire.example/rss"),
        ("https://ann:p?ss#1@wire.example/rss", "https://wire.example/rss"),
        ("https://token@wire.example/@desk.rss", "https://wire.example/@desk.rss"),
        ("https://w.example/?q=rain&apiKey=abc&n=5", "https://w.example/?q=rain&apiKey=***&n=5"),
        ("https://w.example/?author=a@b&auth=x", "https://w.example/?author=a@b&auth=***"),
        ("https://w.example/?X-Amz-Signature=x", "https://w.example/?X-Amz-Signature=***"),
        ("https://w.example/0123456789abcdef01234567/rss", "https://w.example/***/rss"),
        ("http://127.0.0.1:80/news-of-2030.xml", "http://127.0.0.1:80/news-of-2030.xml"),
        ("http://w.example:81/?by=a@b", "http://w.example:81/?by=a@b"),
    ],
)
def test_url_is_shown_without_its_secrets(url, shown):
    assert redact(url) == shown


def test_link_keeps_the_long_id_of_its_article():
    link = "https://wire.example/article/0123456789abcdef01234567"
    assert redact_link(link + "?token=x") == link + "?token=***"


def test_longest_rule_of_our_own_group_decides():
    robots = Robots.read(
        b"\xef\xbb\xbfUser-agent: *\nDisallow: /\n\nUser-agent: other\nUSER-AGENT: NewsLM\n"
        b"Disallow: /paid # not for robots\nAllow: /paid/free\nDisallow: /*.pdf$\n"
        b"Disallow: /*?print\nDisallow:\nCrawl-delay: 2.5\nUser-agent: third\nDisallow: /news",
        "newslm",
    )
    paths = ["/news", "/paid/1", "/paid/free/1", "/a.pdf", "/a.pdf/b", "/a?print=1", "/aprint"]
    allowed = [path for path in paths if robots.allows("http://wire.example" + path)]
    assert (allowed, robots.delay) == (["/news", "/paid/free/1", "/a.pdf/b", "/aprint"], 2.5)


def test_crawl_delay_ends_no_list_of_agents():
    text = b"User-agent: newslm\nCrawl-delay: 3\nUser-agent: other\nDisallow: /paid"
    robots = Robots.read(text, "newslm")
    assert (robots.allows("http://wire.example/paid"), robots.delay) == (False, 3)


def test_escaped_dollar_and_star_are_plain_characters():
    robots = Robots.read(b"User-agent: *\nDisallow: /us%24\nDisallow: /a%2Ab$", "newslm")
    paths = ["/us", "/us$", "/us%24/1", "/a*b", "/a%2ab", "/axb"]
    assert [path for path in paths if robots.allows("http://w.example" + path)] == ["/us", "/axb"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_opml_gives_each_web_feed_once(encoding):
    text = """<opml><body><outline text="R&D > news">
      <outline xmlUrl="https://a.example/?x=1&amp;y=2&copy=3"/><outline xmlurl='feed://b.example/é'/>
      <!-- <outline xmlUrl="https://old.example/"/> --><outline xmlUrl="file:///notes"/>
      </outline><outline xmlUrl="http://b.example/é" htmlUrl="https://c.example/"/></body></opml>"""
    urls = ["https://a.example/?x=1&y=2&copy=3", "http://b.example/é"]
    assert read_opml(text.encode(encoding)) == urls


@pytest.mark.parametrize(("data", "said"), [(b"<rss/>", "not OPML"), (b"<opml/>", "no feeds")])
def test_opml_without_feeds_is_refused(data, said):
    with pytest.raises(InputError, match=said):
        read_opml(data)
