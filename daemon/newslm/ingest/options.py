"""What a user may say about files that cannot say it themselves."""

import datetime
from dataclasses import dataclass, field
from zoneinfo import ZoneInfo


@dataclass(frozen=True, slots=True)
class ReadOptions:
    zone: ZoneInfo = field(default_factory=lambda: ZoneInfo("UTC"))  # of times that name none
    date: datetime.date | None = None  # of stories that have none
    source: str | None = None  # of stories that name none
    encoding: str | None = None  # of files that are not Unicode
    text_field: str | None = None
    title_field: str | None = None
    date_field: str | None = None
    id_field: str | None = None
    day_first: bool | None = None  # of dates like 01/02/2024; None lets the file settle it
