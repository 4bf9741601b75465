"""A page of the AP Media API's feed. It describes each item, and links to its text as NITF."""

from dataclasses import dataclass, replace
from html import escape

from newslm.errors import InputError
from newslm.ingest.agencies import agency, ninjs, nitf
from newslm.ingest.document import Document
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.json_values import Record, as_record, as_records, first_text
from newslm.ingest.story import Skipped, Story

_RECALLED = ("canceled", "cancelled", "withheld")


@dataclass(frozen=True)
class Item:
    """One revision of one item."""

    fields: Record

    @property
    def id(self) -> str:
        """The same in every revision."""
        return first_text(as_record(self.fields.get("altids")), "itemid")

    @property
    def revision(self) -> str:
        """Differs whenever anything in the item does."""
        keys = ("version", "versioncreated", "pubstatus", "embargoed")
        etag = first_text(as_record(self.fields.get("altids")), "etag")
        return " ".join([self.id, etag, *(first_text(self.fields, key) for key in keys)])

    @property
    def text_link(self) -> str:
        """Where its NITF is. Empty if there is none, or none that is worth a download."""
        is_text = first_text(self.fields, "type").lower() in ("text", "")
        if not is_text or self._is_recalled or self._is_for_editors:
            return ""
        return first_text(as_record(as_record(self.fields.get("renditions")).get("nitf")), "href")

    def read(self, options: ReadOptions, text: Document | None = None) -> Story | Skipped:
        """The story that has this item's id, status and embargo, and the words of its NITF."""
        if not self.id:  # its `uri` changes with each request, so no kill could reach it
            return Skipped("broken entry", "an AP item has no altids.itemid", faulty=True)
        if self._is_for_editors and not self._is_recalled:
            return agency.not_text("advisory")
        if text is None:
            return next(ninjs.read(self.fields, options))
        if not nitf.recognises(text):
            raise InputError("AP sent something other than NITF for a story.")
        body = next(nitf.read(text))
        if isinstance(body, Skipped):
            return next(ninjs.read(self.fields, options))
        if body.killed:
            return next(ninjs.read({**self.fields, "pubstatus": "canceled"}, options))
        html = "".join(f"<p>{escape(part)}</p>" for part in body.text.split("\n\n"))
        story = next(
            ninjs.read({"headline": body.title, **self.fields, "body_html": html}, options)
        )
        if isinstance(story, Skipped):
            return story
        return replace(story, embargo=story.embargo or body.embargo)

    @property
    def _is_recalled(self) -> bool:
        return first_text(self.fields, "pubstatus").strip().lower() in _RECALLED

    @property
    def _is_for_editors(self) -> bool:
        """AP signals `newscontent` on all that may ever be published, and not on advisories."""
        signals = self.fields.get("signals")
        listed = signals if isinstance(signals, list) else [signals]
        return "newscontent" not in [str(signal).lower() for signal in listed]


@dataclass(frozen=True)
class Page:
    items: list[Item]  # oldest first
    next_page: str  # where the items after these will be


def recognises(record: Record) -> bool:
    return "api_version" in record and "next_page" in as_record(record.get("data"))


def read_page(answer: object) -> Page:
    """Raises InputError unless this JSON value is a page of the feed."""
    record = as_record(answer)
    data = as_record(record.get("data"))
    if not first_text(data, "next_page") or not isinstance(data.get("items", []), list):
        raise InputError(
            "The answer is not a page of AP's feed. The url should end in /content/feed, "
            "and then its query."
        )
    items = [Item(as_record(entry.get("item"))) for entry in as_records(data.get("items"))]
    return Page(items, first_text(data, "next_page").strip())
