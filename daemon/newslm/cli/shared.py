"""What commands have in common: the project that they work on, and their usual options."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from newslm.cli import output

if TYPE_CHECKING:
    from rich.progress import Progress

    from newslm.config import Config
    from newslm.project.context import Project

SCREENFUL = 30
AT_NEXT_BUILD = "This takes effect at the next build. To have it now, run `newslm build`."

Row = TypeVar("Row")


@dataclass(frozen=True)
class Globals:
    """The options that come before the command."""

    config: Path | None
    overrides: tuple[str, ...]


def parse_day(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date.min
    if not 1900 <= day.year < 3000:
        raise typer.BadParameter(f"{text!r} is no date. Write it like 2025-03-31.")
    return day


def day_option(flag: str, help: str) -> Any:
    """For ``Annotated[date, day_option("--from", "The first day.")]``."""
    return typer.Option(flag, parser=parse_day, metavar="YYYY-MM-DD", help=help)


def _countable(limit: int | None) -> int | None:
    return limit and min(limit, 2**31 - 2)  # a database refuses a larger one


Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]
Csv = Annotated[bool, typer.Option("--csv", help="Print CSV.")]
Limit = Annotated[
    int | None,
    typer.Option(
        "--limit",
        min=1,
        callback=_countable,
        metavar="N",
        help=f"Most rows to list. Without it: {SCREENFUL}, or all as JSON or CSV.",
    ),
]
Day = Annotated[date | None, day_option("--date", "The day, in the config's time zone.")]
Since = Annotated[date | None, day_option("--since", "From the start of this day.")]
Until = Annotated[date | None, day_option("--until", "To the end of this day.")]


def listed(fetch: Callable[[int | None], list[Row]], limit: int | None, data: bool) -> list[Row]:
    """The rows to list: all of them as ``data`` for a program, and a screenful for people."""
    if limit or data:
        return fetch(limit)
    rows = fetch(SCREENFUL + 1)
    if len(rows) > SCREENFUL:
        output.note(f"Only {SCREENFUL} rows are shown. For more, give --limit, --json or --csv.")
    return rows[:SCREENFUL]


def project(ctx: typer.Context, *, logs: bool = False) -> "Project":
    """The project that the global options name. It is closed when the command ends.

    Commands that do work ask for ``logs``. Queries do not, and are spared loading the logger.
    """
    from newslm.project.context import Project

    options: Globals = ctx.obj
    opened = Project.open(options.config, options.overrides)
    opened.progress = progress
    ctx.call_on_close(opened.close)
    if logs:
        start_logs(opened.config)
    return opened


def project_or_defaults(ctx: typer.Context, *, logs: bool = False) -> "Project":
    """For commands that need no store: when there is no config, the defaults and ``--set``."""
    from newslm import config
    from newslm.project.context import Project

    options: Globals = ctx.obj
    path = config.find()
    if options.config or os.environ.get("NEWSLM_CONFIG") or path.exists():
        return project(ctx, logs=logs)
    defaults = config.parse({}, path.parent, options.overrides)
    if logs:
        start_logs(defaults)
    return Project(defaults, path, options.overrides, progress=progress)


def start_logs(config: "Config") -> None:
    from newslm.service import logs

    logs.configure(config.log.format, config.log.level)


_bars: list["Progress"] = []  # the display on screen, if any: a terminal has room for one


@contextmanager
def progress(label: str, total: int | None) -> Iterator[Callable[[int], None]]:
    """A bar on standard error, if that is a terminal. The function takes each further amount."""
    if not sys.stderr.isatty():
        yield lambda amount: None
        return
    from rich import progress as bar
    from rich.console import Console

    if not _bars:
        _bars.append(
            bar.Progress(
                bar.TextColumn("{task.description}", markup=False),
                bar.BarColumn(),
                bar.TaskProgressColumn(),
                bar.TimeElapsedColumn(),
                console=Console(stderr=True),
                transient=True,
                redirect_stdout=False,
            )
        )
        _bars[0].start()
    display = _bars[0]
    task = display.add_task(label, total=total)
    try:
        yield lambda amount: display.advance(task, amount)
    finally:
        display.remove_task(task)
        if not display.tasks:
            _bars.pop().stop()
