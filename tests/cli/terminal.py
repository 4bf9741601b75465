"""Calling `newslm` inside the test's own process, which spares loading it again."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import typer

from newslm.cli import app


class Called(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def call(*arguments):
    out = io.TextIOWrapper(io.BytesIO(), "utf-8", "replace", newline="", write_through=True)
    with redirect_stdout(out), redirect_stderr(io.StringIO()) as err:
        code = app.run(list(map(str, arguments)))
    return Called(code, out.buffer.getvalue().decode(errors="replace"), err.getvalue())


def must(*arguments):
    """A call that has to succeed."""
    called = call(*arguments)
    assert called.code == 0, (arguments, called)
    return called


def commands():
    """Every command and group by what is typed for it. `newslm` itself is the empty string."""

    def walk(name, command):
        yield name, command
        for inner, found in getattr(command, "commands", {}).items():
            yield from walk(f"{name} {inner}".strip(), found)

    return dict(walk("", typer.main.get_command(app.create())))
