"""A newswire on loopback and real newslm processes, for the tests and the soak runs."""

import json
import os
import random
import signal
import subprocess
import sys
import threading
import time
from collections import Counter, defaultdict
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.sax.saxutils import escape

import psutil

from newslm.project.context import Project
from newslm.release import folder, manifest

FAULTS = ("hangs", "drips", "endless", "error", "login")

_WHO = ["the mayor", "the council", "the harbour master", "a spokesman", "the union", "the court"]
_DID = ["said that", "denied that", "was told that", "has agreed that", "warned that"]
_WHAT = ["the new bridge", "the old market", "the ferry", "the school", "the water supply"]
_WILL = ["will open", "would close", "could be sold", "must be repaired", "is to be moved"]
_WHEN = ["in the spring", "next week", "after the vote", "before the end of the year", "soon"]
_GOODS = [
    *("apples", "barley", "bread", "bricks", "butter", "cheese", "coal", "coffee", "copper"),
    *("cotton", "eggs", "fish", "flour", "glass", "honey", "iron", "leather", "milk", "oats"),
    *("paper", "rice", "salt", "sand", "steel", "sugar", "tea", "timber", "wheat", "wool"),
]


def story_text(seed, name=None, sentences=6):
    """Fictional news in which ``name`` is prominent.

    Each sentence starts and ends with a list of its own, or a build would take it for a near copy.
    """
    chance, lines = random.Random(seed), []
    pick = chance.choice
    for n in range(sentences):
        who = f"the minister {name}" if name and n % 2 == 0 else pick(_WHO)
        first, last = ("{}, {}, {} and {}".format(*chance.sample(_GOODS, 4)) for _ in range(2))
        said = f"{who} {pick(_DID)} {pick(_WHAT)} {pick(_WILL)} {pick(_WHEN)}"
        lines.append(f"{first.capitalize()} were short when {said}, for want of {last}.")
    return " ".join(lines)


def new_name(chance):
    syllables = [consonant + vowel for consonant in "bdkmnrstv" for vowel in "aeio"]
    return "".join(chance.choices(syllables, k=4)).title()


class Wire(ThreadingHTTPServer):
    """Serves RSS at any path. A path that starts with one of ``FAULTS`` misbehaves that way."""

    request_queue_size = 128

    def __init__(self, shown=100):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.shown = shown  # the latest stories of each feed
        self.items = defaultdict(list)
        self.titles = []
        self.requests = Counter()
        self.faulty = True
        self.closing = threading.Event()

    def url(self, feed="news"):
        return f"http://127.0.0.1:{self.server_port}/{feed}"

    def publish(self, name=None, *, feed="news", title=None, when=None, count=1):
        for _ in range(count):
            number = len(self.titles)
            self.titles.append(title or f"Report {number} from the council")
            self.items[feed].append(
                f"<item><guid isPermaLink='false'>story-{number}</guid>"
                f"<title>{escape(self.titles[-1])}</title>"
                f"<pubDate>{format_datetime(when or datetime.now(UTC))}</pubDate>"
                f"<description>{escape(story_text(number, name))}</description></item>"
            )

    def handle_error(self, request, client_address):
        if not isinstance(sys.exception(), ConnectionError):  # clients are killed and cut off
            super().handle_error(request, client_address)

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()
        return self

    def __exit__(self, *error):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        wire, feed = self.server, self.path[1:].partition("?")[0]
        wire.requests[feed] += 1
        fault = feed.partition("/")[0] if wire.faulty else None
        if fault == "hangs":
            wire.closing.wait(120)
            return
        self.send_response(500 if fault == "error" else 200)
        self.send_header("Content-Type", "text/html" if fault == "login" else "application/rss+xml")
        self.end_headers()
        if fault == "login":
            self.wfile.write(b"<!doctype html><html><body><form>Please sign in</form></html>")
            return
        self.wfile.write(b'<?xml version="1.0"?><rss version="2.0"><channel><title>Wire</title>')
        while fault in ("drips", "endless") and not wire.closing.wait(0.2 * (fault == "drips")):
            self.wfile.write(b" " * (1 if fault == "drips" else 65536))
        self.wfile.write("".join(wire.items[feed][-wire.shown :]).encode() + b"</channel></rss>")

    def log_message(self, *arguments):
        pass


def write_config(home, feeds=(), database=None, **sections):
    """A config that polls often and serves its page on any free port. Gives its path."""
    defaults = {
        "poll": {"interval_seconds": 0.5},
        "server": {"port": 0},
        "log": {"format": "json"},
        "build": {"workers": 1},
    }
    lines = [f"database = {json.dumps(database)}"] if database else []
    lines += [f"{key} = {json.dumps(v)}" for key, v in sections.items() if isinstance(v, str)]
    for name in defaults | {key: v for key, v in sections.items() if isinstance(v, dict)}:
        values = defaults.get(name, {}) | sections.get(name, {})
        lines += [f"[{name}]", *(f"{key} = {json.dumps(value)}" for key, value in values.items())]
    lines += [f"[[feeds]]\nurl = {json.dumps(url)}" for url in feeds]
    home.mkdir(parents=True, exist_ok=True)
    (home / "newslm.toml").write_text("\n".join(lines) + "\n")
    return home / "newslm.toml"


def poll_and_build(config, days_ago=0):
    """A day's work, in this process. Done in the past, it leaves a daemon owing a build."""
    from newslm.build.run_build import build
    from newslm.collect.poll import poll

    with closing(Project.open(config)) as project:
        project.now = lambda: datetime.now(UTC) - timedelta(days=days_ago)
        poll(project)
        build(project)


@contextmanager
def serving(project):
    """The daemon's server alone, in this process. Gives its URL."""
    from newslm.service.web.server import StatusServer

    with closing(StatusServer()) as server:
        server.configure(project)
        server.listen()
        yield server.url


def on_air(config):
    """The name of the current release, which must be whole."""
    release = folder.current(config.parent / "models")
    assert release, "models/current is missing"
    assert manifest.damaged_files(release) == [], f"{release} is damaged"
    return release.name


def stored_titles(config):
    with closing(Project.open(config)) as project:
        return sorted(story.title for story in project.store.stories.list(project.now()))


def command(config, *arguments):
    return [sys.executable, "-m", "newslm", "-c", str(config), *map(str, arguments)]


def newslm(config, *arguments, code=0):
    """Run a command to its end. ``code`` is the exit code that it must give, or None for any."""
    done = subprocess.run(command(config, *arguments), capture_output=True, text=True, timeout=600)
    assert code in (None, done.returncode), f"{arguments} gave {done.returncode}: {done.stderr}"
    return done


def wait_for(condition, what, seconds=400):
    """The limit allows for a first build, which compiles, on a busy machine."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s for {what}"
        time.sleep(0.02)
    return found


def words_on_air(config):
    with suppress(FileNotFoundError):
        return (config.parent / "models/current/words.txt").read_text().split()
    return []


class Daemon:
    """`newslm run`, with its JSON log read as it comes."""

    def __init__(self, config, *options, **environment):
        self.process = subprocess.Popen(
            command(config, *options, "run"),
            stderr=subprocess.PIPE,
            text=True,
            env=os.environ | environment,
        )
        self.lines = []
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def _read(self):
        with self.process.stderr as stream:
            for line in stream:
                self.lines.append(line)

    @property
    def log(self):
        return "".join(self.lines)

    def events(self, name, containing="", **fields):
        found = [json.loads(line) for line in self.lines if line[0] == "{" and containing in line]
        return [event for event in found if event.items() >= (fields | {"event": name}).items()]

    def wait(self, name, count=1, containing="", **fields):
        """The ``count``th event of that name."""

        def seen():
            assert self._reader.is_alive(), "the daemon ended"
            return self.events(name, containing, **fields)[count - 1 :]

        try:
            return wait_for(seen, f"{name} {containing} {fields}")[0]
        except AssertionError as error:
            raise AssertionError(f"{error}\n{''.join(self.lines[-30:])}") from None

    def build_process(self):
        def builds():
            children = psutil.Process(self.process.pid).children()
            return [child for child in children if "newslm.service.child" in child.cmdline()]

        return wait_for(builds, "a build")[0]

    def reload(self):
        self.process.send_signal(signal.SIGHUP)

    def stop(self):
        self.process.terminate()
        code = self.process.wait(60)
        self._reader.join(10)
        return code

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.kill()
        self.process.wait()
