"""What the readers make of each sample feed and agency file: one line a file, to be read.

Run as ``python -m benchmarks.reading.samples``.
Exits 1 if a file is refused or a word looks garbled.
"""

import os
import re
import sys
from collections import Counter
from pathlib import Path

from newslm.ingest.files import read_path
from newslm.ingest.story import Skipped, Story

GARBLED = re.compile(
    r"\S*(?:[\ufffd\x00-\x08\x0b-\x1f\x7f-\x9f]|Ã[\xa0-\xbf]|â€|&#?\w+;|</\w+>)\S*"
)


def main() -> int:
    samples = Path(os.environ.get("NEWSLM_DATA", "../shared")) / "samples"
    paths = sorted(
        path for kind in ("feeds", "wire") for path in (samples / kind).rglob("*") if path.is_file()
    )
    if not paths:
        sys.exit(f"No samples in {samples}. Set NEWSLM_DATA.")
    totals: Counter[str] = Counter()
    for path in paths:
        items = list(read_path(path))
        stories = [item for item in items if isinstance(item, Story)]
        skipped = [item for item in items if isinstance(item, Skipped)]
        garbled = [word for s in stories for word in GARBLED.findall(f"{s.title} {s.text}")]
        parts = [f"{count} {why}" for why, count in Counter(s.reason for s in skipped).items()]
        parts += [f"REFUSED {item.detail}" for item in skipped if item.faulty]
        parts += [f"GARBLED {garbled[:3]}"] if garbled else []
        parts += [describe(stories)] if stories else []
        print(f"{path.relative_to(samples)}: {'; '.join(parts)}")
        totals["stories"] += len(stories)
        totals["files with stories" if stories else "files with none"] += 1
        totals["refused"] += sum(item.faulty for item in skipped)
        totals["garbled"] += len(garbled)
    print(", ".join(f"{count} {name}" for name, count in totals.items()))
    return 1 if totals["refused"] or totals["garbled"] else 0


def describe(stories: list[Story]) -> str:
    first = stories[0]
    words = sum(len(story.text.split()) for story in stories)
    marks = " killed" * first.killed + " embargoed" * bool(first.embargo)
    when = first.published.isoformat(timespec="minutes") if first.published else "undated"
    text = " ".join(first.text.split())
    return (
        f"{len(stories)} stories, {words} words, {when} v{first.version}{marks} | "
        f"{first.title[:40]} | {text[:50]} … {text[-50:]}"
    )


if __name__ == "__main__":
    sys.exit(main())
