"""What only shows from outside: help, completion, pipes, terminals and what is loaded."""

import os
import pty
import shlex
import subprocess
import sys
from contextlib import suppress

import pytest
import typer

from tests.cli.terminal import commands, must

NEWSLM = [sys.executable, "-m", "newslm"]
COMMANDS = commands()
LIGHT = [
    *("--help", "status", "feeds", "builds", "stories list", "stories show 1", "oov history"),
    *("oov top", "oov check script.txt", "lexicon new", "lexicon show ferry", "lexicon search a"),
    *("lexicon diff", "lexicon rules", "lexicon export", "pronunciations guesses"),
]


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example_that_the_command_accepts(name):
    example = " ".join(must(*name.split(), "--help").out.split("Example:")[1].split())
    written = " ".join(COMMANDS[name].help.rpartition("Example:")[2].split())
    assert example.replace("- ", "-").startswith(written.replace("- ", "-"))
    program, *arguments = shlex.split(written.partition(" > ")[0])
    command, path = COMMANDS[""], []
    while hasattr(command, "commands"):
        _, arguments, _ = command.make_parser(typer.Context(command)).parse_args(arguments)
        path.append(arguments.pop(0))
        command = command.commands[path[-1]]
    command.make_context(program, arguments)
    assert program == "newslm"
    assert " ".join(path).startswith(name)


def test_every_option_and_argument_is_explained():
    bare = [(n, p.name) for n, command in COMMANDS.items() for p in command.params if not p.help]
    assert bare == []


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("sta", ["status"]), ("lexicon s", ["search", "show"]), ("import --as t", ["transcripts"])],
)
def test_bash_completes_commands_and_choices(typed, offered):
    program = os.path.join(os.path.dirname(sys.executable), "newslm")
    script = f"""
        eval "$(_NEWSLM_COMPLETE=source_bash "$0")"
        COMP_WORDS=(newslm {typed}); COMP_CWORD={len(typed.split())}
        _newslm_completion "$0"; echo "${{COMPREPLY[@]}}"
    """
    done = subprocess.run(["bash", "-c", script, program], capture_output=True, text=True)
    assert sorted(done.stdout.split()) == offered


@pytest.mark.parametrize("typed", ["lexicon export --json", "builds", "normalize script.txt"])
def test_pipe_that_closes_early_is_quiet(demo, typed):
    reader, writer = os.pipe()
    os.close(reader)  # as `head` does when it has had enough
    done = subprocess.run([*NEWSLM, *typed.split()], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_pipes_carry_utf8_whatever_the_locale():
    bare = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    text = "Zürich has 2 ferries.".encode()
    done = subprocess.run([*NEWSLM, "normalize"], input=text, env=bare, capture_output=True)
    assert done.stdout.decode() == "zürich has two ferries\n"


def on_terminal(*arguments):
    ours, theirs = pty.openpty()
    size = {"COLUMNS": "80", "LINES": "24", "TERM": "xterm"}
    shown = b""
    with subprocess.Popen(
        [*NEWSLM, *arguments], stdout=theirs, stderr=theirs, env=os.environ | size
    ):
        os.close(theirs)
        with suppress(OSError):  # how Linux says that the other end has closed
            while piece := os.read(ours, 4096):
                shown += piece
    os.close(ours)
    return shown.decode()


def test_wide_table_is_folded_to_the_terminal(demo):
    assert max(map(len, must("builds").out.splitlines())) > 80
    lines = on_terminal("builds").splitlines()
    assert len(lines) > 11
    assert max(map(len, lines)) <= 80


def test_long_work_shows_progress_on_a_terminal_only(demo):
    assert "Fitting the weights" in on_terminal("build")
    assert "Fitting the weights" not in must("build").err


def test_queries_never_load_the_numerical_libraries(demo):
    script = f"""
import sys
from newslm.cli.app import run
for typed in {LIGHT!r}:
    assert run(typed.split()) == 0, typed
    heavy = {{"numpy", "numba", "scipy", "alembic", "requests", "flask"}} & set(sys.modules)
    assert not heavy, (typed, heavy)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
