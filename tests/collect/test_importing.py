import csv
import gzip
import io
import json
from contextlib import contextmanager
from datetime import UTC, datetime

import pytest

from newslm.collect.import_files import import_paths
from newslm.collect.store_stories import store_stories
from newslm.errors import NewslmError, UsageError
from newslm.ingest.files import ReadOptions
from newslm.ingest.story import Story

ARPA = b"\\data\\\nngram 1=3\n\n\\1-grams:\n-99\t<s>\n-0.3\t</s>\n-0.3\tferry\n\n\\end\\\n"


def records(*texts, prefix="", **more):
    return [
        {"id": f"{prefix}{n}", "published": "2020-03-01T09:00:00Z", "title": text, "text": text}
        | more
        for n, text in enumerate(texts, 1)
    ]


def write(path, rows, encoding="utf-8"):
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding=encoding, newline="") as file:
        if path.suffix == ".csv":
            csv.writer(file).writerows([rows[0], *(row.values() for row in rows)])
        else:
            file.writelines(json.dumps(row) + "\n" for row in rows)
    return path


def take(project, *paths, kind="news"):
    return import_paths(project, paths, kind, ReadOptions())


def titles(project):
    return sorted(story.title for story in project.store.stories.list(project.now()))


@pytest.fixture
def project(make_project):
    return make_project()


def test_same_records_in_another_format_or_encoding_are_not_stored_again(project, tmp_path):
    rows = records("Café opens", "Pier closes")
    assert take(project, write(tmp_path / "a.jsonl", rows)).added == 2
    report = take(project, tmp_path / "a.jsonl", write(tmp_path / "b.csv", rows, "utf-16"))
    assert (report.added, report.updated, report.unchanged) == (0, 0, 4)


@pytest.mark.parametrize("more", [{}, {"source": "wire"}, {"prefix": "row"}])
def test_files_that_number_their_rows_alike_do_not_collide(make_project, tmp_path, more):
    one = write(tmp_path / "in" / "a.csv", records("Ferry returns", "Pier closes", **more))
    two = write(tmp_path / "in" / "b.csv", records("Bakers win", "Rain due", **more))
    assert take(make_project(), one, two).added == 4
    assert take(make_project(folder="other"), tmp_path / "in").added == 4


def test_new_export_under_the_old_name_replaces_nothing(project, tmp_path):
    for text in ("Ferry returns", "Bakers win"):
        take(project, write(tmp_path / "export.csv", records(text)))
    assert titles(project) == ["Bakers win", "Ferry returns"]


@pytest.mark.parametrize("more", [{"prefix": "urn:wire:"}, {"prefix": "s", "source": "wire"}])
def test_revision_may_come_in_another_file(project, tmp_path, more):
    take(project, write(tmp_path / "a.jsonl", records("Ferry late", **more)))
    assert take(project, write(tmp_path / "b.csv", records("Boat is back", **more))).updated == 1
    assert titles(project) == ["Boat is back"]


@pytest.mark.parametrize("step", [1, -1])
def test_kill_finds_its_story_from_another_file(project, step):
    files = {
        "a.xml": Story("Ferry sinks", "It sank.", "urn:wire:1"),
        "b.xml": Story("", "", "urn:wire:1", killed=True),
    }
    for name, story in list(files.items())[::step]:
        store_stories(project, [story], "news", name)
    assert titles(project) == []


def test_alerts_with_the_same_words_stay_two_stories(project):
    alerts = [Story("Urgent", "More soon.", f"urn:wire:{n}") for n in (1, 2)]
    full = [Story(f"Story {n}", f"Text {n}.", f"urn:wire:{n}", version=2) for n in (1, 2)]
    store_stories(project, alerts + full, "news", "wire")
    assert titles(project) == ["Story 1", "Story 2"]


def test_report_says_what_was_skipped_and_the_bar_reaches_its_end(project, tmp_path):
    path = write(tmp_path / "a.jsonl", records("Ferry returns", "", "Pier closes"))
    path.write_text(path.read_text() + '{"text": broken}\n')
    bars = {}

    @contextmanager
    def progress(label, total):
        bars[label] = (total, steps := [])
        yield steps.append

    project.progress = progress
    report = take(project, path)
    assert (report.added, report.skipped.total(), report.faulty) == (2, 2, 1)
    assert "a.jsonl" in report.faults[0].detail
    assert bars["Importing"][0] == sum(bars["Importing"][1]) == path.stat().st_size


def test_news_past_the_limit_of_age_is_not_taken_back(make_project):
    project = make_project("keep.news_days=30")
    old = [Story("Old", "Text.", published=datetime(2020, 3, 1, tzinfo=UTC))]
    assert store_stories(project, old, "news", "a").skipped == {"older than keep.news_days": 1}
    assert store_stories(project, old, "background", "a").added == 1


def test_missing_file_is_refused_before_anything_is_stored(project, tmp_path):
    with pytest.raises(UsageError, match="absent"):
        take(project, write(tmp_path / "a.jsonl", records("Ferry")), tmp_path / "absent")
    assert titles(project) == []


def test_arpa_is_stored_only_as_background_and_only_if_sound(project, tmp_path):
    (model := tmp_path / "lm.gz").write_bytes(gzip.compress(ARPA))
    (broken := tmp_path / "cut.arpa").write_bytes(ARPA[:30])
    with pytest.raises(UsageError, match="--as background"):
        take(project, model)
    assert take(project, model, kind="background").background == "lm.gz"
    with pytest.raises(NewslmError):
        take(project, broken, kind="background")
    project.store.background.export(stored := io.BytesIO())
    assert stored.getvalue() == ARPA
