"""`poll` and `import`: taking stories in."""

from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from newslm.cli import output, shared
from newslm.errors import NewslmError
from newslm_storage.records import Kind

if TYPE_CHECKING:
    from newslm.collect.store_stories import ImportReport


def register(app: typer.Typer) -> None:
    app.command()(poll)
    app.command("import")(import_)


def poll(ctx: typer.Context) -> None:
    """Fetch every feed once.

    Feeds that are paused or backing off are passed over. One bad feed never stops the rest, but
    makes the exit code 1.

    Example: newslm poll
    """
    from newslm.collect.poll import poll

    project = shared.project(ctx, logs=True)
    if not project.config.feeds:
        output.say(f"There are no feeds. Add a [[feeds]] block to {project.path}.")
        return
    with project.progress("Polling", None):
        report = poll(project)
    output.table(
        ["url", "outcome", "added", "error"],
        [vars(feed) | {"added": feed.stories.added} for feed in report.feeds],
    )
    _sum_up(report.stories)
    if report.failed:
        failed = f"{len(report.failed):,} of {output.count(len(report.polled), 'feed')} failed"
        raise NewslmError(f"{failed}. `newslm feeds` keeps the reasons.")


def _field(holds: str) -> Any:
    return typer.Option(metavar="NAME", help=f"The field or column that holds {holds}.")


def import_(
    ctx: typer.Context,
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH", help="Files or folders; - is standard input.")
    ],
    kind: Annotated[Kind, typer.Option("--as", help="What kind of text this is.")] = "news",
    day: Annotated[
        date | None, shared.day_option("--date", "The day of stories that have no date.")
    ] = None,
    source: Annotated[
        str | None, typer.Option(metavar="NAME", help="The source of stories that name none.")
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The encoding of files that are not Unicode.")
    ] = None,
    text_field: Annotated[str | None, _field("the text")] = None,
    title_field: Annotated[str | None, _field("the title")] = None,
    date_field: Annotated[str | None, _field("the date")] = None,
    id_field: Annotated[str | None, _field("the story's id")] = None,
    day_first: Annotated[
        bool | None,
        typer.Option(
            "--day-first/--month-first",
            show_default=False,
            help="How to read dates like 01/02/2025, if the file leaves it open.",
        ),
    ] = None,
) -> None:
    """Take in files and folders, whatever their format.

    The format is found from the content, and nothing is stored twice. As background, one file may
    be an ARPA model. One bad record never loses the rest, but makes the exit code 1.

    Example: newslm import archive/ --as background
    """
    from newslm.collect.import_files import import_paths
    from newslm.corpus import text_cache
    from newslm.ingest.options import ReadOptions

    project = shared.project(ctx, logs=True)
    options = ReadOptions(
        zone=project.config.zone,
        date=day,
        source=source,
        encoding=encoding,
        text_field=text_field,
        title_field=title_field,
        date_field=date_field,
        id_field=id_field,
        day_first=day_first,
    )
    with text_cache.keeping_up(project):  # the stories are stored, whatever becomes of the cache
        report = import_paths(project, paths, kind, options)
        if report.background:
            output.say(f"Stored {report.background} as the background model.")
        if report.replaced:
            output.say(f"It replaces {report.replaced}. To undo this, import that file again.")
        if len(paths) > 1 or not report.background:
            _sum_up(report)
    for warning in report.warnings:
        output.note(warning)
    for fault in report.faults:
        output.note(f"{fault.reason}: {fault.detail}")
    if report.faulty > len(report.faults):
        output.note(f"{report.faulty - len(report.faults):,} more could not be read.")
    if report.faulty:
        raise typer.Exit(1)


def _sum_up(report: "ImportReport") -> None:
    reasons = {"already stored": report.unchanged, **dict(report.skipped.most_common())}
    why = "; ".join(f"{reason}: {number:,}" for reason, number in reasons.items() if number)
    messages = {"killed": report.killed, "held": report.held, "released": report.released}
    told = "".join(f"{number:,} {what}, " for what, number in messages.items() if number)
    output.say(
        f"{output.count(report.added, 'story', 'stories')} added, {report.updated:,} updated, "
        f"{told}{sum(reasons.values()):,} skipped{f' ({why})' if why else ''}."
    )
