"""OAuth 2 client credentials (RFC 6749, section 4.4): an id and a secret buy a bearer token."""

import json
import re
import threading
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from urllib.parse import quote_plus

from newslm.ingest.network.fetch_errors import FetchError
from newslm.ingest.network.http import Access, Response, send
from newslm.ingest.network.url_secrets import UrlSecrets
from newslm.ingest.parsing.json_values import as_record, first_text

_DEFAULT_LIFE_SECONDS = 3600  # when the server names none. A 401 renews the token anyway
_LONGEST_LIFE_SECONDS = 86400
_TOKEN = re.compile(r"[\x21-\x7e]{1,16000}")  # what a header can carry


@dataclass(frozen=True, repr=False)  # it holds a secret
class Client:
    token_url: str
    id: str
    secret: str
    scope: str | None = None
    audience: str | None = None


# Servers ration tokens, so one serves all polls and feeds until it expires. None is ever stored.
_tokens: dict[Client, tuple[str, datetime]] = {}
_locks: dict[Client, threading.Lock] = {}


def bearer_token(
    client: Client, access: Access, now: datetime, stop: threading.Event, refused: str = ""
) -> str:
    """A token that has not expired and is not `refused`. `access` gives the limits and proxy."""
    with _locks.setdefault(client, threading.Lock()):
        token, expires = _tokens.get(client, ("", now))
        if expires <= now or token == refused:
            token, seconds = _read_token(_ask(client, access, now, stop))
            _tokens[client] = token, now + timedelta(seconds=seconds * 0.9)
        return token


def _ask(client: Client, access: Access, now: datetime, stop: threading.Event) -> Response:
    """Every server must take the secret by basic authentication, but some want it in the form."""
    server = replace(access, url=client.token_url, login=None, headers={}, secrets=UrlSecrets())
    given = {"grant_type": "client_credentials", "scope": client.scope, "audience": client.audience}
    form = {name: value for name, value in given.items() if value}
    try:
        try:
            login = (quote_plus(client.id), quote_plus(client.secret))
            return send(replace(server, login=login), "POST", server.url, now, stop, form)
        except FetchError as error:
            if error.status not in (400, 401, 403):
                raise
        form |= {"client_id": client.id, "client_secret": client.secret}
        return send(server, "POST", server.url, now, stop, form)
    except FetchError as error:
        reason = str(error)
        if error.status and not error.transient:
            reason = (
                f"The server answered {error.status}. "
                "Check token_url, client_id, client_secret, scope and audience."
            )
        # It keeps no status: that of the token server says nothing about the feed.
        raise FetchError(
            f"No OAuth token could be had. {reason}",
            transient=error.transient,
            retry_after=error.retry_after,
            host=error.host,
        ) from None


def _read_token(response: Response) -> tuple[str, int]:
    """The token, and how many seconds it lasts."""
    try:
        answer = as_record(json.loads(response.data or b""))
    except (ValueError, RecursionError):
        answer = {}
    token = first_text(answer, "access_token")
    if not _TOKEN.fullmatch(token):
        raise FetchError("The OAuth server's answer holds no access_token. Check token_url.")
    life = re.match(r"[0-9]{1,12}", first_text(answer, "expires_in"))
    return token, min(int(life[0]) if life else _DEFAULT_LIFE_SECONDS, _LONGEST_LIFE_SECONDS)
