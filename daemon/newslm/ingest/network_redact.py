"""URLs made fit to show. Standard library only, so that any query may use it."""

import re
from urllib.parse import unquote

HIDDEN = "***"

_USERINFO = re.compile(r"(?<=://).*@", re.DOTALL)
_PARAMETER = re.compile(r"(?<=[?&;#])([^?&;#=]*)=([^&;#]*)")
_SECRET_NAME = re.compile(
    r"key|token|secret|pass|pwd|auth(?!or(?!i))|sig|cred|session|jwt|licen[cs]e|^(code|sid|pw|k|t)$",
    re.IGNORECASE,
)
# A long run of letters and digits, or a UUID: what private feeds put in their path.
_OPAQUE = re.compile(
    r"(?<![a-z0-9%])(?:(?=[a-z]*\d)(?=\d*[a-z])[a-z0-9]{24,}"
    r"|[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})",
    re.IGNORECASE,
)


def redact(url: str) -> str:
    """A configured URL without its user, its password, or anything that looks like a key."""
    return _OPAQUE.sub(HIDDEN, redact_link(url))


def redact_link(url: str) -> str:
    """A story's link without its user, password and named keys. Its long ids stay."""
    head, mark, query = url.partition("?")
    # In "/@name" the @ belongs to the path. Any other may end a password that holds a slash.
    cut = head.find("/@") if "/@" in head else len(head)
    head = _USERINFO.sub("", head[:cut]) + head[cut:]
    return _PARAMETER.sub(_hide_value, head + mark + query)


def _hide_value(match: re.Match[str]) -> str:
    return f"{match[1]}={HIDDEN}" if _SECRET_NAME.search(unquote(match[1])) else match[0]
