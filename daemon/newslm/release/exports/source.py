"""What every export has in common: its input, its entry in the registry, and running a tool."""

import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from newslm.config import Config
from newslm.errors import NewslmError
from newslm.lexicon.dictionary import Dictionary, Phones
from newslm.release import wordlist


@dataclass(frozen=True)
class Spoken:
    """The user's dictionary, and the pronunciations of the release's words."""

    dictionary: Dictionary
    words: Mapping[str, Sequence[Phones]]  # the whole lexicon, spelled as in the model


@dataclass(frozen=True)
class Source:
    """The release that is being written."""

    draft: Path  # holds the model and its word lists
    config: Config
    spoken: Spoken | None  # when a dictionary is configured
    write_smaller: Callable[[int, Path], None]  # the same build, pruned to so many n-grams

    def written_forms(self) -> dict[str, str]:
        """Each word as the model spells it, and as stories write it. The likeliest come first."""
        in_model = {word.lower(): word for word in wordlist.words(self.draft)}
        forms = {
            in_model.pop(entry.word): entry.written
            for entry in wordlist.entries(self.draft / wordlist.LEXICON)
            if entry.word in in_model
        }
        return forms | {word: word for word in in_model.values()}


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
