"""What every section of the config is made of: paths, secrets and strict keys."""

import os
from pathlib import Path
from typing import Annotated

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    ValidationInfo,
)

from newslm.errors import UsageError


def from_config_folder(path: Path, info: ValidationInfo) -> Path:
    return Path((info.context or {}).get("folder", "")) / path.expanduser()


def secret_reference(value: str, info: ValidationInfo) -> str:
    scheme, _, name = value.partition(":")
    if scheme not in ("env", "file") or not name:
        raise ValueError(
            'write "env:NAME" or "file:PATH"; the secret itself stays out of the config'
        )
    return value if scheme == "env" else f"file:{from_config_folder(Path(name), info)}"


Place = Annotated[Path, AfterValidator(from_config_folder)]
Secret = Annotated[str, AfterValidator(secret_reference)]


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
