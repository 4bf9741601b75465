"""Settings for the lexicon, the model, and when it is built."""

from typing import Literal

from pydantic import (
    Field,
    field_validator,
)

from newslm.config.section import Place, Section


class Text(Section):
    true_case: bool = Field(False, description="Publish words in their usual case.")
    replacements: Place | None = Field(None, description="Your own written and spoken forms.")


class Lexicon(Section):
    base_size: int = Field(62000, ge=0, description="Words from the background and transcripts.")
    extra_size: int = Field(60000, ge=0, description="Words that the news may add.")


class Model(Section):
    order: int = Field(3, ge=1, le=5, description="Length of the longest n-grams.")
    max_ngrams: int = Field(5_000_000, ge=0, description="Prune to this size. 0 is no pruning.")
    method: Literal["default", "classic"] = Field(
        "default", description="`classic` is the recipe of the daily adaptation paper."
    )
    classes: bool = Field(True, description="Lend new names the contexts of their word class.")
    topics: bool = Field(False, description="Mix in the topic tree, fitted to the transcripts.")


class Topics(Section):
    leaves: int = Field(64, ge=2, le=512, description="Most leaves that the topic tree may have.")
    regrow_days: int = Field(30, ge=1, description="Days until the tree is grown again.")


class Build(Section):
    schedule: tuple[str, ...] = Field(
        ("0 4 * * *",), min_length=1, description="Cron expressions, in `timezone`."
    )
    refresh_stories: int = Field(
        0, ge=0, description="Also build when this many stories are new. 0 keeps to the schedule."
    )
    refresh_minutes: float = Field(
        60, ge=1, le=1440, description="The least time from one build to such a refresh."
    )
    memory_mb: int = Field(3000, ge=64, description="Past this, large arrays go through the disk.")
    workers: int = Field(0, ge=0, description="Cores to use. 0 is all of them.")

    @field_validator("schedule", mode="before")
    @classmethod
    def _one_or_several(cls, value: object) -> object:
        return (value,) if isinstance(value, str) else value


class Keep(Section):
    releases: int = Field(
        7, ge=1, description="Releases to keep besides the current one; with refreshes, days."
    )
    news_days: int = Field(0, ge=0, description="Delete news older than this. 0 keeps it all.")
