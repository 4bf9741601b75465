"""robots.txt, as RFC 9309 reads it. The standard library's reader knows no `*` or `$`."""

import re
from dataclasses import dataclass
from typing import Self
from urllib.parse import unquote, urlsplit

MOST_BYTES = 500 << 10  # the least that the RFC lets a reader take in


@dataclass(frozen=True)
class Robots:
    rules: tuple[tuple[str, bool], ...] = ()  # a path's pattern as written, and whether it allows
    delay: float = 0  # Crawl-delay, in seconds

    @classmethod
    def read(cls, data: bytes, agent: str) -> Self:
        groups: dict[str, list[tuple[str, str]]] = {}
        agents: list[str] = []
        in_rules = False
        for line in data[:MOST_BYTES].decode("utf-8-sig", "replace").splitlines():
            name, _, value = (part.strip() for part in line.partition("#")[0].partition(":"))
            if name.lower() == "user-agent":
                named = value.lower().partition("/")[0]
                agents, in_rules = [] if in_rules else agents, False
                if named in (agent, "*") and named not in agents:
                    agents.append(named)
                    groups.setdefault(named, [])
            elif name.lower() in ("allow", "disallow", "crawl-delay"):
                # Crawl-delay is not in the RFC, which lets no such line end a list of agents.
                in_rules = in_rules or name.lower() != "crawl-delay"
                for named in agents:
                    groups[named].append((name.lower(), value))
        ours = groups.get(agent, groups.get("*", []))
        delays = [v for name, v in ours if name == "crawl-delay" and re.fullmatch(r"\d+\.?\d*", v)]
        rules = [(v, name == "allow") for name, v in ours if v and name != "crawl-delay"]
        return cls(tuple(rules), max(map(float, delays), default=0))

    def allows(self, url: str) -> bool:
        """The longest rule that matches decides, and Allow wins a tie."""
        parts = urlsplit(url)
        path = unquote((parts.path or "/") + (f"?{parts.query}" if parts.query else ""))
        matches = [
            (len(unquote(rule)), allow) for rule, allow in self.rules if _matches(rule, path)
        ]
        return max(matches, default=(0, True))[1]


def _matches(rule: str, path: str) -> bool:
    """Whether a rule covers a decoded path. `%24` and `%2A` are a plain `$` and `*`.

    Each piece between stars takes its first place in the path, so nothing backtracks.
    """
    pattern = rule[:-1] if rule.endswith("$") else rule + "*"
    if "*" not in pattern:
        return path == unquote(pattern)
    first, *middle, last = map(unquote, pattern.split("*"))
    if not path.startswith(first):
        return False
    at = len(first)
    for piece in middle:
        if (at := path.find(piece, at)) < 0:
            return False
        at += len(piece)
    return path.endswith(last, at)
