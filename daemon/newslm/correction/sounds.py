"""Roughly how a word sounds, from its letters alone, and how far apart two sounds are.

A name's true pronunciation is seldom known, and a dictionary has neither it nor what a recogniser
made of it. So a few spelling rules turn both into one small alphabet of sounds:

    a e i o u   vowels                      E   a final e, which may be silent
    S Z         sh, zh                      R   an r with no vowel after it, which many drop
    C           ch: as in chip, chef, chaos J   j, or g before e or i: as in jam, Jan, José, get
    H           kh                          T   th

Other letters stand for themselves. Other scripts are first written in Latin letters.
"""

import re
from collections.abc import Sequence
from functools import cache

import numpy as np
from anyascii import anyascii
from numpy.typing import NDArray

_ACCENTED = str.maketrans(
    {"č": "ch", "ć": "ch", "š": "sh", "ș": "sh", "ş": "sh", "ž": "zh", "ñ": "ny", "ç": "s"}
    | {"ł": "w", "ğ": "", "é": "ê"}
)
# Pattern and replacement, in order. A language's own rules come before the shared ones.
_OWN_RULES = {
    "en": (
        r"\bkn>n \bwr>r \bps>s mb\b>m igh>ai (?<=[aeiou])gh(?=t|\b)> [ts]ion>Son que\b>k gue\b>g"
        r" ee|ea|ie>i eou>o oo|ou|ew>u oa|[oa]w(?![aeiou])|au>o [ae][iy](?![aeiou])>â"
    ),
    "fr": (
        r"e?au>o ou>u oi>wa [ae]i>â (?<=[aeiou])ill>y gn>ny qu>k gu(?=[ei])>gh (?<!t)ch>S"
        r" e[rz]\b>ê (?<=\w\w)[stdx]+\b>"
    ),
    "it": r"sci(?=[aou])|sc(?=[ei])>S ch>k cc?i(?=[aou])|cc?(?=[ei])>C gli>ly gn>ny gi(?=[aou])>J",
    "de": r"ei>ai ie>i eu>oi v>f w>v t?z>ts (?<!s)ch>H j>y g>gh",
    "es": r"ll>y qu>k gu(?=[ei])>gh j>H v>b z>s (?<![csk])h>",
}
_SHARED_RULES = (
    r"ph>f mps>ms t[sc]+h|cz>C sc?h|sz>S zh>Z kh>H th>T ch(?=[rl])>k ch>C ck>k qu>kw q>k x>ks"
    r" s?c(?=[eiyê])>s c>k dg|dj|j|g(?=[eiyê])>J (?<=[bdgrwS])h> tz>ts y(?![aeiouêâ])>i"
    r" (?<=[^aeiou\n])y>i (?<=[aeiou])h(?![aeiou])> (?<=\w[^aeiou\n])e(?=s?\b)>E [êâ]>e"
    r" (\w)\1+>\1 r(?![aeiouyE])>R"
)
_VOWELS = "aeiou"
_WEAK = "ERhyw"
# For a quick first search, sounds that are often confused become one, and weak ones go.
_CLASSES = str.maketrans("eioubdTgHzSZCJvm", "aaaapttkksssssfn", _WEAK)
_REPEATS = re.compile(r"(.)\1+")

# What it costs to mishear one sound as another, or to lose or add one. Two unrelated consonants
# cost 1. Set from phonetics, and checked on the misheard names of the tuning months.
_VOWEL_FOR_VOWEL = 0.35
_NEIGHBOURS = {
    0.1: "rR eE",
    0.25: "ei ou ae ao iE aE iy uw sz SC ZJ kH hH tT gJ",
    0.35: "pb td kg fv SZ CJ sS zZ mn vw kC yJ bv",
    0.55: "pv fT dT sT lr lR sC zJ tC dJ hJ gH pf hk pt tk bd dg ow lw ln bm dn zS sJ aR",
}
_GAPS = {"E": 0.1, "R": 0.2, "h": 0.3, "y": 0.35, "w": 0.45} | dict.fromkeys(_VOWELS, 0.45)
_CONSONANT_GAP = 0.8


def sounds_of(words: Sequence[str], language: str) -> list[str]:
    """The sounds of each word, as a string."""
    text = "\n".join(words).lower().translate(_ACCENTED)
    text = "ê".join(part if part.isascii() else anyascii(part) for part in text.split("ê"))
    text = re.sub(r"[^a-zê\n]", "", text.lower())
    for pattern, replacement in _rules(language):
        text = pattern.sub(replacement, text)
    return text.split("\n") if words else []


def outlines_of(sounds: Sequence[str]) -> list[str]:
    """Coarser strings, in which sounds that are easily confused are the same."""
    return _REPEATS.sub(r"\1", "\n".join(sounds).translate(_CLASSES)).split("\n") if sounds else []


def length_of(sound: str) -> int:
    """The number of sounds, less those that may not be said at all."""
    return len(sound) - sound.count("E") - sound.count("R")


def distances(first: Sequence[str], second: Sequence[str]) -> NDArray[np.float32]:
    """For each pair of sound strings, the cost of the cheapest edits from one to the other."""
    found = np.zeros(len(first), np.float32)
    if not len(first):
        return found
    left, right = _codes(first), _codes(second)
    sizes = np.count_nonzero(left, axis=1), np.count_nonzero(right, axis=1)
    longest = np.maximum(*sizes)
    for group in np.unique(longest // 3):  # pairs of a like length share one table
        rows = np.flatnonzero(longest // 3 == group)
        width = longest[rows].max()
        found[rows] = _edit_costs(left[rows, :width].T, right[rows, :width].T)
    return found


@cache
def costs() -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """By ASCII code: the cost of each change of a sound, and of each sound lost or added."""
    change = np.ones((128, 128), np.float32)
    vowels, others = list(_VOWELS.encode()), [ord(sound) for sound in _VOWELS + "E"]
    change[vowels, :] = change[:, vowels] = 1.3
    change[np.ix_(others, others)] = _VOWEL_FOR_VOWEL
    for cost, pairs in _NEIGHBOURS.items():
        for one, other in map(str.encode, pairs.split()):
            change[one, other] = change[other, one] = cost
    change[0, :] = change[:, 0] = 9  # code 0 pads a string: it is skipped for nothing
    np.fill_diagonal(change, 0)
    gap = np.full(128, _CONSONANT_GAP, np.float32)
    gap[[0, *map(ord, _GAPS)]] = [0, *_GAPS.values()]
    return change, gap


@cache
def _rules(language: str) -> list[tuple[re.Pattern[str], str]]:
    own = _OWN_RULES.get(re.split("[-_]", language.lower())[0], "")
    pairs = (rule.split(">") for rule in f"{own} {_SHARED_RULES}".split())
    return [(re.compile(pattern), replacement) for pattern, replacement in pairs]


def _codes(sounds: Sequence[str]) -> NDArray[np.uint8]:
    return np.array(sounds, "S").view(np.uint8).reshape(len(sounds), -1)


def _edit_costs(left: NDArray[np.uint8], right: NDArray[np.uint8]) -> NDArray[np.float32]:
    """The usual table of edit costs, a row at a time. Each column of the inputs is one pair."""
    change, gap = costs()
    added = np.zeros((len(right) + 1, right.shape[1]), np.float32)
    np.cumsum(gap[right], axis=0, out=added[1:])
    row = added
    for sounds in left:
        best = row + gap[sounds]
        np.minimum(best[1:], row[:-1] + change[sounds, right], out=best[1:])
        row = np.minimum.accumulate(best - added, axis=0) + added
    return np.maximum(row[-1], 0)  # type: ignore[no-any-return]
