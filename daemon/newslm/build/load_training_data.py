"""From the store to the material of a model."""

import tempfile
from datetime import datetime
from pathlib import Path

from newslm.build.training_data import TrainingData
from newslm.corpus.load import load_corpus
from newslm.errors import NewslmError
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.counting.counts import Run
from newslm.ngram.counting.recover import recover_counts
from newslm.ngram.counting.windows import load_run, save_run
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project


def gather(project: Project, until: datetime, workspace: Workspace) -> TrainingData:
    """The text to one moment, the background model and the user's rules."""
    rules, imported = project.store.lexicon.rules(), _imported(project, workspace)
    words = [rule.word for rule in rules] + (imported.vocabulary.words if imported else [])
    corpus = load_corpus(project, until, workspace, words)
    if not len(corpus) and imported is None:
        totals = project.store.stories.totals(until).values()
        day = until.astimezone(project.config.zone).date()
        raise NewslmError(
            f"No story up to {day} has a sentence in the language {project.config.language!r}. "
            "Check `language` in the config, and see `newslm stories list`."
            if any(total.stories for total in totals)
            else f"There are no stories up to {day}. Run `newslm poll` or `newslm import` first."
        )
    return TrainingData(project.config, corpus, workspace, rules, imported)


def _imported(project: Project, workspace: Workspace) -> Run | None:
    digest, config = project.store.background.digest(), project.config
    if digest is None:
        return None
    path = config.cache / "counts" / f"imported-order{config.model.order}.arrays"
    run = load_run(path, digest, workspace)
    if run is None:
        (config.cache / "spill").mkdir(parents=True, exist_ok=True)
        with (
            project.progress("Reading the background model", None),
            tempfile.NamedTemporaryFile(dir=config.cache / "spill") as file,
        ):
            project.store.background.export(file.file)  # type: ignore[arg-type]
            file.flush()
            run = recover_counts(
                read_arpa(Path(file.name), workspace, lower=True), config.model.order
            )
        save_run(path, digest, run, workspace)
    return run
