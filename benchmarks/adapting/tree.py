"""The topic tree paper's comparison: root, leaves, leaves and root, and whole tree, for growing k.

The tree is grown on the archive and the wire. Weights are fitted on the show's transcripts, k is
chosen on the last fifth of those, and later shows are the test. Only words that the root has seen
are scored. With --merged, the whole tree is instead made into a pruned ARPA file, from a cold
cache, for its time, its memory and its perplexity as KenLM has it.
"""

import resource
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.rig import judge, programme, standard
from newslm.algorithms.topic_tree.components import Components
from newslm.algorithms.topic_tree.tree import Tree, leaf_nodes
from newslm.algorithms.topic_tree.weights import (
    MOST_TOKENS,
    VALIDATION,
    choose,
    sizes,
    staged_weights,
)
from newslm.corpus import topic_tree_cache
from newslm.corpus.load import CorpusLoader, workspace_of
from newslm.lexicon.choose import best
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.arrays import Doubles, Ints, Longs
from newslm.ngram.pruning.prune import prune
from newslm.ngram.text import Text
from newslm.project.context import Project
from newslm.scoring.perplexity import perplexity

SCHEMES = ("leaves", "leaves and root", "whole tree")


def main() -> None:
    parser = programme.parser(__doc__)
    parser.add_argument("--leaves", type=int, help="default: 512, or 64 with --merged")
    parser.add_argument("--merged", action="store_true")
    options = parser.parse_args()
    corpus, earlier, later = programme.split(options.until, options.last)
    print(f"{len(corpus):,} stories, {len(corpus.text.tokens):,} tokens")
    with tempfile.TemporaryDirectory(dir=standard.FOLDER) as cache:
        leaves = options.leaves or (64 if options.merged else 512)
        project = standard.project(f"topics.leaves={leaves}", f"cache={cache}")
        workspace, began = workspace_of(project.config), time.monotonic()
        tree, leaf = topic_tree_cache.placed(
            CorpusLoader.of(project, workspace), corpus, project.config.topics
        )
        _report(f"grown to {tree.leaves} leaves", began)
        parts = topic_tree_cache.components(
            corpus, tree, leaf, project.config.model.order, workspace
        )
        _report("trained", began)
        tuning = _seen(parts, earlier)[-MOST_TOKENS:]
        if options.merged:
            _merged(project, parts, tuning, later, began)
        else:
            _table(tree, parts, tuning, _seen(parts, later))


def _seen(parts: Components, text: Text) -> Ints:
    return text.grams(parts.order).compress(parts.word_counts[text.tokens] > 0, axis=0)


def _report(step: str, began: float) -> None:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    print(f"{step} after {time.monotonic() - began:.0f} s, at most {peak:.1f} GB", flush=True)


def _nodes(tree: Tree, scheme: str, leaves: int) -> Longs | slice:
    if scheme == "whole tree":
        return slice(2 * leaves - 1)
    nodes = leaf_nodes(tree.split[: leaves - 1])
    return nodes if scheme == "leaves" else np.union1d(nodes, [0]).astype(np.int64)


def _table(tree: Tree, parts: Components, tuning: Ints, test: Ints) -> None:
    cut = len(tuning) - len(tuning) // VALIDATION
    training, validation, tested = np.split(
        parts.chances(np.vstack([tuning, test])), [cut, len(tuning)]
    )
    print(f"\n{cut:,} tokens to fit on, {len(validation):,} to choose k, {len(test):,} to test\n")
    print("| k | " + " | ".join(SCHEMES) + " |\n|---:|" + "---:|" * len(SCHEMES))
    found: dict[str, list[tuple[float, int, float]]] = {scheme: [] for scheme in SCHEMES}
    for leaves in sizes(tree.leaves):
        for scheme in SCHEMES:
            nodes = _nodes(tree, scheme, leaves)
            weights = staged_weights(training[:, nodes]).astype(np.float32)
            checked, scored = (
                perplexity((each[:, nodes] @ weights).astype(float))
                for each in (validation, tested)
            )
            found[scheme].append((checked, leaves, scored))
        cells = " | ".join(f"{rows[-1][2]:.1f}" for rows in found.values())
        print(f"| {leaves} | {cells} |", flush=True)

    root = found["whole tree"][0][2]
    print("\n| model | k chosen | perplexity | against the root |\n|---|---:|---:|---:|")
    print(f"| root | 1 | {root:.1f} | |")
    for scheme, rows in found.items():
        _, leaves, scored = min(rows)
        print(f"| {scheme} | {leaves} | {scored:.1f} | {scored / root - 1:+.1%} |")


def _merged(project: Project, parts: Components, tuning: Ints, test: Text, began: float) -> None:
    config, workspace = project.config, workspace_of(project.config)

    def written(name: str, weights: Doubles) -> Path:
        lexicon = np.zeros(len(parts.vocabulary), bool)
        size = config.lexicon.base_size + config.lexicon.extra_size
        lexicon[best(parts.unigrams(weights), parts.word_counts > 0, size)] = True
        model = prune(parts.merged(weights, lexicon), config.model.max_ngrams, workspace)
        write_arpa(model, path := config.cache / f"{name}.arpa", workspace)
        return path

    choice = choose(parts.chances(tuning))
    _report(f"weighed (k = {choice.leaves}, {np.count_nonzero(choice.weights)} nodes used)", began)
    paths = {"whole tree": written("tree", choice.weights)}
    _report("merged, pruned and written", began)
    paths["root"] = written("root", np.eye(parts.nodes)[0])

    scores = {name: judge.scores(path, test.sentences()) for name, path in paths.items()}
    both = np.logical_and.reduce([known for _, known in scores.values()])
    print("\n| model | perplexity | OOV rate |\n|---|---:|---:|")
    for name, (logs, known) in reversed(scores.items()):
        rate = np.count_nonzero(~known) / (len(known) - len(test.sentences()))
        print(f"| {name} | {judge.perplexity(logs[both]):.1f} | {rate:.2%} |")


if __name__ == "__main__":
    main()
