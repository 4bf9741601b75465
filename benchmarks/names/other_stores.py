"""False changes by `correct` in stores unlike the one that it was fitted on.

    python -m benchmarks.names.other_stores [--tuning] [--show]

Each store corrects a sample of the next day's published news, where every change counts as false.
"""

import argparse
from datetime import date

from benchmarks.names import setup
from newslm.correction.corrector import Corrector

WORDS = 30_000
# The data, a day to tune on, and a day to report on.
STORES = {
    "a few days of long stories": ("reuters-1987", date(1987, 3, 3), date(1987, 3, 5)),
    "weeks of long stories": ("reuters-1987", date(1987, 3, 24), date(1987, 4, 7)),
    "long stories and an archive": ("standard", date(2015, 9, 10), date(2015, 9, 28)),
    "French": ("french", date(2023, 11, 10), date(2023, 11, 13)),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--tuning", action="store_true", help="the days to tune on")
    parser.add_argument("--show", action="store_true", help="list the changes")
    options = parser.parse_args()
    for label, (name, *days) in STORES.items():
        day = days[not options.tuning]
        project = setup.built_on(day, name)
        text = setup.next_days_news(project, day, WORDS)
        changes, words = Corrector(project, day).correct(text.encode()).changes, len(text.split())
        rate = len(changes) / words * 10_000
        print(f"{label}: {len(changes)} in {words:,} words, {rate:.1f} in 10,000", flush=True)
        if options.show:
            print("    " + "; ".join(f"{change.heard} > {change.written}" for change in changes))


if __name__ == "__main__":
    main()
