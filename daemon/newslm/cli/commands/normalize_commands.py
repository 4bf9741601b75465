"""The `normalize` command, which prints text in the spoken form that the model is trained on."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from newslm.cli import output, shared
from newslm_storage.records import Kind

if TYPE_CHECKING:
    from newslm.ingest.story import Story


def register(app: typer.Typer) -> None:
    app.command()(normalize)


def normalize(
    ctx: typer.Context,
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="FILE", help="Anything that `import` reads. Default: standard input."
        ),
    ] = None,
    kind: Annotated[Kind, typer.Option("--as", help="What kind of text this is.")] = "news",
) -> None:
    """Print text as it is spoken, a sentence a line.

    Stories in other languages and repeats are printed too, though a build leaves them out. A story
    under embargo is not. With no config, the language is English.

    Example: newslm normalize story.xml
    """
    from newslm.corpus.read_files import read_stories, sentences_of
    from newslm.ingest.options import ReadOptions
    from newslm.ingest.plausibility import PlausibilityWatch
    from newslm.ngram.workspace import Workspace

    project = shared.project_or_defaults(ctx)
    spoken, cased = kind == "transcripts", project.config.text.true_case
    paths, workers = files or [Path("-")], Workspace(project.config.build.workers).workers
    watch, now, embargoed = PlausibilityWatch(), project.now(), 0

    def released() -> Iterator["Story"]:
        nonlocal embargoed
        for story in watch.passing(read_stories(paths, ReadOptions(zone=project.config.zone))):
            if story.embargo and story.embargo > now:
                embargoed += 1
            else:
                yield story

    sentence = ""
    for sentence in sentences_of(project, released(), spoken=spoken, cased=cased, workers=workers):
        output.say(sentence)
    for warning in watch.warnings():
        output.note(warning)
    if embargoed:
        output.note(f"Left out {output.count(embargoed, 'story', 'stories')} under embargo.")
    elif not sentence:
        output.note("There is no story in that, or none with a sentence to say.")
