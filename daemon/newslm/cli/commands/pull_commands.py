"""`pull`: the one command that the recogniser's host needs."""

import os
import shlex
from pathlib import Path
from typing import Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.shared import Json
from newslm.errors import UsageError


def register(app: typer.Typer) -> None:
    app.command()(pull)


def pull(
    url: Annotated[
        str, typer.Argument(metavar="URL", help="The daemon's, or that of one of its releases.")
    ],
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="Where the copies and the link `current` go.")
    ],
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PATTERN", help="Only this file, folder or pattern. May be given many times."
        ),
    ] = None,
    token: Annotated[
        str | None,
        typer.Option(
            metavar="SECRET",
            help="The daemon's server.token, as env:NAME or file:PATH. Default: $NEWSLM_TOKEN.",
        ),
    ] = None,
    run: Annotated[
        str | None,
        typer.Option(
            metavar="COMMAND",
            help="Run this, with no shell, after each change. {release} is the copy's path.",
        ),
    ] = None,
    run_timeout: Annotated[
        int, typer.Option(min=1, metavar="SECONDS", help="Time limit of that command.")
    ] = 3600,
    keep: Annotated[int, typer.Option(min=0, metavar="N", help="Earlier copies to keep.")] = 1,
    json: Json = False,
) -> None:
    """Fetch the current release from a daemon on another host.

    It needs no project. It checks every hash, swaps DIR/current in one step, resumes a download
    that was cut, follows a rollback, and does nothing if nothing has changed.

    Example: newslm pull http://news.example:8750 models --only pocketsphinx
    """
    from newslm.config import reveal
    from newslm.pull import run_pull
    from newslm.release.hook import Command

    if token and not token.startswith(("env:", "file:")):
        raise UsageError(
            "Give --token as env:NAME or file:PATH. Other users can read a command line."
        )
    try:
        words = shlex.split(run or "")
    except ValueError as error:
        raise UsageError(f"Cannot split the command of --run: {error}.") from None
    pulled = run_pull.pull(
        url,
        folder,
        token=reveal(token) if token else os.environ.get("NEWSLM_TOKEN"),
        only=only or (),
        command=Command(words, run_timeout, "--run", "--run-timeout") if words else None,
        keep=keep,
        progress=shared.progress,
    )
    if json:
        output.document(pulled)
        return
    if pulled.changed:
        output.say(
            f"{folder / 'current'} is now release {pulled.release}: "
            f"{output.count(pulled.files, 'file')}, {pulled.bytes_fetched / 1e6:,.1f} MB fetched."
        )
    else:
        output.say(f"{folder / 'current'} is already release {pulled.release}.")
    if pulled.command_ran:
        output.say(f"Ran {words[0]}.")
