"""Safe ways into parsed JSON, in which any value may be of any type."""

from collections.abc import Mapping

Record = Mapping[str, object]


def as_text(value: object) -> str:
    """A string, or a number as it was written. Anything else is empty."""
    if isinstance(value, str):
        return value
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else ""


def as_record(value: object) -> Record:
    return value if isinstance(value, dict) else {}


def as_records(value: object) -> list[Record]:
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []


def first_text(record: Record, *keys: str) -> str:
    return next((text for key in keys if (text := as_text(record.get(key))).strip()), "")
