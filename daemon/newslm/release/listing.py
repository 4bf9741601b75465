"""What the daemon says of its releases over HTTP, and what `pull` accepts of that."""

import re
from datetime import datetime
from pathlib import PurePosixPath
from typing import Annotated

from pydantic import AfterValidator, BaseModel, Field, field_validator

RELEASE_NAME = r"[0-9]{4}-[0-9]{2}-[0-9]{2}\.[0-9]{1,9}"
# No part may be empty, hidden, "..", or look like an option.
_PART = r"[A-Za-z0-9_][A-Za-z0-9_.+-]{0,99}"
_PATH = re.compile(rf"{_PART}(/{_PART}){{0,5}}")


def is_plain_path(name: str) -> bool:
    """Whether the name stays inside any folder that it is joined to."""
    return bool(_PATH.fullmatch(name))


def _release_name(name: str) -> str:
    if not re.fullmatch(RELEASE_NAME, name):
        raise ValueError(f"{name[:60]!r} is not the name of a release")
    return name


ReleaseName = Annotated[str, AfterValidator(_release_name)]


class ListedFile(BaseModel, frozen=True):
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    bytes: int = Field(ge=0)


class ListedFiles(BaseModel, frozen=True):
    """``/releases/NAME/``."""

    release: ReleaseName
    files: dict[str, ListedFile]  # by path in the release

    @field_validator("files")
    @classmethod
    def _are_plain(cls, files: dict[str, ListedFile]) -> dict[str, ListedFile]:
        for name in files:
            if not is_plain_path(name):
                raise ValueError(f"{name[:60]!r} is not a safe name for a file")
            if any(str(parent) in files for parent in PurePosixPath(name).parents):
                raise ValueError(f"{name!r} lies inside another file")
        return files


class ListedRelease(BaseModel, frozen=True):
    release: ReleaseName
    until: datetime  # it has seen no later text
    bytes: int


class Listing(BaseModel, frozen=True):
    """``/releases``."""

    current: ReleaseName | None  # None if nothing is on air, or that release is withdrawn
    releases: list[ListedRelease]  # newest first
    withdrawn: list[ReleaseName] = []  # they hold a story that may no longer be used
