"""Whatever stops the next build, `doctor` has found it."""

import sys

import pytest

from tests.cli.terminal import call, must
from tests.withheld.conftest import desk, first_release, here  # noqa: F401

pytestmark = pytest.mark.usefixtures("desk")


def faults(*options):
    findings = call(*options, "doctor", "--json").json
    return " ".join(finding["message"] for finding in findings if finding["result"] == "fault")


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("pronunciations.dictionary=absent.dict", "There is no dictionary at"),
        ("pronunciations.dictionary=newslm.db", "is no dictionary"),
        ('exports.formats=["kenlm"]', "The kenlm export needs"),
        ('exports.formats=["kaldi"]', "The kaldi export needs"),
        ('exports.formats=["flashlight"]', "The flashlight export needs"),
        ("text.replacements=absent.tsv", "absent.tsv"),
        ("language=it", "0 are in the language 'it'"),
        ("model.max_ngrams=5", "Raise model.max_ngrams"),
    ],
)
def test_a_setting_that_stops_a_build_is_a_fault(setting, cause, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setitem(sys.modules, "kaldilm", None)
    assert faults() == ""
    assert cause in faults("--set", setting)
    assert call("--set", setting, "build").code != 0


def test_a_folder_named_current_and_a_missing_tool_are_both_named(desk):  # noqa: F811
    (current := desk.folder / "models/current").unlink()
    current.mkdir()
    (current / "mine.txt").touch()
    found = faults("--set", "pronunciations.dictionary=absent.dict")
    assert "must be a link" in found and "There is no dictionary" in found


def test_a_store_with_no_usable_story_is_named():
    must("stories", "drop", "--source", "wire")
    findings = {finding["check"]: finding for finding in call("doctor", "--json").json}
    assert "There are no stories" in findings["text"]["message"]
