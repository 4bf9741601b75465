"""Spell the model's words in an acoustic model's tokens, whatever their case and accents."""

import re
from collections.abc import Sequence
from pathlib import Path

import structlog

from newslm.errors import InputError
from newslm.lexicon.letters import fold
from newslm.release.exports.decoders.acoustic_tokens import CONTINUED, WORD_START, AcousticTokens

UNSPELLED = "unspelled.txt"
_INITIALISM = re.compile(r"((?:[^\W\d_]\.){2,})(.*)")


class Speller:
    def __init__(self, tokens: AcousticTokens) -> None:
        self._tokens = tokens
        lower = sum(map(str.islower, tokens.letters))
        upper = sum(map(str.isupper, tokens.letters))
        # A few strays of the other case are common in a fine-tuned model, and are never said.
        self._has_both_cases = min(lower, upper) > max(lower, upper) / 3
        self._is_upper = upper > lower and not self._has_both_cases
        self._lower_letters = frozenset(letter.lower() for letter in tokens.letters)
        self._longest = max(map(len, tokens.pieces))

    def texts(self, word: str, written: str = "") -> list[str]:
        """How the acoustic model may write a word, usual way first. Empty if it cannot.

        ``f.b.i.`` gives ``FBI`` and ``F B I``, and ``al-amin`` gives ``ALAMIN`` and ``AL AMIN``.
        ``written`` is the word with its capitals, for a model that has both cases.
        """
        plain = fold(word.lower(), self._lower_letters)
        forms = [plain]
        if not plain.isalpha():
            apart = plain.replace("-", " ")
            if initialism := _INITIALISM.fullmatch(plain):
                apart = " ".join(initialism[1][::2]) + initialism[2]
            forms += [re.sub(r"[-.]", "", plain), " ".join(apart.replace(".", "").split())]
            if "'" not in self._lower_letters:
                forms = [form.replace("'", "") for form in forms]
        if self._is_upper:  # str.upper() would turn ß into SS where the model has ß
            forms = ["ß".join(map(str.upper, form.split("ß"))) for form in forms]
        elif self._has_both_cases:
            forms = [cased for form in forms for cased in _cases(form, written or word)]
        letters = self._tokens.letters
        return [
            form
            for form in dict.fromkeys(forms)
            if form and letters.issuperset(form.replace(" ", ""))
        ]

    def tokens(self, text: str) -> list[str] | None:
        """The tokens of one of ``texts``. None if the model's sub-words cannot make it."""
        table = self._tokens
        if table.boundary:
            return [table.boundary if letter == " " else letter for letter in f"{text} "]
        if table.encode:
            found = table.encode(text)
            return found if found and all(piece in table.pieces for piece in found) else None
        parts = [self._fewest_pieces(part) for part in text.split()]
        return [piece for part in parts for piece in part] if all(parts) else None

    def _fewest_pieces(self, word: str) -> tuple[str, ...]:
        """Among equally few, those that come earliest in the list, which are the commonest."""
        pieces, marker = self._tokens.pieces, self._tokens.marker
        word = WORD_START + word if marker == WORD_START else word
        best: dict[int, tuple[int, int, tuple[str, ...]]] = {0: (0, 0, ())}
        for end in range(1, len(word) + 1):
            ways = []
            for start in range(max(0, end - self._longest), end):
                piece = CONTINUED * (start > 0 and marker == CONTINUED) + word[start:end]
                if piece in pieces and start in best:
                    count, numbers, before = best[start]
                    ways.append((count + 1, numbers + pieces[piece], (*before, piece)))
            if ways:
                best[end] = min(ways)
        return best[len(word)][2] if len(word) in best else ()


def _cases(form: str, written: str) -> list[str]:
    if written.islower():
        return [form, form.capitalize()]
    if written.removesuffix("s").isupper():  # FBI, FBI's
        tail = len(written) - len(written.removesuffix("s"))
        return [form[: len(form) - tail].upper() + form[len(form) - tail :], form]
    # McCain and Al-Amin keep their inner capitals.
    capitals = iter([letter.isupper() for letter in written if letter.isalpha()])
    cased = "".join(c.upper() if c.isalpha() and next(capitals, False) else c for c in form)
    return [cased, form]


def report_unspelled(unspelled: Sequence[str], lexicon_size: int, folder: Path) -> None:
    """List the words that an export left out. If that is most of them, the tokens are wrong."""
    if len(unspelled) > lexicon_size / 2:
        raise InputError(
            f"The acoustic model's tokens cannot spell {len(unspelled):,} of {lexicon_size:,} "
            f"words, such as {unspelled[len(unspelled) // 2]}. Check that exports.tokens is for "
            "this language."
        )
    (folder / UNSPELLED).write_text("".join(f"{word}\n" for word in unspelled), encoding="utf-8")
    if unspelled:
        structlog.get_logger().warning(
            "words_unspelled", count=len(unspelled), listed_in=f"{folder.name}/{UNSPELLED}"
        )
