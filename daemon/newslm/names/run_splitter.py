"""From a run of capitalised words to the names in it: "Former CEO Alan Joyce" gives "Alan Joyce".

The run alone cannot tell "Judge Eagles" from "Bill Gates", so the rest of the news is asked:
which words are usually in lower case, which runs are printed alone, and which words are titles.
"""

import re
from collections import Counter
from collections.abc import Container, Mapping

from newslm.names.capital_runs import AFTER_DETERMINER, OPENING
from newslm.names.name_words import ARTICLES, PARTICLES, NameWords

MAX_WORDS = 5  # of a name, with its particles
# A word is a title if it has stood before this many different names of several words, and those
# are this share of all that it has stood before. Lower values would take given names for titles.
TITLE_NAMES, TITLE_SHARE = 4, 0.25
TAIL_RATIO = 3  # how much commoner alone the end of a run must be, to be cut off as its own name
NOUN_SHARE = 0.2  # of a capitalised word's uses that follow a determiner, for it to be a noun
_NO_NAME = re.compile(r"[RD]-.*|[IVX]{2,5}(?:e|ème)|[CDJLS]'[a-zéè]+")  # R-Calif, XIXe, D'autres
_SHORT_TITLE = 3  # letters, at most, of a title that is nobody's surname: Gov, PM
_SYLLABLE = 5  # letters, at most, on each side of the hyphen in a given name such as Jong-un


class RunSplitter:
    def __init__(
        self, words: NameWords, ordinary: Container[str], alone: Mapping[str, int]
    ) -> None:
        """``ordinary`` holds, in lower case, the words that are no names by themselves.

        ``alone`` says in how many stories each text was a whole run inside a sentence.
        """
        self._words, self._ordinary, self._alone = words, ordinary, alone
        self._titles = words.titles | _learned_titles(alone, words)
        self._openers = words.common - PARTICLES - {"will"}  # not Le Pen, nor Will Smith
        self._never_alone = self._titles | words.calendar | words.states | words.common | PARTICLES

    def names(self, run: str) -> list[str]:
        """The names in one of ``RunFinder.runs``, as printed."""
        text = run[1:]
        if text.isalpha():  # most runs are one plain word
            is_vouched = run[0] != OPENING or text in self._alone
            return [text] if is_vouched and self._is_name_alone(text) else []
        words = text.split(" ")
        if words[0].lower() in self._openers and not words[0].isupper():
            del words[0]
        elif run[0] == OPENING and text not in self._alone:
            if self._is_ordinary(words[0]):
                del words[0]
            elif len(words) == 1 and text.partition("-")[0] not in self._alone:
                return []
        names = []
        for piece in self._pieces(words):
            for part in self._unlinked(piece) if len(piece) > 2 else [piece]:
                if name := self._name(part):
                    names.append(name)
        return names

    def _pieces(self, words: list[str]) -> list[list[str]]:
        """The stretches between titles, pronouns, dates and words such as "Kyiv-based"."""
        pieces: list[list[str]] = [[]]
        for at, word in enumerate(words):
            lower, piece = word.lower(), pieces[-1]
            if word == lower:  # a particle
                piece.append(word)
            elif lower in self._words.titles or self._is_compound_title(lower):
                is_surname = at == len(words) - 1 and len(piece) == 1 and len(word) > _SHORT_TITLE
                if is_surname and not self._is_ordinary(piece[0]):  # Mike Judge
                    piece.append(word)
                elif len(piece) == 1:  # part of the title: Prime Minister
                    piece.clear()
                else:
                    while piece and piece[-1].lower() in self._words.qualifiers:
                        piece.pop()
                    pieces.append([])
            elif lower in self._titles and not piece and self._starts_a_name(words[at + 1 :]):
                pass
            elif self._ends(piece, word):
                pieces.append([])
            elif self._words.determiners and not piece and self._is_ordinary(word):  # a noun
                pass
            elif "-" in word and (stem := self._without_suffix(word, bool(piece))) != word:
                piece.append(stem)
                pieces.append([])
            else:
                piece.append(word)
        return pieces

    def _ends(self, piece: list[str], word: str) -> bool:
        """Whether the word is a pronoun, a date after a name, or the start of another sentence."""
        lower = word.lower()
        if word in self._words.pronouns or (lower in self._words.calendar and len(piece) > 1):
            return True
        if lower in self._words.weekdays and piece and not self._is_ordinary(piece[0]):
            return True  # "in Gabon Tuesday", but not "Black Friday"
        return bool(piece) and piece[-1][-1] == "." and lower in self._words.common

    def _starts_a_name(self, rest: list[str]) -> bool:
        """Whether what follows a learned title can do without it: not so in "South Africa"."""
        return len(rest) > 1 and not self._is_ordinary(rest[0])

    def _is_compound_title(self, lower: str) -> bool:
        """Vice-President, and in German also Außenministerin."""
        if self._words.determiners:
            return any(lower.endswith(title) for title in self._words.titles if len(title) > 4)
        return "-" in lower and lower.rpartition("-")[2] in self._words.titles

    def _without_suffix(self, word: str, follows_a_word: bool) -> str:
        """Takes "-backed" off "Iran-backed", but leaves "Jong-un" and "Port-au-Prince" whole."""
        parts = word.split("-")
        if len(parts) == 2 and follows_a_word and max(map(len, parts)) <= _SYLLABLE:
            is_suffix = len(parts[1]) > 2 and parts[1] in self._ordinary and parts[0] in self._alone
            if not is_suffix:
                return word
        while len(parts) > 1 and parts[-1].islower() and parts[-2] not in ARTICLES:
            del parts[-1]
        return "-".join(parts)

    def _unlinked(self, words: list[str]) -> list[list[str]]:
        """Parts "Ann Lee of Ohio", but neither "Bank of England" nor "Dominique de Villepin"."""
        at = next((at for at, word in enumerate(words) if word in self._words.links), 0)
        if at:
            left, right = words[:at], words[at:]
            while right and right[0].islower():
                right = right[1:]
            whole = max(1, self._alone.get(" ".join(words), 0))
            is_right_free = self._alone.get(" ".join(right), 0) >= whole
            is_left_free = len(left) > 1 or self._alone.get(left[0], 0) > whole
            is_bound = self._is_ordinary(left[-1]) and len(words) <= MAX_WORDS
            if is_right_free and is_left_free and not is_bound:
                return [left, *self._unlinked(right)]
        return [words]

    def _name(self, words: list[str]) -> str:
        while words and words[0].islower():
            words = words[1:]
        while words and (words[-1].islower() or words[-1] in ("St.", "Mt.", "Ste.")):
            words = words[:-1]
        if len(words) > 2:
            words = self._known_tail(words)
        if len(words) == 1:
            return words[0] if self._is_name_alone(words[0]) else ""
        name = " ".join(words)
        if len(words) > MAX_WORDS or (name.isupper() and all(map(self._is_ordinary, words))):
            return ""
        return "" if self._never_alone.issuperset(name.lower().split(" ")) else name

    def _known_tail(self, words: list[str]) -> list[str]:
        """The end of the words, if that is a better known name: "Wagner Group Ivan Petrov"."""
        least = TAIL_RATIO * max(1, self._alone.get(" ".join(words), 0))
        for at in range(1, len(words) - 1):
            is_start = words[at][0].isupper() and not words[at - 1].islower()
            is_known = is_start and self._alone.get(" ".join(words[at:]), 0) >= least
            if is_known and not all(map(self._is_ordinary, words[at:])):
                return words[at:]
        return words

    def _is_name_alone(self, word: str) -> bool:
        lower = word.lower()
        if len(word.rstrip(".")) < 2 or lower in self._never_alone or lower in self._ordinary:
            return False
        if word in self._words.pronouns or _NO_NAME.fullmatch(word):
            return False
        return "-" not in word or not all(map(self._is_ordinary, word.split("-")))

    def _is_ordinary(self, word: str) -> bool:
        lower = word.lower()
        return lower in self._ordinary or lower in self._words.common


def capitalised_nouns(runs: Mapping[str, int]) -> set[str]:
    """The common nouns of a language that capitalises them, given each run's stories."""
    uses: Counter[str] = Counter()
    determined: Counter[str] = Counter()
    for run, stories in runs.items():
        first = run[1:].partition(" ")[0]
        if first[1:].islower():  # "die NATO" is a name for all that
            uses[first.lower()] += stories
            determined[first.lower()] += stories * (run[0] == AFTER_DETERMINER)
    return {word for word, count in uses.items() if determined[word] >= NOUN_SHARE * count}


def _learned_titles(alone: Mapping[str, int], words: NameWords) -> frozenset[str]:
    """Words such as "Republican" or "Cardinal", which stand before names that need no more."""
    starts: Counter[str] = Counter()
    before_names: Counter[str] = Counter()
    for text in alone:
        first, space, rest = text.partition(" ")
        if space:
            starts[first] += 1
            if " " in rest and rest in alone:
                before_names[first] += 1
    return frozenset(
        word.lower()
        for word, names in before_names.items()
        if names >= max(TITLE_NAMES, TITLE_SHARE * starts[word])
    )
