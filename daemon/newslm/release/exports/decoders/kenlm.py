"""KenLM's binary model, which CTC decoders map into memory."""

import shutil
from pathlib import Path

from newslm.config import Config
from newslm.release.exports.source import Source, run
from newslm.release.folder import ARPA


def lacks(config: Config) -> str | None:
    if shutil.which("build_binary") is None:
        return "KenLM's build_binary. Build KenLM and put its bin folder on PATH"
    return None


def write(source: Source, folder: Path) -> None:
    run("build_binary", ["build_binary", "probing", source.draft / ARPA, folder / "lm.binary"])
