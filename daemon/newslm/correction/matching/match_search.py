"""Find all the matches in a passage, with the evidence on each."""

from collections import defaultdict

import numpy as np

from newslm.correction.matching import candidates, evidence
from newslm.correction.matching.candidates import Match, Pair, Run
from newslm.correction.matching.evidence import Table
from newslm.correction.matching.passage import Passage

_WINDOWS_AT_ONCE = 16  # each holds a score for every story until its matches are measured


def search(passage: Passage, first: int = 0) -> tuple[list[Match], Table]:
    """The matches from the word ``first`` on. The words before it are only context."""
    windows = passage.windows(first)
    window_of = {at: number for number, window in enumerate(windows) for at in window}
    every_run = candidates.runs_in(passage, first)
    runs: defaultdict[int, list[Run]] = defaultdict(list)
    for run in every_run:
        runs[window_of[run.start]].append(run)
    anywhere: defaultdict[int, list[Pair]] = defaultdict(list)
    for pair in candidates.in_all_stories(passage, every_run):
        anywhere[window_of[pair[0].start]].append(pair)

    matches: list[Match] = []
    tables = []
    for low in range(0, len(windows), _WINDOWS_AT_ONCE):
        batch = range(low, min(len(windows), low + _WINDOWS_AT_ONCE))
        likeness = {number: passage.likeness(windows[number]) for number in batch}
        pairs: list[Pair] = []
        for number in batch:
            pairs += anywhere[number]
            pairs += candidates.in_like_stories(passage, runs[number], likeness[number])
        measured: defaultdict[int, list[Match]] = defaultdict(list)
        for match in candidates.measure(passage, pairs):
            measured[window_of[match.start]].append(match)
        for number, own in measured.items():
            matches += own
            tables.append(evidence.from_stories(passage, own, likeness[number]))
    if not matches:
        return [], {}
    table = {name: np.concatenate([own[name] for own in tables]) for name in tables[0]}
    return matches, table | evidence.from_words(passage, matches)
