"""A publisher's own name, which its stories repeat without its being news."""

import re

from newslm.names.name_spelling import key_words, name_key

_HOST = re.compile(r"(?:\w+://)?((?:[\w-]+\.)+[a-z]{2,})(?:[:/]\S*)?")
_ANYONES = frozenset({"www", "news", "feeds", "feed", "rss", "online", "com", "org", "net", "co"})


def own_keys(source: str) -> frozenset[str]:
    """What a source may call itself: "theguardian" and "guardian" for www.theguardian.com."""
    host = _HOST.fullmatch(source.lower())
    labels = set(map(name_key, host[1].split(".")[:-1] if host else [source])) - _ANYONES
    shorter = {label.removeprefix("the").removesuffix("news") for label in labels}
    return frozenset(key for key in labels | shorter if len(key) > 1)


def is_own(name: str, keys: frozenset[str]) -> bool:
    """Whether the name spells out the publisher's initials, or starts with its name."""
    words = key_words(name)
    if len(words) > 1 and "".join(word[0] for word in words) in keys:  # Wall Street Journal
        return True
    return any("".join(words[:count]) in keys for count in range(1, len(words) + 1))
