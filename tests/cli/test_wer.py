import json

import pytest

from newslm.cli.app import run

SAID = ["The FBI found 21 boats.", "It rained on Monday."]
HEARD = ["the f.b.i. found twenty one goats", "it rained monday"]


@pytest.fixture
def wer(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NEWSLM_CONFIG", raising=False)

    def score(said, heard, *options, encoding="utf-8", end="\n"):
        for name, lines in (("said", said), ("heard", heard)):
            (tmp_path / name).write_bytes("".join(line + end for line in lines).encode(encoding))
        return (run(["wer", "said", "heard", *options]), *capsys.readouterr())

    return score


def kaldi(lines):
    return [f"news-{n:03} {line}" for n, line in enumerate(lines)]


def trn(lines, score=""):
    return [f"{line} (news-{n:03}{score})" for n, line in enumerate(lines)]


@pytest.mark.parametrize(
    ("said", "heard", "options"),
    [
        (SAID, HEARD, {}),
        (SAID, HEARD, {"encoding": "utf-16", "end": "\r\n"}),
        (kaldi(SAID), kaldi(HEARD)[::-1], {"encoding": "utf-8-sig"}),
        (trn(SAID), trn(HEARD, " -4120"), {}),
        (kaldi(SAID), trn(line.upper() for line in HEARD), {}),
        ([*SAID, ""], [f"<s> {HEARD[0]} [noise]", "it(2) rained <unk> monday </s>"], {}),
    ],
    ids=["plain", "windows", "kaldi", "trn", "mixed", "marks"],
)
def test_every_layout_gives_the_same_errors_in_spoken_form(wer, said, heard, options):
    code, out, _ = wer(said, heard, "--json", **options)
    found = json.loads(out)
    assert (code, found["words"], found["wer"]) == (0, 10, 0.2)
    assert (found["substitutions"], found["deletions"], found["insertions"]) == (1, 1, 0)
    assert found["wer_low"] < 0.2 < found["wer_high"]
    assert found["new_words"] is None


def test_utterance_without_a_hypothesis_counts_as_deleted(wer):
    _, out, err = wer(kaldi(SAID), kaldi(HEARD)[:1])
    assert "50.00% (95% interval" in out
    assert "No hypothesis for 1 utterance" in err


def test_empty_line_is_an_empty_hypothesis(wer):
    assert json.loads(wer(SAID, ["", HEARD[1]], "--json")[1])["deletions"] == 7


def test_plain_lines_that_start_with_numbers_keep_them(wer):
    said, heard = ["21 boats sank", "3 came home"], ["twenty one boats sank", "three came home"]
    found = json.loads(wer(said, heard, "--json")[1])
    assert (found["words"], found["wer"]) == (7, 0)


@pytest.mark.parametrize(
    ("said", "heard", "message"),
    [
        (SAID, HEARD[:1], "has 2 lines"),
        (kaldi(SAID), HEARD, "Give both ids"),
        (kaldi(SAID)[:1], kaldi(HEARD), "news-001"),
        (kaldi(SAID) * 2, kaldi(HEARD), "twice"),
        ([], [], "holds no words"),
    ],
)
def test_files_that_do_not_match_are_refused(wer, said, heard, message):
    code, out, err = wer(said, heard)
    assert (code, out) == (1, "")
    assert message in err
