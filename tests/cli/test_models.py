import gzip
import json

import pytest

from benchmarks.rig import judge
from newslm.cli.app import run
from tests import wire
from tests.ngram import slow

TEXT = "\n".join(line.replace("w", "é") for line in slow.sentences(0)) + "\n"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NEWSLM_CONFIG", raising=False)


def estimate(tmp_path, data, *options):
    (tmp_path / "text").write_bytes(data)
    assert run(["estimate", "text", "-o", "lm.arpa", *options]) == 0
    return (tmp_path / "lm.arpa").read_bytes()


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n\r\n").replace(" ", " \t").encode(),
        TEXT.replace("\n", "\r").encode(),
        "".join(f"<s> {line} </s>\n" for line in TEXT.splitlines()).encode(),
        gzip.compress(TEXT.encode()),
    ],
    ids=["mark", "wide", "legacy", "spacing", "returns", "markers", "gzip"],
)
def test_estimate_gives_one_model_however_the_text_is_saved(tmp_path, data):
    assert estimate(tmp_path, data) == estimate(tmp_path, TEXT.encode())


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--order", "5"],
        ["--smoothing", "shift-beta", "--threshold", "4"],
        ["--max-ngrams", "300"],
    ],
)
def test_score_agrees_with_kenlm_on_what_estimate_writes(tmp_path, capsys, options):
    estimate(tmp_path, TEXT.encode(), *options)
    lines = [line.replace("w", "é") for line in slow.sentences(1, words=50)]
    (tmp_path / "test").write_text("\n".join(lines), "utf-8")
    assert run(["score", "test", "--model", "lm.arpa", "--tokenized", "--json"]) == 0
    found, (logs, known) = (
        json.loads(capsys.readouterr().out),
        judge.scores(tmp_path / "lm.arpa", lines),
    )
    assert list(found) == ["tokens", "oov_rate", "perplexity", "perplexity_known"]
    assert found["perplexity_known"] == pytest.approx(judge.perplexity(logs[known]), rel=1e-4)
    assert found["perplexity"] == pytest.approx(judge.perplexity(logs - 6 * ~known), rel=1e-3)


def test_estimate_refuses_what_is_not_text_and_keeps_the_old_model(tmp_path, capsys):
    before = estimate(tmp_path, TEXT.encode())
    for data, cause in (
        (before, "ARPA model, not text"),
        (b" \n", "no words"),
        (b"\1\0\0\0\0\0\0\7" * 9, "not text"),
    ):
        (tmp_path / "text").write_bytes(data)
        assert run(["estimate", "text", "-o", "lm.arpa"]) == 1
        assert cause in capsys.readouterr().err
    assert (tmp_path / "lm.arpa").read_bytes() == before


def test_replay_scores_what_a_build_would_and_publishes_nothing(make_project, tmp_path, capsys):
    project = make_project()
    wire.put(project, wire.stories(range(6)))
    wire.put(project, [wire.story(4, 700)], "transcripts")
    call = ["-c", str(project.path), "replay", "--from", "2024-03-04", "--to", "2024-03-09"]
    assert run([*call, "--json", "--chart", "chart.svg"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert not project.config.models.exists()
    assert not project.store.builds.list()
    assert "<svg" in (tmp_path / "chart.svg").read_text()
    tests = {(row["date"], row["text"]) for row in found["days"]}
    assert tests == {("2024-03-04", "news"), ("2024-03-05", "news"), ("2024-03-05", "speech")}
    gain = next(g for g in found["gains"] if (g["text"], g["over"]) == ("news", "nightly"))
    assert gain["low"] < gain["gain"] < gain["high"]

    assert run(["-c", str(project.path), "build", "--date", "2024-03-04"]) == 0
    lines = [
        s for item in wire.stories([4]) for s in project.normalizer.sentences("", item["text"])
    ]
    logs, known = judge.scores(project.config.models / "current/lm.arpa", lines)
    row = next(row for row in found["days"] if row["model"] == "default")
    assert row["perplexity_known"] == pytest.approx(judge.perplexity(logs[known]), rel=0.01)
    assert run(call) == 0
    assert "over nightly" in capsys.readouterr().out


def test_replay_says_when_there_is_nothing_to_score(make_project, capsys):
    assert (
        run(
            ["-c", str(make_project().path), "replay", "--from", "2024-03-04", "--to", "2024-03-09"]
        )
        == 1
    )
    assert "both before and after" in capsys.readouterr().err
