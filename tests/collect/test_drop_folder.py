import json
import sys
import threading

import pytest

from newslm.collect import drop_folder
from newslm.collect.drop_folder import sweep
from newslm.collect.import_files import import_paths
from newslm.errors import InputError
from newslm.ingest.files import ReadOptions


def line(text, number=1):
    return json.dumps({"id": f"urn:wire:{number}", "title": "News", "text": text}) + "\n"


@pytest.fixture
def project(make_project, monkeypatch):
    monkeypatch.setattr(drop_folder, "QUIET_SECONDS", 0)
    return make_project("poll.drop_folder=inbox")


@pytest.fixture
def inbox(project):
    project.config.poll.drop_folder.mkdir()
    return project.config.poll.drop_folder


def test_file_is_read_once_left_in_place_and_read_again_when_changed(project, inbox):
    (inbox / "desk").mkdir()
    (path := inbox / "desk" / "caf\udce9.jsonl").write_text(line("The ferry is late."))
    assert sweep(project).added == 1
    assert sweep(project).unchanged == 0
    path.write_text(line("The ferry is back in port."))
    assert sweep(project).updated == 1
    assert import_paths(project, [path], "news", ReadOptions()).unchanged == 1
    path.unlink()
    sweep(project)
    assert project.store.state.items("drop_folder") == {}


def test_file_that_is_still_growing_is_left(project, inbox):
    (path := inbox / "a.txt").write_text("The ferry is")

    class WriterGoesOn(threading.Event):
        def wait(self, timeout):
            path.write_text("The ferry is back in port.")

    assert sweep(project, stop=WriterGoesOn()).added == 0
    assert sweep(project).added == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells of a writer")
def test_file_whose_writer_has_stalled_is_left(project, inbox):
    with (inbox / "a.txt").open("w") as file:
        print("The ferry is", file=file, flush=True)
        assert sweep(project).added == 0
    assert sweep(project).added == 1


def test_unfinished_names_and_links_are_passed_over(project, inbox, tmp_path):
    for number, path in enumerate([inbox / ".a.jsonl", inbox / "a.PART", tmp_path / "private"]):
        path.write_text(line("Not yet.", number))
    (inbox / "link.jsonl").symlink_to(tmp_path / "private")
    assert sweep(project).added == 0
    (inbox / "a.PART").rename(inbox / "a.jsonl")
    assert sweep(project).added == 1


def test_broken_file_is_reported_once_and_kept(project, inbox):
    (inbox / "a.gz").write_bytes(b"\x1f\x8b\x08 broken")
    (inbox / "b.jsonl").write_text(line("The ferry is back."))
    first, second = sweep(project), sweep(project)
    assert (first.added, first.faulty, second.faulty) == (1, 1, 0)
    assert (inbox / "a.gz").exists()


def test_folder_that_cannot_be_read_is_named(make_project):
    with pytest.raises(InputError, match=r"poll\.drop_folder"):
        sweep(make_project("poll.drop_folder=absent/inbox"))
