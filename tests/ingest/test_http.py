import gzip
import shutil
import socket
import ssl
import subprocess
import threading
from base64 import b64encode
from datetime import UTC, datetime, timedelta

import pytest

from newslm.ingest.network import http
from newslm.ingest.network.address_guard import Origin, Site
from newslm.ingest.network.fetch_errors import FetchError, Stopped, retry_time
from newslm.ingest.network.http import Access, fetch_feed, fetch_link
from tests import feed_server
from tests.feed_server import FeedServer, reply

NOW = datetime(2030, 3, 1, tzinfo=UTC)


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(http, "RETRY_SECONDS", (0.01, 0.01))
    feed_server.without_proxies(monkeypatch)
    with FeedServer() as started:
        yield started


@pytest.fixture
def other():
    with FeedServer() as started:
        yield started


def fetch(url, seconds=20, stop=None, etag=None, **access):
    stop = stop or threading.Event()
    return fetch_feed(Access(url, seconds, 1 << 20, **access), NOW, stop, etag=etag)


def redirect(server, path, target, status=302):
    return server.serve(path, status=status, headers={"Location": target})


@pytest.mark.parametrize("fault", ["hang", "drip_headers", "drip_body"])
def test_one_deadline_covers_the_whole_fetch(server, fault):
    url = server.route("/feed", getattr(feed_server, fault))
    with pytest.raises(FetchError, match=r"within 0\.3 s"):
        fetch(url, 0.3)
    for thread in threading.enumerate():
        if thread.name == "fetch":
            thread.join(10)
            assert not thread.is_alive()


def test_stop_ends_a_fetch_that_hangs(server):
    stop = threading.Event()
    url = server.route("/feed", lambda handler: (stop.set(), feed_server.hang(handler)))
    with pytest.raises(Stopped):
        fetch(url, stop=stop)


def test_size_cap_counts_decoded_bytes(server):
    packed = {"Content-Encoding": "gzip"}
    assert (
        len(fetch(server.serve("/a", gzip.compress(bytes(1 << 20)), 200, packed)).data) == 1 << 20
    )
    for url in (
        server.serve("/bomb", gzip.compress(bytes(5 << 20)), 200, packed),
        server.route("/endless", feed_server.endless),
    ):
        with pytest.raises(FetchError, match="larger than 1 MB"):
            fetch(url)


def test_body_of_a_redirect_is_not_read(server):
    def respond(handler):
        handler.wfile.write(b"HTTP/1.1 301 Moved\r\nLocation: /new\r\n\r\nand so on")
        feed_server.hang(handler)

    new = server.serve("/new", b"feed")
    response = fetch(server.route("/old", respond))
    assert (response.url, response.data) == (new, b"feed")


def test_passing_faults_are_retried_and_lasting_ones_are_not(server):
    faults = [{"status": 502}, {"body": b"cut", "headers": {"Content-Length": 99}}, {"body": b"ok"}]
    assert fetch(server.route("/feed", lambda to: reply(to, **faults.pop(0)))).data == b"ok"
    with pytest.raises(FetchError, match="404 Not Found"):
        fetch(server.base + "/absent")
    assert len(server.seen("/absent")) == 1


def test_304_counts_only_as_the_answer_to_a_validator(server):
    url = server.serve("/feed", status=304)
    assert fetch(url, etag='"1"').data is None
    with pytest.raises(FetchError, match="304"):
        fetch(url)


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("120", 120),
        ("Fri, 01 Mar 2030 00:02:00 GMT", 120),
        ("Fri Mar  1 00:02:00 2030", 120),
        ("9" * 5000, 86400),
        ("Fri, 01 Mar 2999 00:00:00 GMT", 86400),
        ("Thu, 01 Jan 1970 00:00:00 GMT", None),
        ("-5", None),
        ("soon", None),
        (None, None),
    ],
    ids=lambda value: str(value)[:30],
)
def test_retry_after_is_read_in_both_forms_and_bounded(header, seconds):
    assert retry_time(header, NOW) == (seconds and NOW + timedelta(seconds=seconds))


def test_login_may_be_in_the_url_and_outlives_a_redirect_on_its_server(server):
    server.serve("/new", b"feed")
    url = redirect(server, "/old", "/new")
    assert "ann" not in fetch(url.replace("//", "//ann:p%40%C3%A9@")).url
    fetch(url, login=("ann", "p@é"))
    sent = {request.headers["Authorization"] for request in server.requests}
    assert sent == {"Basic " + b64encode("ann:p@é".encode()).decode()}


def test_cookie_set_by_a_redirect_is_sent_back(server):
    server.serve("/new", b"feed")
    fetch(server.serve("/old", status=302, headers={"Location": "/new", "Set-Cookie": "a=1"}))
    assert server.seen("/new")[0].headers["Cookie"] == "a=1"


def test_proxy_carries_requests_and_credentials_stay_with_their_host(server, monkeypatch):
    def resolve(host, *rest, real=socket.getaddrinfo, **more):
        if host != "127.0.0.1":
            raise socket.gaierror
        return real(host, *rest, **more)

    monkeypatch.setattr(socket, "getaddrinfo", resolve)
    redirect(server, "http://wire.example/feed", "http://mirror.example/feed")
    server.serve("http://mirror.example/feed", b"feed")
    proxy = server.base.replace("//", "//gate:pass@")
    access = {"proxy": proxy, "login": ("ann", "x"), "headers": {"X-Key": "k"}}
    assert fetch("http://wire.example/feed", **access).data == b"feed"
    first, second = (request.headers for request in server.requests)
    assert first["X-Key"] == "k" and first["Authorization"]
    assert second["Proxy-Authorization"] and not (second["X-Key"] or second["Authorization"])

    monkeypatch.setenv("http_proxy", proxy)
    redirect(server, "http://wire.example/feed", server.base + "/inside")
    with pytest.raises(FetchError, match="private address"):
        fetch("http://wire.example/feed")
    assert server.requests[-1].path == "http://wire.example/feed"


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "2130706433", "[::ffff:127.0.0.1]"])
def test_redirect_cannot_lead_to_another_private_server(server, other, host):
    target = other.serve("/inside", b"secret").replace("127.0.0.1", host)
    with pytest.raises(FetchError, match="private address"):
        fetch(redirect(server, "/feed", target))
    assert other.requests == []


def test_link_may_be_private_only_on_the_server_of_a_private_feed(server):
    url = server.serve("/page", b"page")
    access = Access(url, 20, 1 << 20)
    assert fetch_link(access, fetch(url).site, url, NOW, threading.Event()).data == b"page"
    once_public = Site(Origin.of(url), may_be_private=False)
    with pytest.raises(FetchError, match="private address"):
        fetch_link(access, once_public, url, NOW, threading.Event())


def test_redirect_cannot_read_a_file_or_loop(server, tmp_path):
    (tmp_path / "notes").write_text("private")
    with pytest.raises(FetchError, match="not a valid http"):
        fetch(redirect(server, "/file", (tmp_path / "notes").as_uri()))
    with pytest.raises(FetchError, match="redirects more than 10"):
        fetch(redirect(server, "/loop", "/loop"))


def test_no_error_quotes_a_secret(server):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        closed = f"http://ann:hunter2@127.0.0.1:{deaf.getsockname()[1]}/?key=hunter2"
        for url, access, said in [
            (closed, {}, "refused"),
            ("http://ann:hunter2@127.0.0.1:port/", {}, "not a valid"),
            (server.base, {"proxy": closed}, "proxy failed"),
            (server.base, {"headers": {"X-Key": "hunter2\nmore"}}, "token"),
            (server.base, {"headers": {"X-Key": "hunter2€"}}, "token"),
        ]:
            with pytest.raises(FetchError, match=said) as caught:
                fetch(url, **access)
            assert "hunter2" not in str(caught.value)


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_https_checks_the_certificate_and_keeps_the_deadline(server, tmp_path, monkeypatch):
    making = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key "
        "-out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    )
    subprocess.run(making.split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "cert", tmp_path / "key")
    with FeedServer(context) as secure:
        url = secure.serve("/feed", b"feed")
        with pytest.raises(FetchError, match="certificate is not trusted"):
            fetch(url)
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "cert"))
        assert fetch(url).data == b"feed"
        with pytest.raises(FetchError, match=r"within 0\.3 s"):
            fetch(secure.route("/slow", feed_server.drip_headers), 0.3)
