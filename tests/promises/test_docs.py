"""What the docs tell users to type works, and the references match the code."""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import tomllib
import wave
from contextlib import closing
from pathlib import Path

import pytest

import newslm
from newslm.project.context import Project
from tests.cli.terminal import commands, must
from tests.feed_server import FeedServer, item, rss
from tests.lexicon import cmudict
from tests.service.rig import serving

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
REFERENCES = runpy.run_path(str(DOCS / "reference.py"))["PAGES"]
STORY = "The ferry sailed from Quillhaven at noon. The mayor said that the crossing was calm."


def blocks(page):
    """Each block's language and text."""
    return re.findall(r"(?ms)^```(\w+)\n(.*?)^```", page.read_text())


def follow(line, feed, settings=()):
    """Do what a line says, offline. Installing is left to `make install-check`."""
    words = shlex.split(re.sub(r"https?://\S+", feed, line), comments=True)
    match words:
        case []:
            pass
        case ["make", target]:
            planned = subprocess.check_output(["make", "-n", target], cwd=ROOT, text=True)
            for step in re.findall(r"(?m)^\.venv/bin/newslm .*", planned):
                follow(step, feed)
        case ["." | "source", ".venv/bin/activate"] | ["pip", "install", *_]:
            pass
        case ["cd", folder]:
            os.chdir(folder)
        case ["echo", text, ">", name]:
            Path(name).write_text(f"{text}\n")
        case ["cp", source, "."] if "cmudict" in source:  # a cut of it, which trains quickly
            Path("cmudict-en-us.dict").write_text(cmudict.cut(re.findall(r"\w+", STORY.lower())))
        case ["(umask", *_]:
            subprocess.run(line, shell=True, check=True)
        case ["newslm", "pull", _, *arguments]:
            on_loopback = [*settings, "server.host=127.0.0.1", "server.port=0"]
            with closing(Project.open(None, on_loopback)) as project, serving(project) as url:
                Path("../second-host").mkdir()
                shutil.copy("read.token", "../second-host")
                os.chdir("../second-host")
                must("pull", url, *arguments)
        case ["newslm" | ".venv/bin/newslm", *arguments]:
            if "import" in arguments:  # the user's own text
                own = Path(arguments[arguments.index("import") + 1])
                own.mkdir()
                (own / "story.txt").write_text(f"The {own.name} said so. {STORY}")
            once = ["--once"] * (arguments[-1] == "run")  # a daemon would not end
            must(*(f"--set={setting}" for setting in settings), *arguments, *once)
        case _:
            pytest.fail(f"Teach this test to follow: {line}")


@pytest.mark.parametrize("page", ["README.md", "docs/getting-started.md"])
def test_commands_on_the_first_pages_work_in_order(page, here):
    with FeedServer() as server:
        feed = server.serve("/news.rss", rss(item("Ferry sails", STORY, guid="1")))
        settings = []
        for language, text in blocks(ROOT / page):
            if language == "sh":
                for line in text.replace("\\\n", "").splitlines():
                    follow(line, feed, settings)
            elif language == "toml" and page != "README.md":
                for section, keys in tomllib.loads(text).items():
                    settings += [f"{section}.{key}={value}" for key, value in keys.items()]
            elif "speech.wav" in text:
                with wave.open("speech.wav", "wb") as silence:
                    silence.setparams((1, 2, 16_000, 0, "NONE", ""))
                    silence.writeframes(bytes(16_000))
                exec(text, names := {})
                assert names["decoder"].lookup_word("quillhaven")
    projects = list(here.rglob("newslm.toml"))
    assert projects
    assert all(path.with_name("models").joinpath("current/lm.arpa").is_file() for path in projects)


@pytest.mark.pinned
@pytest.mark.parametrize("name", REFERENCES)
def test_reference_is_what_the_code_gives(name):
    assert (DOCS / name).read_text() == REFERENCES[name](), "Run `python docs/reference.py`."


def test_every_command_that_a_page_or_a_message_names_exists_with_its_flags():
    known = commands()
    for path in [*PAGES, *ROOT.glob("daemon/**/*.py"), *ROOT.glob("storage/**/*.py")]:
        for typed in re.findall(r"`newslm ([a-z][^`\n{]*)`", path.read_text()):
            first, second, *_ = [*typed.split(), ""]
            grouped = second.isalpha() and hasattr(known.get(first), "commands")
            command = known.get(f"{first} {second}" if grouped else first)
            assert command, (path.name, typed)
            flags = {flag for p in command.params for flag in (*p.opts, *p.secondary_opts)}
            assert set(re.findall(r"--[\w-]+", typed)) <= flags | {"--help"}, (path.name, typed)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_that_exist(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_python_page_names_the_whole_api():
    page = (DOCS / "python.md").read_text()
    methods = [name for name in vars(newslm.Project) if not name.startswith("_")]
    assert [name for name in [*newslm.__all__, *methods] if f"`{name}" not in page] == []
