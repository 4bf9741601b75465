"""A new project: its commented config, its secrets and its store."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from functools import reduce
from pathlib import Path
from typing import get_args
from urllib.parse import unquote

from newslm import config as configs
from newslm.config import Config, Feed
from newslm.errors import UsageError
from newslm.project.context import Project

# Written into a new config. The defaults stay, so that no existing project's model grows unasked.
NEW_PROJECT = ("model.max_ngrams=12000000",)
_ALWAYS_SET = ("language", "timezone", "database")
_DATABASE_SECRET = "database.secret"
_HAS_PASSWORD = re.compile(r"://.*:.*@|password=", re.IGNORECASE)
_LOGIN = re.compile(r"(https?://)([^/:?#]*):([^/?#]*)@(.*)", re.IGNORECASE)

_HEAD = """\
# Settings for newslm. A key that is commented out shows its default: remove the "# " to change it.
# Relative paths start at this file's folder. A secret is written "env:NAME" or "file:PATH"."""


def create(
    path: Path,
    *,
    language: str = "en",
    database: str | None = None,
    feeds: Sequence[str] = (),
    opml: Path | None = None,
    overrides: Sequence[str] = (),
) -> Project:
    """Write the config at ``path`` and make its store. On failure, no config is left behind."""
    path = path.absolute()
    if path.exists():
        raise UsageError(f"{path} exists already, and was left as it is. Edit it, or name a DIR.")
    if path.parent.is_file():
        raise UsageError(f"{path.parent} is a file. Name a folder.")
    if opml:
        feeds = [*feeds, *_listed_in(opml)]
    values: dict[str, object] = {
        "language": language,
        "feeds": [{"url": url} for url in dict.fromkeys(feeds)],
    }
    values |= {"database": database} if database else {}
    chosen = configs.parse(values, Path(), [*NEW_PROJECT, *overrides])
    config, secrets = _without_passwords(chosen)
    files = {path.with_name(name): (f"{secret}\n", 0o600) for name, secret in secrets.items()}
    files[path] = (template(config), 0o666)

    path.parent.mkdir(parents=True, exist_ok=True)
    written = []
    try:
        for target, (text, mode) in files.items():
            descriptor = os.open(target, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode)
            written.append(target)
            with open(descriptor, "w", encoding="utf-8") as file:
                file.write(text)
        project = Project.open(path)
        _ = project.normalizer, project.store  # each refuses what it cannot work with
    except BaseException:
        for target in written:
            target.unlink()
        raise
    return project


def template(config: Config) -> str:
    """A config file that explains every key. Only what differs from the defaults is in force.

    Keys are dotted, as for ``--set``, so that each line works alone, and a ``[section]`` pasted at
    the end clashes with nothing.
    """
    defaults = configs.parse({}, Path())
    blocks = [_HEAD]
    for key, field in configs.keys().items():
        if not key.startswith("feeds."):
            value = setting(config, key)
            live = key in _ALWAYS_SET or value != setting(defaults, key)
            blocks.append(f"# {describe(key)}\n{'' if live else '# '}{key} = {as_toml(value)}")
            if field.default is None and not live:
                blocks[-1] += "  # not set by default"
    example = Feed.model_validate({"url": "https://example.com/news.rss"}).model_dump()
    lines = [(f"{key} = {as_toml(value)}", f"feeds.{key}") for key, value in example.items()]
    blocks.append(
        "# One block for each feed, below every other key. Only `url` is needed.\n# [[feeds]]\n"
        + "\n".join(f"# {line:<20}  # {describe(key)}" for line, key in lines)
    )
    for feed in config.feeds:
        given = feed.model_dump(exclude_defaults=True)
        blocks.append("\n".join(["[[feeds]]", *(f"{k} = {as_toml(v)}" for k, v in given.items())]))
    return "\n\n".join(blocks) + "\n"


def setting(config: Config, key: str) -> object:
    return reduce(getattr, key.split("."), config)


def describe(key: str) -> str:
    """What a key is for, with the values that it may take if they are few."""
    field = configs.keys()[key]
    kinds = get_args(field.annotation)
    choices = [c for kind in kinds for c in (kind, *get_args(kind)) if isinstance(c, str)]
    return f"{field.description} Choices: {', '.join(choices)}." if choices else field.description


def as_toml(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return json.dumps("" if value is None else value, default=str, ensure_ascii=False)


def _listed_in(opml: Path) -> list[str]:
    from newslm.ingest.opml import read_opml

    if not opml.exists():
        raise UsageError(f"There is no file {opml}. Check its name.")
    return read_opml(opml.read_bytes())


def _without_passwords(config: Config) -> tuple[Config, Mapping[str, str]]:
    """The config with references in place of passwords, and the files that they refer to."""
    secrets = {}
    database = config.database
    if _HAS_PASSWORD.search(database):
        secrets[_DATABASE_SECRET], database = database, f"file:{_DATABASE_SECRET}"
    feeds = []
    for number, feed in enumerate(config.feeds, 1):
        if login := _LOGIN.fullmatch(feed.url):
            scheme, user, password, rest = login.groups()
            name = f"feed-{number}.secret"
            secrets[name] = unquote(password)
            moved = {"url": scheme + rest, "username": unquote(user), "password": f"file:{name}"}
            feed = feed.model_copy(update=moved)
        feeds.append(feed)
    return config.model_copy(update={"database": database, "feeds": tuple(feeds)}), secrets
