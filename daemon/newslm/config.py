"""The settings in ``newslm.toml``, and how they are read."""

import difflib
import os
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, get_args
from zoneinfo import ZoneInfo

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
)

from newslm.errors import UsageError

FORMAT = 1


def _from_config_folder(path: Path, info: ValidationInfo) -> Path:
    return Path((info.context or {}).get("folder", "")) / path.expanduser()


def _secret_reference(value: str, info: ValidationInfo) -> str:
    scheme, _, name = value.partition(":")
    if scheme not in ("env", "file") or not name:
        raise ValueError(
            'write "env:NAME" or "file:PATH"; the secret itself stays out of the config'
        )
    return value if scheme == "env" else f"file:{_from_config_folder(Path(name), info)}"


Place = Annotated[Path, AfterValidator(_from_config_folder)]
Secret = Annotated[str, AfterValidator(_secret_reference)]
Export = Literal[
    "pocketsphinx", "kenlm", "kaldi", "aws", "azure", "speechmatics", "deepgram", "whisper"
]


def reveal(value: str) -> str:
    """What an ``env:NAME`` or ``file:PATH`` reference holds. Any other string is itself."""
    scheme, _, name = value.partition(":")
    if scheme == "env":
        if not os.environ.get(name):
            raise UsageError(f"The config refers to ${name}, which is not set. Set it and retry.")
        return os.environ[name]
    if scheme == "file":
        try:
            return Path(name).read_text(encoding="utf-8-sig").strip()
        except OSError as error:
            raise UsageError(f"Cannot read the secret in {name}: {error.strerror}.") from None
    return value


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, validate_default=True, hide_input_in_errors=True
    )


class Feed(Section):
    url: str = Field(description="The feed's address, which is also its identity.")
    full_text: bool = Field(False, description="Fetch each story's page, for feeds of summaries.")
    paused: bool = Field(False, description="Keep the feed, but do not poll it.")
    username: str | None = Field(None, description="For basic authentication.")
    password: Secret | None = Field(None, description="For basic authentication. A secret.")
    token: Secret | None = Field(None, description="Sent as a bearer token. A secret.")
    token_header: str | None = Field(None, description="Send the token in this header instead.")
    proxy: str | None = Field(None, description="A proxy URL, or a secret that holds one.")

    @field_validator("url")
    @classmethod
    def _is_http(cls, url: str) -> str:
        if not url.lower().startswith(("http://", "https://")):
            raise ValueError("must start with http:// or https://; `newslm import` reads files")
        return url


class Poll(Section):
    interval_seconds: float = Field(600, gt=0, description="Time between polls.")
    timeout_seconds: float = Field(60, gt=0, description="Deadline for one whole fetch.")
    max_mb: int = Field(64, gt=0, description="Largest feed or page, after decoding.")
    proxy: str | None = Field(None, description="The proxy for feeds that name none.")
    drop_folder: Place | None = Field(None, description="A folder to watch for agency files.")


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
    memory_mb: int = Field(3000, ge=64, description="Past this, large arrays go through the disk.")
    workers: int = Field(0, ge=0, description="Cores to use. 0 is all of them.")

    @field_validator("schedule", mode="before")
    @classmethod
    def _one_or_several(cls, value: object) -> object:
        return (value,) if isinstance(value, str) else value


class Pronunciations(Section):
    dictionary: Place | None = Field(None, description="The recogniser's CMU or Kaldi dictionary.")


class Exports(Section):
    formats: tuple[Export, ...] = Field((), description="What to write beside `lm.arpa`.")
    first_pass_ngrams: int = Field(3_000_000, gt=0, description="Size of Kaldi's `G.fst`.")


class Hook(Section):
    command: tuple[str, ...] = Field((), description="Run after publishing, with no shell.")
    url: str | None = Field(None, description="Gets a POST after publishing. May be a secret.")
    token: Secret | None = Field(None, description="Bearer token for `url`. A secret.")
    timeout_seconds: float = Field(60, gt=0, description="Time limit of the hook.")


class Server(Section):
    enabled: bool = Field(True, description="Serve the status page while the daemon runs.")
    host: str = Field("127.0.0.1", description="Any address but loopback needs `token`.")
    port: int = Field(8750, ge=0, le=65535, description="0 takes any free port.")
    token: Secret | None = Field(None, description="What visitors must present. A secret.")


class Health(Section):
    stale_hours: float = Field(36, gt=0, description="A model this old is stale.")
    silent_hours: float = Field(24, gt=0, description="Feeds with no story this long are silent.")


class Keep(Section):
    releases: int = Field(7, ge=1, description="Releases to keep, besides the current one.")
    news_days: int = Field(0, ge=0, description="Delete news older than this. 0 keeps it all.")


class Log(Section):
    format: Literal["text", "json"] = Field("text", description="How log lines are written.")
    level: Literal["debug", "info", "warning", "error"] = Field(
        "info", description="The least that is logged."
    )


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
            return _secret_reference(url, info)
        if url.startswith("sqlite:///"):
            return f"sqlite:///{_from_config_folder(Path(url.removeprefix('sqlite:///')), info)}"
        return url

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)


def find(path: Path | None = None) -> Path:
    """The config file to use: the one given, else ``$NEWSLM_CONFIG``, else ``./newslm.toml``."""
    chosen = Path(path or os.environ.get("NEWSLM_CONFIG") or "newslm.toml").absolute()
    return chosen / "newslm.toml" if chosen.is_dir() else chosen


def load(path: Path, overrides: Sequence[str] = ()) -> Config:
    """Read a config file, and apply ``section.key=value`` overrides to it."""
    try:
        raw = path.read_bytes()
        encoding = "utf-16" if raw.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
        values = tomllib.loads(raw.decode(encoding))
    except FileNotFoundError:
        raise UsageError(f"No config at {path}. Run `newslm init`, or name one with -c.") from None
    except OSError as error:
        raise UsageError(f"Cannot read {path}: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise UsageError(f"{path} is not UTF-8. Save it as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"{path} is not valid TOML: {error}.") from None
    return parse(values, path.absolute().parent, overrides)


def parse(values: dict[str, Any], folder: Path, overrides: Sequence[str] = ()) -> Config:
    """Validate settings whose relative paths start at ``folder``."""
    sections = [name for name, field in Config.model_fields.items() if field.is_required()]
    values = {name: {} for name in sections} | values
    for override in overrides:
        _override(values, override)
    try:
        return Config.model_validate(values, context={"folder": folder})
    except ValidationError as error:
        first = error.errors()[0]
        key = ".".join(str(part) for part in first["loc"] if isinstance(part, str))
        if first["type"] == "extra_forbidden":
            raise _unknown(key) from None
        reason = first["msg"].removeprefix("Value error, ")
        raise UsageError(f"Config key {key}: {reason}.") from None


def keys(section: type[Section] = Config, prefix: str = "") -> dict[str, Any]:
    """Every dotted key, with its pydantic field."""
    found: dict[str, Any] = {}
    for name, field in section.model_fields.items():
        inner = [
            kind
            for kind in (field.annotation, *get_args(field.annotation))
            if isinstance(kind, type) and issubclass(kind, Section)
        ]
        found |= keys(inner[0], f"{name}.") if inner else {prefix + name: field}
    return found


def _unknown(key: str) -> UsageError:
    known = list(keys())
    misplaced = [name for name in known if name.split(".")[-1] == key.split(".")[-1]]
    sections = [name.split(".")[0] for name in known]
    nearest = misplaced or difflib.get_close_matches(key, known + sections, n=1, cutoff=0)
    return UsageError(f"Unknown config key {key}. Did you mean {nearest[0]}?")


def _override(values: dict[str, Any], override: str) -> None:
    key, equals, text = (part.strip() for part in override.partition("="))
    if not equals:
        raise UsageError(f"--set {key} has no value. Write --set section.key=value.")
    if key != "feeds" and (key not in keys() or key.startswith("feeds.")):
        raise _unknown(key)
    try:
        value = tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        value = text
    if not isinstance(value, str | list):
        value = text  # pydantic reads numbers and booleans from text, where the key wants them
    section, _, name = key.rpartition(".")
    if not section:
        values[name] = value
    elif isinstance(values[section], dict):
        values[section] = values[section] | {name: value}
