"""Fit the weights of `correct`'s confidence to the labelled bulletins of August and September.

    python -m benchmarks.names.fit

It prints the weights, and what each threshold gives on bulletins that were left out of the fit.
"""

import pickle
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from benchmarks.names import labels, setup
from benchmarks.names.mentions import Mention, find_mentions, tally
from benchmarks.rig import standard
from newslm.correction.current_news import CurrentNews
from newslm.correction.formats.line_formats import PlainText
from newslm.correction.matching import confidence
from newslm.correction.matching.candidates import Match
from newslm.correction.matching.decide import decide, models_of, repeated
from newslm.correction.matching.evidence import Table
from newslm.correction.matching.match_search import search
from newslm.correction.matching.passage import Passage

NEWS_WORDS = 10_000
NEWS_WEIGHT = 0.3  # an unknown name is nearly always right in print, and seldom in a transcript
PRIOR = 1.0
FOLDS = 4
SEARCH_CODE = ("correction/index", "correction/sounds.py", "correction/matching/candidates.py")
SEARCH_CODE += ("correction/matching/evidence.py", "correction/matching/passage.py")


class Sample(NamedTuple):
    passage: Passage
    matches: list[Match]
    table: Table
    mentions: list[Mention]  # none in published news

    def truth(self) -> tuple[np.ndarray, np.ndarray]:
        """Whether each match is right, and its weight. Where the name is unknown, that is zero."""
        owners = {at: mention for mention in self.mentions for at in range(*mention[:2])}
        right, weights = [], []
        for match in self.matches:
            own = {owners.get(at) for at in range(match.low, match.high)}
            right.append(len(own) == 1 and any(each and each.has(match.new) for each in own))
            weights.append(not any(each and not each.label.right for each in own))
        return np.array(right), np.array(weights) * (1 if self.mentions else NEWS_WEIGHT)

    def terms(self) -> np.ndarray:
        return np.column_stack(list(confidence.terms(self.table).values()))


def samples(bulletin: str) -> list[Sample]:
    day = labels.day_of(bulletin)
    project = setup.project_for(day)
    index = CurrentNews(project, day).known.index
    own = [label for label in labels.load(labels.TUNING) if label.bulletin == bulletin]
    texts = {"bulletin": labels.bulletin_text(bulletin)}
    if f"{day + standard.DAY:%Y-%m}" in labels.TUNING:
        texts["news"] = setup.next_days_news(project, day, NEWS_WORDS)
    found = []
    for kind, text in texts.items():
        passage = Passage(PlainText(text).words, index)

        def make(path: Path, passage: Passage = passage) -> None:
            path.write_bytes(pickle.dumps(search(passage)))

        kept = standard.kept(f"matches-{kind}-{bulletin}", make, SEARCH_CODE)
        mentions = find_mentions(passage.words, own) if kind == "bulletin" else []
        found.append(Sample(passage, *pickle.loads(kept.read_bytes()), mentions))
    return found


def fitted(some: Sequence[Sample]) -> np.ndarray:
    terms = np.vstack([sample.terms() for sample in some])
    right, weights = map(np.concatenate, zip(*(sample.truth() for sample in some), strict=True))
    mean, spread = terms.mean(axis=0), terms.std(axis=0)
    mean[0], spread[0] = 0, 1
    scaled, prior = (terms - mean) / spread, PRIOR * (np.arange(len(mean)) > 0)

    def loss(values: np.ndarray) -> tuple[float, np.ndarray]:
        odds = scaled @ values
        total = weights @ (np.logaddexp(0, odds) - right * odds) + prior @ values**2 / 2
        return total, scaled.T @ (weights * (expit(odds) - right)) + prior * values

    values = minimize(loss, np.zeros(len(mean)), jac=True, method="L-BFGS-B").x / spread
    values[0] -= values @ mean
    return values


def outcome(sample: Sample, scores: np.ndarray, threshold: float) -> tuple[Counter, list[str]]:
    mends = decide(sample.passage, sample.matches, sample.table, scores, threshold)
    mends += list(repeated(sample.passage, 0, mends, models_of(sample.passage, mends)))
    return tally(sample.passage.words, sample.mentions, [mend[:3] for mend in mends])


def main() -> None:
    groups = [samples(name) for name in sorted({x.bulletin for x in labels.load(labels.TUNING)})]
    scored = []
    for fold in range(FOLDS):
        values = fitted([s for n, group in enumerate(groups) if n % FOLDS != fold for s in group])
        left_out = [sample for group in groups[fold::FOLDS] for sample in group]
        scored += [(s, s.terms() @ values - confidence.caution(s.table)) for s in left_out]
    for threshold in (0.3, 0.4, 0.5, 0.6, 0.7, 0.9):
        spoken, written = Counter(), Counter()
        for sample, scores in scored:
            (spoken if sample.mentions else written).update(outcome(sample, scores, threshold)[0])
        print(
            f"{threshold}: mended {spoken['mended']} of {spoken['in the feeds']}; of "
            f"{spoken['changes']} changes, {spoken['outside the labels']} outside the labels and "
            f"{spoken['to another name']} to another name; "
            f"{written['changes'] / written['words'] * 1e4:.1f} in 10,000 words of news"
        )
    values = fitted([sample for group in groups for sample in group])
    print(dict(zip(confidence.terms(groups[0][0].table), values.round(2).tolist(), strict=True)))


if __name__ == "__main__":
    main()
