"""Small cuts of pocketsphinx's dictionary, which train in a second or two."""

from functools import cache
from pathlib import Path

from pocketsphinx import get_model_path


@cache
def lines():
    return Path(get_model_path("en-us/cmudict-en-us.dict")).read_text().splitlines()


def cut(words=(), every=150):
    """These words, the letters' names, some possessives and a thin sample of the rest."""
    wanted = {*words, *(f"{letter}." for letter in "abcdefghijklmnopqrstuvwxyz")}
    for stem in ("man", "boy", "king", "city", "cat", "court", "state"):
        wanted |= {stem, f"{stem}'s"}
    wanted.update(line.split()[0].partition("(")[0] for line in lines()[::every])
    return "".join(f"{line}\n" for line in lines() if line.split()[0].partition("(")[0] in wanted)
