"""Turn a chunk, the text between two spaces, into spoken tokens, whatever its neighbours are."""

import re
import unicodedata

from newslm.text.characters import GARBLED
from newslm.text.language import Language
from newslm.text.numbers import MAX_WORD
from newslm.text.signs import CURRENCY_SIGNS

MAX_INITIALS = 7
_MAX_CHUNK = 200
_MAX_MEMO = 300_000

# Flags added to a chunk's tokens, so that one search of the joined sentence finds them.
NOTICE_CUE = "\1"  # the sentence may be boilerplate
CONTEXT_CUE = "\2"  # the chunk's reading may depend on its neighbours
NOTHING = "\3"  # the chunk has no tokens

# A sign that no figure took with it. Before a letter it is part of a name, as in $AAPL or Ke$ha.
_LOOSE_SIGN = re.compile(rf"([{CURRENCY_SIGNS}‰])\1*+(?![^\W\d_])")

_LETTER = r"[^\s.'&/+@%=-]"
_PIECE = re.compile(
    rf"(?P<dotted>(?:{_LETTER}\.)+{_LETTER}(?:\.(?:'?s(?!{_LETTER}))?|'s)?(?!{_LETTER}))"
    rf"|(?P<word>{_LETTER}+(?:'{_LETTER}+)*)(?P<after>[.']?)"
    r"|(?P<symbol>[&+@%=])"
)
_ENDINGS = "com|org|net|gov|gouv|edu|co|info|uk|au|fr|ca|nz|za|io|tv|COM|ORG"
_DOMAIN = re.compile(rf"(?<={_LETTER}{{2}})(?:\.(?:{_ENDINGS}))+(?!\w)")
_MIXED_INITIALS = re.compile(r"(?i:[b-df-hj-np-tv-xz]+)|[A-Z]{1,2}o[A-Z]")  # PwC, BoE
_PARTS = re.compile("[-' ]")
_ONSET = (
    "(?:[BCFGKP][LR]|[DT]R|[CPSTWGKZ]H|[CSTP]HR|S[CKPT]R?|S[LMNW]|SPL|SCH[LMNRW]?|SQ|[DTK]W|KN|WR"
    "|[^AEIOU])?"
)
_CODA = (
    "(?:[LRW]?(?:[CST]H|[^AEIOUJ])|N(?:[CDGKSTXZ]|[CT]H|GTH)|M[BMNP]|MPT|[CFPSX]T|S[CKMPS]|CK|GHT?"
    "|TCH|FF|TT|ZZ|TZ|GN|PH|[NR]ST|RLD|BT|HN|DD)?S?"
)
_SYLLABLES = re.compile(f"{_ONSET}(?:[AEIOUY]{{1,3}}(?![AEIOU]){_CODA}{_ONSET}){{1,4}}")
_AWKWARD = re.compile(r"II$|[^A]Q$|^US[B-DF-GJ-NP-X]|^Y[^AEIOU]|^[IOU][BCDFGKPT][BDFMPV][AEIOU]$")
_ENDS_WELL = re.compile(f"[AEIOUY]{_CODA}$")


def is_pronounceable(capitals: str) -> bool:
    """Whether a short run of Latin capitals falls into syllables, as NATO does and OECD not."""
    falls = _ENDS_WELL.search(capitals) and _SYLLABLES.fullmatch(capitals)
    return bool(falls) and not _AWKWARD.search(capitals)


class _Alphabet(dict[int, str]):
    """For `str.translate`: keeps the language's letters, and marks letters of other scripts."""

    def __init__(self, script: str, *, keep_digits: bool) -> None:
        digits = "0123456789" if keep_digits else ""
        super().__init__({ord(kept): kept for kept in f".'&/+@%=-{GARBLED}{digits}"})
        self[ord("İ")] = "I"  # its lower case is an i with a loose dot
        self.update({ord(mark): " " for mark in "ºªʻʿʾˈ"})
        self._scripts = ("LATIN", script)

    def __missing__(self, code: int) -> str:
        character = chr(code)
        name = unicodedata.name(character, "")
        if unicodedata.category(character)[0] not in "LM":
            kept = " "
        elif name.startswith(self._scripts):
            kept = character
        else:
            kept = "" if name.startswith("COMBINING") else GARBLED
        self[code] = kept
        return kept


class Words(dict[str, str]):
    """Maps a chunk to its tokens, and caches the answer. Most of the speed comes from here."""

    def __init__(self, language: Language, *, all_capitals: bool) -> None:
        self.language = language
        self.all_capitals = all_capitals
        """Whether these chunks come from text in capitals, where capitals tell nothing."""
        self._notice_cues = {cue for cues in language.notices for cue in cues.split()}
        self._abbreviated = {key.lower().removesuffix(".") for key in language.abbreviations}
        listed = (self._notice_cues, self._abbreviated, language.initialisms, language.context_cues)
        self._listed = {word.lower() for table in listed for word in table}
        self._unchanged: set[str] = set()
        self._alphabet = _Alphabet(language.script, keep_digits=not language.locale)

    def __missing__(self, chunk: str) -> str:
        if len(chunk) > _MAX_CHUNK:
            return NOTHING
        if len(self) > _MAX_MEMO:
            self.clear()
            self._unchanged.clear()
        if chunk.isascii() and chunk.isalpha() and self._is_ordinary(chunk):
            self[chunk] = chunk
            return chunk
        if chunk[-1] in ",;:?!" and (core := chunk.rstrip(",;:?!")):
            said = self[chunk] = self[core]
            return said
        named = chunk if chunk.isalpha() else _LOOSE_SIGN.sub(self._sign, chunk)
        letters = named.translate(self._alphabet)
        if GARBLED in letters:
            said = ""
        elif letters.isalpha():
            said = self._word(letters, "")
        else:
            said = " ".join(filter(None, map(self._phrase, letters.split())))
        said = said or NOTHING
        bare = letters.strip(" .'")
        if bare in self._notice_cues or bare.lower() in self._notice_cues or "©" in chunk:
            said += NOTICE_CUE
        if not bare.islower() and not self.language.context_cues.isdisjoint(_PARTS.split(bare)):
            said += CONTEXT_CUE
        self[chunk] = chunk if said == chunk else said  # one string is quicker to reach than two
        return said

    def is_spoken_form(self, text: str) -> bool:
        """Whether the rules would change no chunk of the text, except for the case of initials."""
        for chunk in set(text.split()) - self._unchanged:
            said = self[chunk].rstrip(NOTICE_CUE + CONTEXT_CUE)
            if (said.lower() if "." in chunk else said) != chunk:
                return False
            self._unchanged.add(chunk)
        return True

    def _is_ordinary(self, word: str) -> bool:
        """Whether no rule applies to a word, as none does to most that are met only once."""
        is_plain = (
            word[1:].islower() and len(word) <= MAX_WORD and (len(word) > 2 or word.islower())
        )
        return is_plain and word.lower() not in self._listed

    def _sign(self, found: re.Match[str]) -> str:
        return f" {self.language.sign_name(found[1])} "

    def _phrase(self, text: str) -> str:
        language = self.language
        bare = text.strip(".'")
        if language.dot and bare == "com" and text[0] == ".":  # after a figure: vane24.com
            return f"{language.dot} {self._phrase(text[1:])}"
        if text.removesuffix(".").isalpha():
            return self._word(bare, text[len(bare) :])
        if text.endswith(".'s") and len(text) > 4 and text[:-3].isalpha():  # Inc.'s
            return (stem := self._word(text[:-3], ".")) and stem + "'s"
        if not bare.isalpha() and (said := self._abbreviation(bare, text[-1:])):
            return said
        if "-" in text:
            for compound in (bare, bare.partition("'")[2], bare.partition("-")[2]):
                if compound.lower() in language.compounds:
                    kept = compound.lower() if self.all_capitals else compound
                    return f"{self._phrase(bare[: -len(compound)])} {kept}".lstrip()
        if language.dot and "." in bare:
            text = _DOMAIN.sub(lambda end: end[0].lower().replace(".", f" {language.dot} "), text)
        tokens = []
        for piece in _PIECE.finditer(text):
            if dotted := piece["dotted"]:
                tokens.append(self._dotted(dotted))
            elif symbol := piece["symbol"]:
                fallback = language.sign_name(symbol) if symbol == "%" else ""
                tokens.append(language.symbols.get(symbol, fallback))
            else:
                tokens.append(self._elided(piece["word"], piece["after"]))
        return " ".join(filter(None, tokens))

    def _dotted(self, written: str) -> str:
        if said := self._abbreviation(written.rstrip("."), "."):
            return said
        ending = "'s" if written.endswith("'s") else ""
        letters = written.removesuffix(ending)
        if letters.count(".") > 1 and letters.endswith(".s"):
            letters, ending = letters[:-1], "s"
        letters = letters.replace(".", "")
        return _spelled(letters) + ending if len(letters) <= MAX_INITIALS else ""

    def _elided(self, word: str, after: str) -> str:
        elisions = self.language.elisions
        head, apostrophe, rest = word.partition("'")
        if (apostrophe or after == "'") and head.lower() in elisions:
            head = head.lower() if self.all_capitals else head
            return f"{head}' {self._elided(rest, after)}".rstrip() if rest else f"{head}'"
        return self._word(word, after)

    def _word(self, word: str, after: str) -> str:
        if len(word) > MAX_WORD:
            return ""
        if said := self._abbreviation(word, after):
            return said
        language = self.language
        if word.lower() in language.initialisms:
            return _spelled(word)
        if word.endswith(("'s", "'S")):
            stem = self._word(word[:-2], "")
            return stem + "'s" if stem[-1:] != "'" else stem
        if word.endswith("s") and len(word) > 2 and word[:-1].isupper():
            stem = self._word(word[:-1], "")
            return stem + "s" if stem.endswith(".") else word
        if self._is_initialism(word):
            return _spelled(word)
        return word.lower() if self.all_capitals and word.isupper() else word

    def _abbreviation(self, word: str, after: str) -> str:
        if word.lower() not in self._abbreviated:
            return ""
        table = self.language.abbreviations
        forms = [word, word.lower(), word.capitalize()] if word.isupper() else [word, word.lower()]
        if not self.all_capitals:
            del forms[2:]
        if after == ".":
            forms = [form + "." for form in forms] + forms
        return next((table[form] for form in forms if form in table), "")

    def _is_initialism(self, word: str) -> bool:
        if not 2 <= len(word) <= MAX_INITIALS or word[1:].islower() or not word.isalpha():
            return False
        language, lower = self.language, word.lower()
        if not word.isupper():
            return bool(_MIXED_INITIALS.fullmatch(word))
        if lower in language.homographs:
            return not self.all_capitals
        if lower in language.capital_initialisms:
            return True
        if lower in language.short_words:
            return False
        if len(word) <= 3 and not self.all_capitals:
            return word.isascii() or language.script != "LATIN"
        if not word.isascii():
            return False
        if len(word) > 5:
            vowels = sum(map(word.count, "AEIOUY"))
            # Among other capitals, a long run with a vowel is a word or a name, such as SCHMIDT.
            return not vowels or (
                vowels * 6 < len(word) and not self.all_capitals and not language.is_word(word)
            )
        return not is_pronounceable(word) and not (self.all_capitals and language.is_word(word))


def _spelled(letters: str) -> str:
    capitals = (letter.upper() if len(letter.upper()) == 1 else letter for letter in letters)
    return ".".join(capitals) + "."
