"""The server's tokens, and what each of them allows."""

import hashlib
import hmac
import ipaddress
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal, Self
from urllib.parse import urlsplit

from newslm.config import reveal
from newslm.config.service_settings import Server
from newslm.errors import UsageError

Right = Literal["read", "upload", "edit"]
RIGHTS: tuple[Right, ...] = ("read", "upload", "edit")  # each includes those before it
KEYS: Mapping[Right, str] = {"read": "token", "upload": "upload_token", "edit": "edit_token"}
SHORTEST_TOKEN = 16  # for more than reading. Nothing else slows down somebody who guesses


def includes(held: Right | None, needed: Right) -> bool:
    return held is not None and RIGHTS.index(held) >= RIGHTS.index(needed)


@dataclass(frozen=True)
class Access:
    tokens: Mapping[Right, str] = field(repr=False)

    @classmethod
    def of(cls, server: Server) -> Self:
        tokens: dict[Right, str] = {}
        for right, key in KEYS.items():
            if not (reference := getattr(server, key)):
                continue
            token = reveal(reference)
            if token == "":
                raise UsageError(f"Config key server.{key} names an empty file. Put a token in it.")
            if right != "read" and (len(token) < SHORTEST_TOKEN or token in tokens.values()):
                raise UsageError(
                    f"Config key server.{key} needs a token of its own, of at least "
                    f"{SHORTEST_TOKEN} characters. `openssl rand -hex 16` makes one."
                )
            tokens[right] = token
        if "read" not in tokens and not _is_loopback(server.host):
            raise UsageError(
                f"Config key server.host is {server.host!r}, which other machines can reach.\n"
                'Set server.token = "env:NAME" or "file:PATH", or serve on 127.0.0.1.'
            )
        return cls(tokens)

    def is_on(self, needed: Right) -> bool:
        """Whether the config has a token that allows this."""
        return any(includes(right, needed) for right in self.tokens)

    def right_of(self, given: str | None) -> Right | None:
        return next((right for right, token in self.tokens.items() if same(given, token)), None)

    def lets_read(self, given: str | None) -> bool:
        return "read" not in self.tokens or self.right_of(given) is not None

    def accepts_host(self, header: str) -> bool:
        """With no token, a web site could read the page by pointing its own name at loopback."""
        with suppress(ValueError):
            return "read" in self.tokens or _is_loopback(urlsplit(f"//{header}").hostname or "")
        return False

    def signing_key(self) -> bytes:
        """For the sign-in cookie. It outlasts a restart, and a new token signs everybody out."""
        secret = "\0".join(["newslm sign-in", *self.tokens.values()])
        return hashlib.sha256(secret.encode(errors="replace")).digest()


def same(given: str | None, secret: str) -> bool:
    return hmac.compare_digest(
        (given or "").encode(errors="replace"), secret.encode(errors="replace")
    )


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
