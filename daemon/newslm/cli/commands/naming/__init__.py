"""`names` and `phrases`: the names in the news, and lists of them for a recogniser."""

import typer

from newslm.cli.commands.naming.name_commands import names, phrases


def register(app: typer.Typer) -> None:
    app.command()(names)
    app.command()(phrases)
