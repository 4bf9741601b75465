"""The stages of one build, in order."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import structlog

from newslm.build import write_release
from newslm.build.checks.gate_checks import GateChecks
from newslm.build.checks.previous_release import PreviousRelease
from newslm.build.dictionary_and_exports import complete_release
from newslm.build.estimators.estimator_registry import ESTIMATORS
from newslm.build.final_model import final_model
from newslm.build.lexicon_files import WordLists
from newslm.build.load_training_data import load_training_data
from newslm.build.oov_stats import oov_days
from newslm.build.whole_names.name_rules import with_name_rules
from newslm.corpus.load import CorpusLoader
from newslm.errors import NewslmError
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.project import model_io
from newslm.project.context import Project
from newslm.project.progress import stage
from newslm.release import folder
from newslm.withheld.in_release import record_stories, stories_in
from newslm_storage.records import Build


def build_release(
    project: Project, attempt: Build, force: bool, has_lock: Callable[[], bool]
) -> Build:
    """Load the text, fit, estimate, check, write and link. Return the record of the build."""
    config, store, progress = project.config, project.store, project.progress
    with stage(progress, "Reading the text"):
        data = load_training_data(config, store, CorpusLoader.of(project), attempt.until)
        previous = PreviousRelease.of(data, store.builds)
    structlog.get_logger().info("stories_filtered", kept=len(data.corpus), **data.corpus.left_out)
    lost_stories = bool(previous and stories_in(store, previous.path))
    gate = GateChecks(data, previous, attempt.until, force, lost_stories)
    gate.check_text()
    with stage(progress, "Fitting the weights"):
        estimator = ESTIMATORS[config.model.method](data)
    final = with_name_rules(data, final_model(data, estimator))
    lists = WordLists(data, final.lexicon, store.lexicon.words())
    name = folder.next_name(config.models, attempt.day, store.builds.names(attempt.day))
    manifest = write_release.manifest_of(attempt, name, data, estimator, final.model)
    with folder.draft(config.models, name) as draft:
        with stage(progress, "Writing and checking"):
            read_back = write_release.write_model_and_lists(final, lists, draft, data)
            gate.check_model(read_back, estimator)
            oov = oov_days(previous, data, final.lexicon, store) if previous else []
        complete_release(project, draft, partial(write_release.write_pruned, final, lists, data))
        with stage(progress, "Publishing"):
            record_stories(store, draft, data.corpus.version_id.tolist())
            release = folder.seal(draft, manifest.model_copy(update={"scores": gate.scores}))
            model_io.cache_model(release, read_back, data.loader.cache)
    added = sum(change.joined for change in lists.changes)
    built = replace(
        attempt,
        outcome="published",
        finished=project.now(),
        release=name,
        method=estimator.name,
        reason=" ".join(filter(None, [estimator.note, gate.forced_note])),
        stories=len(data.corpus),
        tokens=sum(manifest.inputs.tokens.values()),
        words=len(final.model.vocabulary) - FIRST_WORD,
        words_added=added,
        words_removed=len(lists.changes) - added,
        ngrams=sum(manifest.ngrams),
        weights=estimator.weights,
    )
    with folder.undone_on_error(release):
        if not has_lock():
            raise NewslmError("The connection to the database was lost during the build. Retry.")
        store.builds.finish(built, lists.changes, oov, publish=partial(folder.link, release))
    return built
