"""Markup out: HTML, XHTML and NITF become paragraphs of plain text."""

import re
from html import unescape
from html.entities import html5

from lxml import etree

_BLOCKS = frozenset(
    """address article block blockquote body bq center dd details div dl dt h1 h2 h3 h4 h5 h6
    hl1 hl2 hr li main ol p pre section summary table td th tr ul""".split()  # noqa: SIM905
)
# What nobody reads aloud: code, controls, captions, credits and notes to editors.
_UNSPOKEN = frozenset(
    """aside audio button byline bytag canvas caption credit dateline distributor ed-msg embed-code
    figcaption figure fn footer head header iframe math media media-caption nav nitf-table noscript
    note object rt script select style svg tagline template textarea th video""".split()  # noqa: SIM905
)
_UNSPOKEN_CLASS = re.compile(
    r"(?:^|[\s_-])(?:caption|credits?|byline|closingline|dateline|slugline|ednote|feedflare|sharedaddy)(?:$|\s)"
    r"|\bnp-(?:non)?public\b",
    re.I,
)
_TAG = re.compile(
    r"</[a-z][\w:.-]*>|<(?:p|br|hr|div|li)\s*/?>|<(?:a|img|p|div|span|br|font|iframe)\s+[\w-]+=",
    re.I,
)
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")
_AMPERSAND = re.compile(r"&([A-Za-z][A-Za-z0-9]*)")
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_PARAGRAPH, _LINE = "\x00", "\x01"  # which no parsed text holds
_PROSE_WORDS = 12  # a table cell this long is laid-out prose, not a figure


def plain_text(html: str) -> str:
    """The words of an HTML fragment or page, in paragraphs separated by a blank line."""
    text = _parse(html)
    # Feeds often escape their HTML twice.
    return _parse(text) if len(_TAG.findall(text)) > 1 else _unescape(text)


def without_markup(text: str) -> str:
    """For a field that may or may not be HTML. Plain text keeps its lines and its ``<``."""
    if "<" in text and _TAG.search(text):
        return plain_text(text)
    return _unescape(text)


def element_text(root: etree._Element) -> str:
    """The words inside a parsed element, whatever its namespace."""
    parts: list[str] = []
    has_blocks = any(local_name(inner) in _BLOCKS for inner in root.iterdescendants())
    preformatted = 0 if has_blocks else 1

    def add(text: str | None) -> None:
        if text:
            text = NOT_XML.sub(" ", text)
            parts.append(_BLANK_LINE.sub(_PARAGRAPH, text) if preformatted else text)

    walk = etree.iterwalk(root, events=("start", "end", "comment", "pi"))
    for event, element in walk:
        name = local_name(element)
        if name in _BLOCKS:
            parts.append(_PARAGRAPH)
        if name == "pre":
            preformatted += 1 if event == "start" else -1
        if event != "start":
            add(element.tail if element is not root else None)
        elif element is not root and _is_unspoken(element, name):
            parts.append(" ")
            walk.skip_subtree()
        else:
            parts.append(_LINE if name == "br" else " " if name == "img" else "")
            add(element.text)
    return _paragraphs("".join(parts))


def local_name(element: etree._Element) -> str:
    """An element's name in lower case, less its namespace. A comment has none."""
    tag: object = element.tag
    return tag.rpartition("}")[2].lower() if isinstance(tag, str) else ""


def _parse(html: str) -> str:
    html = NOT_XML.sub(" ", html).replace("<![CDATA[", "").replace("]]>", "")
    html = _AMPERSAND.sub(
        lambda word: word[0] if f"{word[1]};" in html5 else f"&amp;{word[1]}", html
    )
    # libxml2 drops whatever follows these.
    html = re.sub(r"</(?:body|html)\s*>", "", html, flags=re.I)
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, huge_tree=True)
    body = etree.fromstring(b"<html><body>" + html.encode(), parser).find("body")
    if body is None:
        return ""
    etree.strip_elements(body, "title", with_tail=False)
    return element_text(body)


def _unescape(text: str) -> str:
    """Only whole entities: ``html.unescape`` would also make "R&D&notes" into "R&D¬es"."""
    if "&" not in text:
        return text
    return _ENTITY.sub(lambda match: _character(match[0]), text.replace("&amp;", "&"))


def _character(entity: str) -> str:
    known = entity[1] == "#" or entity[1:] in html5
    return unescape(entity) if known else entity


def _is_unspoken(element: etree._Element, name: str) -> bool:
    if name in _UNSPOKEN or _UNSPOKEN_CLASS.search(element.get("class") or ""):
        return True
    if name == "pre":
        return any(local_name(inner) == "code" for inner in element)
    if name != "tr":
        return False
    cells = [len(" ".join(map(str, cell.itertext())).split()) for cell in element]
    return sum(words > 0 for words in cells) > 1 and max(cells) < _PROSE_WORDS


def _paragraphs(text: str) -> str:
    found: list[str] = []
    for block in text.split(_PARAGRAPH):
        open_ended = False
        for words in (line.split() for line in block.split(_LINE)):
            if words and open_ended and words[0][0].islower():
                found[-1] += " " + " ".join(words)  # a <br> that only wraps a line
            elif words:
                found.append(" ".join(words))
            open_ended = bool(words) and words[-1][-1] not in ".!?"
    return "\n\n".join(found)
