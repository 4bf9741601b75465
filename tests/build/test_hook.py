import json
import socket
import sys
import threading
import time
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import psutil
import pytest

from newslm.build.notify import hook_failure, retry_hook, run_hook
from newslm.release import folder


def publish(project, name="2024-03-01.1"):
    release = project.config.models / name
    release.mkdir(parents=True)
    folder.link(release)
    run_hook(project, release)
    return release


def python(code, *arguments):
    return "hook.command=" + json.dumps([sys.executable, "-S", "-c", code, *arguments])


@pytest.fixture
def receiver():
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            server.calls.append((self.headers["Authorization"], body))
            self.send_response(server.status)
            self.send_header("Location", "/elsewhere")
            while server.dripping:
                self.send_header("X-Wait", "1")
                self.flush_headers()
                time.sleep(0.1)
            self.end_headers()

        def log_message(self, *arguments):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.calls, server.status, server.dripping = [], 204, False
    server.url = f"http://127.0.0.1:{server.server_port}/s3cret"
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    server.dripping = False
    server.shutdown()
    server.server_close()


def test_command_gets_the_release_and_no_shell_reads_it(make_project):
    code = (
        "import os, sys; print(os.environ['NEWSLM_RELEASE'], *sys.argv[1:], file=open('out', 'w'))"
    )
    project = make_project(python(code, "{release}/lm.arpa", "$HOME; *"), folder="my project")
    release = publish(project)
    assert (project.path.parent / "out").read_text() == f"{release} {release}/lm.arpa $HOME; *\n"
    assert hook_failure(project) is None


def test_failure_keeps_the_release_and_is_retried_until_it_passes(make_project):
    project = make_project(python("print('s3cret'); open('up'); open('calls', 'a').write('x')"))
    release = publish(project)
    retry_hook(project)
    assert "status 1" in hook_failure(project)
    assert "s3cret" not in hook_failure(project)
    assert "s3cret" in (project.config.cache / "hook.log").read_text()
    assert folder.current(project.config.models) == release

    (project.path.parent / "up").touch()
    retry_hook(project)
    retry_hook(project)
    assert hook_failure(project) is None
    assert (project.path.parent / "calls").read_text() == "x"


def test_command_that_hangs_is_stopped_with_its_children(make_project):
    command = 'hook.command=["sh", "-c", "sleep 60 & echo $! > pid; wait"]'
    project = make_project(command, "hook.timeout_seconds=1")
    publish(project)
    assert "stopped after 1 s" in hook_failure(project)
    child = int((project.path.parent / "pid").read_text())
    try:
        psutil.Process(child).wait(0.5)
    except psutil.NoSuchProcess:
        pass
    except psutil.TimeoutExpired:
        assert psutil.Process(child).status() == psutil.STATUS_ZOMBIE


def test_shell_line_as_a_command_is_explained(make_project):
    project = make_project('hook.command=["no-such-program --key s3cret"]')
    publish(project)
    assert "Cannot run no-such-program: " in hook_failure(project)
    assert "in a list" in hook_failure(project)


def test_hook_cut_short_by_a_stop_counts_as_failed_once_its_time_is_up(make_project):
    project = make_project('hook.command=["sh", "-c", "sleep 0.2; kill -INT $PPID; sleep 9"]')
    with pytest.raises(KeyboardInterrupt):
        publish(project)
    assert hook_failure(project) is None
    later = project.now() + timedelta(minutes=5)
    project.now = lambda: later
    assert "before the hook had finished" in hook_failure(project)


def test_webhook_gets_the_release_and_the_token(make_project, receiver, monkeypatch):
    monkeypatch.setenv("HOOK_TOKEN", "t0ken")
    project = make_project(f"hook.url={receiver.url}", "hook.token=env:HOOK_TOKEN")
    release = publish(project)
    url = f"http://127.0.0.1:8750/releases/{release.name}/"
    told = {"release": release.name, "path": str(release), "url": url}
    assert receiver.calls == [("Bearer t0ken", told)]
    assert hook_failure(project) is None


@pytest.mark.parametrize("status", [307, 401, 503])
def test_webhook_is_retried_for_the_release_on_air(make_project, receiver, status):
    project = make_project(f"hook.url={receiver.url}")
    receiver.status = status
    publish(project)
    assert f"HTTP {status}" in hook_failure(project)

    older = project.config.models / "2024-02-29.1"
    older.mkdir()
    folder.link(older)
    receiver.status = 200
    retry_hook(project)
    assert [body["release"] for _, body in receiver.calls] == ["2024-03-01.1", older.name]
    assert hook_failure(project) is None


def test_dripping_webhook_meets_the_time_limit(make_project, receiver):
    receiver.dripping = True
    project = make_project(f"hook.url={receiver.url}", "hook.timeout_seconds=0.5")
    publish(project)
    assert "did not answer" in hook_failure(project)


def test_unreachable_webhook_does_not_show_its_address(make_project, capsys):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        project = make_project(f"hook.url=http://127.0.0.1:{deaf.getsockname()[1]}/s3cret")
        publish(project)
    assert "cannot be reached" in hook_failure(project)
    assert "s3cret" not in hook_failure(project) + "".join(capsys.readouterr())


def test_missing_secret_is_a_failure_of_the_hook_alone(make_project):
    project = make_project("hook.url=env:NEWSLM_TEST_UNSET")
    publish(project)
    assert "NEWSLM_TEST_UNSET" in hook_failure(project)
