"""MOS running orders: the script of each story, as the newsroom system sends it to the prompter."""

import re
from collections.abc import Iterator
from dataclasses import replace
from zoneinfo import ZoneInfo

from newslm.errors import InputError
from newslm.ingest.agencies import agency
from newslm.ingest.document import Document
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.markup import local_name
from newslm.ingest.parsing.xml_tree import Element, find, find_all, parse_xml, value
from newslm.ingest.readers.captions.cues import ends_sentence, without_sounds
from newslm.ingest.story import Skipped, Story

_MESSAGE_END = re.compile(r"(?<=</mos>)", re.I)
_BARE_MESSAGES = ("rostorysend", "rocreate", "roreplace", "rolist")  # saved without their <mos>
_SPOKEN_ELEMENTS = ("b", "i", "u", "em", "pkg")  # not <pi>, an instruction to the presenter
_DIRECTION = re.compile(r"\{[^{}]*\}|<+[^<>]*>+|\[\[[^\[\]]*\]\]|\*{2,9}[^*\n]*\*{2,9}")
_STUDIO_WORD = (
    r"(?:take|roll|on|cam(?:era)?|vo|sot|vosot|oov|pkg|vt|nat|nats|gfx|cg|tag|anchor|intro|live|\d)"
)
_STUDIO_LINE = re.compile(rf"\W*+(?:{_STUDIO_WORD}\b[^\w.!?]*+){{1,5}}", re.I)


def recognises(document: Document) -> bool:
    return document.root in ("mos", *_BARE_MESSAGES)


def read(document: Document) -> Iterator[Story | Skipped]:
    """A file holds one message, or many one after another."""
    for number, text in enumerate(_MESSAGE_END.split(document.text()), 1):
        try:
            if "<" in text:
                yield from _message(parse_xml(text), document.options.zone)
        except InputError as error:
            yield Skipped("broken record", f"MOS message {number}: {error}", faulty=True)


def _message(root: Element, zone: ZoneInfo) -> Iterator[Story | Skipped]:
    order = value(root, "//roid")
    blank = Story(
        title="",  # a slug is a label, and nobody reads it out
        text="",
        published=date_or_none(value(root, "//roedstart"), zone),
        version=agency.version(value(root, "messageid")),
    )

    def named(story_id: str) -> Story:
        return replace(blank, guid=story_id and agency.guid("mos", f"{order}:{story_id}"))

    # A story that is taken out of the running order may be put back, so this is no kill.
    deleted = list(filter(None, (value(one, "") for one in _deleted(root))))
    yield from (agency.with_status(named(story_id), "withheld") for story_id in deleted)
    sent = [root] if local_name(root) == "rostorysend" else find_all(root, "//rostorysend")
    stories = [*sent, *find_all(root, "//story")]
    for story in stories:
        body = find(story, "storybody")
        if body is not None and _is_agency_copy(body):
            detail = "a MOS story holds an agency's item for a script. Import the agency's file."
            yield Skipped("agency copy in a running order", detail, faulty=True)
        elif script := _script(story if body is None else body):
            yield replace(named(value(story, "storyid")), text=script)
        else:
            yield Skipped("running-order story with no script", value(story, "storyslug"))
    if not stories and not deleted:
        yield Skipped("MOS message with no story")


def _deleted(root: Element) -> Iterator[Element]:
    """The ids of the stories that a message deletes."""
    yield from find_all(root, "rostorydelete/storyid")
    for action in find_all(root, "roelementaction"):
        deletes = "delete" in [str(word).lower() for word in action.values()]
        if deletes and find(action, "element_source/itemid") is None:
            yield from find_all(action, "element_source/storyid")


def _is_agency_copy(body: Element) -> bool:
    return ("read1stmemasbody", "true") in [
        (str(name).lower(), str(setting).lower()) for name, setting in body.items()
    ]


def _script(body: Element) -> str:
    """The paragraphs that are read out. A prompter's lines may break in mid-sentence."""
    text = "\n".join(" ".join(_spoken(line).split()) for line in find_all(body, "p"))
    parts: list[str] = []
    open_ended = False
    for line in map(str.strip, without_sounds(_DIRECTION.sub(" ", text)).split("\n")):
        said = any(map(str.isalnum, line)) and not _STUDIO_LINE.fullmatch(line)
        if said:
            parts += (" " if open_ended else "\n\n", " ".join(line.split()))
        open_ended = said and not ends_sentence(line)
    return "".join(parts).strip()


def _spoken(element: Element) -> str:
    parts = [element.text or ""]
    for inner in element:
        parts += (
            _spoken(inner) if local_name(inner) in _SPOKEN_ELEMENTS else " ",
            inner.tail or "",
        )
    return "".join(parts)
