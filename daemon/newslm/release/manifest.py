"""``manifest.json``: what a release was made from, and the hash of each of its files."""

import hashlib
from datetime import date, datetime
from pathlib import Path

from pydantic import BaseModel, ConfigDict, ValidationError

from newslm.errors import NewslmError

FORMAT = 1
NAME = "manifest.json"


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True)


class Inputs(_Record):
    until: datetime  # no text published after this was seen
    last_version_id: int  # nor any that reached the store after this one
    stories: dict[str, int]  # by kind of text
    tokens: dict[str, int]
    normalizer: str
    left_out: dict[str, int] = {}  # stories, by the name of the filter that left them out


class Settings(_Record):
    language: str
    true_case: bool
    method: str
    order: int
    max_ngrams: int
    base_size: int
    extra_size: int


class Manifest(_Record):
    format: int = FORMAT
    release: str
    date: date
    inputs: Inputs
    settings: Settings
    ngrams: tuple[int, ...]  # for each order
    weights: dict[str, float]
    fitted_on: str = ""  # the kind of held-out text behind the weights: "news" or "transcripts"
    scores: dict[str, float]
    files: dict[str, str] = {}  # relative path to SHA-256


def read(release: Path) -> Manifest:
    try:
        manifest = Manifest.model_validate_json((release / NAME).read_bytes())
    except (OSError, ValidationError):
        raise NewslmError(
            f"{release / NAME} is missing or damaged. Run `newslm build` or `newslm rollback`."
        ) from None
    if manifest.format > FORMAT:
        raise NewslmError(f"{release} was made by a later newslm. Upgrade to use it.")
    return manifest


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def damaged_files(release: Path) -> list[str]:
    """The files that are missing, or differ from what was published."""
    return [
        name
        for name, digest in read(release).files.items()
        if not (release / name).is_file() or sha256(release / name) != digest
    ]
