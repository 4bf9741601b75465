"""The `normalize` command, which prints text in the spoken form that the model is trained on."""

from pathlib import Path
from typing import Annotated

import typer

from newslm.cli import output, shared
from newslm_storage.records import Kind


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

    Stories in other languages and repeats are printed too, though a build leaves them out. With no
    config, the language is English.

    Example: newslm normalize story.xml
    """
    from newslm.corpus.read_files import read_sentences
    from newslm.ngram.workspace import Workspace

    project = shared.project_or_defaults(ctx)
    spoken, cased = kind == "transcripts", project.config.text.true_case
    paths, workers = files or [Path("-")], Workspace(project.config.build.workers).workers
    sentence = ""
    for sentence in read_sentences(project, paths, spoken=spoken, cased=cased, workers=workers):
        output.say(sentence)
    if not sentence:
        output.note("There is no story in that, or none with a sentence to say.")
