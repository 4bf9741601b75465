"""TTML and its profiles: DFXP, EBU-TT, EBU-TT-D, SMPTE-TT, IMSC and iTunes Timed Text."""

import re
from collections import defaultdict
from collections.abc import Iterator

from newslm.ingest.document import Document
from newslm.ingest.parsing.markup import local_name
from newslm.ingest.parsing.xml_tree import Element, find, parse_xml
from newslm.ingest.readers.captions.cues import CLOCK, Cue, seconds, stories_from
from newslm.ingest.story import Skipped, Story

_CLOCK = re.compile(CLOCK)
_OFFSET = re.compile(r"(\d{1,18}(?:\.\d{1,18})?)(h|ms|m|s|f|t|)")
_UNSPOKEN_ROLES = frozenset(("sound", "music", "lyrics", "action", "description", "title"))
_RUBY_GLOSSES = ("text", "textcontainer", "delimiter")


def recognises(document: Document) -> bool:
    return document.root == "tt"


def read(document: Document) -> Iterator[Story | Skipped]:
    """Each language in the file gives stories of its own."""
    root = parse_xml(document.text(), lenient=True)
    settings = _attributes(root)
    frame_rate = _seconds(settings.get("framerate"), {}) or 30
    tick_rate = _seconds(settings.get("tickrate"), {}) or 1
    units = {"h": 3600, "m": 60, "ms": 0.001, "f": 1 / frame_rate, "t": 1 / tick_rate}
    body = find(root, "body")
    tracks: defaultdict[str, list[Cue]] = defaultdict(list)
    for language, cue in _cues(body, settings, 0, units) if body is not None else ():
        tracks[language].append(cue)
    for cues in tracks.values():
        yield from stories_from(cues)
    if not tracks and any("backgroundimage" in _attributes(one) for one in root.iter("*")):
        detail = "its TTML captions are pictures. Export them as text."
        yield Skipped("not text", detail, faulty=True)


def _cues(
    element: Element, outer: dict[str, str], offset: float, units: dict[str, float]
) -> Iterator[tuple[str, Cue]]:
    """Each paragraph, with its language. Times count from the start of the enclosing element."""
    own = _attributes(element)
    if _is_unspoken(element):
        return
    inherited = {name: own.get(name) or outer.get(name, "") for name in ("lang", "agent")}
    start = offset + (_seconds(own.get("begin"), units) or 0)
    if local_name(element) != "p":
        for inner in element.iterchildren("*"):
            yield from _cues(inner, inherited, start, units)
        return
    end, duration = (_seconds(own.get(name), units) for name in ("end", "dur"))
    end = offset + end if end else start + duration if duration else None
    yield inherited["lang"], Cue(start, end, _text(element).split("\n"), inherited["agent"])


def _text(element: Element, keep_lines: bool = False) -> str:
    keep_lines = keep_lines or _attributes(element).get("space") == "preserve"

    def flat(text: str | None) -> str:
        return text or "" if keep_lines else (text or "").replace("\n", " ")

    parts = [flat(element.text)]
    for inner in element:
        if local_name(inner) == "br":
            parts.append("\n")
        elif local_name(inner) and not _is_unspoken(inner):
            parts.append(_text(inner, keep_lines))
        parts.append(flat(inner.tail))
    return "".join(parts)


def _is_unspoken(element: Element) -> bool:
    own = _attributes(element)
    return (
        local_name(element) in ("metadata", "desc", "title", "image", "audio")
        or own.get("ruby") in _RUBY_GLOSSES
        or not _UNSPOKEN_ROLES.isdisjoint(own.get("role", "").split())
    )


def _attributes(element: Element) -> dict[str, str]:
    """In lower case and without namespaces, of which each version of TTML has its own."""
    return {
        re.split("[}:]", str(name))[-1].lower(): str(value).strip().lower()
        for name, value in element.items()
    }


def _seconds(time: str | None, units: dict[str, float]) -> float | None:
    """A clock time or a number with a unit. A time that cannot be read costs no words."""
    if time and _CLOCK.fullmatch(time):
        return seconds(time, 1 / units.get("f", 1))
    number = _OFFSET.fullmatch(time or "")
    return float(number[1]) * units.get(number[2], 1) if number else None
