"""Models on their way to a release's ARPA file, and back."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from newslm.cache import array_file
from newslm.cache.model_arrays import arrays_of, model_of
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.model import Model
from newslm.ngram.workspace import Workspace
from newslm.project.context import Project
from newslm.release import folder, manifest

_CACHED = "current.arrays"


def write_model(
    project: Project, model: Model, cased: Mapping[str, str], path: Path, workspace: Workspace
) -> list[str]:
    """Write an ARPA file, in true case if the config asks for that. Gives its words."""
    words = model.vocabulary.words
    if project.config.text.true_case:
        words = [cased.get(word, word) for word in words]
    write_arpa(model, path, workspace, words)
    return words


def load_model(project: Project, release: Path, workspace: Workspace) -> Model:
    """A release's model, in lower case. The last one asked for is kept as arrays."""
    digest = manifest.read(release).files.get(folder.ARPA, "")
    arrays = array_file.load(project.config.cache / _CACHED, workspace)
    if arrays is None or array_file.unpack_words(arrays["key"]) != [digest]:
        model = read_arpa(release / folder.ARPA, workspace, lower=True)
        with suppress(OSError):  # the recogniser's user may read a release, but not write here
            remember(project, release, model)
        return model
    return model_of(arrays)


def remember(project: Project, release: Path, model: Model) -> None:
    """``model`` is what reading the release's ARPA file in lower case gave."""
    key = array_file.pack_words([manifest.read(release).files.get(folder.ARPA, "")])
    array_file.save(project.config.cache / _CACHED, {"key": key, **arrays_of(model)})
