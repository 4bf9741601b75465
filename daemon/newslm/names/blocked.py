"""Which names the user's block rules keep out of ``names.tsv``, phrase lists and transcripts."""

from collections.abc import Iterable
from typing import Protocol

from newslm.names.name_spelling import key_words, name_key, variant_key


class Rule(Protocol):
    """What is needed of the store's ``WordRule``."""

    @property
    def word(self) -> str: ...
    @property
    def action(self) -> str: ...
    @property
    def written(self) -> str: ...


class BlockList:
    """A blocked word blocks every name that holds it.

    A blocked name of several words blocks the names that hold all of those words, and also each of
    them alone, since a surname alone would give the person away. Other names that share a word
    with it stay, and so does a word that was added by itself.
    """

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._words: set[str] = set()
        self._phrases: dict[str, list[frozenset[str]]] = {}  # under one of their words
        self._whole: set[str] = set()
        added = set()
        for rule in rules:
            if rule.action != "block":
                added.add(variant_key(rule.written))
                continue
            for spelling in (rule.word, rule.written):
                words = _words(spelling)
                self._whole.add(variant_key(spelling))
                if len(words) == 1:
                    self._words.update(words)
                elif words:
                    self._phrases.setdefault(words[-1], []).append(frozenset(words))
                    self._whole.update(words, map(variant_key, spelling.split()))
        self._whole -= added

    def __bool__(self) -> bool:
        return bool(self._words or self._phrases)

    def blocks(self, written: str) -> bool:
        """Whatever the name's case, accents, hyphens and transliteration."""
        if not self:
            return False
        words = _words(written)
        if "".join(words) in self._whole or not self._words.isdisjoint(words):
            return True
        if "'" in written and not self._words.isdisjoint(map(name_key, written.split("'"))):
            return True  # d'Arvenne
        return any(p.issubset(words) for word in words for p in self._phrases.get(word, ()))


def _words(spelling: str) -> list[str]:
    return list(map(variant_key, key_words(spelling)))
