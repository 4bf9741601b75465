"""An ARPA model of the archive in place of its text.

    python -m benchmarks.model.background [--days 2015-09-21 2015-09-28] [--prune 0 1 2]

The peer mixes that ARPA model and an lmplz model of the news linearly, at run time, with the weight
that is best for the test day itself. The news is that of the day after each model's.
"""

import argparse
from dataclasses import replace
from datetime import date

import numpy as np

from benchmarks.rig import judge, peers, standard, trials
from newslm.build.load_training_data import load_training_data
from newslm.collect.import_files import import_paths
from newslm.corpus.load import CorpusLoader
from newslm.ingest.options import ReadOptions
from newslm.ngram.corpus import BACKGROUND
from newslm.ngram.counting.counts import tally
from newslm.ngram.em import fit_weights

NAME = "wire-2015"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--days", nargs="+", type=date.fromisoformat, default=[date(2015, 9, 28)])
    parser.add_argument("--prune", nargs="*", default=[], help="lmplz's thresholds for the archive")
    options = parser.parse_args()

    def make(path):
        whole = standard.corpus(standard.FROZEN)
        pruning = ["--prune", *options.prune] if options.prune else []
        peers.lmplz(whole.select(whole.span(BACKGROUND)), path, None, *pruning)

    archive = standard.kept("-".join(["archive", *options.prune]) + ".arpa", make)
    project, pairs = standard.project(standard.UNPRUNED, name=NAME), []
    import_paths(project, [archive], "background", ReadOptions())
    try:
        for day in options.days:
            trial = trials.Trial(trials.flat(standard.unseen_news(day + standard.DAY)))
            given = load_training_data(
                project.config, project.store, CorpusLoader.of(project), project.end_of(day)
            )
            ours = trial.ours(trial.daily(replace(given), standard.UNPRUNED, name=NAME))
            news, words = given.corpus.text, trial.words or []
            in_news = np.count_nonzero(
                tally(news.tokens, len(news.vocabulary))[news.vocabulary.ids(words)]
            )
            old = judge.quick_scores(archive, trial.sentences)
            parts = np.column_stack(
                [
                    trials.chances(old, words, int(given.limits.imported.sum())),
                    trials.chances(trial.lmplz(news), words, in_news),
                ]
            )
            mixed = np.log10(parts @ fit_weights(parts[ours[1]]))
            pairs.append(judge.compared(ours, (mixed, ours[1])))
            print(day, trials.gain(pairs[-1:]), flush=True)
    finally:
        project.store.background.drop()
    print(f"default over the mixture: {trials.gain(pairs)}")


if __name__ == "__main__":
    main()
