"""Guesses from spelling: a joint n-gram model (Novak et al. 2016), trained on one dictionary.

Phonetisaurus's programs are run directly. Its Python wrappers need a `python` on PATH, break on
a path with a space in it and drop the scores.
"""

import math
import os
import subprocess
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from newslm.errors import NewslmError, UsageError
from newslm.lexicon.dictionary import Dictionary, Phones
from newslm.lexicon.letters import fold

ORDER = 8
CANDIDATES = 3  # the confidence is the best one's share among these
MARGIN = 6  # nats; weaker rivals hardly move it, and finding them is most of the work
MAX_LETTERS = 60
WORDS_PER_PROCESS = 2000  # fewer are not worth loading the model again for


class Guess(NamedTuple):
    phones: Phones
    confidence: float  # from 0 to 1


def require_g2p() -> None:
    if find_spec("phonetisaurus") is None:
        raise UsageError(
            "Words that the dictionary lacks need the g2p extra. Run `pip install '.[g2p]'` in "
            "newslm's source folder, or unset pronunciations.dictionary."
        )


@dataclass(frozen=True)
class Guesser:
    dictionary: Dictionary
    folder: Path  # holds the model
    workers: int = 1

    @property
    def model(self) -> Path:
        return self.folder / f"{self.dictionary.digest}.fst"

    def guess(self, words: Sequence[str]) -> dict[str, Guess]:
        """A guess for every word. Trains the model if need be."""
        spellings = {word: self._spelling(word) for word in words}
        wanted = sorted(set(spellings.values()) - {""})
        self.train()
        shards = max(1, min(self.workers, len(wanted) // WORDS_PER_PROCESS))
        found: dict[str, Guess] = {}
        with ThreadPoolExecutor(shards) as pool:
            for part in pool.map(self._decode, (wanted[i::shards] for i in range(shards))):
                found |= part
        return {word: found.get(spellings[word]) or self._placeholder for word in words}

    def train(self) -> None:
        """Make the model, unless it is there. Models of other dictionaries go."""
        if self.model.exists():
            return
        self.folder.mkdir(parents=True, exist_ok=True)
        # Phones go in by number, since Phonetisaurus reserves characters that phone sets use.
        codes = {phone: f"p{index}" for index, phone in enumerate(self.dictionary.phones)}
        examples = "".join(
            f"{word}\t{' '.join(codes[phone] for phone in phones.split())}\n"
            for word in sorted(self._examples)
            for phones in self.dictionary.entries[word]
        )
        with tempfile.TemporaryDirectory(dir=self.folder) as name:
            work = Path(name)
            (work / "examples").write_text(examples, encoding="utf-8")
            _run(
                work,
                "phonetisaurus-align --input=examples --ofile=aligned --seq1_del=false"
                " --seq2_del=true --seq1_max=2 --seq2_max=2 --grow=false",
            )
            _run(work, f"estimate-ngram -o {ORDER} -t aligned -wl joint.arpa")
            _run(work, "phonetisaurus-arpa2wfst --lm=joint.arpa --ofile=model")
            with (work / "model").open("rb") as file:
                os.fsync(file.fileno())
            for old in self.folder.glob("*.fst"):
                old.unlink(missing_ok=True)
            (work / "model").replace(self.model)

    @cached_property
    def _examples(self) -> list[str]:
        """The words whose spelling says how they sound, which "corp." and "3-d" do not."""
        return [
            word
            for word in self.dictionary.entries
            if word.replace("'", "").replace("-", "").isalpha() and len(word) <= MAX_LETTERS
        ]

    @cached_property
    def _placeholder(self) -> Guess:
        """For a word in another script. Decoders need some phones, and nobody says these."""
        return Guess(" ".join(self.dictionary.phones[::-1][:8]), 0.0)

    @cached_property
    def _alphabet(self) -> frozenset[str]:
        return frozenset("".join(self._examples))

    def _spelling(self, word: str) -> str:
        """The word in letters that the model knows."""
        known = self._alphabet
        spelling = "".join(letter for letter in fold(word, known) if letter in known)[:MAX_LETTERS]
        return spelling if any(map(str.isalpha, spelling)) else ""

    def _decode(self, spellings: Sequence[str]) -> dict[str, Guess]:
        output = _run(
            self.folder,
            f"phonetisaurus-g2pfst --model={self.model.name} --wordlist=/dev/stdin"
            f" --nbest={CANDIDATES} --beam=100 --thresh={MARGIN}",
            "".join(f"{spelling}\n" for spelling in spellings),
        )
        candidates: dict[str, list[tuple[float, Phones]]] = {}
        for line in output.splitlines():
            spelling, cost, codes = line.split("\t")
            if phones := " ".join(self.dictionary.phones[int(code[1:])] for code in codes.split()):
                candidates.setdefault(spelling, []).append((float(cost), phones))
        guesses = {}
        for spelling, rivals in candidates.items():
            least, phones = min(rivals)
            share = 1 / sum(math.exp(least - cost) for cost, _ in rivals)
            guesses[spelling] = Guess(phones, round(share, 3))
        return guesses


def _run(folder: Path, command: str, text: str = "") -> str:
    require_g2p()
    import phonetisaurus

    program, *arguments = command.split()
    try:
        done = subprocess.run(
            [program, *arguments],
            cwd=folder,
            env=phonetisaurus.guess_environment(),
            input=text.encode(),
            capture_output=True,
        )
    except OSError as error:
        raise NewslmError(
            f"Cannot run {program}: {error.strerror}. Build Phonetisaurus for this machine, and "
            "put it on PATH."
        ) from None
    if done.returncode:
        raise NewslmError(
            f"{program} failed with status {done.returncode}. Check that the dictionary has some "
            f"hundreds of words and that the disk has room, then delete {folder} and retry."
        )
    return done.stdout.decode()
