"""Runs of capitalised words in one story, as printed: the raw material of names.

A run is the text, such as "Former Qantas CEO Alan Joyce", after one character for its position.
It depends on the story alone, so it can be cached. ``run_splitter`` cuts it into names.
"""

import re

from newslm.names.name_words import ARTICLES, PARTICLES, name_words
from newslm.text import boilerplate
from newslm.text.characters import GARBLED, clean
from newslm.text.languages.language_registry import find_language

INSIDE = " "  # a sentence, where a capital is a sign of a name
OPENING = "^"  # a sentence or a quotation, or after a prefix such as "anti-"
AFTER_DETERMINER = "~"  # only in languages that capitalise every noun

MAX_CHARACTERS = 120  # of a run. A longer one is a list or a menu

_CASED = [chr(code) for code in (*range(0x590), *range(0x1E00, 0x2000))]
_UPPER = "[" + "".join(filter(str.isupper, _CASED)) + "]"
_LOWER = "[" + "".join(filter(str.islower, _CASED)) + "]"
# What follows a word's capital: the rest of "U.S.", "St." or "O'Neill-Smith", but not of "Ann's".
_REST = (
    rf"(?:\.(?:{_UPPER}\.)*(?!\w)|(?<=[SM])te?\.(?= )"
    r"|[^\W_]*+(?:(?:[-&]|'(?!(?:[sSmdt]|re|ve|ll)\b))[^\W_]++)*+)"
)
_ARTICLE = f"(?:{'|'.join(sorted(ARTICLES))})-"
_ENDS_IN_ARTICLE = re.compile(rf"(?<![\w-]){_ARTICLE}$")
_LONG_LOWER_CASE = re.compile(rf" (?!(?:with|from|over|into|amid|than)\b){_LOWER}{{4}}")
_CAPITALISED = re.compile(rf" ['\"]?{_UPPER}")
_BYLINE = re.compile(
    r"(?i:(?:^|[.|] )(?:by|par|von|por|di|автор):?|(?:reporting|editing|written|edited) by"
    r"|(?:photo(?:graph)?s?|foto|фото|images?|illustration|credit)(?::| by)) $"
)
_NO_NAME_BEFORE = (GARBLED, "/", "'t")  # a broken word, a picture's credit, "Don't"
_LOOK_BACK = 30  # characters


class RunFinder:
    """Finds the runs of the stories of one language."""

    def __init__(self, language: str) -> None:
        rules = find_language(language)
        self._words = own = name_words(rules.code)
        self._boilerplate = boilerplate.Boilerplate(rules)
        self._elisions = rules.elisions
        self._slug = re.compile(f"(?:{rules.slug} ?){{1,4}}")
        particle = "|".join(sorted(PARTICLES | own.links))
        self._run = re.compile(
            rf"({_UPPER}(?<!\w.){_REST}"
            rf"(?: (?:(?:{particle}) ){{0,2}}(?:{_ARTICLE}|d')?{_UPPER}{_REST}){{0,20}}+)"
        )

    def runs(self, title: str, text: str) -> list[str]:
        """Each distinct run, in order. Bylines, credits and headline capitals give none."""
        title = clean(title).partition(" | ")[0]  # the author or the site follows the bar
        if slug := self._slug.match(title):
            title = title[slug.end() :]
        found = [] if _is_in_headline_case(title) else self._in_line(title)
        text = boilerplate.without_tickers(boilerplate.without_links(clean(text)))
        for line in filter(None, map(str.strip, text.split("\n"))):
            line = self._boilerplate.strip(line).strip()
            if line.endswith("…"):  # it may have been cut in the middle of a name
                line = line.rpartition(" ")[0]
            is_headline = not line.endswith(".") and _is_in_headline_case(line)
            if not ("©" in line or is_headline or _is_in_capitals(line)):
                found += self._in_line(line)
        return list(dict.fromkeys(found))

    def _in_line(self, line: str) -> list[str]:
        found = []
        pieces = self._run.split(line)  # the runs, and the text around each
        for at in range(1, len(pieces), 2):
            before, run, after = pieces[at - 1][-_LOOK_BACK:], pieces[at], pieces[at + 1][:2]
            last = before.rstrip()[-1:]
            if len(run) > MAX_CHARACTERS or last == GARBLED or after.startswith(_NO_NAME_BEFORE):
                continue
            if last in ":yrnoiр" and _BYLINE.search(before):
                continue
            position = INSIDE if last.isalnum() or last in (",", ";", "(") else OPENING
            if before[-1:] == "-" and (article := _ENDS_IN_ARTICLE.search(before)):
                position, run = INSIDE, article[0] + run
            elif before[-1:] == "'" and before[-2:-1].isalpha():  # l'Ukraine
                position = INSIDE
            elif position == OPENING and "'" in run:  # L'Ukraine
                head, _, rest = run.partition("'")
                if head.lower() in self._elisions:
                    run = rest
            if self._words.determiners:
                first, _, rest = run.partition(" ")
                if position == OPENING and rest and first.lower() in self._words.determiners:
                    position, run = AFTER_DETERMINER, rest  # Die Fähre
                elif self._follows_determiner(before):
                    position = AFTER_DETERMINER
            found.append(position + run)
        return found

    def _follows_determiner(self, before: str) -> bool:
        """Whether the text ends in a determiner or a figure, with at most an adjective after it."""
        last = before.lower().split()[-2:]
        if not last or not last[-1].isalnum():
            return False
        if last[-1] in self._words.determiners or last[-1].isdigit():
            return True
        return last[0] in self._words.determiners and last[-1].endswith(("e", "en", "er", "es"))


def _is_in_capitals(line: str) -> bool:
    """As a prompter's script is, which may still have the small letters of McCARTHY and 12th."""
    if _LONG_LOWER_CASE.search(line):
        return False
    return sum(map(str.isupper, line)) > 3 * sum(map(str.islower, line))


def _is_in_headline_case(line: str) -> bool:
    """Whether Every Word That Matters Is Capitalised, so that capitals tell nothing."""
    if _LONG_LOWER_CASE.search(line):
        return False
    return len(_CAPITALISED.findall(line)) * 2 > line.count(" ") or line.isupper()
