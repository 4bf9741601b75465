"""The project's topic tree: growing it, keeping it, and putting it to use."""

import numpy as np
import xxhash

from newslm.adapt.tree.tree import Tree
from newslm.ngram import saved
from newslm.ngram.arrays import Flags, Ints, starts_of
from newslm.ngram.corpus import DAY, TRANSCRIPTS, Corpus
from newslm.ngram.workspace import Workspace
from newslm.pipeline.project import Project

_FORMAT = 1  # of the cached arrays


def leaves(project: Project, corpus: Corpus, workspace: Workspace) -> Ints:
    """Each story's leaf, counting from 0. Transcripts and later stories have their nearest."""
    return placed(project, corpus, workspace)[1]


def placed(project: Project, corpus: Corpus, workspace: Workspace) -> tuple[Tree, Ints]:
    """The tree, and each story's leaf. The tree is grown if the cache lacks it."""
    settings = project.config.topics
    chosen = _grown_on(corpus, settings.regrow_days)
    early, late = np.flatnonzero(chosen), np.flatnonzero(~chosen)
    digest = xxhash.xxh3_64_hexdigest(corpus.content[early].tobytes())
    path = project.config.cache / "topics" / f"tree-{_FORMAT}-{settings.leaves}-{digest}"
    if (arrays := saved.load(path, workspace)) is None:
        with project.progress("Growing the topic tree", None):
            text, start = corpus.select(early), starts_of(corpus.sizes[early])
            arrays = Tree.grow(text, start, settings.leaves).arrays()
        saved.save(path, arrays)
    tree = Tree.of(arrays)
    leaf = np.empty(len(corpus), np.int32)
    leaf[early] = tree.leaf
    leaf[late] = tree.nearest(corpus.select(late), starts_of(corpus.sizes[late]))
    return tree, leaf


def _grown_on(corpus: Corpus, days: int) -> Flags:
    """The written stories from before the current period, or all of them if those are too few.

    Periods are counted from 1970, and the newest story says which is current. So the tree follows
    from the text alone, whenever it is grown.
    """
    written: Flags = (corpus.kind != TRANSCRIPTS) & (corpus.sizes > 0)
    if not written.any():
        return written
    periods = corpus.published // DAY // days
    early: Flags = written & (periods < periods[written].max())
    return early if 2 * early.sum() >= written.sum() else written
