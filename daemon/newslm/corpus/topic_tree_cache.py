"""The topic tree of a corpus, grown once in each period and kept in the cache."""

import numpy as np

from newslm.algorithms.topic_tree.components import Components
from newslm.algorithms.topic_tree.tree import Tree
from newslm.cache import array_file
from newslm.config.model_settings import Topics
from newslm.corpus.load import CorpusLoader
from newslm.ngram.arrays import Flags, Ints, starts_of
from newslm.ngram.corpus import DAY, TRANSCRIPTS, Corpus
from newslm.ngram.counting.counts import count
from newslm.ngram.workspace import Workspace

FORMAT = 1  # of the cached arrays
KEPT = 3  # trees, for builds of earlier days


def placed(loader: CorpusLoader, corpus: Corpus, settings: Topics) -> tuple[Tree, Ints]:
    """The tree, and each story's leaf from 0. Transcripts and later stories get the nearest."""
    chosen = _grown_on(corpus, settings.regrow_days)
    early, late = np.flatnonzero(chosen), np.flatnonzero(~chosen)

    def grow() -> array_file.Arrays:
        with loader.progress("Growing the topic tree", None):
            text, start = corpus.select(early), starts_of(corpus.sizes[early])
            return Tree.grow(text, start, settings.leaves).arrays()

    key = f"{FORMAT} {settings.leaves}".encode() + corpus.content[early].tobytes()
    tree = Tree.of(loader.cache.get("topics/tree", key, grow, KEPT))
    leaf = np.empty(len(corpus), np.int32)
    leaf[early] = tree.leaf
    leaf[late] = tree.nearest(corpus.select(late), starts_of(corpus.sizes[late]))
    return tree, leaf


def components(
    corpus: Corpus, tree: Tree, leaf: Ints, order: int, workspace: Workspace
) -> Components:
    """A model of each node's written stories. Transcripts are kept for the weights."""
    written = written_stories(corpus)
    runs = [
        count(corpus.select(np.flatnonzero(written & (leaf == each))), order, workspace)
        for each in range(tree.leaves)
    ]
    return Components(runs, tree.holds, order, workspace)


def written_stories(corpus: Corpus) -> Flags:
    """Flags the stories that have text and are not transcripts."""
    flags: Flags = (corpus.kind != TRANSCRIPTS) & (corpus.sizes > 0)
    return flags


def _grown_on(corpus: Corpus, days: int) -> Flags:
    """The written stories from before the current period, or all of them if those are too few.

    Periods are counted from 1970, and the newest story says which is current. So the tree follows
    from the text alone, whenever it is grown.
    """
    written = written_stories(corpus)
    if not written.any():
        return written
    periods = corpus.published // DAY // days
    early: Flags = written & (periods < periods[written].max())
    return early if 2 * early.sum() >= written.sum() else written
