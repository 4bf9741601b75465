"""`import`: files and folders into the store."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from newslm.collect.store_stories import ImportReport, store_stories
from newslm.errors import UsageError
from newslm.ingest.files import ReadOptions, is_arpa, read_path
from newslm.ingest.parsing.compression import open_bytes
from newslm.ingest.plausibility import PlausibilityWatch
from newslm.ingest.story import Skipped, Story
from newslm.project.context import Project
from newslm_storage.records import Kind

_STANDARD_INPUT = Path("-")
_DATE = re.compile(r"\d{4}\D?\d\d|^\d+$")  # in a folder's name: 2025-03-31, 20250331 or 2025/03/31
# To notice a file that is stored as another kind, a few of its stories are looked up, not all.
_SAMPLES_OF_A_FILE = 3
_MOST_SAMPLES = 3000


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
    background = project.store.background
    for model in models:
        name, digest = background.name(), background.digest()
        _store_model(project, model)
        report.background = model.name
        report.replaced = name if digest != background.digest() else None
    if texts := [path for path in paths if path not in models]:
        report.include(_store_texts(project, texts, kind, options))
    return report


def _store_texts(
    project: Project, paths: Sequence[Path], kind: Kind, options: ReadOptions
) -> ImportReport:
    report, store = ImportReport(), project.store
    more = f" and {len(paths) - 1:,} more" if len(paths) > 1 else ""
    first = "standard input" if paths[0] == _STANDARD_INPUT else paths[0].resolve()
    import_id = store.imports.start(f"{first}{more}", kind)
    samples: list[tuple[str, str]] = []
    watch = PlausibilityWatch()
    with project.progress("Importing", sum(map(_size, paths)) or None) as advance:
        for path in paths:
            items = _sampled(watch.passing(read_path(path, options, advance)), samples)
            source = _default_source(path, among_others=len(paths) > 1)
            report.include(store_stories(project, items, kind, source, import_id=import_id))
    report.warnings += watch.warnings()
    others = sorted(set(store.stories.other_kinds(kind, samples).values()))
    if others and report.added:
        report.warnings.append(
            f"Some of this text is also stored as {' and '.join(others)}. If {kind} is the wrong "
            f"kind, run `newslm stories drop --import {import_id}`."
        )
    return report


def _default_source(path: Path, *, among_others: bool) -> str:
    """For stories that name no source. The filters need files of one wire to share a name.

    So a numbered file, or a folder for one day, takes the name of the folder above it.
    """
    if path == _STANDARD_INPUT:
        return "standard input"
    path = path.resolve()
    if path.is_file() and (among_others or re.search(r"\d", path.stem)):
        path = path.parent
    while _DATE.search(path.name):
        path = path.parent
    return path.name or "files"


def _sampled(
    items: Iterable[Story | Skipped], samples: list[tuple[str, str]]
) -> Iterator[Story | Skipped]:
    """Pass the items on, and add the title and text of each file's first stories to `samples`."""
    taken: Counter[str] = Counter()
    for item in items:
        has_room = len(samples) < _MOST_SAMPLES
        if has_room and isinstance(item, Story) and taken[item.file] < _SAMPLES_OF_A_FILE:
            taken[item.file] += 1
            samples.append((item.title, item.text))
        yield item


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
