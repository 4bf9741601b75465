"""The whole config: its top-level keys and its sections."""

from pathlib import Path
from zoneinfo import ZoneInfo

from pydantic import (
    Field,
    ValidationInfo,
    field_validator,
)

from newslm.config.export_settings import Exports, Hook, Pronunciations
from newslm.config.feed_settings import Feed, Poll
from newslm.config.model_settings import Build, Keep, Lexicon, Model, Text, Topics
from newslm.config.name_settings import Correct, Names
from newslm.config.section import Place, Section, from_config_folder, secret_reference
from newslm.config.service_settings import Health, Log, Server


class Config(Section):
    language: str = Field("en", description="The language that is spoken on air.")
    timezone: str = Field("UTC", description="Where days begin and end, such as `Europe/Rome`.")
    database: str = Field(
        "sqlite:///newslm.db", description="A SQLite or Postgres URL, or a secret that holds one."
    )
    models: Place = Field(Path("models"), description="Where releases are published.")
    cache: Place = Field(Path("cache"), description="Arrays that are safe to delete.")
    feeds: tuple[Feed, ...] = ()
    poll: Poll
    text: Text
    lexicon: Lexicon
    names: Names
    correct: Correct
    model: Model
    topics: Topics
    build: Build
    pronunciations: Pronunciations
    exports: Exports
    hook: Hook
    server: Server
    health: Health
    keep: Keep
    log: Log

    @field_validator("timezone")
    @classmethod
    def _is_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError(f"{name!r} is no time zone; write one like Europe/Rome") from None
        return name

    @field_validator("database")
    @classmethod
    def _from_folder(cls, url: str, info: ValidationInfo) -> str:
        if url.startswith(("env:", "file:")):
            return secret_reference(url, info)
        if url.startswith("sqlite:///"):
            return f"sqlite:///{from_config_folder(Path(url.removeprefix('sqlite:///')), info)}"
        return url

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)
