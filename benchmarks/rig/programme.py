"""The show's transcripts, as text to adapt on and later text to test on."""

import argparse
from datetime import date

import numpy as np

from benchmarks.rig import standard
from newslm.ngram.corpus import TRANSCRIPTS, Corpus
from newslm.ngram.text import Text


def parser(description: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(description=description)
    for flag, default, help in [
        ("--until", standard.FIRST - standard.DAY, "the last day of text that the models see"),
        ("--last", standard.LAST, "the last day of the shows that they are tested on"),
    ]:
        made.add_argument(flag, type=date.fromisoformat, default=default, help=help)
    return made


def split(until: date, last: date) -> tuple[Corpus, Text, Text]:
    """The written stories and the shows up to one day, and the shows from then to another."""
    corpus, end = standard.corpus(last, last), standard.project().end_of(until).timestamp()
    earlier, later = (
        Text(corpus.text.vocabulary, np.copy(corpus.select(stories).tokens))
        for stories in (corpus.span(TRANSCRIPTS, until=end), corpus.span(TRANSCRIPTS, after=end))
    )
    return corpus.only((corpus.kind != TRANSCRIPTS) & (corpus.published <= end)), earlier, later
