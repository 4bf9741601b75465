"""URLs made fit to show. Standard library only, so that any query may use it."""

import re
from urllib.parse import unquote

HIDDEN = "***"

# A password typed without escapes may hold "/", "?" or "#". What follows its colon is then no port.
_USERINFO = re.compile(r"://(?:[^/?#:@\[]*:(?!\d*(?:[/?#]|$))[^@]*@(?:[^?@]*[^?@/]@)*|[^/?#]*@)")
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


def opaque_parts(url: str) -> tuple[str, ...]:
    """The long ids that `redact` hides."""
    return tuple(_OPAQUE.findall(url))


def redact_link(url: str) -> str:
    """A story's link without its user, password and named keys. Its long ids stay."""
    return _PARAMETER.sub(_hide_value, _USERINFO.sub("://", url, count=1))


def _hide_value(match: re.Match[str]) -> str:
    return f"{match[1]}={HIDDEN}" if _SECRET_NAME.search(unquote(match[1])) else match[0]
