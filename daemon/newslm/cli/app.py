"""The ``newslm`` command: its global options, its help page and its exit codes."""

import errno
import gc
import importlib
import io
import os
import pkgutil
import select
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from newslm.cli import commands as command_modules
from newslm.cli import output, shared
from newslm.errors import UsageError

SECTIONS = {
    "Start": ("init", "demo"),
    "Daily work": ("run", "poll", "import", "build", "rollback", "pull", "correct"),
    "Queries": (
        "status",
        "feeds",
        "builds",
        "stories",
        "lexicon",
        "names",
        "oov",
        "pronunciations",
    ),
    "Text and models": ("normalize", "score", "estimate", "replay", "adapt", "phrases", "rescore"),
    "Upkeep": ("doctor", "backup", "restore"),
}
OTHER_SECTION = "Text and models"
INTERRUPTED = 130

_REMEDIES = {
    errno.ENOSPC: "Free some space and retry.",
    errno.EDQUOT: "Free some space and retry.",
    errno.EACCES: "Check its owner and mode, or run as the user who owns the project.",
    errno.ENOENT: "Check the name, and that its folder exists.",
    errno.EROFS: "Use a folder that can be written to.",
}


def section_of(command: str) -> str:
    return next((title for title, names in SECTIONS.items() if command in names), OTHER_SECTION)


class _Commands(TyperGroup):
    """Lists the commands by what they are for."""

    def list_commands(self, ctx: Any) -> list[str]:
        order = [name for names in SECTIONS.values() for name in names]
        known = [name for name in order if name in self.commands]
        listed = known + sorted(set(self.commands) - set(known))
        return sorted(listed, key=lambda name: list(SECTIONS).index(section_of(name)))

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for title in SECTIONS:
            rows = [
                (
                    name.ljust(max(map(len, self.commands))),
                    self.commands[name].get_short_help_str(200),
                )
                for name in self.list_commands(ctx)
                if section_of(name) == title and not self.commands[name].hidden
            ]
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        output.say(f"newslm {version('newslm')}")
        raise typer.Exit


def _globals(
    ctx: typer.Context,
    config: Annotated[
        Path | None,
        typer.Option(
            "--config",
            "-c",
            metavar="CONFIG",
            help="The config file, or its folder. Default: $NEWSLM_CONFIG, then ./newslm.toml.",
        ),
    ] = None,
    overrides: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help="Override a config key. May be given many times."
        ),
    ] = None,
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Read the wires, and publish a fresh lexicon and trigram for a speech recogniser every day.

    Example: newslm demo
    """
    ctx.obj = shared.Globals(config, tuple(overrides or ()))


def create() -> typer.Typer:
    """The command, with the commands of every module in ``cli/commands``."""
    app = typer.Typer(
        name="newslm",
        cls=_Commands,
        callback=_globals,
        no_args_is_help=True,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    for found in pkgutil.iter_modules(command_modules.__path__):
        module = importlib.import_module(f"{command_modules.__name__}.{found.name}")
        module.register(app)
    return app


def _narrowed(app: typer.Typer, arguments: Sequence[str]) -> typer.Typer:
    """Typer takes long to prepare a command, so leave it only the one that is called."""
    while arguments and arguments[0] in ("-c", "--config", "--set"):
        arguments = arguments[2:]
    name = arguments[0] if arguments else ""
    groups = [group for group in app.registered_groups if group.name == name]
    commands = [
        command
        for command in app.registered_commands
        if name == (command.name or getattr(command.callback, "__name__", None))
    ]
    if groups or commands:
        app.registered_groups, app.registered_commands = groups, commands
    return app


def run(arguments: Sequence[str]) -> int:
    """Run one command line, and give its exit code. Only a bug raises."""
    command = typer.main.get_command(_narrowed(create(), arguments))
    try:
        code = command.main(list(arguments), prog_name="newslm", standalone_mode=False)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except SystemExit as leaving:  # how typer reports a broken pipe
        if isinstance(leaving.__context__, BrokenPipeError):
            return _failed(leaving.__context__)
        raise
    except Exception as error:
        return _failed(error)
    return code if isinstance(code, int) else 0


def _failed(error: Exception) -> int:
    from newslm.project.failure_reason import cause_of

    if isinstance(error, BrokenPipeError) and _reader_left():
        return 0
    match error:
        case typer.TyperException():
            message = _wrong_call(error)
        case OSError():
            place = f"{error.filename}: " if error.filename else ""
            remedy = _REMEDIES.get(error.errno or 0, "")
            message = f"newslm: {place}{error.strerror or error}. {remedy}".rstrip()
        case _ if cause := cause_of(error):
            message = f"newslm: {cause}"
        case _:
            raise error
    output.note(message)
    return 2 if isinstance(error, UsageError | typer.TyperException) else 1


def _wrong_call(error: Any) -> str:
    message = str(error.format_message()).replace("Value error, ", "")
    if message.startswith("Usage:"):  # a group that was given no command
        return message
    path = error.ctx.command_path if getattr(error, "ctx", None) else "newslm"
    return f"newslm: {' '.join(message.split())}\nSee `{path} --help`."


def _reader_left() -> bool:
    """Whether standard output is a pipe that nobody reads, as after ``| head``."""
    watch = select.poll()
    watch.register(sys.stdout, select.POLLERR | select.POLLHUP)
    return bool(watch.poll(0))


def main() -> None:
    # Loading libraries makes many objects and no garbage. Collecting would take a fifth of a query.
    gc.set_threshold(200_000)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # What a pipe gets must not depend on the locale, which cron leaves unset.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")
    code = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:  # already dealt with; Python would report it again as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    gc.freeze()  # or Python would take the libraries apart before it exits
    sys.exit(code)
