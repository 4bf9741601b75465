"""Users' files as spoken-form sentences, with no store in between."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from newslm.corpus.normalize_workers import normalized_sentences
from newslm.errors import InputError, UsageError
from newslm.ingest.files import ReadOptions, read_path
from newslm.ingest.story import Skipped, Story
from newslm.project.context import Project
from newslm.text.normalizer import Normalizer


def read_sentences(
    project: Project | None,
    paths: Sequence[Path],
    options: ReadOptions | None = None,
    *,
    spoken: bool = False,
    cased: bool = False,
    workers: int = 1,
) -> Iterator[str]:
    """The sentences of anything that `import` reads, each as words joined by one space.

    They are English when there is no project, and lower case unless ``cased``. ``spoken`` reads
    them as transcripts, and the path ``-`` is standard input. What cannot be read raises
    InputError, but only after every sentence that can.
    """
    stories = read_stories(paths, options)
    return sentences_of(project, stories, spoken=spoken, cased=cased, workers=workers)


def sentences_of(
    project: Project | None, stories: Iterable[Story], *, spoken: bool, cased: bool, workers: int
) -> Iterator[str]:
    """The stories' sentences, as in ``read_sentences``."""
    normalizer = project.normalizer if project else Normalizer.load("en")
    texts = ((story.title, story.text) for story in stories)
    for sentence in normalized_sentences(texts, normalizer, workers, spoken=spoken):
        yield sentence if cased else sentence.lower()


def read_stories(paths: Sequence[Path], options: ReadOptions | None = None) -> Iterator[Story]:
    """The stories of the files as they are written. Errors are as in ``read_sentences``."""
    for path in paths:
        if path != Path("-") and not path.exists():
            raise UsageError(f"There is no file or folder {path}. Check its name.")
    faults: list[Skipped] = []
    for path in paths:
        for item in read_path(path, options or ReadOptions()):
            if isinstance(item, Skipped):
                faults += [item] if item.faulty else []
            elif not (item.killed or item.is_notice):
                yield item
    if faults:
        more = f" ({len(faults) - 1:,} more could not be read.)" if len(faults) > 1 else ""
        raise InputError(f"Skipped, {faults[0].reason}: {faults[0].detail.rstrip('.')}.{more}")
