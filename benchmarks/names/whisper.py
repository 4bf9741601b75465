"""whisper-base alone, with the day's prompt, with `correct`, and with both.

    python -m benchmarks.names.whisper synthetic|recordings [--words 3000]

The synthetic voice reads the summaries of 10-01 that have a new name, one that the background's
62,000 commonest words lack. The release and the stories end on 09-30. The recordings are from 2021
and meet the release of 10-15, so they can show only harm. Their names are all capitalised words
that do not start a sentence. Whisper runs in faster-whisper: int8, greedy, the prompt as hotwords.
"""

import argparse
import random
from collections.abc import Sequence
from datetime import date
from itertools import islice
from pathlib import Path

import numpy as np

from benchmarks.decoding import next_day, recorded_speech
from benchmarks.decoding.comparison import change, count_errors, print_row, share
from benchmarks.names import setup
from benchmarks.rig import standard, synthetic_speech
from newslm.correction.corrector import Corrector
from newslm.ngram.corpus import BACKGROUND
from newslm.operations.make_phrase_list import phrase_list

DAYS = {"synthetic": date(2023, 9, 30), "recordings": date(2023, 10, 15)}
CLIP_SECONDS = 29  # Whisper's window is 30
BASE_WORDS = 62_000

Item = tuple[str, list[list[Path]]]  # what is said, and its clips


def synthetic(day: date, words: int) -> tuple[list[Item], set[str]]:
    corpus = standard.corpus(day, name="2023")
    text = corpus.select(corpus.span(BACKGROUND))
    commonest = np.argsort(-np.bincount(text.tokens), kind="stable")[:BASE_WORDS]
    base = {text.vocabulary.words[word] for word in commonest}
    stories = standard.unseen_news(day + standard.DAY, "2023")
    random.Random(0).shuffle(stories)
    sentences: list[str] = []
    for story in stories:
        prose = [s for s in story[:3] if len(s.split()) <= 45 and next_day.is_prose(s)]
        if words > 0 and next_day.new_names(prose, base):
            sentences += prose
            words -= len(" ".join(prose).split())
    said = iter(sentences)
    clips = _clips(synthetic_speech.speak(sentences))
    items = [(" ".join(islice(said, len(clip))), [clip]) for clip in clips]
    return items, next_day.new_names(sentences, base)


def recordings(day: date, words: int) -> tuple[list[Item], set[str]]:
    rules, items, names = setup.built_on(day).normalizer, [], set()
    for story in recorded_speech.reported(words):
        sentences = rules.sentences("", story.script, spoken=True)
        items.append((" ".join(sentences), _clips(story.pieces)))
        names |= next_day.new_names(sentences, ())
    return items, names


def _clips(audio: Sequence[Path]) -> list[list[Path]]:
    clips: list[list[Path]] = []
    for path in audio:
        if not clips or synthetic_speech.seconds([*clips[-1], path]) > CLIP_SECONDS:
            clips.append([])
        clips[-1].append(path)
    return clips


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("speech", choices=DAYS)
    parser.add_argument("--words", type=int, default=3000, help="least words to speak")
    options = parser.parse_args()
    day = DAYS[options.speech]
    items, names = (synthetic if options.speech == "synthetic" else recordings)(day, options.words)
    project = setup.built_on(day)
    corrector, found = Corrector(project, day), {}
    for label, prompt in (("alone", ""), ("prompt", phrase_list(project, "whisper").strip())):
        clips = iter(synthetic_speech.whisper([c for _, own in items for c in own], prompt))
        heard = "\n".join(" ".join(islice(clips, len(own))) for _, own in items)
        mended = corrector.correct(heard.encode()).text
        for name, text in ((label, heard), (f"{label}, correct", mended)):
            lines = (project.normalizer.sentences("", x, spoken=True) for x in text.split("\n"))
            found[name] = count_errors([said for said, _ in items], [*map(" ".join, lines)], names)
    alone = found["alone"]
    print(f"{alone.words.sum():,} words and {alone.names.sum()} names, in {len(items)} parts")
    print_row("whisper-base", "word errors", "against alone", "names right", "errors")
    for name, each in found.items():
        cells = share(each.errors, each.words), change(each, alone)
        print_row(name, *cells, share(each.names_right, each.names), str(each.errors.sum()))


if __name__ == "__main__":
    main()
