import base64
from urllib.parse import parse_qs, quote

import pytest
from structlog.testing import capture_logs

from newslm.collect.poll import poll
from newslm.ingest.network import address_guard
from tests.collect.polling.test_poll import BODY, PAGE
from tests.collect.polling.wires import KEY, ApWire, outcomes, reply_json, texts
from tests.feed_server import FeedServer, item, reply, rss


@pytest.fixture
def elsewhere(monkeypatch):
    """A second server on loopback, which passes for a public one."""
    monkeypatch.setattr(address_guard, "is_public", lambda address: address == "127.0.0.1")
    with FeedServer() as started:
        yield started


def assert_kept_secret(project, secret, *shown):
    file = project.store.file
    project.close()
    assert secret not in str(shown) and secret.encode() not in file.read_bytes()


def poll_with_older_page(server, project, link):
    server.serve("/feed", rss(item("A", "One.")))
    poll(project)
    server.serve("/feed", rss(f'<atom:link rel="next" href="{link}"/>', item("B", "Two.")))
    return poll(project)


@pytest.mark.parametrize("redirected", [False, True])
@pytest.mark.parametrize(
    "options",
    [
        {"token": "env:WIRE_KEY"},
        {"token": "env:WIRE_KEY", "token_header": "X-Key"},
        {"username": "ann", "password": "env:WIRE_KEY"},
    ],
)
def test_older_page_on_another_server_gets_no_credential(
    server, elsewhere, newsroom, options, redirected
):
    link = elsewhere.serve("/older", rss(item("C", "Three.")))
    if redirected:
        link = server.serve("/moved", status=302, headers={"Location": link})
    project = newsroom(f"{server.base}/feed?apikey={KEY}", **options)
    assert poll_with_older_page(server, project, link).stories.added == 2
    (request,) = elsewhere.requests
    assert request.path == "/older" and {"Authorization", "X-Key"}.isdisjoint(request.headers)


@pytest.mark.parametrize("redirected", [False, True])
def test_link_that_holds_the_key_is_not_followed_to_another_server(
    server, elsewhere, newsroom, redirected
):
    link = f"{elsewhere.base}/older?k={KEY}"
    if redirected:
        link = server.serve("/moved", status=302, headers={"Location": link})
    project = newsroom(f"{server.base}/feed?apikey={KEY}")
    with capture_logs() as events:
        report = poll_with_older_page(server, project, link)
    assert "another server" in report.failed[0].error and elsewhere.requests == []
    assert_kept_secret(project, KEY, events, report)


@pytest.mark.parametrize("step", ["0123456789abcdef01234567", "{token}"])
def test_relative_link_of_a_feed_with_a_key_in_its_path_is_fetched(server, newsroom, step):
    key = step.replace("{token}", KEY)
    links = [item("Pier", "Short.", link="pier"), item("Gone", "Away.", link="gone")]
    server.serve(f"/{key}/rss", rss(*links))
    server.serve(f"/{key}/pier", PAGE)
    options = {"token": "env:WIRE_KEY"} if key == KEY else {}
    project = newsroom(f"{server.base}/{step}/rss", full_text=True, **options)
    with capture_logs() as events:
        report = poll(project)
    assert texts(project)[1].startswith(BODY) and "Authorization" not in server.requests[0].headers
    assert_kept_secret(project, key, events, report)


@pytest.mark.parametrize("links_repeat_the_key", [False, True])
def test_ap_position_is_stored_without_a_key_in_the_url(server, newsroom, links_repeat_the_key):
    wire = ApWire(server)
    wire.link_suffix = f"&apikey={quote(KEY)}" * links_repeat_the_key
    for number in range(2):
        wire.send(number)
        project = newsroom(f"{wire.url}?apikey={KEY}", api="ap")
        stories = poll(project).stories
        assert (stories.added, stories.unchanged) == (1, 0)
        assert_kept_secret(project, KEY)


def test_ap_key_does_not_follow_a_download_or_a_next_page_elsewhere(server, elsewhere, newsroom):
    wire = ApWire(server)
    wire.send(0)
    nitf = b"<nitf><body><body.content><p>Moved.</p></body.content></body></nitf>"
    moved = {"Location": elsewhere.serve("/nitf", nitf)}
    server.serve("/media/v/content/download", status=302, headers=moved)
    project = newsroom(wire.url, **wire.options)
    assert outcomes(project) == ["fetched"] and texts(project) == ["Moved."]
    wire.url = elsewhere.base
    assert "another server" in poll(project).failed[0].error
    assert [request.headers["x-api-key"] for request in elsewhere.requests] == [None]


class TokenServer:
    """Gives tokens that last an hour, and serves a feed to the holder of the newest."""

    def __init__(self, server, issuer, secret_in_form=False):
        self.issued = 0
        self.secret_in_form = secret_in_form
        self.url = server.route("/feed", self.feed)
        self.options = {
            "token_url": issuer.route("/token", self.token),
            "client_id": "newsroom",
            "client_secret": "env:WIRE_KEY",
            "scope": "read text",
        }

    def token(self, handler):
        form = parse_qs(handler.body.decode())
        basic = "Basic " + base64.b64encode(f"newsroom:{KEY}".encode()).decode()
        in_form = form.get("client_secret") == [KEY]
        known = in_form if self.secret_in_form else handler.headers["Authorization"] == basic
        if not known or (form["grant_type"], form["scope"]) != (
            ["client_credentials"],
            ["read text"],
        ):
            return reply_json(handler, {"error": "invalid_client"}, 401)
        self.issued += 1
        return reply_json(handler, {"access_token": f"granted{self.issued}", "expires_in": 3600})

    def feed(self, handler):
        if handler.headers["Authorization"] != f"Bearer granted{self.issued}":
            return reply(handler, status=401)
        return reply(handler, rss(item("A", "One.", link=f"/a?at=granted{self.issued}")))


@pytest.mark.parametrize("secret_in_form", [False, True])
def test_oauth_token_is_kept_until_it_expires_or_is_refused(
    server, elsewhere, newsroom, secret_in_form
):
    wire = TokenServer(server, elsewhere, secret_in_form)

    def tokens_after_poll(minutes):
        assert outcomes(newsroom(wire.url, minutes=minutes, **wire.options)) == ["fetched"]
        return wire.issued

    with capture_logs() as events:
        assert [tokens_after_poll(minutes) for minutes in (0, 30, 59)] == [1, 1, 2]
        wire.issued += 1  # which revokes ours
        assert tokens_after_poll(60) == 4
    assert KEY not in str([(r.path, r.headers.items()) for r in server.requests])
    project = newsroom(wire.url, **wire.options)
    assert "granted" not in str(project.store.stories.show("1", project.now())) + str(events)


@pytest.mark.parametrize(
    ("status", "said"),
    [(401, "client_secret"), (410, "token_url"), (307, "redirects"), (200, "no access")],
)
def test_failing_token_server_is_named_and_pauses_no_feed(
    server, elsewhere, newsroom, status, said
):
    wire = TokenServer(server, server)
    server.serve("/token", KEY.encode(), status, {"Location": elsewhere.base})
    project = newsroom(wire.url, **wire.options)
    (result,) = poll(project).failed
    assert said in result.error and not project.store.feeds.list()[0].paused
    assert elsewhere.requests == []
    assert_kept_secret(project, KEY, result)
