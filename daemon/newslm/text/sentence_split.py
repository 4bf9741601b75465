"""Split cleaned text into paragraphs, and paragraphs into sentences that are still as written."""

import re
from collections.abc import Iterator

import sentencex

from newslm.text.common_words import COMMON
from newslm.text.language import Language, word_before

_WIDEST_WRAP = 132  # a longer line was not broken by word wrapping
_STRETCH = 4000  # characters given to sentencex at once
# A full stop that does not belong to an initial, or any other mark that ends a sentence.
_PUNCTUATED = re.compile(r"[.?!…।۔؟։።](?<!\b[^\W\d_]\.)(?=[\s\"')\]]|$)")
_BLANK_LINE = re.compile(r"\n(?: *+\n| {2,8}(?=[^ ])|(?= ?[*•] ))")
_GLUE = (
    r"(?:(?<=[a-zß-ÿ]{2}.)|(?<=[A-Z]{3}.)|(?<=[\d%)\]\" ].))\"?"
    r"(?=\"?(?:[A-ZÀ-Þ](?:[a-zß-ÿ']| [a-zA-Z\d])|(?<=[a-zß-ÿ]{4}.)\d{1,3} [a-z]))"
)
# One pattern for each mark, since a search for a fixed character is many times quicker.
_GLUED = {mark: re.compile(re.escape(mark) + _GLUE) for mark in ".?!…"}
_OPENING_QUOTE = re.compile(r"'(?<![\w.]')")
_CLOSING_QUOTE = re.compile(r"'(?<=[.?!]')(?!s\b)")
_LOOSE_ENDING = re.compile(r"(?: '|' )s\b(?!')")
_RESUMED = re.compile(r"… ?(?=[A-ZÀ-Þ][a-zß-ÿ' ])(?!I\b)")
_INITIALS = re.compile(r"(?:[^\W\d_]\.)+")


def is_punctuated(text: str) -> bool:
    return bool(_PUNCTUATED.search(text))


def paragraphs(text: str) -> list[str]:
    """Split at blank lines, and at each line's end unless the text was wrapped there."""
    found: list[str] = []
    for block in _BLANK_LINE.split(text):
        found += _unwrap(block) if "\n" in block else [block]
    return [stripped for paragraph in found if (stripped := paragraph.strip())]


def _unwrap(block: str) -> list[str]:
    lines = [stripped for line in block.split("\n") if (stripped := line.strip())]
    width = max(map(len, lines), default=0)
    parts: list[str] = []
    previous = ""
    for line in lines:
        was_full = len(previous) + len(line.partition(" ")[0]) >= 0.75 * width
        is_row = "   " in line or "   " in previous
        goes_on = line[0].islower() or previous.endswith(",")
        wrapped = not is_row and (goes_on or (was_full and width <= _WIDEST_WRAP))
        parts += (" " if wrapped else "\n", line)
        previous = line
    return "".join(parts).split("\n")


class Segmenter:
    """Splits sentences with sentencex, and corrects it from the language's word lists."""

    def __init__(self, language: Language) -> None:
        self._code = language.code
        self._titles = language.titles
        self._common = COMMON.get(language.code, frozenset())
        self._openers = language.openers
        stops = "".join(rf"|(?<= {word}\. .)" for word in sorted(language.not_abbreviations))
        self._run_on = re.compile(
            rf"[{''.join(sorted({word[0] for word in language.openers})) or 'A'}]"
            rf"(?:(?<=[a-zß-ÿ] .)|(?<= [A-Z]\. .){stops})[a-zß-ÿ]{{0,6}}(?=[' ][a-zß-ÿ\d])"
        )

    def repair_spaces(self, text: str) -> str:
        """Restore a lost space between sentences, and remove the one before a possessive."""
        for mark, glued in _GLUED.items():
            if mark in text:
                text = glued.sub(lambda end: end[0] + " ", text)
        if ".COM" in text:  # or sentencex would end a sentence there
            text = text.replace(".COM", ".com")
        return _LOOSE_ENDING.sub("'s", text) if " 's" in text or "' s" in text else text

    def sentences(self, paragraph: str) -> list[str]:
        found: list[str] = []
        done = 0
        for opener in self._run_on.finditer(paragraph):
            if opener[0] in self._openers and word_before(opener) not in self._common:
                found += self._sentences(paragraph[done : opener.start()])
                done = opener.start()
        return found + self._sentences(paragraph[done:])

    def _sentences(self, paragraph: str) -> list[str]:
        # sentencex never splits inside quotes or brackets, but a newsreader does.
        for mark in '"()[]':
            if mark in paragraph:
                paragraph = paragraph.replace(mark, " " if mark in '"()' else "")
        if "'" in paragraph:
            paragraph = _CLOSING_QUOTE.sub("", _OPENING_QUOTE.sub("", paragraph))
        if "…" in paragraph:
            paragraph = _RESUMED.sub(". ", paragraph)
        found: list[list[str]] = []
        for piece in self._split(paragraph):
            if not (piece := piece.strip()):
                continue
            if found and self._continues(found[-1][-1], piece):
                found[-1].append(piece)
            else:
                found.append([piece])
        return [" ".join(pieces) for pieces in found]

    def _split(self, paragraph: str) -> Iterator[str]:
        """sentencex takes quadratic time in some languages, so it gets a stretch at a time."""
        start = 0
        while len(paragraph) - start > _STRETCH:
            stretch = paragraph[start : start + _STRETCH]
            *whole, rest = sentencex.segment(self._code, stretch) or [""]
            if whole and len(rest) < _STRETCH // 2:
                yield from whole
                start += _STRETCH - len(rest)
            else:
                end = paragraph.rfind(" ", start + _STRETCH // 2, start + _STRETCH)
                end = end if end > 0 else start + _STRETCH
                yield from sentencex.segment(self._code, paragraph[start:end])
                start = end
        yield from sentencex.segment(self._code, paragraph[start:])

    def _continues(self, previous: str, piece: str) -> bool:
        if previous[-1] != ".":
            return piece[0].islower() or piece[0] == ","
        last = previous[-12:].rpartition(" ")[2].rpartition("-")[2]
        may_be_initials = last[-2:-1].isupper() or last[-3:-2] == "."
        if last[:-1] in self._titles or (may_be_initials and _INITIALS.fullmatch(last)):
            first = piece[:20].partition(" ")[0].partition("'")[0].rstrip(",")
            return first.islower() or first.lower() not in self._common
        return piece[0] == "," or (piece[0].islower() and last[0].isupper() and len(last) < 7)
