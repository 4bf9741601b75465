"""XML from strangers: no DTD is read, so no entity is expanded and no file is opened."""

import re
from collections.abc import Iterator
from contextlib import suppress
from html import unescape
from html.entities import html5

from lxml import etree

from newslm.errors import InputError
from newslm.ingest import limits
from newslm.ingest.parsing.markup import NOT_XML, local_name

Element = etree._Element

_PROLOG_PART = re.compile(
    r"\s*+(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*+)?>)", re.S | re.I
)
_REFERENCE = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)"
    r"|&(?!(?:amp|lt|gt|quot|apos);)(?:(#\d{1,8}|#[xX][0-9a-fA-F]{1,8}|[A-Za-z][\w.-]{0,40});)?"
    r"|<!(?i:DOCTYPE|ENTITY)",
    re.S,
)
_BARE_BRACKET = re.compile(r"<(?![^\W\d]|[/!?])")
_HARMLESS = re.compile(":NAMESPACE:|:VALID:|:DTD:|ATTRIBUTE_REDEFINED")


def defuse(text: str) -> str:
    """``text`` from its root element on, with only the five entities that XML itself has.

    HTML's entities become characters, a bare ``&`` is escaped, and other entities go.
    """
    if text.count("<") > limits.DOCUMENT_TAGS:
        raise InputError(f"It is over the limit of {limits.DOCUMENT_TAGS:,} tags. Split it.")
    text = _allowed(text)
    start = 0
    while part := _PROLOG_PART.match(text, start):
        start = part.end()
    return _REFERENCE.sub(_literal, text[start:]).strip()


def _allowed(text: str) -> str:
    return NOT_XML.sub(lambda control: " " if control[0].isspace() else "", text)


def _literal(match: re.Match[str]) -> str:
    if match[0].startswith("<!["):
        return match[0]
    if match[0].startswith("<!"):
        return "&lt;" + match[0][1:]
    if not match[1]:
        return "&amp;"
    if match[1][0] != "#" and match[1] + ";" not in html5:
        return " "
    return "".join(f"&#{ord(char)};" for char in _allowed(unescape(match[0])))


class TooDeep(InputError):
    def __init__(self) -> None:
        super().__init__(f"Its elements nest over {limits.ELEMENT_DEPTH} deep, which no news does.")


def parse_xml(text: str, *, lenient: bool = False) -> Element:
    """The root element. Raises InputError if the XML is broken.

    ``lenient`` forgives faults that lose no text: a bare ``<``, an undeclared prefix, a repeated
    attribute and a bad ``xml:id``.
    """

    def parser(recover: bool) -> etree.XMLParser:
        return etree.XMLParser(
            resolve_entities=False,
            load_dtd=False,
            no_network=True,
            remove_comments=True,
            recover=recover,
        )

    text = defuse(text)
    try:
        return etree.fromstring(text.encode(), parser(recover=False))
    except etree.XMLSyntaxError as error:
        if lenient and text:
            forgiving = parser(recover=True)
            with suppress(etree.XMLSyntaxError):
                root = etree.fromstring(_BARE_BRACKET.sub("&lt;", text).encode(), forgiving)
                faults = [str(fault) for fault in forgiving.error_log]
                # libxml2 stops listing faults, so it cannot vouch for the end of a long file.
                closed = root is not None and text.lower().endswith(f"{local_name(root)}>")
                if closed and all(map(_HARMLESS.search, faults)):
                    return root
        if "depth" in error.msg.lower():
            raise TooDeep from None
        cause = re.sub(r", line \d+, column \d+$", "", error.msg)[:100]
        raise InputError(f"Its XML is broken or cut short ({cause}). Get a whole copy.") from None


def find_all(element: Element, path: str) -> Iterator[Element]:
    """Elements by a path of lower-case names, in any namespace. ``//a`` is at any depth."""
    deep = path.startswith("//")
    name, _, rest = path.removeprefix("//").partition("/")
    for inner in element.iter() if deep else element:
        if local_name(inner) == name:
            yield from find_all(inner, rest) if rest else (inner,)


def find(element: Element, *paths: str) -> Element | None:
    return next((found for path in paths for found in find_all(element, path)), None)


def value(element: Element, *paths: str) -> str:
    """The first text that is not empty at any of ``paths``. ``a/b@c`` is an attribute.

    The empty path is the element itself.
    """
    for path in paths:
        place, _, attribute = path.partition("@")
        for found in find_all(element, place) if place else (element,):
            text = found.get(attribute, "") if attribute else "".join(map(str, found.itertext()))
            if text.strip():
                return " ".join(text.split())
    return ""
