"""Every name that users may rely on. To record new ones: ``python -m tests.promises.surface``."""

import dataclasses
import inspect
import json
import os
import re
import tempfile
from contextlib import chdir, closing
from pathlib import Path
from typing import get_args

import newslm
from newslm import config
from newslm.adaptation.methods.method_registry import METHODS
from newslm.operations.demo import MISHEARD, samples
from newslm.project.context import Project
from newslm.service.web.web_app import create_app
from tests.cli.terminal import call, commands, must
from tests.promises.newsroom import furnish
from tests.service.rig import serving

RECORD = Path(__file__).with_name("surface.txt")
ARGUMENTS = {  # for the commands with --json that need some
    "adapt": "script.txt -o story.arpa",
    "correct": "misheard.txt --threshold 0.1",
    "lexicon search": "storm",
    "lexicon show": "storm",
    "oov check": "script.txt",
    "pronunciations show": "storm",
    "pull": "{url} pulled",
    "replay": "--from {first} --to {last}",
    "rescore": "nbest.jsonl",
    "score": "script.txt",
    "stories show": "1",
    "wer": "script.txt script.txt",
}
NAMED_BY_DATA = ("weights", "files")  # objects whose keys are not names of ours


def recorded():
    return set(RECORD.read_text().splitlines())


def present():
    """Works in the present folder, which is empty."""
    furnish()
    with closing(Project.open(None, ["server.port=0"])) as project, serving(project) as url:
        json_keys = set(_json(url))
    return {*_command_line(), *_config(), *json_keys, *_server(), *_release(), *_api()}


def _command_line():
    for name, command in commands().items():
        typed = f"newslm {name}".strip()
        yield f"command {typed}"
        arguments = [p for p in command.params if p.param_type_name == "argument"]
        for place, argument in enumerate(arguments, 1):
            yield f"argument {typed} {place}"
            if argument.nargs < 0:
                yield f"argument {typed} {place} may be repeated"
            if not argument.required:
                yield f"argument {typed} {place} may be left out"
        types = (
            inspect.get_annotations(inspect.unwrap(command.callback)) if command.callback else {}
        )
        for option in (p for p in command.params if p not in arguments):
            for flag in (*option.opts, *option.secondary_opts):
                yield f"flag {typed} {flag}"
                yield from (f"flag {typed} {flag} {c}" for c in _choices(types.get(option.name)))


def _choices(annotation):
    for part in get_args(annotation):
        yield from [part] if isinstance(part, str) else _choices(part)


def _config():
    for key, field in config.keys().items():
        yield f"config {key}"
        yield from (f"config {key} {choice}" for choice in _choices(field.annotation))


def _json(url):
    """CSV has the same names as JSON, and its columns keep their places."""
    days = [day["date"] for day in must("oov", "history", "--json").json]
    Path("nbest.jsonl").write_text('{"id": "a", "text": "the storm", "acoustic": -9, "lm": -4}')
    Path("misheard.txt").write_text(MISHEARD)
    for name, command in commands().items():
        flags = {flag for parameter in command.params for flag in parameter.opts}
        if "--json" in flags:
            given = ARGUMENTS.get(name, "").format(first=days[0], last=days[0], url=url)
            typed = [*name.split(), *given.split()]
            keys = list(_keys(call(*typed, "--json").json))
            assert keys, f"{name} printed no key to record"
            yield from (f"json {name} {key}" for key in keys)
        if "--csv" in flags:
            header = call(*typed, "--csv").out.partition("\n")[0].split(",")
            yield from (f"csv {name} {place:02} {key}" for place, key in enumerate(header, 1))
    Path("storm.txt").write_text("\n\n".join(s.text for s in samples() if "Ysmerelle" in s.text))
    for method in METHODS:
        shown = must("adapt", "storm.txt", "-o", "story.arpa", "--method", method, "--json").json
        assert not shown["unchanged"], f"{method} did not show its keys"
        yield from (f"json adapt --method {method} {key}" for key in _keys(shown))


def _keys(value, path=""):
    if isinstance(value, list):
        for item in value:
            yield from _keys(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            if key not in NAMED_BY_DATA:
                yield from _keys(item, f"{path}.{key}")


def _server():
    with closing(Project.open()) as project:
        app = create_app(project)
        metrics = app.test_client().get("/metrics").text
    yield from (f"route {r.rule}" for r in app.url_map.iter_rules() if r.endpoint != "static")
    yield from (f"metric {name}" for name in re.findall(r"(?m)^newslm_\S+", metrics))


def _release():
    release = Path("models/current")
    manifest = json.loads((release / "manifest.json").read_text())
    yield from (f"manifest {key}" for key in _keys(manifest))
    yield from (f"release {name}" for name in manifest["files"])
    for name in (name for name in manifest["files"] if name.endswith(".tsv")):
        header = (release / name).read_text().partition("\n")[0].split("\t")
        yield from (f"release {name} {place} {key}" for place, key in enumerate(header, 1))


def _api():
    for name in newslm.__all__:
        found = getattr(newslm, name)
        yield f"api {name}"
        if dataclasses.is_dataclass(found):
            yield from (f"api {name}.{field.name}" for field in dataclasses.fields(found))
        for inner, member in vars(found).items():
            if inner.startswith("_") and (name, inner) != ("Project", "__init__"):
                continue
            yield f"api {name}.{inner}"
            if inspect.isfunction(member):
                for place, p in enumerate(inspect.signature(member).parameters.values()):
                    how = "by name" if p.kind is p.KEYWORD_ONLY else place
                    yield from [f"api {name}.{inner} {how} {p.name}"] * bool(place)


if __name__ == "__main__":
    os.environ["no_proxy"] = "127.0.0.1"
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        names = present() | recorded()  # a name never leaves the record
    RECORD.write_text("".join(f"{name}\n" for name in sorted(names)))
