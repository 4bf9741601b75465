"""Fetching the pages that feeds link to, politely: by robots.txt, and at a pace for each host."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from urllib.parse import urljoin

from newslm.ingest.network.address_guard import Origin, Site
from newslm.ingest.network.fetch_errors import FetchError, Stopped
from newslm.ingest.network.http import AGENT, Access, Response, fetch_link
from newslm.ingest.network.robots import Robots

PACE_SECONDS = 1.0
LONGEST_PACE_SECONDS = 60.0


@dataclass
class _Host:
    turn: threading.Lock = field(default_factory=threading.Lock)
    robots: Robots | FetchError | None = None
    next_request: float = 0  # on the monotonic clock


class Articles:
    """Serves one poll, and may be shared by its threads."""

    def __init__(
        self, now: Callable[[], datetime], stop: threading.Event, waiting: Callable[[str], bool]
    ) -> None:
        """`waiting` says whether a host has asked to be left alone."""
        self._now = now
        self._stop = stop
        self._waiting = waiting
        self._hosts: dict[Origin, _Host] = {}

    def fetch(self, access: Access, site: Site, url: str, deadline: float) -> Response:
        """The page. Raises a transient FetchError if its turn comes after monotonic `deadline`."""

        def admit(url: str) -> None:
            self._admit(access, site, url, deadline)

        admit(url)
        return fetch_link(access, site, url, self._now(), self._stop, admit)

    def _admit(self, access: Access, site: Site, url: str, deadline: float) -> None:
        try:
            origin = Origin.of(url)
            robots_url = urljoin(url, "/robots.txt")
        except ValueError:
            raise FetchError("The link is not an http or https address.") from None
        if self._waiting(origin.name):
            raise FetchError("Its host asked to be left alone for now.", transient=True)
        late = FetchError("Its turn will come in a later poll.", transient=True)
        host = self._hosts.setdefault(origin, _Host())
        with host.turn:
            if time.monotonic() > deadline:
                raise late
            if host.robots is None:
                host.robots = self._robots(access, site, robots_url)
            if isinstance(host.robots, FetchError):
                raise host.robots
            if not host.robots.allows(url):
                raise FetchError("The site's robots.txt forbids the page.")
            start = max(host.next_request, time.monotonic())
            if start > deadline:
                raise late
            pace = min(max(PACE_SECONDS, host.robots.delay), LONGEST_PACE_SECONDS)
            host.next_request = start + pace
        if self._stop.wait(start - time.monotonic()):
            raise Stopped

    def _robots(self, access: Access, site: Site, url: str) -> Robots | FetchError:
        """No file allows everything. A server that fails allows nothing, for now."""
        try:
            data = fetch_link(access, site, url, self._now(), self._stop).data
        except FetchError as error:
            return Robots() if error.status and not error.transient else error
        return Robots.read(data or b"", AGENT)
