"""The names in one story or script, found with what a release knows. Needs no numerical code."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from newslm.names import name_file
from newslm.names.capital_runs import RunFinder
from newslm.names.name_file import Name
from newslm.names.name_words import name_words
from newslm.names.publishers import is_own, own_keys
from newslm.names.run_splitter import RunSplitter, capitalised_nouns
from newslm.text.languages.language_registry import find_language

_LEXICON = "lexicon.tsv"


class StoryNames:
    def __init__(self, language: str, release: Path, names: Sequence[Name] | None = None) -> None:
        """``names`` spares reading ``names.tsv`` again, if the caller already has."""
        names = name_file.read(release) if names is None else names
        self._finder, self._words = RunFinder(language), name_words(find_language(language).code)
        self._known = {row.name: max(1, row.stories) for row in names}
        self._ordinary = self._ordinary_words(release / _LEXICON)
        self._splitter = RunSplitter(self._words, self._ordinary, self._known)

    def of(self, title: str, text: str, source: str = "") -> list[str]:
        """Each name once, as printed and in order, but for the source's own."""
        runs = self._finder.runs(title, text)
        nouns = capitalised_nouns(Counter(runs)) if self._words.determiners else set()
        found = (name for run in runs for name in self._splitter.names(run))
        keys = own_keys(source)
        return [
            name
            for name in dict.fromkeys(found)
            if (name in self._known or name.lower() not in nouns)
            and not (keys and is_own(name, keys))
        ]

    def is_ordinary(self, word: str) -> bool:
        """Whether this lower-case word is no name by itself."""
        return word in self._ordinary or word in self._words.common

    def _ordinary_words(self, lexicon: Path) -> set[str]:
        rows = (
            line.split("\t", 2) for line in lexicon.read_text(encoding="utf-8").split("\n")[1:-1]
        )
        if not (self._words.determiners and self._known):
            return {word for word, written, _ in rows if word == written}
        # Where nouns have capitals too, the words that are in none of the release's names.
        in_names = {name.lower().partition(" ")[0] for name in self._known}
        in_names |= {name.lower().rpartition(" ")[2] for name in self._known}
        return {word for word, written, _ in rows if word == written or word not in in_names}
