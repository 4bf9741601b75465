"""A story in, spoken-form sentences out."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import sentencex
from unicode_rbnf import RbnfEngine

from newslm.errors import UsageError

_TOKEN = re.compile(r"(?:[A-Z]\.){2,}|[^\W\d_]{1,40}(?:'[^\W\d_]{1,20})?|[0-9]{1,12}")


@cache
def _number(language: str, digits: str) -> str:
    text = RbnfEngine.for_language(language).format_number(int(digits)).text
    return " ".join(re.findall(r"[^\W\d_]+", text))


@dataclass(frozen=True)
class Normalizer:
    language: str
    version: str

    @classmethod
    def load(cls, language: str, replacements: Path | None = None) -> "Normalizer":
        code = re.split("[-_]", language.lower())[0]
        if code not in ("en", "fr", "it"):
            raise UsageError(f"There are no rules for the language {language!r}. Use en, fr or it.")
        return cls(code, hashlib.sha256(Path(__file__).read_bytes() + code.encode()).hexdigest())

    def sentences(self, title: str, text: str, *, spoken: bool = False) -> list[str]:
        parts = [] if spoken else [title]
        if re.search(r"[a-z][.?!]\s", text + " "):
            for paragraph in text.split("\n\n"):
                parts += sentencex.segment(self.language, " ".join(paragraph.split()))
        else:
            parts += text.splitlines()
        return [said for part in parts if (said := self._say(part))]

    def is_foreign(self, sentences: Sequence[str]) -> bool:
        text = "".join(sentences)
        return len(text.encode("ascii", "ignore")) < len(text) / 2

    def word(self, written: str) -> list[str]:
        return self._say(written).lower().split()

    def _say(self, text: str) -> str:
        return " ".join(
            _number(self.language, token) if token.isdigit() else token
            for token in _TOKEN.findall(text.replace("’", "'"))
        )
