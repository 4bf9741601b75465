"""The `names` and `phrases` commands."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.output import Column
from newslm.cli.shared import Csv, Json, Limit
from newslm.errors import UsageError


def names(
    ctx: typer.Context,
    search: Annotated[
        str | None,
        typer.Argument(metavar="PART", help="List the names that hold this, whatever their trend."),
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="List every name, the hottest first.")
    ] = False,
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """List the names that are new or rising in the current release.

    Example: newslm names --limit 10
    """
    from newslm.reports.name_queries import list_names

    project = shared.project(ctx)
    rows = shared.listed(
        lambda most: list_names(project, search, most, everything), limit, json or csv
    )
    columns: list[Column | str] = [
        *("name", "trend", "today", "stories", "sources", "first_seen"),
        *(Column(key, None) for key in ("last_seen", "variants", "added")),
        Column("headline"),
    ]
    listed_all = everything or search is not None
    empty = (
        "No name was found." if listed_all else "No name is new or rising. --all lists the rest."
    )
    output.table(columns, rows, json=json, csv=csv, empty=empty)


def phrases(
    ctx: typer.Context,
    scripts: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="SCRIPT", help="Files that `import` reads, or - for standard input."
        ),
    ] = None,
    stories: Annotated[
        list[str] | None,
        typer.Option("--story", metavar="ID", help="A stored story. May be given many times."),
    ] = None,
    form: Annotated[
        str,
        typer.Option(
            "--format",
            metavar="FORMAT",
            help="The recogniser, as in exports.formats. azure is plain text, a name a line.",
        ),
    ] = "azure",
    target: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
    ] = None,
) -> None:
    """Print a phrase list: the day's, or one for a script or a story.

    Example: newslm phrases script.txt --format whisper
    """
    from newslm.atomic_write import replacing
    from newslm.operations.make_phrase_list import phrase_list

    if target and target.resolve() in {script.resolve() for script in scripts or ()}:
        raise UsageError(f"The list would overwrite {target}, an input. Give -o another name.")
    if target and (target.is_dir() or not target.parent.is_dir()):
        raise UsageError(f"Cannot write {target}. Give -o a file in a folder that exists.")
    text = phrase_list(shared.project(ctx), form, scripts or (), stories or ())
    if target:
        with replacing(target) as draft:
            draft.write_text(text, encoding="utf-8")
    else:
        sys.stdout.write(text)  # as it is: a table has tabs, and no name has a control character
