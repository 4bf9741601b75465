"""`estimate`: one model of one tokenised text, with no store."""

from pathlib import Path
from typing import Literal

import numpy as np

from newslm.atomic_write import replacing
from newslm.corpus.read_tokenised import read_tokenised
from newslm.errors import UsageError
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.merge import Counts
from newslm.ngram.estimate import Smoothing, estimate
from newslm.ngram.pruning.prune import prune
from newslm.ngram.smoothing.kneser_ney import KneserNey
from newslm.ngram.smoothing.shift_beta import Components, Mixture, Weights
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project
from newslm.project.progress import stage


def estimate_file(
    project: Project,
    source: Path,
    target: Path,
    order: int,
    *,
    smoothing: Literal["kneser-ney", "shift-beta"] = "kneser-ney",
    threshold: int = 0,
    max_ngrams: int = 0,
) -> tuple[int, ...]:
    """Write an ARPA file, and say how many n-grams of each order it has."""
    if threshold and smoothing != "shift-beta":
        raise UsageError("--threshold belongs to shift-β. Give --smoothing shift-beta too.")
    if not target.parent.is_dir() or target.is_dir():
        raise UsageError(f"Cannot write {target}. Name a file in a folder that exists.")
    if target.exists() and source.exists() and target.samefile(source):
        raise UsageError(f"{target} is the text itself. Name another file for the model.")
    settings = project.config.build
    is_file = target.is_file() or not target.exists()  # and not a pipe or a device
    workspace = Workspace(settings.workers, settings.memory_mb, target.parent if is_file else None)
    with stage(project.progress, "Counting"):
        counts = Counts.of([count(read_tokenised(source, workspace), order, workspace)], order)
    with stage(project.progress, "Estimating"):
        words = np.ones(len(counts.vocabulary), bool)
        chosen: Smoothing = (
            KneserNey.fit(counts, workspace)
            if smoothing == "kneser-ney"
            else Mixture(Components.fit(counts, words, workspace, threshold), Weights.even(counts))
        )
        model = estimate(counts, words, chosen, workspace)
        del counts
        model = prune(model, max_ngrams, workspace)
    with stage(project.progress, "Writing"), replacing(target) as draft:
        write_arpa(model, draft, workspace)
    return model.sizes
