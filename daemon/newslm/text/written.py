"""Convert between a token and its written form. This imports nothing slow, so queries use it."""

import re
import unicodedata

_DOTTED = re.compile(r"((?:[^\W\d_]\.){2,})('?s)?")
_LETTERS = re.compile(r"((?:[^\W\d_]\.?){2,8}?)('s)?")


def written_form(cased_token: str) -> str:
    """The token as a newspaper prints it: "F.B.I.'s" gives "FBI's", and "p.m." keeps its dots."""
    if _DOTTED.fullmatch(cased_token) and cased_token[0].isupper():
        return cased_token.replace(".", "")
    return cased_token


def spellings(typed: str) -> list[str]:
    """The lower-case tokens that a typed word may mean, the most literal first."""
    word = unicodedata.normalize("NFC", typed.strip()).replace("’", "'")
    word = word.replace("İ", "I").lower()
    found = [word]
    if match := _LETTERS.fullmatch(word):
        letters, ending = match[1].replace(".", ""), match[2] or ""
        found += [".".join(letters) + "." + ending, letters + ending]
        if not ending and len(letters) > 2 and letters.endswith("s"):
            found.append(".".join(letters[:-1]) + ".s")
    return list(dict.fromkeys(found))
