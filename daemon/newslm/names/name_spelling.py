"""When two spellings are one name."""

import re
import unicodedata
from functools import lru_cache

from newslm.lexicon.letters import fold

_SEPARATORS = re.compile(r"[\W_]+")
_ASCII_SEPARATORS = bytes(code for code in range(128) if not chr(code).isalnum())
# A shorter word that differs by one such letter is often another person's name: Brian, Bryan.
LONG_WORD = 7
_TRANSLITERATED = re.compile(r"^ye|[iy][iyj]*$|y")
_EL = re.compile(r"l(?<=\b[Ee]l)\b")


def name_key(spelling: str) -> str:
    """The letters and digits alone, in lower case and without accents."""
    if spelling.isascii():
        return spelling.encode().translate(None, _ASCII_SEPARATORS).decode().lower()
    return _SEPARATORS.sub("", fold(unicodedata.normalize("NFC", spelling).lower()))


def key_words(spelling: str) -> list[str]:
    """The key of each word, where a hyphen parts words as a space does. A possessive is dropped."""
    words = spelling.replace("’", "'").replace("-", " ").split()
    return list(filter(None, (name_key(word.removesuffix("'s")) for word in words)))


def variant_key(spelling: str) -> str:
    """As ``name_key``, and the same for Zelensky, Zelenskiy and Zelenskyy, or al- and el-Sisi."""
    key = name_key(spelling)
    if "y" not in key and "ii" not in key and "ij" not in key and not _EL.search(spelling):
        return key
    return "".join(map(_transliterated, map(name_key, spelling.replace("-", " ").split())))


@lru_cache(maxsize=1 << 15)
def _transliterated(word: str) -> str:
    if len(word) < LONG_WORD:
        return "al" if word == "el" else word
    return _TRANSLITERATED.sub(lambda found: "e" if found[0] == "ye" else "i", word)
