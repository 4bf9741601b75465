"""Keeps what a feed says, in links and redirects, from leading to a private address."""

import ipaddress
import socket
from dataclasses import dataclass
from typing import NamedTuple, Self

from urllib3.util import parse_url

_NAT64 = ipaddress.ip_network("64:ff9b::/96")
_LOCAL_SUFFIXES = (".localhost", ".local", ".internal", ".lan", ".home.arpa", ".localdomain")


class PrivateAddress(Exception):
    """Not an OSError, so that no library takes it for a failure worth retrying."""


class Origin(NamedTuple):
    scheme: str
    host: str
    port: int

    @classmethod
    def of(cls, url: str) -> Self:
        """Read by the parser that makes the connection, so the two cannot disagree."""
        parts = parse_url(url)
        if parts.scheme not in ("http", "https") or not parts.host:
            raise ValueError("not a web address")
        return cls(parts.scheme, parts.host, parts.port or (443 if parts.scheme == "https" else 80))

    @property
    def name(self) -> str:
        return self.host if self.port in (80, 443) else f"{self.host}:{self.port}"

    def covers(self, other: "Origin") -> bool:
        """Whether `other` is this server, or this server over HTTPS."""
        upgraded = (self.scheme, self.port) == ("http", 80) and other == ("https", self.host, 443)
        return other == self or upgraded


@dataclass(frozen=True)
class Site:
    """The server that the operator configured. Only it gets credentials, or may be private."""

    origin: Origin
    # False once it has answered from a public address: its name cannot then be turned inwards.
    may_be_private: bool = True

    def allows_private(self, origin: Origin) -> bool:
        return self.may_be_private and self.origin.covers(origin)


def is_public(address: str) -> bool:
    ip = ipaddress.ip_address(address)
    if isinstance(ip, ipaddress.IPv6Address):
        carried = ipaddress.IPv4Address(int(ip) & 0xFFFFFFFF) if ip in _NAT64 else None
        if inner := carried or ip.ipv4_mapped or ip.sixtofour:
            return is_public(str(inner))
        if ip.is_site_local:
            return False
    return ip.is_global and not (ip.is_multicast or ip.is_reserved)


def addresses(host: str, port: int, *, private: bool) -> list[str]:
    """Where to connect. The caller must use these, and not look the name up again."""
    found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
    usable = [str(entry[4][0]) for entry in found if private or is_public(str(entry[4][0]))]
    if not usable:
        raise PrivateAddress
    return usable


def check_for_proxy(origin: Origin) -> None:
    """A proxy looks the name up itself, so refuse what is known or likely to be private."""
    name = origin.host.rstrip(".")
    if name.endswith(_LOCAL_SUFFIXES) or not ("." in name or ":" in name):
        raise PrivateAddress
    try:
        found = addresses(origin.host, origin.port, private=True)
    except socket.gaierror:
        return  # behind a proxy, outside names often do not resolve
    if not all(map(is_public, found)):
        raise PrivateAddress
