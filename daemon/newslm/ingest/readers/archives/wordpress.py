"""WordPress exports (WXR). They look like RSS, but also hold all that the site does not show."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import UTC
from zoneinfo import ZoneInfo

from newslm.errors import InputError
from newslm.ingest import limits
from newslm.ingest.agencies import agency
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.markup import plain_text, without_markup
from newslm.ingest.parsing.xml_tree import Element, find_all, parse_xml, value
from newslm.ingest.story import UNTIL_FURTHER_NOTICE, Skipped, Story

_NAMESPACE = re.compile(r"""xmlns:\w+\s*=\s*["']https?://wordpress\.org/export/|<wp:wxr_v""", re.I)
_BOUNDARY = re.compile(r"(<!\[CDATA\[|\]\]>|</?item\s*>)", re.I)
_PREFIX = re.compile(r"[<\s]([A-Za-z][\w.-]{0,30}):[A-Za-z]")
# Any other type is taken for a story, since newsrooms define their own, such as "article".
_NOT_A_POST = re.compile(
    r"page|attachment|revision|nav_menu_item|custom_css|customize_changeset|oembed_cache|feedback"
    r"|user_request|guest-author|product\w*|shop_\w+|(?:wp|wpcf7|acf|elementor|flamingo)[_-].*"
)
_UNSPOKEN_SHORTCODE = re.compile(
    r"\[(caption|wp_caption|embed|code|sourcecode|video|audio)\b[^\[\]]*\][^\[]*+\[/\1\]", re.I
)
# Not "[sic]" or "[the mayor]", which have no attributes and are never closed.
_SHORTCODE = re.compile(r"\[(?:/[\w-]+|[\w-]+ [^\[\]=]*+=[^\[\]]*+|gallery|\w+_[\w ]*+)\]", re.I)
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")


def recognises(document: Document) -> bool:
    return document.root == "rss" and bool(_NAMESPACE.search(document.head))


def read(document: Document) -> Iterator[Story | Skipped]:
    """Each item is parsed by itself, so an export may be of any size, and partly broken."""
    for number, xml in enumerate(_items(document.lines()), 1):
        prefixes = {name for name in _PREFIX.findall(xml) if not name.lower().startswith("xml")}
        namespaces = "".join(f' xmlns:{name}="urn:{name.lower()}"' for name in prefixes)
        try:
            yield _post(parse_xml(f"<item{namespaces}>{xml}"), document.options.zone)
        except InputError as error:
            yield Skipped("broken entry", f"WordPress item {number}: {error}", faulty=True)


def _items(lines: Iterable[str]) -> Iterator[str]:
    """What follows each <item>, up to its end tag. One that is cut short has no end tag."""
    held: list[str] | None = None
    size, quoted = 0, False
    for line in lines:
        for part in _BOUNDARY.split(line + "\n"):
            mark = part[:9].lower().replace(" ", "")
            if mark == "<item>" and not quoted:
                if held is not None:
                    yield "".join(held)
                held, size = [], 0
            elif held is not None and mark == "</item>" and not quoted:
                yield "".join(held) + mark
                held = None
            elif held is not None:
                quoted = mark == "<![cdata[" or (quoted and mark != "]]>")
                held.append("<![CDATA[" if mark == "<![cdata[" else part)
                size += len(part)
        if size > limits.PAGE_BYTES:
            limit = limits.PAGE_BYTES // limits.MB
            raise InputError(f"A WordPress item is over the limit of {limit} MB. Remove it.")
    if held is not None:
        yield "".join(held)


def _post(item: Element, zone: ZoneInfo) -> Story | Skipped:
    if _NOT_A_POST.fullmatch(value(item, "post_type").lower()):
        return Skipped("WordPress item that is not a post")
    # WordPress sets this time when a post is first published or scheduled.
    went_out = date_or_none(value(item, "post_date_gmt"), UTC)
    modified = date_or_none(value(item, "post_modified_gmt"), UTC)
    stated = (date_or_none(value(item, name), zone) for name in ("pubdate", "post_date"))
    story = Story(
        title="",
        text="",
        guid=value(item, "guid") or None,
        link=value(item, "link") or None,
        published=went_out or next(filter(None, stated), None),
        version=max(0, int(modified.timestamp())) if modified else 0,
    )
    status = "protected" if value(item, "post_password") else value(item, "status").lower()
    if status not in ("publish", "future", ""):
        if went_out and story.guid:  # an earlier export, or the site's feed, may have brought it
            return agency.with_status(story, "withheld")
        return Skipped("WordPress post that is not published")
    story = replace(story, title=without_markup(value(item, "title")), text=_text(item))
    if status == "future":
        return replace(story, embargo=story.published or UNTIL_FURTHER_NOTICE)
    return story


def _text(item: Element) -> str:
    bodies = (one for one in find_all(item, "encoded") if "excerpt" not in str(one.tag))
    html = next(("".join(map(str, body.itertext())) for body in bodies), "")
    closed = set(re.findall(r"\[/([\w-]+)\]", html))
    html = _SHORTCODE.sub(" ", _UNSPOKEN_SHORTCODE.sub(" ", html))
    html = re.sub(r"\[([\w-]+)\]", lambda code: "" if code[1] in closed else code[0], html)
    return plain_text(_BLANK_LINE.sub("<p>", html))  # as WordPress does when it shows a post
