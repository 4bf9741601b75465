"""Walks through the figures of a sentence, and has the language's rules say each one."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

_MARK_DIGITS = bytes.maketrans(b"123456789", b"0" * 9)
_ZERO = ord("0")
# Matched against the text before a figure, backwards: a gap, then a word or a currency sign.
_LEAD = re.compile(r"([ -]?)(\.?(?:[^\W\d_]|[$£€¥₹¢°#])*)")
_BETWEEN_WORDS = re.compile(
    r"(?<=[a-z] )(?!0\d|\d{4})\d++(?:,\d{3}){0,3}(?:\.\d++)?(?= ([a-z]++)(?![/\d²³]))"
)
_MAX_MEMO = 100_000
_NEXT_WORD = re.compile(r" ?([^\W\d_]{1,30})")


class Site:
    """The place of one figure: what stands before it, and the sentence that goes on after it."""

    __slots__ = ("before", "end", "gap", "lead", "start", "text")

    def __init__(self, text: str, done: int, start: int) -> None:
        self.text = text
        self.start = start
        self.end = 0
        """Where the figure ends, if a rule finds that its match does not."""
        self.before = text[done:start]
        self._look_back()

    def take_lead(self) -> None:
        """Removes the word or sign before the figure, which the rule has said in its own way."""
        self.drop(len(self.lead) + len(self.gap))

    def drop(self, characters: int) -> None:
        self.before = self.before[: len(self.before) - characters]
        self._look_back()

    def next_word(self, end: int) -> str:
        found = _NEXT_WORD.match(self.text, end)
        return found[1] if found else ""

    def _look_back(self) -> None:
        found = _LEAD.match(self.before[:-24:-1])
        assert found
        self.gap, self.lead = found[1], found[2][::-1]


Reading = Callable[[re.Match[str], Site], str | None]
"""Says what its pattern matched, or gives None to leave the figure to a later rule."""


def mark_digits(text: str) -> bytes:
    """A byte for each character, with 0 for every digit: far quicker to search than the text."""
    return text.encode("ascii", "replace").translate(_MARK_DIGITS)


def has_digit(text: str) -> bool:
    return _ZERO in mark_digits(text)


class Figures:
    def __init__(
        self, readings: Sequence[tuple[str, Reading]], cues: frozenset[str] | None = None
    ) -> None:
        """A figure between two lower-case words that are not `cues` is worked out only once."""
        self._cues = cues
        self._alone = lru_cache(_MAX_MEMO)(lambda figure: self._say(figure, None))
        self._rules = [(re.compile(pattern), reading) for pattern, reading in readings]

    def say(self, text: str) -> str:
        """The sentence with no digit left. A figure that no rule reads is left out."""
        return self._say(text, self._cues)

    def _say(self, text: str, cues: frozenset[str] | None) -> str:
        marks = mark_digits(text)
        parts: list[str] = []
        done = 0
        while (start := marks.find(_ZERO, done)) >= 0:
            if cues and (plain := _BETWEEN_WORDS.match(text, start)) and plain[1] not in cues:
                lead = text[text.rfind(" ", 0, start - 1) + 1 : start - 1]
                if lead.islower() and lead.isalpha() and lead not in cues:
                    parts += (text[done:start], self._alone(plain[0]))
                    done = plain.end()
                    continue
            site = Site(text, done, start)
            said, done = "", start + 1
            for pattern, reading in self._rules:
                found = pattern.match(text, start)
                if found and (words := reading(found, site)) is not None:
                    said, done = words, site.end or found.end()
                    break
            parts += (site.before, " ", said, "" if text.startswith("'s", done) else " ")
        parts.append(text[done:])
        return "".join(parts)
