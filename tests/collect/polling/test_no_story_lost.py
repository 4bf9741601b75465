from collections import Counter

import pytest
from structlog.testing import capture_logs

from newslm.collect.poll import poll, probe_feed
from newslm.operations.health import health
from tests.collect.polling.wires import (
    KEY,
    ApWire,
    AtomWire,
    DpaWire,
    JsonFeedWire,
    NinjsWire,
    outcomes,
    text_of,
    texts,
)
from tests.feed_server import item, reply, rss


@pytest.mark.parametrize("kind", [AtomWire, JsonFeedWire, NinjsWire, ApWire, DpaWire])
def test_fifty_stories_between_polls_are_stored_once_through_kills_errors_and_restarts(
    server, newsroom, kind
):
    wire, totals, minutes = kind(server), Counter(), 0

    def restart_and_poll():
        nonlocal minutes
        minutes += 10
        getattr(wire, "hidden", set()).clear()  # the receipts have expired
        project = newsroom(wire.url, minutes=minutes, **wire.options)
        (result,) = poll(project, due_only=True).feeds
        totals.update(added=result.stories.added, updated=result.stories.updated)
        project.close()
        assert result.warning is None
        return result.outcome

    killed = () if kind is JsonFeedWire else (2, 30, 60)
    wire.send(*range(5))
    with capture_logs() as events:
        assert restart_and_poll() == "fetched"
        wire.send(*range(5, 46))
        wire.send(3)  # a revision, which ends a page of new stories
        wire.send(*range(46, 55))
        wire.fail({3})
        assert restart_and_poll() == "failed"
        wire.send(*range(55, 105))
        wire.send(*killed, status="canceled")
        wire.fail({5}, 429, **{"Retry-After": 60})
        assert restart_and_poll() == "failed"
        wire.fail({2}, 200)  # an empty answer
        restart_and_poll()
        wire.fail(())
        assert restart_and_poll() == "fetched"
        assert restart_and_poll() in ("fetched", "not modified")

    project = newsroom(wire.url, minutes=minutes, **wire.options)
    expected = [text_of(n, 2 if n == 3 else 1) for n in range(105) if n not in killed]
    assert texts(project) == sorted(expected)
    assert len(expected) <= totals["added"] <= 105 and totals["updated"] == 1
    if kind is DpaWire:
        assert len(wire.deleted) == len(wire.messages)
    file = project.store.file
    project.close()
    assert KEY not in str(events) and KEY.encode() not in file.read_bytes()


@pytest.mark.parametrize("kind", [AtomWire, ApWire, DpaWire])
def test_probe_stores_and_acknowledges_nothing(server, newsroom, kind):
    wire = kind(server)
    wire.send(*range(15))
    project = newsroom(wire.url, **wire.options)
    assert probe_feed(project, project.config.feeds[0]) is None
    assert [request.method for request in server.requests] == ["GET"]
    assert (texts(project), project.store.state.items("feed")) == ([], {})
    wire.fail({1}, 401)
    assert "401" in probe_feed(project, project.config.feeds[0])


def test_older_pages_are_read_only_back_to_the_last_poll(server, newsroom):
    wire = AtomWire(server)
    wire.send(*range(100))
    project = newsroom(wire.url)
    assert poll(project).stories.added == 10
    wire.send(*range(100, 115))
    assert poll(project).stories.added == 15
    assert [request.path for request in server.requests] == ["/feed", "/feed", "/feed?page=2"]


def test_story_pinned_to_the_top_does_not_hide_the_older_pages(server, newsroom):
    def pages(*numbers):
        entries = [item(f"Ferry {n}", text_of(n), guid=str(n)) for n in numbers]
        server.serve("/feed", rss('<atom:link rel="next" href="/older"/>', *entries[:3]))
        server.serve("/older", rss(*entries[3:]))

    project = newsroom(server.base + "/feed")
    pages(0, 2, 1)
    poll(project)
    pages(0, 6, 5, 4, 3, 2)
    assert poll(project).stories.added == 4


def test_more_pages_than_the_limit_give_a_warning(server, newsroom):
    wire = AtomWire(server)
    wire.send(0)
    project = newsroom(wire.url, settings=["poll.max_pages=3"])
    poll(project)
    wire.send(*range(1, 51))
    (result,) = poll(project).feeds
    assert result.stories.added == 30 and "poll.max_pages" in result.warning


def test_pages_that_link_in_a_circle_end(server, newsroom):
    url = server.serve("/feed", rss(item("A", "One.")))
    poll(newsroom(url))
    server.serve("/feed", rss('<atom:link rel="next" href="/feed"/>', item("B", "Two.")))
    assert poll(newsroom(url)).stories.added == 1 and len(server.requests) == 3


@pytest.mark.parametrize(("status", "failures"), [(500, 4), (410, 0)])
def test_older_page_that_never_comes_does_not_stop_the_feed(server, newsroom, status, failures):
    wire = AtomWire(server)
    wire.send(0)
    poll(newsroom(wire.url))
    wire.send(*range(1, 21))
    wire.fail(range(99), status, only="page=2")
    results = [
        poll(newsroom(wire.url, minutes=10 * n), due_only=True).feeds[0] for n in range(1, 7)
    ]
    expected = ["failed"] * failures + ["fetched"] + ["not modified"] * (5 - failures)
    assert [result.outcome for result in results] == expected
    assert "page 2" in results[failures].warning


def test_feed_that_turned_over_warns_and_is_polled_sooner_for_some_days(server, newsroom):
    def show(*numbers):
        return server.serve(
            "/feed", rss(*(item("Ferry", text_of(n), guid=str(n)) for n in numbers))
        )

    url = show(2, 1)
    assert poll(newsroom(url)).feeds[0].warning is None
    show(3, 2)
    assert poll(newsroom(url, minutes=10)).feeds[0].warning is None
    assert outcomes(newsroom(url, minutes=15), due_only=True) == ["not due"]
    show(9, 8)
    assert "between polls" in poll(project := newsroom(url, minutes=20)).feeds[0].warning
    assert any("between polls" in problem.message for problem in health(project).problems)
    assert outcomes(newsroom(url, minutes=25), due_only=True) == ["fetched"]
    assert outcomes(project := newsroom(url, minutes=20_000), due_only=True) == ["fetched"]
    assert not any("between polls" in problem.message for problem in health(project).problems)
    assert outcomes(newsroom(url, minutes=20_005), due_only=True) == ["not due"]


def test_feed_that_makes_up_new_ids_has_not_turned_over(server, newsroom):
    project = newsroom(server.base + "/feed")
    for fetch in "ab":
        server.serve("/feed", rss(item("A", "One.", guid=fetch), item(fetch, fetch)))
        assert poll(project).feeds[0].warning is None


def test_ap_kill_does_not_wait_for_a_text_that_fails(server, newsroom):
    wire = ApWire(server)
    wire.send(0)
    project = newsroom(wire.url, **wire.options)
    poll(project)
    wire.send(*range(1, 13))
    wire.send(0, status="canceled")
    wire.fault = lambda to: to.path.endswith("n=1") and not reply(to, status=500)
    assert outcomes(project) == ["failed"]
    assert texts(project) == sorted(map(text_of, range(2, 13)))
    results = [poll(project).feeds[0] for _ in range(4)]
    assert [result.outcome for result in results] == ["failed"] * 3 + ["fetched"]
    assert "item1" in results[-1].warning
    assert len(server.seen("/media/v/content/download")) == 12 + 5  # the others only once


@pytest.mark.parametrize("kind", [ApWire, DpaWire])
def test_embargoed_and_withheld_stories_stay_out(server, newsroom, kind):
    wire = kind(server)
    wire.send(0, 1)
    wire.send(2, status="embargoed", embargo="2030-03-01T01:00:00Z")
    wire.send(1, status="withheld")
    poll(project := newsroom(wire.url, **wire.options))
    assert texts(project) == [text_of(0)]
    wire.send(1)
    poll(project := newsroom(wire.url, minutes=61, **wire.options))
    assert texts(project) == [text_of(0), text_of(1, 3), text_of(2)]


def test_ap_embargo_holds_a_story_even_if_its_text_fails(server, newsroom):
    wire = ApWire(server)
    wire.send(0)
    poll(project := newsroom(wire.url, **wire.options))
    wire.send(0, status="embargoed", embargo="2030-03-02T00:00:00Z")
    wire.fail({1}, only="download")
    assert (outcomes(project), texts(project)) == (["failed"], [])


@pytest.mark.parametrize("kind", [ApWire, DpaWire])
def test_backlog_past_the_limit_is_taken_up_at_once_by_the_next_poll(server, newsroom, kind):
    wire = kind(server)
    wire.send(*range(15))
    project = newsroom(wire.url, settings=["poll.max_pages=1"], **wire.options)
    assert [poll(project, due_only=True).stories.added for _ in range(2)] == [10, 5]


def test_ap_position_that_has_expired_starts_afresh_with_a_warning(server, newsroom):
    wire = ApWire(server)
    wire.send(0)
    poll(project := newsroom(wire.url, **wire.options))
    wire.send(1)
    wire.fail({1}, 410)
    (result,) = poll(project).feeds
    assert (result.outcome, result.stories.added) == ("fetched", 1) and "afresh" in result.warning


def test_queue_entry_is_deleted_only_once_it_is_stored_and_a_broken_one_never(server, newsroom):
    wire = DpaWire(server)
    wire.send(0, 1, 2)
    whole = wire.entry
    wire.entry = lambda place: whole(place) | ({"urn": None} if place == 1 else {})
    project, other = (newsroom(wire.url, **wire.options) for _ in range(2))
    stored_at_deletion = []
    wire.on_delete = lambda message: stored_at_deletion.append(message.text in texts(other))
    assert "left in the queue" in poll(project).feeds[0].warning
    assert (stored_at_deletion, wire.deleted) == ([True, True], {0, 2})


@pytest.mark.parametrize(("kind", "path"), [(ApWire, ""), (DpaWire, "entries.json")])
def test_agency_api_that_is_configured_as_a_plain_feed_says_so(server, newsroom, kind, path):
    wire = kind(server)
    wire.send(0)
    project = newsroom(wire.url + path, token="env:WIRE_KEY", token_header="x-api-key")
    assert f'api = "{wire.options["api"]}"' in poll(project).failed[0].error
