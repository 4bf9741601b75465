"""`import`: files and folders into the store."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from newslm.collect.store_stories import ImportReport, store_stories
from newslm.errors import UsageError
from newslm.ingest.files import ReadOptions, is_arpa, read_path
from newslm.ingest.parsing.compression import open_bytes
from newslm.project.context import Project
from newslm_storage.records import Kind

_STANDARD_INPUT = Path("-")


def import_paths(
    project: Project, paths: Sequence[Path], kind: Kind, options: ReadOptions
) -> ImportReport:
    """Store the stories in `paths`. As background, one of them may be an ARPA model."""
    for path in paths:
        if path != _STANDARD_INPUT and not path.exists():
            raise UsageError(f"There is no file or folder {path}. Check its name.")
    models = [path for path in paths if path.is_file() and is_arpa(path)]
    if models and kind != "background":
        raise UsageError(f"{models[0]} is an ARPA model, not text. Import it with --as background.")
    if len(models) > 1:
        raise UsageError("A store holds one background model. Import only one ARPA file.")

    report = ImportReport()
    for model in models:
        _store_model(project, model)
        report.background = model.name
    texts = [path for path in paths if path not in models]
    if texts:
        with project.progress("Importing", sum(map(_size, texts)) or None) as advance:
            for path in texts:
                name = "standard input" if path == _STANDARD_INPUT else path.resolve().name
                report.include(
                    store_stories(project, read_path(path, options, advance), kind, name)
                )
    return report


def _store_model(project: Project, path: Path) -> None:
    from newslm.ngram.arpa_read import read_arpa

    with project.progress("Checking the model", None):
        read_arpa(path)  # a broken model is refused now, and not by every later build
    with project.progress("Storing the model", None), open_bytes(path) as file:
        project.store.background.put(path.name, file)


def _size(path: Path) -> int:
    total = 0
    for file in path.rglob("*") if path.is_dir() else [path]:
        with suppress(OSError):  # the reader reports files that cannot be read
            total += file.stat().st_size if file.is_file() else 0
    return total
