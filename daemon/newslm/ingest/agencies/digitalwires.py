"""dpa's digitalwires JSON: one article, or the `entries` of an answer from its wireQ queue."""

from collections.abc import Iterator

from newslm.ingest.agencies import agency
from newslm.ingest.agencies.embargo_notes import embargo_in_notes
from newslm.ingest.options import ReadOptions
from newslm.ingest.parsing.dates import date_or_none
from newslm.ingest.parsing.json_values import Record, as_records, as_text, first_text
from newslm.ingest.parsing.markup import plain_text, without_markup
from newslm.ingest.story import Skipped, Story

RECEIPT = "_wireq_receipt"  # the key under which the queue says how to delete an entry


def recognises(record: Record) -> bool:
    return _is_article(record) or any(map(_is_article, as_records(record.get("entries"))))


def read(record: Record, options: ReadOptions) -> Iterator[Story | Skipped]:
    entries = record.get("entries")
    for entry in entries if isinstance(entries, list) else [record]:
        yield read_entry(entry, options)


def read_entry(entry: object, options: ReadOptions) -> Story | Skipped:
    """One article. Its dateline, its box of links and its notes to editors are left out."""
    if not isinstance(entry, dict) or not _is_article(entry):
        return Skipped("broken entry", "an entry is not a digitalwires article", faulty=True)
    item = {key.lower(): value for key, value in entry.items()}
    guid = agency.guid("dpa", first_text(item, "urn").strip())
    if not guid:  # no kill could ever reach it
        return Skipped("broken entry", "a digitalwires article has no urn", faulty=True)
    published = date_or_none(first_text(item, "version_created", "updated"), options.zone)
    parts = (plain_text(first_text(item, key)) for key in ("article_html", "infobox_html"))
    # The teaser repeats the article in other words.
    text = "\n\n".join(filter(None, parts)) or without_markup(first_text(item, "teaser"))
    for media in as_records(item.get("associations")):
        if not text and first_text(media, "urn") == guid:  # the item is that picture or clip
            return agency.not_text(first_text(media, "type").replace("image", "picture"))
    status = first_text(item, "pubstatus")
    if _is_planning_list(item) and status.lower() in ("usable", ""):
        return agency.not_text("advisory")
    notes = [
        first_text(note, "ednote")
        for note in as_records(item.get("ednotes"))
        if first_text(note, "role").lower().endswith(":embargo")
    ]
    story = Story(
        title=without_markup(first_text(item, "headline")),
        text=text,
        guid=guid,
        source=first_text(item, "creditline") or "dpa",
        published=published,
        version=agency.version(as_text(item.get("version"))),
        embargo=agency.embargo(first_text(item, "embargoed"), options.zone)
        or embargo_in_notes(notes, published, options.zone, flagged=bool(notes)),
    )
    is_alert = as_text(item.get("urgency")) in ("1", "2")
    return agency.with_status(story, status, alert=is_alert)


def _is_planning_list(item: Record) -> bool:
    """A "Vorschau" tells editors what dpa will send, with times, addresses and phone numbers."""
    return any(
        first_text(category, "type").lower() == "dnltype:genre"
        and first_text(category, "name").lower().endswith("vorschau")
        for category in as_records(item.get("categories"))
    )


def _is_article(record: Record) -> bool:
    keys = {key.lower() for key in record}
    named = first_text(record, "format").lower().startswith("digitalwires")
    return named or ("urn" in keys and not keys.isdisjoint(("article_html", "version_created")))
