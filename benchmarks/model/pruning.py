"""Perplexity against size: the default model, pruned, and lmplz with --prune.

    python -m benchmarks.model.pruning [--day 2015-09-28]

lmplz prunes by count, so it cannot be given a size. Ours is pruned to SIZES, and to the
exact size of each of lmplz's models. The news is that of the next day.
"""

import argparse
import tempfile
from datetime import date
from pathlib import Path

from benchmarks.rig import judge, peers, standard, trials
from newslm.ngram.pruning.prune import prune

THRESHOLDS = [(0, 0, 1), (0, 1, 2), (0, 12, 16)]
SIZES = (12_000_000, 5_000_000, 1_000_000)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--day", type=date.fromisoformat, default=date(2015, 9, 28))
    day = parser.parse_args().day
    trial = trials.Trial(trials.flat(standard.unseen_news(day + standard.DAY)))
    given = standard.training_data(day)
    model = trial.daily(given, standard.UNPRUNED)
    whole = trial.ours(model)
    print(f"{trial.ngrams:12,} n-grams: default {judge.compared(whole, whole)[0]:.1f}", flush=True)
    for size in SIZES:
        trial.prove = size == SIZES[-1]
        ours = trial.ours(prune(model, size))
        print(
            f"{trial.ngrams:12,} n-grams: default {judge.compared(ours, whole)[0]:.1f}", flush=True
        )
    with tempfile.NamedTemporaryFile(dir=standard.FOLDER) as file:
        peers.write_text(given.corpus.text, text := Path(file.name))
        for thresholds in THRESHOLDS:
            theirs = trial.lmplz(text, "--prune", *thresholds)
            pair = judge.compared(trial.ours(prune(model, trial.ngrams)), theirs)
            print(
                f"{trial.ngrams:12,} n-grams, --prune {thresholds}: {trials.gain([pair])}",
                flush=True,
            )


if __name__ == "__main__":
    main()
