"""The task clustering paper's comparison: summed counts, interpolation and clustering.

The task is the show, of which the latest sentences are taken; the general text is the latest news.
Later shows are the test. The paper's models are bigrams over one vocabulary, and spell the words
outside it. With --daily, the ARPA files of `adapt --method task` are scored by KenLM instead.
"""

import tempfile
from collections.abc import Sequence
from datetime import date
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array

from benchmarks.rig import judge, programme, standard
from newslm.adaptation.methods.by_task import general_pairs
from newslm.adaptation.request import AdaptRequest
from newslm.adaptation.run_adapt import adapted_to
from newslm.algorithms.task_clustering.bigram import plain_and_clustered
from newslm.algorithms.task_clustering.corpora import Corpora, by_class, pair_counts
from newslm.algorithms.task_clustering.spelling import spelled
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.arrays import Doubles, Ints
from newslm.ngram.corpus import Corpus
from newslm.ngram.em import fit_weights
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD, UNKNOWN, Vocabulary
from newslm.ngram.workspace import Workspace
from newslm.scoring.perplexity import perplexity

METHODS = ("summed counts", "interpolation", "no word clustered", "clustering", "both mixed")


def main() -> None:
    parser = programme.parser(__doc__)
    parser.add_argument("--sentences", type=int, nargs="+", default=[500, 2000, 8000, 32000])
    parser.add_argument("--daily", action="store_true")
    options = parser.parse_args()
    corpus, earlier, later = programme.split(options.until, options.last)
    tasks = [earlier.sentences()[-size:] for size in options.sentences]
    if options.daily:
        _shipped(corpus, options.until, tasks, later.sentences())
    else:
        _paper(corpus, tasks, later)


def _paper(corpus: Corpus, tasks: Sequence[list[str]], test: Text) -> None:
    workspace = Workspace()
    general = general_pairs(corpus, workspace)
    words = general.vocabulary.subset(general.word_counts > 0).words
    print(f"{general.counts.sum():,} general tokens, {len(test.tokens):,} to test")
    print("Perplexity of known words and, in brackets, of all words\n")
    print(
        f"| task sentences | {' | '.join(METHODS)} | gathered | last two against none clustered |"
    )
    print("|---:" * (len(METHODS) + 3) + "|")
    for sentences in tasks:
        task = Text.of(sentences)
        vocabulary = Vocabulary.of([*words, *task.vocabulary.words])
        corpora = Corpora.of(task, general, vocabulary)
        grams = corpora.alone.take(test.under(vocabulary).grams(2))
        unknown = grams[:, 1] == UNKNOWN
        chances = list(_baselines(corpora, grams))
        bigrams = plain_and_clustered(corpora, workspace)
        for bigram in bigrams:
            chances.append(bigram.lookup(grams) / np.where(unknown, bigram.within[UNKNOWN], 1))
        held_out = np.column_stack([bigram.held_out for bigram in bigrams])
        weights = fit_weights(held_out[corpora.alone[corpora.task.tokens] != UNKNOWN])
        chances.append(weights @ np.array(chances[2:]))
        spelling = np.ones(len(grams))
        strange = [test.vocabulary.words[word] for word in test.tokens[unknown]]
        spelling[unknown] = spelled(strange, vocabulary.words[FIRST_WORD:], workspace)
        known = [perplexity(each[~unknown]) for each in chances]
        cells = [
            f"{of_known:.1f} ({perplexity(each * spelling):.1f})"
            for of_known, each in zip(known, chances, strict=True)
        ]
        cells.append(f"{np.count_nonzero(bigrams[1].classes != corpora.alone):,}")
        cells.append(", ".join(f"{each / known[2] - 1:+.1%}" for each in known[3:]))
        print(f"| {len(sentences):,} | {' | '.join(cells)} |", flush=True)


def _word_bigram(pairs: csr_array, grams: Ints, left_out: int = 0) -> Doubles:
    """[pairs, 2]: the unigram and the bigram, less so many of each pair's own occurrences."""
    last, word = grams.T
    unigram = (pairs.sum(axis=0)[word] - left_out) / (pairs.sum() - left_out)
    totals = pairs.sum(axis=1)[last] - left_out
    bigram = (pairs[last, word] - left_out) / np.maximum(totals, 1)
    return np.column_stack([unigram, np.where(totals > 0, bigram, unigram)])


def _own_weights(pairs: csr_array) -> Doubles:
    """Of a large text's unigram and bigram, with each of its tokens deleted in turn."""
    entries = pairs.tocoo()
    likelihoods = _word_bigram(pairs, np.column_stack(entries.coords), left_out=1)
    return fit_weights(likelihoods, repeats=entries.data.astype(float))


def _baselines(corpora: Corpora, test: Ints) -> tuple[Doubles, Doubles]:
    """A word bigram of the summed counts, and the two corpora's own bigrams interpolated."""
    grams = corpora.alone.take(corpora.task.grams(2))
    task, general = pair_counts(grams, corpora.size), by_class(corpora.general, corpora.alone)
    summed = _word_bigram(task + general, test) @ _own_weights(task + general)

    held_out = np.empty((len(grams), 2))
    for part in corpora.parts:
        held_out[part] = _word_bigram(pair_counts(grams[~part], corpora.size), grams[part])
    of_task, of_general = fit_weights(held_out), _own_weights(general)
    both = np.column_stack([held_out @ of_task, _word_bigram(general, grams) @ of_general])
    tested = [_word_bigram(task, test) @ of_task, _word_bigram(general, test) @ of_general]
    return summed, fit_weights(both) @ np.array(tested)


def _shipped(corpus: Corpus, until: date, tasks: Sequence[list[str]], test: list[str]) -> None:
    arpa, workspace = standard.daily(until), Workspace()
    daily = standard.base_model(workspace, read_arpa(arpa), corpus)
    logs, known = judge.scores(arpa, test)
    before = judge.perplexity(logs[known])
    print(f"The daily model, which has no transcripts: {before:.1f}\n")
    print("| task sentences | adapted | change | weight of its n-grams | of its classes |")
    print("|---:" * 5 + "|")
    for sentences in tasks:
        adapted = adapted_to(AdaptRequest(daily, sentences), "task")
        with tempfile.TemporaryDirectory(dir=standard.FOLDER) as folder:
            write_arpa(adapted.model, path := Path(folder, "lm.arpa"), workspace)
            after = judge.perplexity(judge.scores(path, test)[0][known])
        weights = f"{adapted.shown['weight']} | {adapted.shown['class_weight']}"
        print(f"| {len(sentences):,} | {after:.1f} | {after / before - 1:+.1%} | {weights} |")


if __name__ == "__main__":
    main()
