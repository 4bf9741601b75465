"""The stages of one build, in order."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from newslm.build import write_release
from newslm.build.backtest import Backtest
from newslm.build.dictionary_and_exports import complete_release
from newslm.build.estimators.estimator_registry import ESTIMATORS
from newslm.build.final_model import final_model
from newslm.build.lexicon_files import WordLists
from newslm.build.load_training_data import load_training_data
from newslm.build.oov_stats import oov_days
from newslm.build.release_names import find_names
from newslm.corpus.load import CorpusLoader
from newslm.errors import NewslmError, Refused
from newslm.names import name_file
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.project import model_io
from newslm.project.context import Project
from newslm.project.progress import stage
from newslm.release import folder
from newslm.withheld.in_release import record_stories
from newslm_storage.records import Build


def build_release(
    project: Project, attempt: Build, force: bool, has_lock: Callable[[], bool]
) -> Build:
    """Load the text, fit, estimate, check, write and link. Return the record of the build."""
    config, store, progress = project.config, project.store, project.progress
    with stage(progress, "Reading the text"):
        data = load_training_data(config, store, CorpusLoader.of(project), attempt.until)
    with stage(progress, "Fitting the weights"):
        estimator = ESTIMATORS[config.model.method](data)
    with stage(progress, "Comparing with the current release"):
        previous = Backtest.of(data)
        comparison = previous.compare(data, estimator) if previous else None
    worse = comparison.worse() if comparison else None
    if worse and not force:
        raise Refused(f"{worse} Check the settings and the latest stories, or build with --force.")

    final = final_model(data, estimator)
    lists = WordLists(data, final.lexicon, store.lexicon.words())
    name = folder.next_name(config.models, attempt.day, store.builds.names(attempt.day))
    manifest = write_release.manifest_of(attempt, name, data, estimator, final.model)
    if comparison:
        scores = {"twin_perplexity": comparison.twin, "previous_perplexity": comparison.current}
        manifest = manifest.model_copy(update={"scores": scores})
    with folder.draft(config.models, name) as draft:
        with stage(progress, "Writing and checking"):
            read_back = write_release.write_model_and_lists(final, lists, draft, data)
            oov = oov_days(previous, data, final.lexicon, store) if previous else []
        with stage(progress, "Finding names"):
            name_file.write(draft, find_names(data))
        complete_release(project, draft, partial(write_release.write_pruned, final, lists, data))
        with stage(progress, "Publishing"):
            record_stories(store, draft, data.corpus.version_id.tolist())
            release = folder.seal(draft, manifest)
            model_io.cache_model(release, read_back, data.loader.cache)
    added = sum(change.joined for change in lists.changes)
    built = replace(
        attempt,
        outcome="published",
        finished=project.now(),
        release=name,
        method=estimator.name,
        reason=" ".join(filter(None, [estimator.note, worse and f"Forced. {worse}"])),
        stories=len(data.corpus),
        tokens=sum(manifest.inputs.tokens.values()),
        words=len(final.model.vocabulary) - FIRST_WORD,
        words_added=added,
        words_removed=len(lists.changes) - added,
        ngrams=sum(manifest.ngrams),
        weights=estimator.weights,
    )
    try:
        if not has_lock():
            raise NewslmError("The connection to the database was lost during the build. Retry.")
        store.builds.finish(built, lists.changes, oov)
    except BaseException:
        folder.discard(release)
        raise
    folder.link(release)
    return built
