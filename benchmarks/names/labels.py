"""The bulletins of 2023 as Whisper heard them, and the names that it got wrong.

``misheard.tsv`` is model-labelled: each bulletin was read in full, and its names were judged from
their context and general knowledge, without the audio. It adds to the labels that come with the
data, and has their columns. The October rows were fixed before the corrector was written. They are
for reporting only: tune on August and September.
"""

import csv
import json
import lzma
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from benchmarks.rig.standard import DATA

TUNING = ("2023-08", "2023-09")
REPORTING = ("2023-10",)
FILES = (DATA / "bulletins-2023-misheard.tsv", Path(__file__).with_name("misheard.tsv"))


class Label(NamedTuple):
    bulletin: str
    heard: str
    right: tuple[str, ...]  # the accepted spellings; none if the name is unknown
    count: int  # mentions in the bulletin
    in_feeds: int  # stories to the end of the day with a right spelling, in any case or accents

    @property
    def day(self) -> date:
        return day_of(self.bulletin)


def load(months: Sequence[str] = REPORTING) -> list[Label]:
    """The labels of these months, such as ``["2023-10"]``, by bulletin."""
    found = []
    for path in FILES:
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
                right = tuple(name for name in row["right"].split("|") if name != "?")
                counts = int(row["count"]), int(row["in_feeds"])
                found.append(Label(row["bulletin"], row["heard"], right, *counts))
    return sorted(label for label in found if label.bulletin[:7] in months)


def bulletins(months: Sequence[str]) -> list[str]:
    """Every bulletin of these months, labelled or not."""
    names = (path.name.removesuffix(".json.xz") for path in (DATA / "bulletins-2023").iterdir())
    return sorted(name for name in names if name[:7] in months)


def day_of(bulletin: str) -> date:
    return date.fromisoformat(bulletin[:10])


def bulletin_json(bulletin: str) -> bytes:
    """The file that Whisper wrote."""
    return lzma.decompress((DATA / "bulletins-2023" / f"{bulletin}.json.xz").read_bytes())


def bulletin_text(bulletin: str) -> str:
    return json.loads(bulletin_json(bulletin))["text"].strip()
