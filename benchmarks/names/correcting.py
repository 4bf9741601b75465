"""What `correct` does to Whisper's bulletins and to published news, and how fast it is.

    python -m benchmarks.names.correcting [--tuning] [--show] [--speed]

A bulletin of one day is corrected with the feeds to the end of that day. So is a sample of the next
day's published news, in which every change counts as false.
"""

import argparse
import json
import statistics
import tempfile
import time
from collections import Counter
from datetime import date
from pathlib import Path

import numpy as np

from benchmarks.decoding.comparison import share
from benchmarks.names import labels, setup
from benchmarks.names.mentions import find_mentions, tally
from benchmarks.rig.timing import NEWSLM, timed
from newslm.correction.corrector import Corrector
from newslm.correction.formats.line_formats import PlainText
from newslm.correction.printed_words import words_in

NEWS_WORDS = 10_000


def judged(corrector: Corrector, bulletin: str, own: list[labels.Label]) -> tuple[Counter, list]:
    text = " ".join(labels.bulletin_text(bulletin).split())
    words = words_in(text)
    place = {word.start + 1: at for at, word in enumerate(words)}
    changes = [
        (low := place[change.column], low + len(words_in(change.heard)), change.written)
        for change in corrector.correct(text.encode()).changes
    ]
    return tally(words, find_mentions(words, own), changes)


def accuracy(months: tuple[str, ...], show: bool) -> None:
    labelled, rows, news = labels.load(months), [], Counter()
    for bulletin in sorted({label.bulletin for label in labelled}):
        day = labels.day_of(bulletin)
        corrector = Corrector(project := setup.project_for(day), day)
        counts, doubtful = judged(corrector, bulletin, [x for x in labelled if x[0] == bulletin])
        rows.append(counts)
        text = setup.next_days_news(project, day, NEWS_WORDS)
        changes = corrector.correct(text.encode()).changes
        news.update(words=len(text.split()), changes=len(changes))
        print(f"{bulletin}: mended {counts['mended']} of {counts['in the feeds']}", flush=True)
        for line in [*doubtful, *(f"{c.heard} > {c.written} (news)" for c in changes)] * show:
            print(f"    {line}")
    for part, whole in (
        ("mended", "in the feeds"),
        ("outside the labels", "changes"),
        ("to another name", "changes"),
    ):
        parts, wholes = (np.array([row[key] for row in rows]) for key in (part, whole))
        print(f"{part}: {parts.sum()} of {wholes.sum()} {whole}, {share(parts, wholes)}")
    rate = news["changes"] / news["words"] * 10_000
    print(f"published news: {news['changes']} in {news['words']:,} words, {rate:.1f} in 10,000")


def speed() -> None:
    """With the day's own release, as in daily use."""
    project, data = setup.built_on(date(2023, 9, 30)), labels.bulletin_json("2023-09-30-1")
    segments = json.loads(data)["segments"]
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "bulletin.json")).write_bytes(data)
        command = [*NEWSLM, "-c", project.path, "--set", f"cache={folder}", "correct", path]
        first, *later = (timed(*command) for _ in range(4))
    seconds, audio = statistics.median(cost.seconds for cost in later), segments[-1]["end"]
    words = sum(len(segment["text"].split()) for segment in segments)
    print(f"{words:,} words, with start-up: {seconds:.2f} s, 1/{audio / seconds:.0f} of the audio")
    print(f"a project's very first, which indexes the news: {first}")
    transcript, times = Corrector(project).start(), []
    for segment in segments:
        started = time.perf_counter()
        transcript.correct(f"{segment['text']}\n".encode(), PlainText)
        times.append(1000 * (time.perf_counter() - started))
    middle, high = np.percentile(times[1:], [50, 99])
    print(f"a live line: median {middle:.0f} ms, and {high:.0f} ms at the 99th percentile")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--tuning", action="store_true", help="August and September, not October")
    parser.add_argument("--show", action="store_true", help="list the changes that were not right")
    parser.add_argument("--speed", action="store_true", help="only time it, on an idle machine")
    options = parser.parse_args()
    if options.speed:
        speed()
    else:
        accuracy(labels.TUNING if options.tuning else labels.REPORTING, options.show)


if __name__ == "__main__":
    main()
