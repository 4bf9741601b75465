"""Plain text, captions and CTM: the formats that can be read a line at a time."""

import html
import re
from collections.abc import Iterator, Sequence

from newslm.correction.formats.spoken_text import Splice, SpokenText
from newslm.correction.printed_words import Word, words_in
from newslm.errors import InputError
from newslm.ingest.readers.captions.cues import seconds
from newslm.ingest.readers.captions.srt import timing_of
from newslm.ingest.readers.transcripts.ctm import CTM_LINE, PAUSE_SECONDS

FULL_STOP = "\n.\n"  # put where no name can run on
_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\r|\n|\Z)")
_MARKUP = re.compile(r"</?[\w.:][^<>]*>|\{\\[^{}]*\}|&#?\w{1,10};")
_NO_WORD = re.compile(r"[<\[{%!@].*|.*\(\d+\)")  # <unk>, [noise], or a pronunciation's number


def lines_of(document: str) -> Iterator[tuple[int, str]]:
    """Each line's start and text, whatever the line ends."""
    start = len(document) - len(document.lstrip("\ufeff"))
    return ((line.start(), line[1]) for line in _LINE.finditer(document, start) if line[0])


class PlainText:
    """The other formats differ from it in how they find the spoken text."""

    name = "text"

    def __init__(self, document: str) -> None:
        self.document, self.spoken = document, SpokenText(document)
        self._read()
        self.words = words_in(self.spoken.text)

    def splices(self, low: int, high: int, written: str) -> list[Splice] | None:
        """How to write a name over ``words[low:high]``, or None if the format has no way."""
        return self.spoken.splices(self.words[low:high], written)

    def _read(self) -> None:
        for start, line in lines_of(self.document):
            self.spoken.copy(start, start + len(line))
            self.spoken.separate("\n" if line.strip() else FULL_STOP)


class Captions(PlainText):
    """SRT, WebVTT and SBV. Only the lines under a timing are speech."""

    name = "captions"

    def _read(self) -> None:
        inside = False
        for start, line in lines_of(self.document):
            if timing := timing_of(line):
                inside = True
                self.spoken.mark_time(seconds(timing[1]))
            elif not line:  # roll-up captions hold lines of one space
                inside = False
            elif inside:
                self.spoken.copy_escaped(start, start + len(line), _MARKUP, _shown)
                self.spoken.separate("\n")


def _shown(markup: str) -> str:
    return html.unescape(markup) if markup[0] == "&" else ""


class Ctm(PlainText):
    """A word on each line. Where a name has more or fewer words, they share the old ones' time."""

    name = "ctm"

    def splices(self, low: int, high: int, written: str) -> list[Splice] | None:
        heard = self.words[low:high]
        lines = list(dict.fromkeys(map(self._line_of, heard)))
        first, last = self._fields[lines[0]], self._fields[lines[-1]]
        before = self.document[lines[0] + first.start(4) : self.spoken.starts[heard[0].start]]
        after = self.document[self.spoken.ends[heard[-1].end - 1] : lines[-1] + last.end(4)]
        words = f"{before}{written}{after}".split(" ")
        if len(words) != len(lines) and len(parts := re.split("[ -]", " ".join(words))) == len(
            lines
        ):
            words = parts
        if len(words) == len(lines):
            return [
                Splice(at + self._fields[at].start(4), at + self._fields[at].end(4), word)
                for at, word in zip(lines, words, strict=True)
            ]
        line_end = re.search(r"\r\n|\r|\n", self.document)
        text = (line_end[0] if line_end else "\n").join(_timed_lines(first, last, words))
        return [Splice(lines[0], lines[-1] + len(last.string), text)]

    def _line_of(self, word: Word) -> int:
        return self._line_starts[word.start]

    def _read(self) -> None:
        self._fields: dict[int, re.Match[str]] = {}
        self._line_starts: list[int] = []  # for each character of the spoken text
        recording, end = "", 0.0
        for number, (start, line) in enumerate(lines_of(self.document), 1):
            if not line.strip() or line.startswith(";;"):
                recording = ""
                continue
            if not (fields := CTM_LINE.match(line) if len(line) < 500 else None):
                raise InputError(f"Line {number} is not a CTM word: {line[:60]!r}.")
            runs_on = fields[1] == recording and float(fields[2]) - end < PAUSE_SECONDS
            self.spoken.separate(" " if runs_on else FULL_STOP)
            recording, end = "", float(fields[2]) + float(fields[3])
            if not _NO_WORD.fullmatch(fields[4]):
                self._fields[start], recording = fields, fields[1]
                self.spoken.mark_time(float(fields[2]))
                self.spoken.copy(start + fields.start(4), start + fields.end(4))
            self._line_starts += [start] * (len(self.spoken.starts) - len(self._line_starts))


def _timed_lines(first: re.Match[str], last: re.Match[str], words: Sequence[str]) -> Iterator[str]:
    """Lines like the first, which span the time from it to the last in step with their letters."""
    line, digits = first.string, max(2, len(first[2].partition(".")[2]))
    begin, letters, done = float(first[2]), len("".join(words)), 0
    length, start = float(last[2]) + float(last[3]) - begin, begin
    for word in words:
        done += len(word)
        end = round(begin + length * done / letters, digits)
        yield (
            f"{line[: first.start(2)]}{start:.{digits}f}{line[first.end(2) : first.start(3)]}"
            f"{end - start:.{digits}f}{line[first.end(3) : first.start(4)]}{word}"
            f"{line[first.end(4) :]}"
        )
        start = end
