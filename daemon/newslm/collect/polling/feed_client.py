"""Making requests for one configured feed, with its credentials."""

import threading
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from urllib.parse import quote

from newslm.config import Feed, reveal
from newslm.config.feed_settings import TOKEN_PLACE, Poll
from newslm.ingest.network import http, oauth
from newslm.ingest.network.address_guard import Origin, Site
from newslm.ingest.network.fetch_errors import FetchError
from newslm.ingest.network.http import Access, Response
from newslm.ingest.network.url_secrets import UrlSecrets


class FeedClient:
    """Serves one poll of one feed. Every method may raise FetchError or Stopped."""

    def __init__(
        self, feed: Feed, settings: Poll, now: Callable[[], datetime], stop: threading.Event
    ) -> None:
        self.access = _access(feed, settings)
        self._oauth = _oauth_client(feed)
        self._bearer = ""
        self._site: Site | None = None
        self._now = now
        self._stop = stop
        if self._oauth:
            self._renew_bearer()

    @property
    def secrets(self) -> UrlSecrets:
        return self.access.secrets

    def is_own(self, url: str) -> bool:
        """Whether an address is on the configured server, which alone gets the credentials."""
        try:
            return Origin.of(self.access.url).covers(Origin.of(url))
        except ValueError:
            return False

    def get(
        self, url: str | None = None, *, etag: str | None = None, last_modified: str | None = None
    ) -> Response:
        """Fetch the configured URL, or an address that one of the feed's answers gave."""
        if url and self.is_own(url):
            url = self.secrets.with_key_parameters(url)
        response = self._with_fresh_bearer(
            lambda: http.fetch_feed(
                self.access,
                self._now(),
                self._stop,
                etag=etag,
                last_modified=last_modified,
                url=url,
                site=self._site,
            )
        )
        self._site = response.site
        return response

    def delete(self, url: str) -> None:
        url = self.secrets.with_key_parameters(url)
        self._with_fresh_bearer(
            lambda: http.send(self.access, "DELETE", url, self._now(), self._stop)
        )

    def _with_fresh_bearer(self, request: Callable[[], Response]) -> Response:
        """A token can be revoked before it expires, so a 401 gets one more try with a new one."""
        try:
            return request()
        except FetchError as error:
            if not self._oauth or error.status != 401:
                raise
        self._renew_bearer()
        return request()

    def _renew_bearer(self) -> None:
        assert self._oauth
        access = self.access
        self._bearer = oauth.bearer_token(
            self._oauth, access, self._now(), self._stop, self._bearer
        )
        named = {"bearer": self._bearer, "client-secret": self._oauth.secret}
        self.access = replace(
            access,
            headers=access.headers | {"Authorization": f"Bearer {self._bearer}"},
            secrets=access.secrets.including(named),
        )


def _access(feed: Feed, settings: Poll) -> Access:
    token, password = reveal(feed.token or ""), reveal(feed.password or "")
    url = feed.url.replace(TOKEN_PLACE, quote(token, safe=""))
    header = feed.token_header or ("x-api-key" if feed.api == "ap" else None)
    headers = {}
    if token and header:
        headers[header] = token
    elif token and TOKEN_PLACE not in feed.url:
        headers["Authorization"] = f"Bearer {token}"
    try:
        secrets = UrlSecrets.of(url, password, key_in_path=feed.api == "dpa-wireq")
    except ValueError:
        secrets = UrlSecrets()  # the fetch says what is wrong with the URL
    return Access(
        url=url,
        timeout_seconds=settings.timeout_seconds,
        max_bytes=settings.max_mb << 20,
        login=(feed.username or "", password) if feed.username or feed.password else None,
        headers=headers,
        proxy=reveal(feed.proxy or settings.proxy or "") or None,
        secrets=secrets.including({"token": token}),
    )


def _oauth_client(feed: Feed) -> oauth.Client | None:
    if not (feed.token_url and feed.client_id and feed.client_secret):
        return None
    client_id, secret = reveal(feed.client_id), reveal(feed.client_secret)
    return oauth.Client(feed.token_url, client_id, secret, feed.scope, feed.audience)
