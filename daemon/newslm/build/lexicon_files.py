"""What a release and the store record of the day's lexicon."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

import numpy as np

from newslm.build.training_data import TrainingData
from newslm.lexicon.choose import LexiconSelection, Reason, best
from newslm.ngram.arrays import Flags, Longs
from newslm.ngram.vocabulary import END, UNKNOWN
from newslm.project.days import days_of
from newslm.release import wordlist
from newslm.text.written import written_form
from newslm_storage.records import WordChange

CONTEXT = 6  # words on each side, in an example
_REASONS = np.array([reason.name.lower() for reason in Reason], object)


@dataclass(frozen=True, eq=False)
class WordLists:
    """The day's lexicon as rows for people and programs, with each word's reason and counts."""

    data: TrainingData
    lexicon: LexiconSelection
    previous_words: Collection[str]  # the lexicon of the last published build

    @cached_property
    def cased(self) -> dict[str, str]:
        """Each word of the lexicon in its usual case, or as the user typed it."""
        corpus, words = self.data.corpus, np.flatnonzero(self.lexicon.words).tolist()
        cased = {corpus.text.vocabulary.words[word]: corpus.cased[word] for word in words}
        return cased | {word: typed for word, typed in self._typed.items() if typed.lower() == word}

    @cached_property
    def changes(self) -> list[WordChange]:
        """Since the last published build: the words that joined, commonest first, then the rest."""
        vocabulary, usage = self.data.corpus.text.vocabulary, self.lexicon.usage
        before = list(self.previous_words)
        ids, was_in = vocabulary.ids(before), np.zeros(len(vocabulary), bool)
        was_in[ids] = True
        joined = best(usage.occurrences, self.lexicon.words & ~was_in, len(was_in))
        was_in[UNKNOWN] = False
        left = np.flatnonzero(was_in & ~self.lexicon.words)
        changes = [
            WordChange(word, is_in, written, reason, count, _date(first), example)
            for words, is_in in ((joined, True), (left, False))
            for (word, written, reason, count, _, first, _), example in zip(
                self._entries(words), self._examples(words, is_in), strict=True
            )
        ]
        gone = [before[at] for at in np.flatnonzero(ids == UNKNOWN).tolist()]
        return changes + [WordChange(word, False, word, "unseen", 0, None, "") for word in gone]

    def write(self, draft: Path) -> None:
        """Write ``lexicon.tsv``, ``left-out.tsv`` and ``new-words.tsv``."""
        lexicon = self.lexicon
        is_out: Flags = ~lexicon.words & (lexicon.usage.occurrences > 0)
        is_out &= (lexicon.usage.stories > 0) | (lexicon.reason == Reason.BLOCKED)
        for name, flags in ((wordlist.LEXICON, lexicon.words), (wordlist.LEFT_OUT, is_out)):
            ranked = best(lexicon.likelihood(), flags, len(flags))
            wordlist.write(draft / name, wordlist.Entry._fields, self._entries(ranked))
        joined = [change for change in self.changes if change.joined]
        wordlist.write(
            draft / wordlist.NEW_WORDS,
            ("word", "count", "first_seen", "written", "example"),
            (
                (new.word, new.occurrences, new.first_seen, new.written, new.example)
                for new in (
                    joined if self.previous_words else wordlist.new_in_first_release(joined)
                )
            ),
        )

    @cached_property
    def _typed(self) -> dict[str, str]:
        """How the user wrote each added word, where that is not how it is spoken."""
        rules = [rule for rule in self.data.rules if " " not in rule.word]
        return {r.word: r.written for r in rules if r.action == "add" and r.written != r.word}

    @cached_property
    def _days(self) -> "np.ndarray[tuple[int], np.dtype[np.object_]]":
        """Each news story's day as text, and last a blank for story -1."""
        corpus, news = self.data.corpus, self.data.whole.news
        days = np.full(len(corpus) + 1, "", object)
        days[news] = days_of(corpus.published[news], self.data.config.zone).astype(str)
        return days

    def _entries(self, words: Longs) -> list[tuple[str, str, str, int, int, str, str]]:
        """A row for each word, with the columns of ``wordlist.Entry``."""
        corpus, usage, listed = self.data.corpus, self.lexicon.usage, words.tolist()
        spoken = list(map(corpus.text.vocabulary.words.__getitem__, listed))
        written = [
            written_form(cased) if "." in cased else cased
            for cased in map(corpus.cased.__getitem__, listed)
        ]
        columns = (
            spoken,
            map(self._typed.get, spoken, written),
            _REASONS[self.lexicon.reason[words]].tolist(),
            usage.occurrences[words].tolist(),
            usage.stories[words].tolist(),
            self._days[usage.first[words]].tolist(),
            self._days[usage.last[words]].tolist(),
        )
        return list(zip(*columns, strict=True))

    def _examples(self, words: Longs, wanted: bool) -> Sequence[str]:
        """Part of the latest sentence that holds each word, except those of the base."""
        corpus, usage = self.data.corpus, self.lexicon.usage
        examples = [""] * len(words)
        has_one = (usage.last[words] >= 0) & (self.lexicon.reason[words] != Reason.BASE) & wanted
        for at in np.flatnonzero(has_one).tolist():
            where = int(usage.where[words[at]])
            before = corpus.text.tokens[max(0, where - CONTEXT) : where].tolist()[::-1]
            after = corpus.text.tokens[where : where + CONTEXT + 1].tolist()
            tokens = _sentence(before)[::-1] + _sentence(after)
            examples[at] = " ".join(map(corpus.cased.__getitem__, tokens))
        return examples


def _sentence(tokens: list[int]) -> list[int]:
    return tokens[: tokens.index(END)] if END in tokens else tokens


def _date(text: str) -> date | None:
    return date.fromisoformat(text) if text else None
