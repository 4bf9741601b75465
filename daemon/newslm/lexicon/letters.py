"""Accented letters as a dictionary without accents would spell them."""

import unicodedata
from collections.abc import Container

# Letters that Unicode does not split into a base and an accent.
_PLAIN = str.maketrans(
    {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"}
)


def fold(word: str, keep: Container[str] = ()) -> str:
    """A lower-case word without its accents, but for the letters to keep."""
    if word.isascii():
        return word
    return "".join(letter if letter in keep else _bare(letter) for letter in word)


def _bare(letter: str) -> str:
    parts = unicodedata.normalize("NFKD", letter)
    return "".join(part for part in parts if not unicodedata.combining(part)).translate(_PLAIN)
