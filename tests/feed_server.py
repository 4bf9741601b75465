"""A real HTTP server on loopback, for tests that poll.

with FeedServer() as server:
    url = server.serve("/news.xml", rss(item("Headline", "Text.", guid="1")))
"""

import threading
from dataclasses import dataclass
from email.message import Message
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.sax.saxutils import escape


def item(title, text, *, guid=None, link=None, published=None):
    parts = f"<title>{escape(title)}</title><description>{escape(text)}</description>"
    if guid:
        parts += f'<guid isPermaLink="false">{escape(guid)}</guid>'
    if link:
        parts += f"<link>{escape(link)}</link>"
    if published:
        parts += f"<pubDate>{format_datetime(published)}</pubDate>"
    return f"<item>{parts}</item>"


def rss(*items, title="Test Wire"):
    return (
        '<?xml version="1.0" encoding="utf-8"?><rss version="2.0">'
        f"<channel><title>{escape(title)}</title>{''.join(items)}</channel></rss>"
    ).encode()


def without_proxies(monkeypatch):
    """So that the machine's own proxy gets no request."""
    for name in ("http_proxy", "https_proxy", "all_proxy", "no_proxy"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)


def reply(handler, body=b"", status=200, headers=None):
    handler.send_response(status)
    defaults = {"Content-Type": "application/rss+xml", "Content-Length": len(body)}
    for name, value in (defaults | (headers or {})).items():
        handler.send_header(name, str(value))
    handler.end_headers()
    handler.wfile.write(body)


def hang(handler):
    handler.server.closing.wait()


def drip_headers(handler):
    handler.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
    while not handler.server.closing.wait(0.05):
        handler.wfile.write(b"a")


def drip_body(handler):
    handler.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n" + rss().removesuffix(b"</channel></rss>"))
    while not handler.server.closing.wait(0.05):
        handler.wfile.write(b" ")


def endless(handler):
    handler.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
    while not handler.server.closing.is_set():
        handler.wfile.write(b"<item/>" * 10_000)


@dataclass
class Request:
    path: str
    headers: Message
    method: str
    body: bytes


class FeedServer(ThreadingHTTPServer):
    request_queue_size = 512

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.base = f"http{'s' if tls else ''}://127.0.0.1:{self.server_port}"
        self.routes = {}
        self.requests = []
        self.closing = threading.Event()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *error):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def route(self, path, respond):
        """Let `respond(handler)` answer for a path, whatever its query. Gives the URL.

        A path that ends in `/*` stands for any last step.
        """
        self.routes[path] = respond
        return self.base + path

    def serve(self, path, body=b"", status=200, headers=None):
        """A fixed answer, or 304 to a request that has its ETag or Last-Modified."""
        pairs = (("ETag", "If-None-Match"), ("Last-Modified", "If-Modified-Since"))

        def respond(handler):
            same = any(handler.headers[ask] == (headers or {}).get(has, "") for has, ask in pairs)
            reply(handler, b"" if same else body, 304 if same else status, headers)

        return self.route(path, respond)

    def seen(self, path):
        return [request for request in self.requests if request.path.partition("?")[0] == path]

    def handle_error(self, request, client_address):
        """Clients hang up on purpose."""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.body = self.rfile.read(int(self.headers["Content-Length"] or 0))
        self.server.requests.append(Request(self.path, self.headers, self.command, self.body))
        path, routes = self.path.partition("?")[0], self.server.routes
        respond = routes.get(path) or routes.get(path.rpartition("/")[0] + "/*")
        if respond:
            respond(self)
        else:
            reply(self, status=404)

    do_POST = do_DELETE = do_GET

    def log_message(self, *arguments):
        pass
