"""Write a model, its words, its names and its manifest into a draft of a release folder."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from newslm.build.final_model import FinalModel
from newslm.build.lexicon_files import WordLists
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.build.whole_names.release_names import find_names
from newslm.errors import InputError, Refused
from newslm.names import name_file
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.corpus import KINDS
from newslm.ngram.model import Model
from newslm.ngram.pruning.prune import prune
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.project import model_io
from newslm.release import folder, gate, wordlist
from newslm.release.manifest import Inputs, Manifest, Settings
from newslm_storage.records import Build


def write_model_and_lists(
    final: FinalModel, lists: WordLists, draft: Path, data: TrainingData
) -> Model:
    """Return the model as it reads back from its file. Refuse it if it is unsound."""
    spellings = _spellings(lists, data)

    def write_and_check() -> Model:
        path = draft / folder.ARPA
        words = model_io.write_model(final.model, spellings, path, data.workspace)[FIRST_WORD:]
        (draft / folder.WORDS).write_text("\n".join([*words, ""]), encoding="utf-8")
        try:
            read_back = read_arpa(path, data.workspace, lower=True, expected=final.model)
        except InputError as error:
            raise Refused(f"The model does not load. {error}") from None
        if fault := gate.unsound(read_back, final.model.sizes):
            raise Refused(f"The model is unsound. {fault}")
        return read_back

    with ThreadPoolExecutor(1) as executor:  # its work leaves the interpreter free for the lists
        checked = executor.submit(write_and_check)
        lists.write(draft)
        name_file.write(draft, find_names(data))
        if final.classes:
            wordlist.write(draft / wordlist.CLASSES, ("word", "class"), final.classes.items())
        return checked.result()


def write_pruned(
    final: FinalModel, lists: WordLists, data: TrainingData, size: int, path: Path
) -> None:
    """Write the same model with at most ``size`` n-grams, for an export."""
    smaller = prune(final.model, size, data.workspace)
    model_io.write_model(smaller, _spellings(lists, data), path, data.workspace)


def _spellings(lists: WordLists, data: TrainingData) -> Mapping[str, str]:
    return lists.cased if data.config.text.true_case else {}


def manifest_of(
    attempt: Build, name: str, data: TrainingData, estimator: FittedEstimator, model: Model
) -> Manifest:
    """All of the manifest but the gate's scores and the files' hashes."""
    config, corpus = data.config, data.corpus
    spans = {kind: corpus.span(number) for number, kind in enumerate(KINDS)}
    usage = data.usage(data.whole)
    return Manifest(
        release=name,
        date=attempt.day,
        inputs=Inputs(
            until=attempt.until,
            last_version_id=attempt.last_version_id,
            stories={kind: span.stop - span.start for kind, span in spans.items()},
            tokens={kind: int(getattr(usage, kind)[FIRST_WORD:].sum()) for kind in KINDS},
            normalizer=data.loader.text.normalizer.version,
            left_out=dict(corpus.left_out),
        ),
        settings=Settings(
            language=config.language,
            true_case=config.text.true_case,
            method=estimator.name,
            order=config.model.order,
            max_ngrams=config.model.max_ngrams,
            base_size=config.lexicon.base_size,
            extra_size=config.lexicon.extra_size,
        ),
        ngrams=model.sizes,
        weights=estimator.weights,
        fitted_on=estimator.fitted_on,
        scores={},
    )
