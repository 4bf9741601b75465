"""Find each figure in a sentence, and replace it with the words that the language's rules give."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from newslm.text.signs import CURRENCY_SIGNS

_MARK_DIGITS = bytes.maketrans(b"123456789", b"0" * 9)
_ZERO = ord("0")
# Matched against the text before a figure, backwards: a gap, then a word or a currency sign.
_LEAD = re.compile(rf"([ -]?)(\.?(?:[^\W\d_]|[{CURRENCY_SIGNS}°#])*)")
_BETWEEN_WORDS = re.compile(
    r"(?<=[a-z] )(?!0\d|\d{4})\d++(?:,\d{3}){0,3}(?:\.\d++)?(?= ([a-z]++)(?![/\d²³]))"
)
_MAX_MEMO = 100_000
_NEXT_WORD = re.compile(r" ?([^\W\d_]{1,30})")


class FigureContext:
    """The text around one figure. A rule reads it, and may rewrite the part before the figure."""

    __slots__ = ("before", "end", "gap", "lead", "start", "text")

    lead: str
    """The word or currency sign just before the figure."""
    gap: str
    """The space or hyphen, if any, between `lead` and the figure."""

    def __init__(self, text: str, done: int, start: int) -> None:
        self.text = text
        """The whole sentence."""
        self.start = start
        """The index of the figure's first digit."""
        self.end = 0
        """Set by a rule that has read beyond its pattern's match: the index where it stopped."""
        self.before = text[done:start]
        """The text between the previous figure and this one."""
        self._find_lead()

    def take_lead(self) -> None:
        """Remove the word or sign before the figure, because the rule says it in another way."""
        self.drop(len(self.lead) + len(self.gap))

    def drop(self, characters: int) -> None:
        """Remove this many characters from just before the figure."""
        self.before = self.before[: len(self.before) - characters]
        self._find_lead()

    def next_word(self, end: int) -> str:
        """The word at index `end` or one space after it, or "" if something else is there."""
        found = _NEXT_WORD.match(self.text, end)
        return found[1] if found else ""

    def take_minus(self) -> bool:
        """Remove a minus sign from just before the figure, and return whether there was one.

        A dash that follows another figure, as in "5 -7", marks a range and stays.
        """
        if not self.before.endswith("-"):
            return False
        earlier = self.before[:-1]
        if earlier[-1:] not in ("", " ", "(") or self.text[self.start - 1] == " ":
            return False
        if not earlier.strip() and len(self.before) < self.start and self.text[0] != "-":
            return False
        self.drop(1)
        return True

    def _find_lead(self) -> None:
        found = _LEAD.match(self.before[:-24:-1])
        assert found
        self.gap, self.lead = found[1], found[2][::-1]


Reading = Callable[[re.Match[str], FigureContext], str | None]
"""Returns the words for what its pattern matched, or None to leave the figure to a later rule."""


def mark_digits(text: str) -> bytes:
    """A byte for each character, with 0 for every digit: far quicker to search than the text."""
    return text.encode("ascii", "replace").translate(_MARK_DIGITS)


def has_digit(text: str) -> bool:
    return _ZERO in mark_digits(text)


class Figures:
    """Applies a language's rules for figures. The last rule must read any run of digits."""

    def __init__(
        self, readings: Sequence[tuple[str, Reading]], cues: frozenset[str] | None = None
    ) -> None:
        """The reading of a figure between two lower-case words is cached, unless one is a cue."""
        self._cues = cues
        self._alone = lru_cache(_MAX_MEMO)(lambda figure: self._say(figure, None))
        self._rules = [(re.compile(pattern), reading) for pattern, reading in readings]

    def say(self, text: str) -> str:
        """The sentence with each figure replaced by its words."""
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
            context = FigureContext(text, done, start)
            said, done = "", start + 1
            for pattern, reading in self._rules:
                found = pattern.match(text, start)
                if found and (words := reading(found, context)) is not None:
                    said, done = words, context.end or found.end()
                    break
            parts += (context.before, " ", said, "" if text.startswith("'s", done) else " ")
        parts.append(text[done:])
        return "".join(parts)
