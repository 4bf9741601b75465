"""Words that are said by joining other words: possessives, initialisms and hyphenated names.

Nothing here knows a language or a phone. Endings and letter names are learnt from the dictionary.
"""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from newslm.lexicon.dictionary import Phones
from newslm.lexicon.letters import fold

MAX_VARIANTS = 3
_INITIALISM = re.compile(r"(?:[^\W\d_]\.)+")
_ENDING = re.compile(r"(.+?)('[^\W\d_]{0,2})|((?:[^\W\d_]\.)+)(s)")
_LEAST_EXAMPLES = 3


class Recipe(NamedTuple):
    """The words to say one after another, and the ending to add to the last."""

    parts: tuple[str, ...]
    ending: str = ""


class Joiner:
    def __init__(self, entries: Mapping[str, Sequence[Phones]]) -> None:
        self._entries = entries
        self._endings: dict[str, dict[str, Phones]] = {}

    def recipe(self, word: str) -> Recipe | None:
        """How to make a word from shorter ones, or None if only its spelling can tell."""
        if "'" not in word and "." not in word and "-" not in word:
            return None
        if (match := _ENDING.fullmatch(word)) and self._sounds_of(match[2] or match[4]):
            return Recipe((match[1] or match[3],), match[2] or match[4])
        if _INITIALISM.fullmatch(word):
            parts = [f"{letter}." for letter in word[::2]]
            return Recipe(tuple(parts) if len(parts) > 1 else (word[0],))
        parts = [part for part in word.split("-") if part]
        return Recipe(tuple(parts)) if parts and parts != [word] else None

    def join(self, parts: Sequence[Sequence[Phones]], ending: str) -> list[Phones]:
        """The pronunciations of a recipe, given those of its parts."""
        joined = itertools.islice(map(" ".join, itertools.product(*parts)), MAX_VARIANTS)
        if not ending:
            return list(dict.fromkeys(joined))
        sounds = self._sounds_of(ending)
        return list(
            dict.fromkeys(
                f"{stem} {sounds.get(stem.rpartition(' ')[2], sounds[''])}".rstrip()
                for stem in joined
            )
        )

    def letter_name(self, word: str) -> Phones | None:
        """How "a." is said, in a dictionary that mixes it up with the word "a"."""
        if len(word) != 2 or word[1] != ".":
            return None
        letter = fold(word[0])
        variants = self._entries.get(f"{letter}.") or self._entries.get(letter)
        if not variants:
            return None
        return max(
            variants, key=lambda phones: (self._spelled[letter, phones], len(phones.split()))
        )

    @cached_property
    def _spelled(self) -> Counter[tuple[str, Phones]]:
        """How often each sound of a letter is used in entries like "cia", which are spelled out."""
        uses: Counter[tuple[str, Phones]] = Counter()
        for word, variants in self._entries.items():
            if 2 <= len(word) <= 3:
                for names in itertools.product(*(self._entries.get(c, ()) for c in word)):
                    if " ".join(names) in variants:
                        uses.update(zip(word, names, strict=True))
        return uses

    def _sounds_of(self, ending: str) -> dict[str, Phones]:
        """What an ending adds after each last phone, and (under "") after any other."""
        if ending not in self._endings:
            # Where the dictionary has no possessives, its plurals have the same sounds.
            plain = self._learn("s") if ending == "'s" else {}
            self._endings[ending] = {"": ""} if ending == "'" else plain | self._learn(ending)
        return self._endings[ending]

    def _learn(self, ending: str) -> dict[str, Phones]:
        added: defaultdict[str, Counter[Phones]] = defaultdict(Counter)
        for word in [word for word in self._entries if word.endswith(ending)]:
            for stem in self._entries.get(word[: -len(ending)], ()):
                for whole in self._entries[word]:
                    if whole == stem or whole.startswith(f"{stem} "):
                        sound = whole[len(stem) + 1 :]
                        added[stem.rpartition(" ")[2]][sound] += 1
                        added[""][sound] += 1
        return {
            last: sounds.most_common(1)[0][0]
            for last, sounds in added.items()
            if sounds.total() >= _LEAST_EXAMPLES
        }
