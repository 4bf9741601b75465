"""Word F1 of the text that is extracted from article pages, against their true text.

Run as ``python -m benchmarks.reading.pages``. Words are compared as a bag, with their repeats.
The peer is trafilatura with its default settings, and the floor is all the text of the page.
"""

import gzip
import json
import os
import re
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from statistics import fmean

import trafilatura

from newslm.ingest.parsing.decode import decode
from newslm.ingest.parsing.markup import plain_text
from newslm.ingest.readers.article_page import read_page
from newslm.ingest.story import Story


def ours(data: bytes) -> str:
    item = read_page(data)
    return item.text if isinstance(item, Story) else ""


EXTRACTORS: dict[str, Callable[[bytes], str]] = {
    "newslm": ours,
    "trafilatura, defaults": lambda data: trafilatura.extract(decode(data)) or "",
    "whole page": lambda data: plain_text(decode(data)),
}


def score(found: str, true: str) -> tuple[float, float, float]:
    """Precision, recall and F1."""
    got, wanted = (Counter(re.findall(r"\w+", text.lower())) for text in (found, true))
    right = (got & wanted).total()
    if not right:
        return 0.0, 0.0, 0.0
    return right / got.total(), right / wanted.total(), 2 * right / (got.total() + wanted.total())


def main() -> None:
    folder = Path(os.environ.get("NEWSLM_DATA", "../shared")) / "samples" / "pages"
    if not folder.is_dir():
        sys.exit(f"No pages in {folder}. Set NEWSLM_DATA.")
    truth = json.loads((folder / "ground-truth.json").read_text(encoding="utf-8"))
    pages = [
        (gzip.decompress((folder / "html" / f"{name}.html.gz").read_bytes()), page["articleBody"])
        for name, page in truth.items()
    ]
    print(f"{len(pages)} pages, mean of each page's figure")
    print(f"{'':24}precision  recall      F1  worst F1")
    for name, extract in EXTRACTORS.items():
        scores = [score(extract(data), true) for data, true in pages]
        precision, recall, f1 = zip(*scores, strict=True)
        print(
            f"{name:24}{fmean(precision):9.3f}{fmean(recall):8.3f}{fmean(f1):8.3f}{min(f1):10.3f}"
        )


if __name__ == "__main__":
    main()
