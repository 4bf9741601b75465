"""Write a model as a release's ARPA file, and load it again."""

from collections.abc import Mapping
from pathlib import Path

from newslm.cache.array_cache import ArrayCache
from newslm.cache.array_file import Arrays
from newslm.cache.model_arrays import arrays_of, model_of
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.model import Model
from newslm.ngram.workspace import Workspace
from newslm.release import folder, manifest

_CACHED = "model/current"


def write_model(
    model: Model, spellings: Mapping[str, str], path: Path, workspace: Workspace
) -> list[str]:
    """Write an ARPA file, and return its words. A word that ``spellings`` lacks is lower case."""
    words = model.vocabulary.words
    if spellings:
        words = [spellings.get(word, word) for word in words]
    write_arpa(model, path, workspace, words)
    return words


def load_model(release: Path, cache: ArrayCache) -> Model:
    """A release's model, in lower case. The last one asked for is kept as arrays."""

    def read() -> Arrays:
        return arrays_of(read_arpa(release / folder.ARPA, cache.workspace, lower=True))

    return model_of(cache.get(_CACHED, _key(release), read))


def cache_model(release: Path, model: Model, cache: ArrayCache) -> None:
    """Spare ``load_model`` its first read. ``model`` is the ARPA file, read in lower case."""
    cache.put(_CACHED, _key(release), arrays_of(model))


def _key(release: Path) -> str:
    return manifest.read(release).files.get(folder.ARPA, "")
