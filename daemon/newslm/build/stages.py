"""One build's work: fit, judge, estimate, write, check and link."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from newslm.build.backtest import Backtest
from newslm.build.dictionary_and_exports import complete_release
from newslm.build.estimators.estimator_registry import METHODS
from newslm.build.final_model import DailyModel, daily_model
from newslm.build.lexicon_files import WordLists
from newslm.build.load_training_data import gather
from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.corpus.load import workspace_of
from newslm.errors import InputError, NewslmError, Refused
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.corpus import KINDS
from newslm.ngram.model import Model
from newslm.ngram.prune import prune
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.ngram.workspace import Workspace
from newslm.project import model_io
from newslm.project.context import Project
from newslm.release import folder, gate, wordlist
from newslm.release.manifest import Inputs, Manifest, Settings
from newslm_storage.records import Build


def publish(project: Project, attempt: Build, force: bool, has_lock: Callable[[], bool]) -> Build:
    config, builds = project.config, project.store.builds
    with project.stage("Reading the text"):
        material = gather(project, attempt.until, workspace_of(project))
    with project.stage("Fitting the weights"):
        method = METHODS[config.model.method](material)
    with project.stage("Comparing with the current release"):
        hindsight = Backtest.of(project, material)
        comparison = hindsight.compare(material, method) if hindsight else None
    worse = comparison.worse() if comparison else None
    if worse and not force:
        raise Refused(f"{worse} Check the settings and the latest stories, or build with --force.")

    daily = daily_model(project, material, method)
    lists = WordLists(project, material, daily.lexicon)
    name = folder.next_name(config.models, attempt.day, builds.names(attempt.day))
    manifest = _manifest(project, attempt, name, material, method, daily.model)
    if comparison:
        scores = {"twin_perplexity": comparison.twin, "previous_perplexity": comparison.current}
        manifest = manifest.model_copy(update={"scores": scores})
    with folder.draft(config.models, name) as draft:
        with project.stage("Writing and checking"):
            read_back = _write(project, daily, lists, draft, material.workspace)
            oov = hindsight.oov_days(project, material, daily.lexicon) if hindsight else []

        def write_smaller(size: int, path: Path) -> None:
            smaller = prune(daily.model, size, material.workspace)
            model_io.write_model(project, smaller, lists.cased, path, material.workspace)

        complete_release(project, draft, write_smaller)
        with project.stage("Publishing"):
            release = folder.seal(draft, manifest)
            model_io.remember(project, release, read_back)
    added = sum(change.joined for change in lists.changes)
    built = replace(
        attempt,
        outcome="published",
        finished=project.now(),
        release=name,
        method=method.name,
        reason=" ".join(filter(None, [method.note, worse and f"Forced. {worse}"])),
        stories=len(material.corpus),
        tokens=sum(manifest.inputs.tokens.values()),
        words=len(daily.model.vocabulary) - FIRST_WORD,
        words_added=added,
        words_removed=len(lists.changes) - added,
        ngrams=sum(manifest.ngrams),
        weights=method.weights,
    )
    try:
        if not has_lock():
            raise NewslmError("The connection to the database was lost during the build. Retry.")
        builds.finish(built, lists.changes, oov)
    except BaseException:
        folder.discard(release)
        raise
    folder.link(release)
    return built


def _write(
    project: Project, daily: DailyModel, lists: WordLists, draft: Path, workspace: Workspace
) -> Model:
    """The model and its word lists. Gives the model as it reads back from its file."""

    def write_and_check() -> Model:
        path = draft / folder.ARPA
        words = model_io.write_model(project, daily.model, cased, path, workspace)[FIRST_WORD:]
        (draft / folder.WORDS).write_text("\n".join([*words, ""]), encoding="utf-8")
        try:
            read_back = read_arpa(path, workspace, lower=True)
        except InputError as error:
            raise Refused(f"The model does not load. {error}") from None
        if fault := gate.unsound(read_back, daily.model.sizes):
            raise Refused(f"The model is unsound. {fault}")
        return read_back

    cased = lists.cased
    with ThreadPoolExecutor(1) as executor:  # its work leaves the interpreter free for the lists
        checked = executor.submit(write_and_check)
        lists.write(draft)
        if daily.classes:
            wordlist.write(draft / wordlist.CLASSES, ("word", "class"), daily.classes.items())
        return checked.result()


def _manifest(
    project: Project,
    attempt: Build,
    name: str,
    material: TrainingData,
    method: FittedEstimator,
    model: Model,
) -> Manifest:
    config, corpus = project.config, material.corpus
    spans = {kind: corpus.span(number) for number, kind in enumerate(KINDS)}
    usage = material.usage(material.whole)
    return Manifest(
        release=name,
        date=attempt.day,
        inputs=Inputs(
            until=attempt.until,
            last_version_id=attempt.last_version_id,
            stories={kind: span.stop - span.start for kind, span in spans.items()},
            tokens={kind: int(getattr(usage, kind)[FIRST_WORD:].sum()) for kind in KINDS},
            normalizer=project.normalizer.version,
        ),
        settings=Settings(
            language=config.language,
            true_case=config.text.true_case,
            method=method.name,
            order=config.model.order,
            max_ngrams=config.model.max_ngrams,
            base_size=config.lexicon.base_size,
            extra_size=config.lexicon.extra_size,
        ),
        ngrams=model.sizes,
        weights=method.weights,
        fitted_on=method.fitted_on,
        scores={},
    )
