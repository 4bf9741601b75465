"""Why a fetch failed, in words that hold no URL: the libraries' own messages quote secrets."""

import socket
import ssl
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from http import HTTPStatus

from requests import exceptions

from newslm.errors import InputError, NewslmError
from newslm.ingest.network.address_guard import PrivateAddress

LONGEST_WAIT = timedelta(days=1)

_REMEDIES = {
    401: "Check the feed's username, password or token.",
    403: "Check the feed's credentials, and that the publisher admits this machine.",
    404: "Check the feed's url.",
    407: "Check the proxy's user and password.",
    410: "The feed is paused. Remove it, or set its paused = true for one poll to start afresh.",
}


class FetchError(InputError):
    def __init__(
        self,
        message: str,
        *,
        transient: bool = False,
        status: int | None = None,
        retry_after: datetime | None = None,
        host: str | None = None,
    ) -> None:
        super().__init__(message)
        self.transient = transient  # the same request may well succeed later
        self.status = status
        self.retry_after = retry_after  # `host` asked to be left alone until then
        self.host = host

    @property
    def asks_to_wait(self) -> bool:
        return self.retry_after is not None or self.status == 429

    def prefixed(self, sentence: str) -> "FetchError":
        """The same error, with a first sentence that says which request it was."""
        return FetchError(
            f"{sentence} {self}",
            transient=self.transient,
            status=self.status,
            retry_after=self.retry_after,
            host=self.host,
        )


class Stopped(Exception):
    """The caller's stop event was set."""


def as_fetch_error(cause: Exception) -> FetchError:
    """Any failure to fetch or read, in words that are safe to show."""
    if isinstance(cause, FetchError):
        return cause
    if isinstance(cause, NewslmError):
        return FetchError(str(cause))
    return FetchError(
        f"Reading it failed with {type(cause).__name__}. Check that it is well formed."
    )


def from_status(status: int, retry_after: str | None, host: str, now: datetime) -> FetchError:
    phrases = {known.value: f" {known.phrase}" for known in HTTPStatus}
    transient = status >= 500 or status in (408, 429)
    remedy = "It will be tried again." if transient else _REMEDIES.get(status, _REMEDIES[404])
    until = retry_time(retry_after, now) if status in (429, 503) else None
    if until:
        remedy = f"Its host will be left alone until {until.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC."
    return FetchError(
        f"The server answered {status}{phrases.get(status, '')}. {remedy}",
        transient=transient,
        status=status,
        retry_after=until,
        host=host,
    )


def retry_time(header: str | None, now: datetime) -> datetime | None:
    """Retry-After, as seconds or as a date. None if it is absent, garbled or past."""
    text = (header or "").strip()
    try:
        if text.isdecimal():
            wait = timedelta(seconds=min(float(text), LONGEST_WAIT.total_seconds()))
        else:
            date = parsedate_to_datetime(text)
            wait = date.replace(tzinfo=date.tzinfo or UTC) - now
    except (ValueError, OverflowError):
        return None
    return now + min(wait, LONGEST_WAIT) if wait > timedelta() else None


def too_slow(seconds: float) -> FetchError:
    return FetchError(
        f"No whole answer came within {seconds:g} s. "
        "If the server is merely slow, raise poll.timeout_seconds.",
        transient=True,
    )


def from_exception(error: Exception, seconds: float) -> FetchError:
    causes = list(_causes(error))

    def was(*kinds: type[BaseException]) -> bool:
        return any(isinstance(cause, kinds) for cause in causes)

    if was(PrivateAddress):
        return FetchError(
            "A link or redirect leads to a private address, and was not followed. "
            "If you trust that address, configure it as the feed's url."
        )
    if was(ssl.SSLCertVerificationError):
        return FetchError(
            "The server's certificate is not trusted. "
            "For a private authority, name its file in REQUESTS_CA_BUNDLE."
        )
    if was(exceptions.ProxyError):
        return FetchError("The proxy failed or refused. Check `proxy`.", transient=True)
    if was(TimeoutError, exceptions.Timeout):
        return too_slow(seconds)
    if was(socket.gaierror):
        return FetchError("Its host is unknown. Check the url, and DNS.", transient=True)
    if was(ssl.SSLError):
        return FetchError("TLS failed. Check that the url should say https.", transient=True)
    if was(exceptions.ContentDecodingError):
        return FetchError("The answer is not compressed as it claims. Tell the publisher.")
    if was(exceptions.InvalidHeader, UnicodeEncodeError):
        return FetchError("A header holds characters that HTTP forbids. Check the feed's token.")
    if isinstance(error, ValueError):
        return FetchError("An address is not a valid http or https URL. Check the url and proxy.")
    reasons = [c.strerror for c in causes if isinstance(c, OSError) and isinstance(c.errno, int)]
    reason = reasons[-1] if reasons else "it broke off"
    return FetchError(
        f"The connection failed: {reason}. Check the url if this goes on.", transient=True
    )


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__
