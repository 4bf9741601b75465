"""Finding a feed's secrets in the addresses that its server gives, and taking them out."""

import re
from dataclasses import dataclass, field, replace
from typing import Self
from urllib.parse import quote, quote_plus, unquote, urlsplit

from newslm.ingest.network.redact import HIDDEN, opaque_parts, redact_link

# Anything shorter would be found in addresses by chance. A password may well be a plain word.
_SHORTEST_SECRET = 6
_SHORTEST_PASSWORD = 12

_KEY_PARAMETER = re.compile(
    r"(?:api|access|auth|client)?[-_]?(?:key|token|secret)|password|auth", re.I
)
_ADDRESS = re.compile(r"https?://\S+", re.I)


@dataclass(frozen=True, repr=False)
class UrlSecrets:
    credentials: dict[str, str] = field(default_factory=dict)  # by a name that is fit to store
    # Parts of the configured URL that look like keys, but may be the public id of the feed.
    likely_keys: tuple[str, ...] = ()
    key_parameters: tuple[str, ...] = ()  # of the configured URL, each as `name=value`

    @classmethod
    def of(cls, url: str, password: str = "", *, key_in_path: bool = False) -> Self:
        """The secrets in a configured URL. `key_in_path` says that its long ids are keys."""
        parts = urlsplit(url)
        pairs = [pair.partition("=") for pair in parts.query.split("&")]
        keys = {name: value for name, _, value in pairs if _KEY_PARAMETER.fullmatch(name)}
        named = {f"query-{name}": unquote(value) for name, value in keys.items()}
        if key_in_path:
            steps = [step for step in parts.path.split("/") if len(step) >= 16]
            named |= {f"path-{n}": unquote(step) for n, step in enumerate(steps)}
        password = password or unquote(parts.password or "")
        if len(password) >= _SHORTEST_PASSWORD:
            named["password"] = password
        parameters = tuple(f"{name}={value}" for name, value in keys.items())
        return cls({}, opaque_parts(url), parameters).including(named)

    def including(self, named: dict[str, str]) -> Self:
        usable = {name: value for name, value in named.items() if len(value) >= _SHORTEST_SECRET}
        return replace(self, credentials=self.credentials | usable)

    def found_in(self, url: str) -> bool:
        """Whether to ask for this address would send one of the credentials."""
        parts = urlsplit(url)
        sent = f"{parts.path}?{parts.query}"
        readings = (sent, unquote(sent), unquote(unquote(sent)))  # an address may wrap another
        return any(secret in text for secret in self.credentials.values() for text in readings)

    def hide(self, text: str) -> str:
        """A text that is fit to show or store: no address in it holds a secret."""
        secrets = (*self.credentials.values(), *self.likely_keys)
        if not secrets or "://" not in text:
            return text

        def hidden(address: re.Match[str]) -> str:
            scheme, slashes, rest = address[0].partition("://")
            host, slash, path = rest.partition("/")
            for secret in secrets:
                path = _replaced(path, secret, HIDDEN)
            return scheme + slashes + host + slash + path

        return _ADDRESS.sub(hidden, text)

    def shown(self, url: str) -> str:
        """An address for the log."""
        return redact_link(self.hide(url))

    def to_template(self, url: str) -> str:
        """An address with `{name}` for each credential, so that it can be stored and used later."""
        for name, secret in self.credentials.items():
            url = _replaced(url, secret, f"{{{name}}}")
        return url

    def from_template(self, template: str) -> str:
        for name, secret in self.credentials.items():
            template = template.replace(f"{{{name}}}", quote(secret, safe=""))
        return template

    def with_key_parameters(self, url: str) -> str:
        """An address on the feed's own server, with any key of the feed's query that it lacks."""
        parts = urlsplit(url)
        given = {pair.partition("=")[0].lower() for pair in parts.query.split("&")}
        missing = [p for p in self.key_parameters if p.partition("=")[0].lower() not in given]
        return parts._replace(query="&".join(filter(None, [parts.query, *missing]))).geturl()


def _replaced(text: str, secret: str, substitute: str) -> str:
    """`text` without the secret, in any of the ways in which servers escape one."""
    escaped = quote(secret, safe="")
    lower_case = re.sub("%..", lambda code: code[0].lower(), escaped)
    for form in (quote(escaped), escaped, lower_case, quote_plus(secret), quote(secret), secret):
        text = text.replace(form, substitute)
    return text
