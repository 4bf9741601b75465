"""Read from the store all that a model is trained on."""

import tempfile
from datetime import datetime
from pathlib import Path

from newslm.build.retention import SCRATCH_PREFIX
from newslm.build.training_data import TrainingData
from newslm.config import Config
from newslm.corpus.load import CorpusLoader
from newslm.corpus.window_counts import cached_run
from newslm.errors import NewslmError
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.counting.counts import Run
from newslm.ngram.counting.recover import recover_counts
from newslm_storage.store import Store


def load_training_data(
    config: Config, store: Store, loader: CorpusLoader, until: datetime
) -> TrainingData:
    """The stories published by ``until``, the background model and the user's word rules."""
    rules, imported = store.lexicon.rules(), _background_counts(store, loader, config.model.order)
    words = [word for rule in rules for word in rule.word.split()] + (
        imported.vocabulary.words if imported else []
    )
    corpus = loader.load(until, words)
    if not len(corpus) and imported is None:
        totals = store.stories.totals(until).values()
        day = until.astimezone(config.zone).date()
        raise NewslmError(
            f"No story up to {day} has a sentence in the language {config.language!r}. "
            "Check `language` in the config, and see `newslm stories list`."
            if any(total.stories for total in totals)
            else f"There are no stories up to {day}. Run `newslm poll` or `newslm import` first."
        )
    return TrainingData(config, corpus, loader, rules, imported)


def _background_counts(store: Store, loader: CorpusLoader, order: int) -> Run | None:
    """Counts that stand for the text of the imported ARPA model, if there is one."""
    digest = store.background.digest()
    if digest is None:
        return None

    def recover() -> Run:
        (scratch := loader.cache.folder / "spill").mkdir(parents=True, exist_ok=True)
        with (
            loader.progress("Reading the background model", None),
            tempfile.NamedTemporaryFile(dir=scratch, prefix=SCRATCH_PREFIX) as file,
        ):
            store.background.export(file.file)  # type: ignore[arg-type]
            file.flush()
            return recover_counts(read_arpa(Path(file.name), loader.workspace, lower=True), order)

    return cached_run(loader.cache, f"counts/imported-order{order}", digest, recover)
