"""Fetching one URL, within a deadline and a size."""

import os
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass, field, replace
from datetime import datetime
from tempfile import SpooledTemporaryFile
from urllib.parse import unquote, urljoin, urlsplit

import requests
import urllib3

from newslm.ingest.network import fetch_errors
from newslm.ingest.network.address_guard import (
    Origin,
    PrivateAddress,
    Site,
    check_for_proxy,
    is_public,
)
from newslm.ingest.network.fetch_errors import FetchError, Stopped
from newslm.ingest.network.transport import Transport
from newslm.ingest.network.url_secrets import UrlSecrets

AGENT = "newslm"
MOST_REDIRECTS = 10
RETRY_SECONDS = (0.25, 0.75)

_ACCEPT_FEED = (
    "application/atom+xml, application/rss+xml, application/feed+json, application/xml;q=0.9, "
    "*/*;q=0.5"
)
_FAILURES = (OSError, ValueError, urllib3.exceptions.HTTPError, PrivateAddress)


@dataclass(frozen=True, repr=False)  # it holds secrets
class Access:
    """How to reach one configured feed, and the pages that it links to."""

    url: str
    timeout_seconds: float
    max_bytes: int
    login: tuple[str, str] | None = None  # user and password; by default, those in the URL
    headers: dict[str, str] = field(default_factory=dict)  # sent to the feed's own server only
    proxy: str | None = None  # by default, the environment's
    secrets: UrlSecrets = field(default_factory=UrlSecrets)  # no other server is sent one in a URL


@dataclass(frozen=True, repr=False)  # its addresses may hold secrets
class Response:
    url: str  # after redirects, without user or password
    data: bytes | None  # None if it was not modified
    content_type: str | None
    etag: str | None
    last_modified: str | None
    site: Site  # to pass to later fetches
    next_page: str | None  # from a `Link` header, as the server wrote it
    retry_after: datetime | None  # when the server would like the next request


def fetch_feed(
    access: Access,
    now: datetime,
    stop: threading.Event,
    *,
    etag: str | None = None,
    last_modified: str | None = None,
    url: str | None = None,
    site: Site | None = None,
) -> Response:
    """Fetch the configured URL, or the page of the feed at `url`. Raises FetchError or Stopped.

    The feed's own server may be on the local network. `site` is from the poll's first answer.
    """
    headers = {"Accept": _ACCEPT_FEED, "If-None-Match": etag, "If-Modified-Since": last_modified}
    given = {name: value for name, value in headers.items() if value}
    return _Fetch(access, url or access.url, given, site, now, stop, RETRY_SECONDS).run()


def send(
    access: Access,
    method: str,
    url: str,
    now: datetime,
    stop: threading.Event,
    form: dict[str, str] | None = None,
) -> Response:
    """A POST or a DELETE to the configured server. It follows no redirect."""
    headers = {"Accept": "application/json"}
    fetch = _Fetch(access, url, headers, None, now, stop, RETRY_SECONDS, method=method, form=form)
    return fetch.run()


def fetch_link(
    access: Access,
    site: Site,
    url: str,
    now: datetime,
    stop: threading.Event,
    on_redirect: Callable[[str], None] | None = None,
) -> Response:
    """Fetch a URL that a feed gave, in one attempt. Only the feed's own server may be private."""
    headers = {"Accept": "text/html, */*;q=0.5"}
    return _Fetch(access, url, headers, site, now, stop, (), on_redirect).run()


@dataclass(repr=False)
class _Fetch:
    access: Access
    url: str
    headers: dict[str, str]
    site: Site | None  # None until the configured server has answered
    now: datetime
    stop: threading.Event
    retry_seconds: tuple[float, ...]  # the pause before each further attempt
    on_redirect: Callable[[str], None] | None = None
    method: str = "GET"
    form: dict[str, str] | None = None

    def run(self) -> Response:
        """The timeouts of requests measure only silence, so a thread fetches while this waits."""
        self._deadline = time.monotonic() + self.access.timeout_seconds
        self._transport = Transport()
        self._over = threading.Event()
        result: Future[Response] = Future()

        def work() -> None:
            try:
                with SpooledTemporaryFile(1 << 20) as self._body:  # many endless feeds at once
                    result.set_result(self._with_retries())
            except Exception as error:
                result.set_exception(error)
            finally:
                self._transport.close()

        threading.Thread(target=work, name="fetch", daemon=True).start()
        try:
            while not wait([result], 0.1).done:
                if self.stop.is_set():
                    raise Stopped
                if time.monotonic() >= self._deadline:
                    raise fetch_errors.too_slow(self.access.timeout_seconds)
            return result.result()
        finally:
            self._over.set()
            self._transport.cut()

    def _with_retries(self) -> Response:
        for pause in self.retry_seconds:
            try:
                return self._attempt()
            except FetchError as error:
                out_of_time = time.monotonic() + 2 * pause > self._deadline
                hopeless = not error.transient or error.asks_to_wait or out_of_time
                if hopeless or self._over.wait(pause):
                    raise
        return self._attempt()

    def _attempt(self) -> Response:
        try:
            return self._follow()
        except _FAILURES as error:
            raise fetch_errors.from_exception(error, self.access.timeout_seconds) from None

    def _follow(self) -> Response:
        url, cookies = self.url, requests.cookies.RequestsCookieJar()
        site = self.site or Site(Origin.of(self.access.url))
        for hop in range(MOST_REDIRECTS + 1):
            parts = urlsplit(url)
            url = parts._replace(netloc=parts.netloc.rpartition("@")[2], fragment="").geturl()
            if hop and self.on_redirect:
                self.on_redirect(url)
            request = self._request(url, site, cookies)
            proxy = self._proxy(url)
            with self._send(request, site, proxy) as response:
                peer = self._transport.peer
                if not (hop or self.site or proxy) and peer and is_public(peer):
                    site = replace(site, may_be_private=False)
                if not response.is_redirect:
                    return self._read(response, url, site)
                if self.method != "GET":
                    raise FetchError("The server redirects the request. Configure the new address.")
                cookies.extract_cookies(  # some sites set one and send the reader round again
                    requests.cookies.MockResponse(response.raw.headers),  # type: ignore[arg-type]
                    requests.cookies.MockRequest(request),  # type: ignore[arg-type]
                )
                location = response.headers["Location"].encode("latin-1")
                url = urljoin(url, location.decode(errors="replace"))
        raise FetchError(f"It redirects more than {MOST_REDIRECTS} times. Check the feed's url.")

    def _request(
        self, url: str, site: Site, cookies: requests.cookies.RequestsCookieJar
    ) -> requests.PreparedRequest:
        headers = {"User-Agent": AGENT, "Accept-Encoding": "gzip, deflate", **self.headers}
        login = None
        if site.origin.covers(Origin.of(url)):
            headers |= self.access.headers
            if "Authorization" not in headers:
                login = self._login()
        elif self.access.secrets.found_in(url):
            raise FetchError(
                "A link or redirect would take the feed's key to another server, and was not "
                "followed. If you trust that server, configure it as the feed's url."
            )
        request = requests.Request(
            self.method, url, headers, data=self.form, auth=login, cookies=cookies
        )
        return request.prepare()

    def _login(self) -> requests.auth.AuthBase | None:
        parts = urlsplit(self.access.url)
        in_url = (unquote(parts.username or ""), unquote(parts.password or ""))
        user, password = self.access.login or in_url
        if not (user or password):
            return None
        return requests.auth.HTTPBasicAuth(user.encode(), password.encode())

    def _proxy(self, url: str) -> str | None:
        proxy = self.access.proxy or requests.utils.select_proxy(
            url, requests.utils.get_environ_proxies(url)
        )
        if proxy and proxy.lower().startswith("socks"):
            raise FetchError("SOCKS proxies are not supported. Name an HTTP proxy in `proxy`.")
        return proxy

    def _send(
        self, request: requests.PreparedRequest, site: Site, proxy: str | None
    ) -> requests.Response:
        origin = Origin.of(request.url or "")
        if proxy and not site.allows_private(origin):
            check_for_proxy(origin)
        self._transport.private = bool(proxy) or site.allows_private(origin)
        return self._transport.send(
            request,
            stream=True,
            timeout=max(self._deadline - time.monotonic(), 0.01),
            verify=os.environ.get("REQUESTS_CA_BUNDLE") or os.environ.get("SSL_CERT_FILE") or True,
            proxies={"all": proxy} if proxy else {},
        )

    def _read(self, response: requests.Response, url: str, site: Site) -> Response:
        status, headers = response.status_code, response.headers
        conditional = "If-None-Match" in self.headers or "If-Modified-Since" in self.headers
        data = None
        if 200 <= status < 300:
            data = self._download(response)
        elif not (status == 304 and conditional):
            host = Origin.of(url).name
            raise fetch_errors.from_status(status, headers.get("Retry-After"), host, self.now)
        etag, modified = (_validator(headers.get(name)) for name in ("ETag", "Last-Modified"))
        older = response.links.get("next", {}).get("url")
        pause = fetch_errors.retry_time(headers.get("Retry-After"), self.now)
        return Response(url, data, headers.get("Content-Type"), etag, modified, site, older, pause)

    def _download(self, response: requests.Response) -> bytes:
        self._body.seek(0)
        self._body.truncate()
        for chunk in response.iter_content(1 << 16):
            self._body.write(chunk)
            if self._body.tell() > self.access.max_bytes:
                raise FetchError(
                    f"It is larger than {self.access.max_bytes / (1 << 20):g} MB. "
                    "If it really is a feed, raise poll.max_mb."
                )
        self._body.seek(0)
        return self._body.read()


def _validator(value: str | None) -> str | None:
    """Only one that can be sent back, or every later request would fail."""
    return value.strip() if value and len(value) <= 1000 and value.isprintable() else None
