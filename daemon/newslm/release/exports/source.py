"""What an export is made from, and what one is."""

import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from newslm.config import Config
from newslm.errors import NewslmError
from newslm.lexicon.dictionary import Dictionary, Phones


@dataclass(frozen=True)
class Spoken:
    dictionary: Dictionary
    words: Mapping[str, Sequence[Phones]]  # the whole lexicon, spelled as in the model


@dataclass(frozen=True)
class Source:
    draft: Path  # holds the model and its word lists
    config: Config
    spoken: Spoken | None  # when a dictionary is configured
    write_smaller: Callable[[int, Path], None]  # the same build, pruned to so many n-grams


@dataclass(frozen=True)
class Export:
    write: Callable[[Source, Path], None]  # is given an empty folder
    lacks: Callable[[Config], str | None] = lambda config: None  # what to install or set first


def run(name: str, command: Sequence[str | Path]) -> None:
    """Run a converter as a child, since they abort the process on what they cannot read."""
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    except OSError as error:
        raise NewslmError(f"Cannot run {name}: {error.strerror}. Install it again.") from None
    if done.returncode:
        said = done.stderr.decode(errors="replace").replace("\nERROR\n", "\n").strip()
        last = "".join(filter(str.isprintable, said.rpartition("\n")[2]))[-200:]
        raise NewslmError(
            f"{name} failed with status {done.returncode}: {last or 'no message'}\n"
            "Check the free disk and memory, or take it out of exports.formats."
        )
