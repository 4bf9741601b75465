"""How many of the names that Whisper misheard are in the day's phrase list.

    python -m benchmarks.names.list_recall [--tune] [--sizes 50 100 500]

Each labelled bulletin gets the plain list (the azure export) of the 2023 set-up's feeds to the end
of its day. Only misheard names that those feeds hold are counted. A list holds a name
if one of its phrases has all the words of a right spelling, in a row.
"""

import argparse
from collections import Counter
from collections.abc import Sequence
from datetime import date
from itertools import groupby

from benchmarks.names import labels
from benchmarks.rig import standard
from newslm.build.whole_names.release_names import find_names
from newslm.names.name_file import Name
from newslm.names.name_spelling import key_words
from newslm.release.exports.phrase_lists.ranked_phrases import CANDIDATES, ranked, without_parts


def names_of(day: date) -> list[Name]:
    """The rows of that day's ``names.tsv`` that a list may hold."""
    return find_names(standard.training_data(day, name="2023"))[:CANDIDATES]


def holds(phrases: Sequence[Name], spellings: Sequence[str]) -> bool:
    listed = "|".join(_spaced(row.name) for row in phrases)
    return any(_spaced(spelling) in listed for spelling in spellings)


def _spaced(name: str) -> str:
    return f" {' '.join(key_words(name))} "


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--tune", action="store_true", help="use August and September, not October")
    parser.add_argument("--sizes", type=int, nargs="+", default=[50, 100, 500, 1000])
    options = parser.parse_args()
    months = labels.TUNING if options.tune else labels.REPORTING
    wanted = [label for label in labels.load(months) if label.in_feeds]
    names: Counter[int] = Counter()
    mentions: Counter[int] = Counter()
    for day, of_day in groupby(wanted, key=lambda label: label.day):
        phrases = without_parts(ranked(names_of(day)))
        for label in of_day:
            for size in options.sizes:
                if holds(phrases[:size], label.right):
                    names[size] += 1
                    mentions[size] += label.count
    said, bulletins = sum(label.count for label in wanted), {label.bulletin for label in wanted}
    print(f"{len(bulletins)} bulletins: {said} mentions, in {len(wanted)} misspellings")
    print(f"{'list size':>9}{'mentions':>10}{'misspellings':>14}")
    for size in options.sizes:
        print(f"{size:>9}{mentions[size] / said:>10.1%}{names[size] / len(wanted):>14.1%}")


if __name__ == "__main__":
    main()
