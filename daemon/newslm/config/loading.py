"""Reading ``newslm.toml`` and ``--set``, with errors that name the key."""

import difflib
import os
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, get_args

from pydantic import (
    ValidationError,
)

from newslm.config.root import Config
from newslm.config.section import Section
from newslm.errors import UsageError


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
            raise _misplaced(key) or _unknown(key) from None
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


def _misplaced(key: str) -> UsageError | None:
    """The error for a real key that TOML gave to the heading above it, such as `[[feeds]]`."""
    section, _, name = key.rpartition(".")
    if not section:
        return None
    heading = "[[feeds]]" if section == "feeds" else f"[{section}]"
    homes = [known.split(".")[0] for known in keys() if known.endswith(f".{name}")]
    if name in Config.model_fields and (name in keys() or section == "feeds"):
        remedy = "Move it up, above the first heading in square brackets"
    elif homes and section == "feeds":
        remedy = f"Move it up, under {' or '.join(f'[{home}]' for home in homes)}"
    else:
        return None
    return UsageError(f"Config key {name} stands below {heading}, which has no such key. {remedy}.")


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
