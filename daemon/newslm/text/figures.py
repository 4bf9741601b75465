"""Walks through the figures of a sentence, and has the language's rules say each one."""

import re
from collections.abc import Callable, Sequence

_DIGIT = re.compile(r"[0-9]")
# Matched against the text before a figure, backwards: a gap, then a word or a currency sign.
_LEAD = re.compile(r"([ -]?)(\.?(?:[^\W\d_]|[$£€¥₹¢°#])*)")
_NEXT_WORD = re.compile(r" ?([^\W\d_]{1,30})")
_CLINGS = re.compile(r"'?s\b")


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

Rule = tuple[re.Pattern[str], Reading]


def say_figures(text: str, rules: Sequence[Rule]) -> str:
    """The sentence with no digit left. A figure that no rule reads is left out."""
    parts = []
    done = 0
    while digit := _DIGIT.search(text, done):
        start = digit.start()
        site = Site(text, done, start)
        said, done = "", start + 1
        for pattern, reading in rules:
            if (found := pattern.match(text, start)) and (
                words := reading(found, site)
            ) is not None:
                said, done = words, site.end or found.end()
                break
        parts += (site.before, " ", said, "" if _CLINGS.match(text, done) else " ")
    if not parts:
        return text
    parts.append(text[done:])
    return "".join(parts)
