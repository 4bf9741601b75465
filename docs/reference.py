"""Writes commands.md and config.md from the code: ``python docs/reference.py``."""

import inspect
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import typer

from newslm import config as configs
from newslm.cli import app
from newslm.operations import init

_GENERATED = "<!-- Written by docs/reference.py from the code. Edit the code, then run it. -->"

_COMMANDS = """\
Results go to standard output; logs, progress bars and errors go to standard error. `--json` prints
one JSON document and `--csv` one table. Both list every row unless `--limit` is given, and give
rates as fractions and times in ISO 8601. In CSV, text that a spreadsheet would take for a formula
starts with `'`.

| exit code | meaning |
|---|---|
| 0 | Success |
| 1 | The work failed, or some of it did |
| 2 | The call or the config is wrong |
| 130 | Interrupted by Ctrl-C |"""

_CONFIG = """\
`newslm init` writes a `newslm.toml` that holds every key below. newslm reads the file that `-c`
names, else `$NEWSLM_CONFIG`, else `./newslm.toml`. An unknown key is an error.

- **Spelling.** `model.order = 4` at the top of the file is the same as `order = 4` under `[model]`.
  TOML allows only one of the two spellings for a section.
- **Overrides.** `newslm --set model.order=4 build` changes a key for one call.
  Strings need no quotes.
- **Paths.** Relative paths start at the config's folder, so a project can be moved or copied.
- **Secrets.** A secret is written `"env:NAME"` or `"file:PATH"`, and is read when it is needed.
- **Feeds.** Each feed is a `[[feeds]]` block, below every top-level key.

```toml
timezone = "Europe/Rome"
database = "env:NEWSLM_DATABASE"
model.max_ngrams = 12000000

[[feeds]]
url = "https://example.com/news.rss"
token = "file:wire.secret"
```"""


def commands_page() -> str:
    root: Any = typer.main.get_command(app.create())
    commands = list(_leaves(root, typer.Context(root, info_name="newslm")))
    parts = ["# Commands", _GENERATED, "```\nnewslm [OPTIONS] COMMAND\n```"]
    parts += [_parameters(root, typer.Context(root)), _COMMANDS]
    for title in app.SECTIONS:
        parts.append(f"## {title}")
        for command, context in commands:
            if app.section_of(context.command_path.split()[1]) == title:
                parts += _command(command, context)
    return "\n\n".join(filter(None, parts)) + "\n"


def config_page() -> str:
    defaults = configs.parse({}, Path())
    sections: dict[str, list[Sequence[str]]] = {}
    for key, field in configs.keys().items():
        section = key.rpartition(".")[0]
        value = field.default if section == "feeds" else init.setting(defaults, key)
        default = "needed" if field.is_required() else "not set"
        if value is not None and not field.is_required():
            default = f"`{init.as_toml(value)}`"
        sections.setdefault(section, []).append((f"`{key}`", default, init.describe(key)))
    parts = ["# Config", _GENERATED, _CONFIG]
    for section, rows in sections.items():
        parts += [f"## {section or 'Top level'}", _table(("key", "default", "meaning"), rows)]
    return "\n\n".join(parts) + "\n"


PAGES = {"commands.md": commands_page, "config.md": config_page}


def _leaves(group: Any, context: typer.Context) -> Iterator[tuple[Any, typer.Context]]:
    for name in group.list_commands(context):
        command = group.commands[name]
        inner = typer.Context(command, parent=context, info_name=name)
        if hasattr(command, "commands"):
            yield from _leaves(command, inner)
        elif not command.hidden:
            yield command, inner


def _command(command: Any, context: typer.Context) -> list[str]:
    text, _, example = inspect.cleandoc(command.help).replace("\b\n", "").rpartition("Example: ")
    usage = " ".join([context.command_path, *command.collect_usage_pieces(context)])
    return [
        f"### {context.command_path.removeprefix('newslm ')}",
        f"`{usage}`",
        text.strip(),
        _parameters(command, context),
        f"```\n{example.strip()}\n```",
    ]


def _parameters(command: Any, context: typer.Context) -> str:
    records = [parameter.get_help_record(context) for parameter in command.params]
    rows = [(f"`{name}`", " ".join(text.split())) for name, text in filter(None, records)]
    return _table(("argument", "meaning"), rows) if rows else ""


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(header)} |", "|---" * len(header) + "|"]
    for row in rows:
        lines.append("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |")
    return "\n".join(lines)


if __name__ == "__main__":
    for name, page in PAGES.items():
        Path(__file__).with_name(name).write_text(page(), encoding="utf-8")
