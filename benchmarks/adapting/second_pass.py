"""Word errors of a second pass, adapted story by story on the decoder's own first pass.

    python -m benchmarks.adapting.second_pass [--words 3000] [--methods default]

A synthetic voice reads the start of each story of the next day's news. The stories are those of
benchmarks.adaptation, so none has a copy in the store. Adapting never sees what was really said.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from benchmarks.adapting import adaptation
from benchmarks.decoding import comparison, next_day, pronunciations, recognisers
from benchmarks.rig import standard, synthetic_speech
from newslm.adaptation.methods.method_registry import METHODS
from newslm.adaptation.request import AdaptRequest, BaseModelContext
from newslm.adaptation.run_adapt import adapted_to
from newslm.lexicon.dictionary import read_dictionary
from newslm.lexicon.pronounce import pronounce
from newslm.ngram.arpa_write import write_arpa
from newslm.scoring.word_errors import ratio, tally

STORY = 250  # words


def readings(daily: BaseModelContext, day: date, words: int) -> Iterator[list[str]]:
    for story in adaptation.news(daily, day):
        read: list[str] = []
        for sentence in story:
            if len(sentence.split()) <= next_day.LONGEST and adaptation.words_in(read) < STORY:
                read.append(sentence.lower())
        if read:
            yield read
        if (words := words - adaptation.words_in(read)) <= 0:
            return


class SecondPass:
    def __init__(self, daily: BaseModelContext, dictionary: Path, workers: int) -> None:
        self._daily, self._workers = daily, workers
        self._entries = dictionary.read_text(encoding="utf-8")
        self._whole = read_dictionary(pronunciations.CMUDICT)
        self._guesser = pronunciations.guesser()

    def hear(self, method: str, first: Sequence[str], audio: Sequence[Path]) -> list[str]:
        given = AdaptRequest(self._daily, list(filter(None, first)), first_pass=True)
        model = adapted_to(given, method).model
        new = [w for w in model.vocabulary.words if w not in self._daily.model.vocabulary.index]
        said = pronounce(new, self._whole, {}, self._guesser.guess).variants
        with tempfile.TemporaryDirectory(dir=standard.FOLDER) as folder:
            arpa, dictionary = Path(folder) / "lm.arpa", Path(folder) / "lm.dict"
            write_arpa(model, arpa)
            added = self._whole.text((word, said[word]) for word in new)
            dictionary.write_text(self._entries + added, encoding="utf-8")
            return synthetic_speech.decode(arpa, dictionary, audio, self._workers)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--words", type=int, default=3000, help="least words to speak")
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=["default"])
    parser.add_argument("--day", type=date.fromisoformat, default=adaptation.DAY)
    parser.add_argument("--workers", type=int, default=synthetic_speech.WORKERS)
    options = parser.parse_args()

    daily, arpa = adaptation.open_daily(options.day)
    stories = list(readings(daily, options.day + standard.DAY, options.words))
    said = [sentence for story in stories for sentence in story]
    audio = dict(zip(said, synthetic_speech.speak(said, options.workers), strict=True))
    print(f"{len(stories)} stories, {len(said):,} sentences, {adaptation.words_in(said):,} words")
    dictionary = recognisers.dictionary(arpa)
    heard = synthetic_speech.decode(arpa, dictionary, list(audio.values()), options.workers)
    first = dict(zip(audio, heard, strict=True))
    before = tally(((s.split(), first[s].split()) for s in said), lambda word: False)
    print(f"{'':<12}{'errors':>7}{'word error rate':>26}{'change':>28}")
    rate = comparison.shown(ratio(before.errors, before.words), ".1%")
    print(f"{'first pass':<12}{before.errors.sum():7}{rate:>26}", flush=True)

    second = SecondPass(daily, dictionary, options.workers)
    for method in options.methods:
        again = [
            text.split()
            for story in stories
            for text in second.hear(method, [first[s] for s in story], [audio[s] for s in story])
        ]
        after = tally(zip(map(str.split, said), again, strict=True), lambda word: False)
        rate = comparison.shown(ratio(after.errors, after.words), ".1%")
        change = comparison.shown(ratio(after.errors - before.errors, before.errors), "+.1%")
        print(f"{method:<12}{after.errors.sum():7}{rate:>26}{change:>28}", flush=True)
    print("In brackets: 95% intervals, from a paired bootstrap over sentences.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
