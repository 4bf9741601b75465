"""`init` and `demo`: the first two commands that anyone runs."""

import os
import shlex
import shutil
import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.commands.oov_commands import draw_trend


def register(app: typer.Typer) -> None:
    app.command()(init)
    app.command()(demo)


def init(
    ctx: typer.Context,
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="DIR", help="Where state is to live. Default: this folder."),
    ] = None,
    language: Annotated[
        str, typer.Option(metavar="CODE", help="The language that is spoken on air.")
    ] = "en",
    database: Annotated[
        str | None, typer.Option(metavar="URL", help="A Postgres URL. Default: SQLite, in DIR.")
    ] = None,
    feeds: Annotated[
        list[str] | None,
        typer.Option("--feed", metavar="URL", help="A feed to poll. May be given many times."),
    ] = None,
    opml: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A feed reader's list of feeds.")
    ] = None,
) -> None:
    """Write a commented newslm.toml, and make the store.

    It never overwrites a config. Keys given with --set are written into it. A password in a URL
    goes into a file of its own, which only you can read.

    Example: newslm init newsroom --feed https://example.com/news.rss
    """
    from newslm import config
    from newslm.operations import init

    path = folder / "newslm.toml" if folder else config.find(ctx.obj.config)
    project = init.create(
        path,
        language=language,
        database=database,
        feeds=feeds or (),
        opml=opml,
        overrides=ctx.obj.overrides,
    )
    with closing(project):
        number = len(project.config.feeds)
        output.say(f"Wrote {project.path}, with {output.count(number, 'feed')}.")
        output.say(f"The store is {project.store.name}.")
    newslm = _command_for(project.path)
    if number:
        output.say(f"Next, poll and build: {newslm} run --once")
    else:
        output.say(f"Next, add [[feeds]] to the config, or take in files: {newslm} import PATH")


def demo(
    ctx: typer.Context,
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="A new folder, or that of an earlier demo.")
    ] = Path("newslm-demo"),
) -> None:
    """Live through ten days of a fictional wire, offline.

    The stories are served as RSS on loopback, polled and built like real ones. DIR is left as a
    working project.

    Example: newslm demo
    """
    from newslm.operations import demo
    from newslm.reports import oov_queries
    from newslm.service import logs

    logs.configure("text", "warning")
    os.environ["no_proxy"] = "127.0.0.1"  # a proxy could not reach the demo's feed
    with closing(demo.create(folder, ctx.obj.overrides)) as project:
        project.progress = shared.progress
        output.say(
            "Ten days of news from the Marrowby Isles: fiction, written by a language model."
        )
        output.say("Each day newslm polls the feed, builds a model, checks it and publishes it.\n")
        output.say("release       stories  words  new names")
        for day in demo.live(project):
            names = ", ".join(day.names)
            output.say(f"{day.release:<12}  {day.stories:>7}  {day.words:>5,}  {names}".rstrip())
        output.say("\nEach day's news against the lexicon of the day before:\n")
        draw_trend(oov_queries.history(project))
        model = os.path.relpath(project.config.models / "current" / "lm.arpa")
        output.say("\n`correct` mends misheard names from the same news:\n")
        output.say(f"  heard   {demo.MISHEARD}\n  mended  {demo.mended(project)}")
        page = project.config.server.public_url() or "the address that it logs"
    newslm = _command_for(project.path)
    output.say(
        "\nThese are a toy's figures: a real lexicon is a hundred times as large, and misses far\n"
        f"fewer words. The model is {model}. Look around:\n\n"
        f"  {newslm} lexicon new\n"
        f"  {newslm} lexicon show Ysmerelle\n\n"
        f"To see the pages, start the daemon and open {page}:\n\n"
        f"  {newslm} run\n\n"
        "To start on real feeds:\n\n"
        f"  {_program()} init newsroom --feed https://example.com/news.rss\n"
        f"  {_program()} -c newsroom run"
    )


def _program() -> str:
    """How to call newslm again. After `make demo` it is not on PATH."""
    called = Path(sys.argv[0])
    found = shutil.which("newslm")
    if called.name != "newslm" or (found and Path(found).resolve() == called.resolve()):
        return "newslm"
    return shlex.quote(sys.argv[0])


def _command_for(path: Path) -> str:
    """How to call newslm on a config from the present folder."""
    from newslm import config

    if path == config.find():
        return _program()
    place = path.parent if path.name == "newslm.toml" else path
    short = place.relative_to(Path.cwd()) if place.is_relative_to(Path.cwd()) else place
    return f"{_program()} -c {shlex.quote(str(short))}"
