"""Cutting a list to a recogniser's limit, which may be in bytes, words or subword tokens."""

import unicodedata
from collections.abc import Callable, Iterable
from functools import cache

# Tokens for each letter, fitted to the multilingual Whisper tokenizer on names in 29 languages.
_LOWER_ASCII, _UPPER_ASCII = 0.34, 0.5
_LOWER_RUSSIAN = 0.45
_BY_SCRIPT = {
    "ARABIC": 0.72,
    "ARMENIAN": 1.42,
    "BENGALI": 2.3,
    "CYRILLIC": 1.12,
    "DEVANAGARI": 1.35,
    "GEORGIAN": 2.82,
    "GREEK": 0.61,
    "HANGUL": 1.1,
    "HEBREW": 0.75,
    "LATIN": 1.25,
    "TAMIL": 1.02,
}
_UPPER_GREEK, _FIGURE_OR_MARK = 1.9, 1.42
# The fit is an average, and a list of unusual names takes more. A larger margin wastes places.
MARGIN = 1.15


def within(lines: Iterable[str], budget: float, cost: Callable[[str], float]) -> list[str]:
    """The first lines, as many as the budget pays for."""
    kept = []
    for line in lines:
        budget -= cost(line)
        if budget < 0:
            break
        kept.append(line)
    return kept


def tokens(name: str) -> float:
    """A cautious estimate of a name's subword tokens, with the comma after it."""
    return 1 + MARGIN * max(1, sum(map(_tokens_of, name)))


@cache
def _tokens_of(character: str) -> float:
    if character == " ":
        return 0
    if character.isascii():
        if not character.isalpha():
            return _FIGURE_OR_MARK
        return _LOWER_ASCII if character.islower() else _UPPER_ASCII
    if "а" <= character <= "я":
        return _LOWER_RUSSIAN
    script = unicodedata.name(character, "").partition(" ")[0]
    if script == "GREEK" and character.isupper():
        return _UPPER_GREEK
    return _BY_SCRIPT.get(script, len(character.encode()))  # a token is never less than a byte
