"""Who may see the status page."""

import hmac
import ipaddress
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Self
from urllib.parse import urlsplit

from newslm.config import reveal
from newslm.config.service_settings import Server
from newslm.errors import UsageError


@dataclass(frozen=True)
class Access:
    token: str | None = field(repr=False)

    @classmethod
    def of(cls, server: Server) -> Self:
        token = reveal(server.token) if server.token else None
        if token == "":
            raise UsageError("Config key server.token names an empty file. Put a token in it.")
        if token is None and not _is_loopback(server.host):
            raise UsageError(
                f"Config key server.host is {server.host!r}, which other machines can reach.\n"
                'Set server.token = "env:NAME" or "file:PATH", or serve on 127.0.0.1.'
            )
        return cls(token)

    def accepts_token(self, given: str | None) -> bool:
        return self.token is None or hmac.compare_digest(
            (given or "").encode(errors="replace"), self.token.encode(errors="replace")
        )

    def accepts_host(self, header: str) -> bool:
        """With no token, a web site could read the page by pointing its own name at loopback."""
        with suppress(ValueError):
            return self.token is not None or _is_loopback(urlsplit(f"//{header}").hostname or "")
        return False


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
