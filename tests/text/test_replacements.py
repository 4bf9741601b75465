import pickle

import pytest

from newslm.errors import UsageError
from newslm.text.normalizer import Normalizer
from newslm.text.written import spellings, written_form

RULES = "# ours\n\nAC/DC = A.C. D.C.\nNICE\tNice\nport vane = Vâne\nC++ = C plus plus\nblah =\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_replacements_come_before_the_rules_in_any_encoding(tmp_path, encoding):
    path = tmp_path / "replacements.txt"
    path.write_text(RULES, encoding=encoding, newline="\r\n")
    said = Normalizer.load("en", path).sentences(
        "", "AC/DC blah play C++ in Port Vane, not Port Vanes."
    )
    assert said == ["A.C. D.C. play C plus plus in Vâne not Port Vanes"]


def test_the_version_follows_the_language_and_the_replacements(tmp_path):
    path = tmp_path / "replacements.txt"
    versions = [Normalizer.load(language).version for language in ("en", "en-GB", "fr")]
    for rules in ("a = b", "a = c"):
        path.write_text(rules)
        versions.append(Normalizer.load("en", path).version)
    assert len(set(versions)) == 5
    assert Normalizer.load("EN").version == versions[0]


def test_a_pickled_normalizer_needs_no_file(tmp_path):
    path = tmp_path / "replacements.txt"
    path.write_text(RULES, encoding="utf-8")
    original = Normalizer.load("en", path)
    path.unlink()
    copy = pickle.loads(pickle.dumps(original))
    assert (copy.version, copy.word("C++")) == (original.version, ["c", "plus", "plus"])


def test_a_bad_line_or_a_missing_file_is_named(tmp_path):
    path = tmp_path / "replacements.txt"
    with pytest.raises(UsageError, match=r"text\.replacements"):
        Normalizer.load("en", path)
    path.write_text("a = b\njust words\n")
    with pytest.raises(UsageError, match="line 2"):
        Normalizer.load("en", path)


@pytest.mark.parametrize(
    "typed", ["FBI", "FBI's", "CEOs", "U.S", "Zürich", "İzmir", "NATO", "p.m."]
)
def test_a_query_finds_the_token_that_the_normalizer_made(normalizer, typed):
    (token,) = normalizer("en").word(typed)
    assert token in spellings(typed)


def test_initialisms_are_written_without_dots():
    tokens = ["F.B.I.", "F.B.I.'s", "C.E.O.s", "p.m.", "iPhone"]
    assert list(map(written_form, tokens)) == ["FBI", "FBI's", "CEOs", "p.m.", "iPhone"]
