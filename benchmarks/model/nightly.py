"""The default model against retraining lmplz every night, on news and on speech.

    python -m benchmarks.model.nightly news [--data reuters-1987 --from 1987-03-17 --to 1987-04-09]
    python -m benchmarks.model.nightly speech

lmplz gets the same sentences and lexicon. On speech the peer is also a linear mixture, at run time,
of lmplz models of the archive, the wire, the last week and the transcripts, with the weights that
suit the shows before.
"""

import argparse
import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

import numpy as np

from benchmarks.rig import judge, peers, standard, trials
from benchmarks.rig.standard import DAY
from benchmarks.rig.trials import Trial
from newslm.build.estimators import plain_kneser_ney
from newslm.corpus.text_cache import refresh
from newslm.ngram.corpus import BACKGROUND, NEWS, TRANSCRIPTS
from newslm.ngram.counting.counts import tally
from newslm.ngram.counting.windows import latest
from newslm.ngram.em import fit_weights
from newslm.ngram.vocabulary import FIRST_WORD

EARLIER_SHOWS = 4  # before the first day, to tune the mixture on
SETTINGS = (standard.UNPRUNED, "build.workers=1")

Found = dict[str, Any]


def news_day(name: str, first: date, day: date) -> Found:
    sentences = trials.flat(standard.unseen_news(day, name))
    if not sentences:
        return {}
    trial = Trial(sentences, prove=day == first)
    given = standard.training_data(day - DAY, None, *SETTINGS, name=name)
    ours = trial.ours(trial.daily(given, *SETTINGS, name=name))
    return {"sentences": sentences, "default": ours, "nightly": trial.lmplz(given.corpus.text)}


def speech_day(first: date, day: date) -> Found:
    """Before the first day, only the parts of the mixture are made."""
    trial = Trial(trials.flat(standard.shows(day)))
    given = standard.training_data(day, day - DAY, *SETTINGS)
    corpus, found = given.corpus, {"sentences": trial.sentences}
    lexicon = plain_kneser_ney.default_lexicon(given, given.whole).words
    trial.words = corpus.text.vocabulary.subset(lexicon).words[FIRST_WORD:]
    parts = []
    for stories in (
        corpus.span(NEWS),
        latest(corpus, corpus.span(NEWS), 7),
        corpus.span(TRANSCRIPTS),
    ):
        text = corpus.select(stories)
        own = np.count_nonzero(tally(text.tokens, len(lexicon))[lexicon])
        parts.append(trials.chances(trial.lmplz(text), trial.words, own))
    text = corpus.select(corpus.span(BACKGROUND))
    archive = standard.kept("archive.arpa", lambda path: peers.lmplz(text, path))
    own = np.count_nonzero(tally(text.tokens, len(lexicon))[lexicon])
    parts.append(trials.chances(judge.quick_scores(archive, trial.sentences), trial.words, own))
    known = {*trial.words, "</s>"}
    found["known"] = np.array([w in known for s in trial.sentences for w in [*s.split(), "</s>"]])
    found["parts"] = np.array(parts).T
    if day >= first:
        found["nightly"] = trial.lmplz(corpus.text)
        classic = (*SETTINGS, "model.method=classic")
        found["classic"] = trial.ours(trial.daily(replace(given), *classic))
        found["default"] = replace(trial, prove=day == first).ours(trial.daily(given, *SETTINGS))
    return found


def remembered(name: str, work: Callable[[date], Found], day: date) -> Found:
    path = standard.kept(
        f"{name}-{day}.pickle", lambda new: new.write_bytes(pickle.dumps(work(day)))
    )
    return pickle.loads(path.read_bytes())


def each_day(
    name: str, work: Callable[[date], Found], days: list[date]
) -> Iterator[tuple[date, Found]]:
    with ProcessPoolExecutor(2) as pool:
        yield from zip(days, pool.map(partial(remembered, name, work), days), strict=True)


def report(results: Iterator[tuple[date, Found]], base: set[str] | None) -> None:
    pairs: dict[str, list[tuple[float, float]]] = {}
    tuning, words, missed, base_missed = [], 0, 0, 0
    for day, found in results:
        if "parts" in found:
            if "default" in found:
                weights = fit_weights(np.concatenate(tuning[-6:]))
                found["mixture"] = np.log10(found["parts"] @ weights), found["known"]
            tuning.append(found["parts"][found["known"]])
        if "default" not in found:
            continue
        said = " ".join(found["sentences"]).split()
        words, missed = words + len(said), missed + np.count_nonzero(~found["default"][1])
        base_missed += sum(word not in base for word in said) if base else 0
        cells = []
        for peer in (peer for peer in ("nightly", "mixture", "classic") if peer in found):
            pairs.setdefault(peer, []).append(pair := judge.compared(found["default"], found[peer]))
            cells.append(f"{peer} {pair[1]:6.1f} ({1 - pair[0] / pair[1]:5.1%})")
        print(
            f"{day} {len(said):8,} words  default {pairs['nightly'][-1][0]:6.1f}",
            *cells,
            sep="  ",
            flush=True,
        )
    for peer, each in pairs.items():
        print(f"default over {peer}, {len(each)} days: {trials.gain(each)}")
    against = (
        f", base lexicon {base_missed / words:.3%} ({missed / base_missed - 1:+.1%})"
        if base
        else ""
    )
    print(f"OOV rate on {words:,} words: {missed / words:.3%}{against}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("text", choices=["news", "speech"])
    parser.add_argument("--data", default="standard", help="or a folder of the data, as news alone")
    parser.add_argument("--from", dest="first", type=date.fromisoformat, default=standard.FIRST)
    parser.add_argument("--to", dest="last", type=date.fromisoformat, default=standard.LAST)
    options = parser.parse_args()
    peers.require("lmplz")
    first, last, project = options.first, options.last, standard.project(name=options.data)
    refresh(project)
    base = set(standard.base_lexicon()) if options.data == "standard" else None
    if options.text == "news":
        days = [first + n * DAY for n in range((last - first).days + 1)]
        project.close()
        report(each_day(f"news-{options.data}", partial(news_day, options.data, first), days), base)
    else:
        shows = project.store.stories.list(project.end_of(last), kind="transcripts")
        days = sorted({show.published.date() for show in shows})
        days = days[sum(day < first for day in days) - EARLIER_SHOWS :]
        project.close()
        report(each_day("speech", partial(speech_day, days[EARLIER_SHOWS]), days), base)


if __name__ == "__main__":
    main()
