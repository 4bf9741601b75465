"""Turn a story into sentences in spoken form. This is the entry point of the package."""

import hashlib
import re
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from newslm.text import boilerplate, foreign, sentence_split
from newslm.text.characters import clean
from newslm.text.figures import Figures, has_digit
from newslm.text.languages.language_registry import find_language
from newslm.text.replacements import Replacements, read_replacements
from newslm.text.words import CONTEXT_CUE, NOTHING, NOTICE_CUE, Words

MAX_SENTENCE = 200
"""Tokens. A longer sentence is cut into pieces of this length."""

_LIBRARIES = ("babel", "ftfy", "sentencex", "simplemma", "unicode-rbnf")
_SENTENCE_ENDS = ".?!।۔؟։።"


class Normalizer:
    """Each sentence is tokens joined by one space, in written case.

    The result depends on the text and on `version` alone, never on what was read before.
    """

    def __init__(self, language: str, replacements: tuple[tuple[str, str], ...] = ()) -> None:
        self._arguments = (language, replacements)
        self._language = rules = find_language(language)
        self._replacements = Replacements(replacements)
        self._boilerplate = boilerplate.Boilerplate(rules)
        self._segmenter = sentence_split.Segmenter(rules)
        self._slug = re.compile(f"(?:{rules.slug} ?){{1,4}}")
        self._figures = Figures(rules.readings(), rules.figure_cues)
        self._words = Words(rules, all_capitals=False)
        self._capital_words = Words(rules, all_capitals=True)
        self.version = _version(repr((rules.code, rules.region, replacements)))

    @classmethod
    def load(cls, language: str, replacements: Path | None = None) -> "Normalizer":
        return cls(language, read_replacements(replacements) if replacements else ())

    def __reduce__(self) -> tuple[type["Normalizer"], tuple[object, ...]]:
        return type(self), self._arguments

    def sentences(self, title: str, text: str, *, spoken: bool = False) -> list[str]:
        """The sentences of the title, then of the text.

        `spoken` marks a transcript: its title is ignored, and no boilerplate is looked for.
        """
        said = [] if spoken or not title else [self._title(title)]
        text = self._clean(text)
        if text.islower() and self._words.is_spoken_form(text):  # as `normalize` prints it
            lines = map(str.strip, text.split("\n"))
            said += [self._say(line) if "." in line or "  " in line else line for line in lines]
        elif not sentence_split.is_punctuated(text := self._prepare(text, spoken=spoken)):
            drop_boilerplate = not spoken and not text.islower()
            capitals = spoken and _is_in_capitals(text)
            said += [
                self._say(line, drop_boilerplate=drop_boilerplate, capitals=capitals)
                for line in text.split("\n")
            ]
        elif spoken:
            capitals = _is_in_capitals(text)
            for paragraph in sentence_split.paragraphs(text):
                written = self._segmenter.sentences(paragraph)
                said += [self._say(sentence, capitals=capitals) for sentence in written]
        else:
            for paragraph in sentence_split.paragraphs(text):
                said += self._paragraph(paragraph)
        if said and max(map(len, said)) >= 2 * MAX_SENTENCE:
            said = [piece for sentence in said for piece in _pieces(sentence)]
        return list(filter(None, said))

    def is_foreign(self, sentences: Sequence[str]) -> bool:
        """Whether a story's sentences are in another language, or in none."""
        return foreign.is_foreign(sentences, self._language)

    def word(self, written: str) -> list[str]:
        """The lower-case tokens of a word or name that a user typed."""
        return self._say(self._clean(written)).lower().split()

    def _clean(self, text: str) -> str:
        return self._language.respell(self._replacements.apply(clean(text)))

    def _prepare(self, text: str, *, spoken: bool) -> str:
        text = boilerplate.without_cues(boilerplate.without_links(text), spoken=spoken)
        return self._segmenter.repair_spaces(boilerplate.without_tickers(text))

    def _title(self, title: str) -> str:
        title = self._prepare(self._clean(title), spoken=False).strip()
        if slug := self._slug.match(title):
            title = title[slug.end() :]
        if (head := title.rpartition(" | ")[0]) and head.count(" ") > 2:  # then the site's name
            title = head
        if title.endswith("…"):  # it may have been cut in the middle of a word
            title = title.rpartition(" ")[0] or title
        return self._say(title)

    def _paragraph(self, paragraph: str) -> list[str]:
        sentences = self._segmenter.sentences(self._boilerplate.strip(paragraph))
        last = sentences[-1] if sentences else "."
        if last[-1] == "…" or (last[-1] not in _SENTENCE_ENDS and boilerplate.is_label(last)):
            del sentences[-1]
        return [self._say(sentence, drop_boilerplate=True) for sentence in sentences]

    def _say(self, sentence: str, *, drop_boilerplate: bool = False, capitals: bool = False) -> str:
        """One sentence's tokens, joined by spaces.

        With `drop_boilerplate`, boilerplate and table rows give "". `capitals` says that the whole
        text is in capitals, which a very short sentence cannot show by itself.
        """
        if drop_boilerplate and sentence[:2].isupper():
            sentence = self._boilerplate.without_heading(sentence)
        chunks = sentence.split()
        if not chunks or (drop_boilerplate and boilerplate.is_page_remnant(sentence)):
            return ""
        all_capitals = capitals or (
            (chunks[0].isupper() or chunks[-1].isupper()) and _is_mostly_capitals(chunks)
        )
        words = self._capital_words if all_capitals else self._words
        if has_digit(sentence):
            if drop_boilerplate and boilerplate.is_table(sentence, chunks):
                return ""
            chunks = self._figures.say(
                " ".join(chunks) if "  " in sentence else sentence.strip()
            ).split()
        said = " ".join(map(words.__getitem__, chunks))
        if NOTICE_CUE in said and drop_boilerplate and self._boilerplate.is_notice(sentence):
            return ""
        if CONTEXT_CUE in said:
            chunks = self._language.in_context(" ".join(chunks), all_capitals).split()
            said = " ".join(map(words.__getitem__, chunks))
        said = said.replace(NOTICE_CUE, "").replace(CONTEXT_CUE, "")
        if NOTHING in said:
            said = " ".join(said.replace(NOTHING, "").split())
            if not sentence.isascii() and _is_mostly_lost(chunks, words, said):
                return ""  # much was garbled or in another script, and what is left is no sentence
        return said


def _is_in_capitals(text: str) -> bool:
    """Whether a text is in capitals throughout, as live captions are."""
    return all(_is_mostly_capitals(part.split()) for part in (text[:2000], text[-2000:]))


def _is_mostly_capitals(chunks: list[str]) -> bool:
    """Whether at least four in five of the chunks that have letters are in capitals."""
    capitals = sum(map(str.isupper, chunks))
    if capitals < 2 or capitals * 3 < len(chunks):
        return False
    return capitals >= 4 * sum(chunk != chunk.upper() for chunk in chunks)


def _is_mostly_lost(chunks: list[str], words: Words, said: str) -> bool:
    lost = [sum(map(str.isalpha, chunk)) for chunk in chunks if words[chunk][0] == NOTHING]
    return sum(lost) > len(said) or sum(map(bool, lost)) > 2


def _pieces(sentence: str) -> list[str]:
    if sentence.count(" ") < MAX_SENTENCE:
        return [sentence]
    tokens = sentence.split()
    starts = range(0, len(tokens), MAX_SENTENCE)
    return [" ".join(tokens[start : start + MAX_SENTENCE]) for start in starts]


def _version(settings: str) -> str:
    """A hash of everything that decides the output: settings, this package and its libraries."""
    digest = hashlib.sha256(settings.encode("utf-8", "replace"))
    for source in sorted(Path(__file__).parent.rglob("*.py")):
        digest.update(source.read_bytes())
    for library in _LIBRARIES:
        digest.update(metadata.version(library).encode())
    return digest.hexdigest()[:16]
