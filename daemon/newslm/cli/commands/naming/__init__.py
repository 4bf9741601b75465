"""`names`, `phrases` and `correct`: the names in the news, and getting them into transcripts."""

import typer

from newslm.cli.commands.naming.correct_command import correct
from newslm.cli.commands.naming.name_commands import names, phrases


def register(app: typer.Typer) -> None:
    app.command()(names)
    app.command()(phrases)
    app.command()(correct)
