"""`score`: how well a model predicts users' own files."""

from collections.abc import Sequence
from pathlib import Path

from newslm.cache.array_cache import ArrayCache
from newslm.corpus.read_files import read_sentences
from newslm.corpus.read_tokenised import read_tokenised
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.text import Text
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project
from newslm.project.model_io import load_model
from newslm.release import folder
from newslm.scoring import perplexity


def score(
    project: Project, paths: Sequence[Path], arpa: Path | None = None, *, tokenised: bool = False
) -> perplexity.Score:
    """How well the current release, or an ARPA file, predicts some files.

    ``tokenised`` text is taken as it stands, case included. Other text is normalised.
    """
    workspace = Workspace(project.config.build.workers)
    release = None if arpa else folder.require_current(project.config.models)
    if tokenised:
        sentences = [s for path in paths for s in read_tokenised(path, workspace).sentences()]
    else:
        sentences = list(read_sentences(project, paths))
    with project.progress("Reading the model", None):
        if release and not tokenised:
            model = load_model(release, ArrayCache(project.config.cache, workspace))
        else:
            model = read_arpa(
                arpa or Path(release or "", folder.ARPA), workspace, lower=not tokenised
            )
    return perplexity.score(model, Text.of(sentences))
