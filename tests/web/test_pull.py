import itertools
import json
import multiprocessing
import os
import random
import shlex
import shutil
import signal
import sys
import threading
from pathlib import Path

import pytest
from werkzeug import Request, Response
from werkzeug.serving import make_server

from newslm.pull import remote
from newslm.pull.local_copies import LocalCopies
from newslm.pull.run_pull import pull
from newslm.release import folder, manifest
from newslm.service.web.web_app import create_app
from tests.cli.terminal import call, must

BIG = 300_000
CURRENT = Path("copy/current")


class Source:
    """The daemon's own app, with a place between it and the client where things go wrong."""

    def __init__(self, project):
        self.models, self.app = project.config.models, create_app(project)
        self.model = manifest.read(folder.current(self.models))
        self.numbers = itertools.count(1)
        self.asked = []  # the name and the range of each file that was asked for
        self.before = lambda name: None
        self.after = lambda name, response: response

    def publish(self):
        name = f"2030-01-01.{next(self.numbers)}"
        with folder.draft(self.models, name) as draft:
            (draft / "kaldi").mkdir()
            (draft / "lm.arpa").write_bytes(random.Random(name).randbytes(BIG))
            for path, text in (
                ("words.txt", name),
                ("kaldi/words.txt", name),
                ("same.txt", "same"),
            ):
                (draft / path).write_text(text)
            (draft / "kaldi/empty").touch()
            folder.link(folder.seal(draft, self.model.model_copy(update={"release": name})))
        return name

    def __call__(self, environ, respond):
        request = Request(environ)
        if name := "/".join(request.path.split("/")[3:]):
            self.asked.append((name, request.headers.get("Range")))
        self.before(name)
        response = self.after(name, Response.from_app(self.app, environ, buffered=True))
        return response(environ, respond)


@pytest.fixture
def source(project, monkeypatch):
    monkeypatch.setattr(remote, "PAUSES", (0, 0))
    source = Source(project)
    server = make_server("127.0.0.1", 0, source, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    source.url = f"http://127.0.0.1:{server.port}"
    source.first = source.publish()
    yield source
    server.shutdown()


def pulled(source, *options):
    source.asked.clear()
    return must("pull", source.url, "copy", "--json", *options).json


def whole():
    """The name of the release in the copy, which must have all its files."""
    assert manifest.damaged_files(CURRENT) == []
    return manifest.read(CURRENT).release


def cut(response, length):
    """The headers still promise all of it."""
    response.response = [response.data[:length]]
    return response


def test_it_fetches_only_what_changed_and_follows_a_rollback(source):
    assert pulled(source)["changed"]
    assert whole() == source.first
    times = {path: path.lstat().st_mtime_ns for path in Path("copy").glob("[!.]*")}
    assert (pulled(source)["changed"], source.asked) == (False, [])
    assert times == {path: path.lstat().st_mtime_ns for path in Path("copy").glob("[!.]*")}

    second = source.publish()
    assert pulled(source)["release"] == whole() == second
    assert "same.txt" not in dict(source.asked)
    folder.link(source.models / source.first)
    assert (pulled(source)["changed"], source.asked, whole()) == (True, [], source.first)
    third = source.publish()
    pulled(source)
    assert {path.name for path in Path("copy").glob("2*")} == {source.first, third}
    must("pull", f"{source.url}/releases/{second}/", "copy")
    assert whole() == second


def test_only_the_files_asked_for(source):
    def files():
        return {str(p.relative_to(CURRENT)) for p in CURRENT.rglob("[!.]*") if p.is_file()}

    pulled(source, "--only", "kaldi", "--only", "s*.txt")
    assert files() == {"kaldi/words.txt", "kaldi/empty", "same.txt", "manifest.json"}
    wrong = call("pull", source.url, "copy", "--only", "kenlm")
    assert (wrong.code, "It has: kaldi, lm.arpa" in wrong.err) == (2, True)
    assert pulled(source)["changed"]
    assert whole() == source.first


def test_the_command_runs_after_each_change_until_it_succeeds(source):
    code = "import sys; open('ready'); print(sys.argv[1], file=open('told', 'a'))"
    run = ("--run", shlex.join([sys.executable, "-S", "-c", code, "{release}"]))
    failed = call("pull", source.url, "copy", *run)
    assert (failed.code, "next pull runs it again" in failed.err, whole()) == (
        1,
        True,
        source.first,
    )
    Path("ready").touch()
    assert [pulled(source, *run)["command_ran"] for _ in range(2)] == [True, False]
    second = source.publish()
    pulled(source, *run)
    assert [Path(line).name for line in Path("told").read_text().split()] == [source.first, second]


def test_a_cut_connection_is_resumed_in_the_same_run_or_the_next(source):
    source.after = lambda name, r: cut(r, 100_000) if name == "lm.arpa" else r
    assert pulled(source)["bytes_fetched"] < BIG + 5000
    assert whole() == source.first

    second, lengths = source.publish(), iter([200_000])
    source.after = lambda name, r: cut(r, next(lengths, 0)) if name == "lm.arpa" else r
    failed = call("pull", source.url, "copy")
    assert (failed.code, "resume" in failed.err, whole()) == (1, True, source.first)
    source.after = lambda name, response: response
    assert pulled(source)["bytes_fetched"] < BIG / 2
    assert whole() == second


def test_a_server_that_ignores_ranges_and_a_part_that_went_bad(source):
    data = (source.models / "current/lm.arpa").read_bytes()
    part = Path("copy/.pull/parts", manifest.sha256(source.models / "current/lm.arpa"))
    for start, ignores in ((data[:1000], True), (b"x" * 1000, False), (data + b"x", False)):
        shutil.rmtree("copy", ignore_errors=True)
        part.parent.mkdir(parents=True)
        part.write_bytes(start)
        source.after = lambda name, r, on=ignores: Response(data) if on and name == "lm.arpa" else r
        pulled(source)
        assert whole() == source.first


@pytest.mark.parametrize("damage", [b"x" * BIG, b"short", None])
def test_a_damaged_file_on_the_server_changes_nothing(source, damage):
    pulled(source)
    file = source.models / source.publish() / "lm.arpa"
    file.write_bytes(damage) if damage else file.unlink()
    failed = call("pull", source.url, "copy")
    assert (failed.code, "lm.arpa" in failed.err, whole()) == (1, True, source.first)


def test_a_damaged_copy_is_replaced_and_other_files_are_left(source):
    pulled(source)
    (CURRENT / "words.txt").write_text("damaged")
    graph = CURRENT.resolve() / "HCLG.fst"
    graph.write_text("somebody's work")
    assert (pulled(source, "--keep", "0")["changed"], whole()) == (True, source.first)
    assert [path for path in graph.parent.rglob("*") if path.is_file()] == [graph]


@pytest.mark.parametrize("pruned", [True, False])
def test_a_release_that_is_replaced_in_mid_download_is_never_linked(source, pruned):
    published = []

    def replace(name):
        if name == "same.txt" and not published:
            published.append(source.publish())
            if pruned:
                folder.discard(source.models / source.first)

    source.before = replace
    pulled(source)
    assert [path.name for path in Path("copy").glob("2*")] == [whole()] == published
    assert list(Path("copy/.pull/parts").iterdir()) == []


def pull_and_die(url, target, step):
    """SIGKILL comes just before the process changes its folder for the ``step``th time."""
    steps = itertools.count(1)
    changing = {"os.rename", "os.symlink", "os.remove", "os.rmdir", "os.truncate", "os.utime"}

    def watch(event, arguments):
        is_write = event == "open" and arguments[2] & os.O_WRONLY
        if (event in changing or is_write) and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(watch)
    pull(url, target, keep=0)


def test_a_kill_at_any_step_leaves_a_whole_release(source, here, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))  # for the preload
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload([__name__])
    pulled(source)
    Path("copy").rename("start")
    second, seen = source.publish(), []
    for step in itertools.count(1):
        shutil.copytree("start", "copy", symlinks=True)
        process = processes.Process(target=pull_and_die, args=(source.url, here / "copy", step))
        process.start()
        process.join()
        if process.exitcode != -signal.SIGKILL:
            break
        seen.append(whole())
        pull(source.url, Path("copy"), keep=0)
        assert whole() == second
        assert {path.name for path in Path("copy").iterdir()} == {".pull", "current", second}
        shutil.rmtree("copy")
    assert (process.exitcode, set(seen)) == (0, {source.first, second})
    assert len(seen) >= 30


FILE = {"sha256": "0" * 64, "bytes": 1}
UNSAFE = ["../out", "/out", "a/../../out", ".pulled.json", "a//b", "", "-rf", "a\\b", "a\n", "a\0"]


def test_no_name_from_the_server_is_trusted(source, here):
    answers = [{"files": {name: FILE}} for name in UNSAFE]
    answers += [{"files": {"a": FILE, "a/b": FILE}}, {"files": {"a": FILE | {"sha256": "../out"}}}]
    answers += [{"release": name, "current": name} for name in ("../out", "current", ".pull")]
    for answer in answers:
        source.after = lambda name, r, answer=answer: Response(json.dumps(r.json | answer))
        failed = call("pull", source.url, "deep/copy")
        assert (failed.code, "did not answer as newslm does" in failed.err) == (1, True), answer
    assert [path.name for path in here.glob("deep/**/*") if not path.is_dir()] == ["lock"]
    assert source.asked == []


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        (lambda name, r: Response(b"x" * 2 * BIG) if name else r, "more of"),
        (lambda name, r: Response(status=302, headers={"Location": "/other"}), "Redirects"),
        (lambda name, r: Response("<html>Please sign in"), "Check the URL"),
        (lambda name, r: Response(status=404), "serves no releases"),
        (lambda name, r: Response(r.data.replace(b": 300000", b": 3" + b"0" * 18)), "MB free"),
    ],
)
def test_a_wrong_answer_is_named(source, answer, said):
    source.after = answer
    failed = call("pull", source.url, "copy")
    assert (failed.code, said in failed.err, CURRENT.exists()) == (1, True, False), failed


def test_the_token_comes_from_a_secret_and_is_never_shown(source, open_project, monkeypatch):
    Path("read.token").write_text("sesame\n")
    source.app = create_app(open_project("server.token=file:read.token"))
    assert "wants a token" in call("pull", source.url, "copy").err
    for wrong in ([source.url, "--token", "sesame"], [source.url.replace("//", "//a:sesame@")]):
        refused = call("pull", *wrong, "copy")
        assert (refused.code, "sesame" in refused.err) == (2, False)
    pulled(source, "--token", "file:read.token")
    monkeypatch.setenv("NEWSLM_TOKEN", "sesame")
    pulled(source)


def test_it_keeps_out_of_a_projects_models_and_of_another_pulls_way(source):
    assert call("pull", source.url, "models").code == 2
    assert not Path("models/.pull").exists()
    with LocalCopies(Path("copy")).locked():
        assert "Another pull" in call("pull", source.url, "copy").err
