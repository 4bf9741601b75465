import threading
import time
from datetime import timedelta
from email.utils import format_datetime

import pytest
from structlog.testing import capture_logs

from newslm.collect.feed_state import configured_feeds
from newslm.collect.poll import poll
from newslm_storage.engine import database
from newslm_storage.store_errors import StoreError
from tests import feed_server
from tests.collect.polling.wires import START, outcomes, texts
from tests.feed_server import FeedServer, item, reply, rss

FERRY = item("Ferry returns", "The ferry is back.", guid="1")
BODY = "The harbour board of Quillhaven voted on Monday to rebuild the northern pier by spring. "
PAGE = f"<html><body><article><h1>Pier</h1><p>{BODY * 4}</p></article></body></html>".encode()


def test_polling_twice_stores_nothing_twice(server, newsroom, database_url):
    urls = [server.serve(f"/{n}", rss(item(f"Title {n}", f"Text {n}.", guid="1"))) for n in "ab"]
    project = newsroom(*urls, urls[0], settings=[f"database={database_url}"])
    assert poll(project).stories.added == 2
    again = poll(project).stories
    assert (again.added, again.updated, again.unchanged) == (0, 0, 2)
    assert [(s.stories, s.last_story) for _, s in configured_feeds(project)] == [(1, START)] * 2


def linked(name, text, **more):
    return item(name, text, link=f"http://wire.example/{name.split()[0]}", **more)


@pytest.mark.parametrize(
    ("fetches", "expected"),
    [
        ([[item("A", "one", guid="1")], [item("B", "two", guid="1")]], ["two"]),
        ([[linked("A", "one")], [linked("A again", "two")]], ["two"]),
        ([[item("A", "one")], [item("B", "two"), item("A", "one")]], ["one", "two"]),
        ([[linked("A", "one", guid="x"), linked("B", "two", guid="x")]], ["one", "two"]),
        ([[linked("A", "one", guid="x")], [linked("B", "two", guid="x")]], ["one", "two"]),
        ([[item("A", "one", guid="x"), item("B", "two", guid="x")]], ["one", "two"]),
        ([[linked("A", "one", guid="1")], [linked("A again", "one", guid="2")]], ["one"]),
        ([[item("A", "one", guid="1")], [item("A", "one", guid="2")]], ["one"]),
        ([[linked("A", "one"), linked("A too", "two")]], ["one", "two"]),
        ([[item("A", text, guid="1", published=START)] for text in "xyx"], ["x"]),
    ],
    ids=[
        "revised under its guid",
        "no guid",
        "no guid or link",
        "one guid for all",
        "one guid for all, one at a time",
        "one guid for all, no links",
        "guid changes with the headline",
        "guid changes at each fetch",
        "one link for all",
        "changed back under one date",
    ],
)
def test_stories_are_told_apart_by_guid_then_link_then_text(server, newsroom, fetches, expected):
    project = newsroom(server.base + "/feed")
    for items in fetches:
        server.serve("/feed", rss(*items))
        poll(project)
        assert poll(project).stories.unchanged == len(items)
    assert texts(project) == expected


@pytest.mark.parametrize("header", [{"ETag": '"1"'}, {"Last-Modified": format_datetime(START)}])
def test_feed_that_says_304_for_ever_is_fetched_whole_now_and_then(server, newsroom, header):
    url = server.serve("/feed", rss(FERRY), headers=header)
    poll(newsroom(url))
    server.serve("/feed", rss(FERRY, item("Pier", "New.")), headers=header)
    assert outcomes(newsroom(url, minutes=300)) == ["not modified"]
    assert poll(newsroom(url, minutes=400)).stories.added == 1


def test_login_page_is_an_error_and_leaves_no_validator(server, newsroom):
    url = server.serve("/feed", b"<html><form>Sign in</form></html>", headers={"ETag": '"1"'})
    project = newsroom(url)
    assert "login" in poll(project).failed[0].error and texts(project) == []
    server.serve("/feed", rss(FERRY), headers={"ETag": '"1"'})
    assert poll(project).stories.added == 1
    assert configured_feeds(project)[0][1].error is None


def test_failing_store_is_not_blamed_on_the_feed_and_loses_no_story(server, newsroom, monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 0.1)
    project = newsroom(server.base + "/feed")
    other = database.Database(project.config.database)
    lock = other.write()
    server.route("/feed", lambda to: (lock.__enter__(), reply(to, rss(FERRY), 200, {"ETag": "1"})))
    with pytest.raises(StoreError, match="locked"):
        poll(project)
    lock.__exit__(None, None, None)
    other.close()
    assert configured_feeds(project)[0][1].failures == 0
    server.serve("/feed", rss(FERRY), headers={"ETag": "1"})
    assert poll(project).stories.added == 1


def test_failing_feed_is_tried_less_and_less_often_but_at_least_hourly(server, newsroom):
    project = newsroom(server.serve("/feed", status=500))
    tried = []
    for minutes in range(0, 220, 10):
        project.now = lambda minutes=minutes: START + timedelta(minutes=minutes)
        if poll(project, due_only=True).polled:
            tried.append(minutes)
    assert tried == [0, 10, 20, 40, 80, 140, 200]


def test_interval_holds_only_when_asked_and_survives_a_clock_put_back(server, newsroom):
    url = server.serve("/feed", rss(FERRY))
    poll(newsroom(url))
    assert outcomes(newsroom(url, minutes=5), due_only=True) == ["not due"]
    assert outcomes(newsroom(url, minutes=5)) == ["fetched"]
    assert outcomes(newsroom(url, minutes=-999), due_only=True) == ["fetched"]


@pytest.mark.parametrize(
    ("status", "wait"), [(429, "7200"), (503, format_datetime(START + timedelta(hours=2), True))]
)
def test_retry_after_holds_the_whole_host_across_restarts(server, newsroom, status, wait):
    poll(newsroom(server.serve("/busy", status=status, headers={"Retry-After": wait})))
    with FeedServer() as elsewhere:
        urls = server.serve("/feed", rss(FERRY)), elsewhere.serve("/feed", rss(FERRY))
        assert outcomes(newsroom(*urls, minutes=119)) == ["backing off", "fetched"]
        assert outcomes(newsroom(*urls, minutes=121)) == ["fetched", "fetched"]


def test_gone_feed_is_paused_until_the_config_pauses_and_resumes_it(server, newsroom):
    url = server.serve("/feed", status=410)
    assert "paused = true" in poll(newsroom(url)).failed[0].error
    server.serve("/feed", rss(FERRY))
    assert outcomes(newsroom(url, minutes=9999)) == ["paused"]
    assert outcomes(newsroom(url, paused=True)) == ["paused"]
    assert outcomes(newsroom(url)) == ["fetched"]


def test_configured_url_stays_the_identity_of_a_feed_that_moved(server, newsroom):
    server.serve("/new", rss(FERRY))
    url = server.serve("/old", status=301, headers={"Location": "/new"})
    project = newsroom(url)
    assert [poll(project).stories.added for _ in range(2)] == [1, 0]
    assert [feed.url for feed in project.store.feeds.list()] == [url]


@pytest.mark.parametrize(
    ("options", "header", "value"),
    [
        ({"token": "env:WIRE"}, "Authorization", "Bearer abc"),
        ({"token": "env:WIRE", "token_header": "X-Key"}, "X-Key", "abc"),
        ({"username": "ann", "password": "env:WIRE"}, "Authorization", "Basic YW5uOmFiYw=="),
    ],
)
def test_secrets_come_from_the_environment(server, newsroom, monkeypatch, options, header, value):
    project = newsroom(server.serve("/feed", rss(FERRY)), **options)
    assert "$WIRE" in poll(project).failed[0].error
    monkeypatch.setenv("WIRE", "abc")
    assert outcomes(project) == ["fetched"]
    assert server.requests[0].headers[header] == value


def test_secret_in_a_url_reaches_no_log_report_or_store(server, newsroom):
    server.serve("/feed", rss(item("A", "one", link="#top"), item("B", "x", link="/b?key=hunter2")))
    base = server.base.replace("//", "//ann:hunter2@")
    project = newsroom(f"{base}/feed?key=hunter2", f"{base}/absent?access_token=hunter2")
    with capture_logs() as events:
        report = poll(project)
    assert {event["event"] for event in events} == {"feed_fetched", "feed_failed", "poll_finished"}
    assert server.seen("/feed")[0].path == "/feed?key=hunter2"
    file = project.store.file
    project.close()
    assert "hunter2" not in f"{events} {report}" and b"hunter2" not in file.read_bytes()


def test_faulty_feeds_never_stop_the_rest(server, newsroom):
    faults = [
        feed_server.hang,
        feed_server.drip_headers,
        feed_server.drip_body,
        feed_server.endless,
        lambda to: reply(to, status=500),
        lambda to: reply(to, b"\xff\0 not a feed"),
        lambda to: reply(to, b"plain", headers={"Content-Encoding": "gzip"}),
        lambda to: to.wfile.write(b"not HTTP\r\n\r\n"),
        lambda to: None,
    ]
    bad = [server.route(f"/bad{n}", fault) for n, fault in enumerate(faults)]
    good = [server.serve(f"/{n}", rss(item("Title", f"Text {n}.", guid="1"))) for n in range(20)]
    report = poll(newsroom(*bad, *good, settings=["poll.timeout_seconds=3", "poll.max_mb=1"]))
    assert ([feed.url for feed in report.failed], report.stories.added) == (bad, 20)


def test_stop_ends_the_poll_and_blames_no_feed(server, newsroom):
    stop = threading.Event()
    project = newsroom(server.route("/feed", lambda to: (stop.set(), feed_server.hang(to))))
    assert outcomes(project, stop=stop) == []
    assert configured_feeds(project)[0][1].failures == 0


def summaries(server, *links):
    items = [item(f"Story {n}", f"Summary {n}.", link=link) for n, link in enumerate(links)]
    return server.serve("/feed", rss(*items), headers={"ETag": str(len(links))})


def test_full_text_is_fetched_once_and_only_where_allowed(server, newsroom):
    server.serve("/robots.txt", b"User-agent: *\nDisallow: /paid")
    server.serve("/short", status=302, headers={"Location": "/paid/2"})
    with FeedServer() as inside:
        links = [server.serve(path, PAGE) for path in ("/free", "/paid/1")]
        links += [inside.serve("/page", PAGE), server.base + "/absent"]
        url = summaries(server, *links)
        assert poll(newsroom(url, full_text=True)).stories.added == 4
        summaries(server, *links, server.base + "/short")
        stories = poll(project := newsroom(url, full_text=True)).stories
    assert (stories.added, stories.updated, stories.unchanged) == (1, 0, 4)
    assert texts(project)[:4] == [f"Summary {n}." for n in range(1, 5)]
    assert texts(project)[4].startswith(BODY)
    pages = [request.path for request in server.requests if request.path != "/feed"]
    assert pages == ["/robots.txt", "/free", "/absent", "/robots.txt", "/short"]
    assert inside.requests == []


@pytest.mark.parametrize("failing", ["/page", "/robots.txt"])
def test_summary_stands_in_until_a_failing_page_comes(server, newsroom, failing):
    project = newsroom(summaries(server, server.serve("/page", PAGE)), full_text=True)
    server.serve(failing, status=500)
    poll(project)
    assert texts(project) == ["Summary 0."]
    server.serve(failing, PAGE)
    assert poll(project).stories.updated == 1
    assert [text[: len(BODY)] for text in texts(project)] == [BODY]
    assert outcomes(project) == ["not modified"]


def test_pages_of_one_host_come_at_its_pace(server, newsroom):
    times = []
    server.route(
        "/robots.txt",
        lambda to: (times.append(time.monotonic()), reply(to, b"User-agent: *\nCrawl-delay: 0.2")),
    )
    page = server.route("/page", lambda to: (times.append(time.monotonic()), reply(to, status=404)))
    poll(newsroom(summaries(server, *(f"{page}?n={n}" for n in range(3))), full_text=True))
    assert len(times) == 4 and times[-1] - times[0] >= 0.4


def test_feed_of_26_megabytes_is_within_the_default_limits(server, newsroom):
    padding = f"<comments>{'x' * (1 << 20)}</comments></item>"
    items = [item("Title", f"Text {n}.").replace("</item>", padding) for n in range(26)]
    assert poll(newsroom(server.serve("/feed", rss(*items)))).stories.added == 26
