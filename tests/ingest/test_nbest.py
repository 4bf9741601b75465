import gzip
import json

import pytest

from newslm.errors import InputError, UsageError
from newslm.ingest.nbest import Hypothesis, Utterance, read_nbest


@pytest.fixture
def write(tmp_path):
    def write(text, name="words_text"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / name

    return write


def test_kaldi_lists_take_their_costs_from_beside_them_in_order_of_rank(write):
    write("show_1-10 3\nshow_1-2 2.5\nshow_2-1 -1e1\n", "ac_cost")
    write(gzip.compress(b"show_1-10 4\nshow_1-2 5\nshow_2-1 6\n"), "lm_cost.gz")
    assert read_nbest(write("show_1-10 a b \r\nshow_2-1\r\n\r\nshow_1-2\tc\r\n")) == [
        Utterance("show_1", "show", [Hypothesis("c", -2.5, -5), Hypothesis("a b", -3, -4)]),
        Utterance("show_2", "show", [Hypothesis("", 10, -6)]),
    ]


@pytest.mark.parametrize(
    ("name", "story"),
    [("utt7", ""), ("news-a_003", "news-a"), ("Talk_2010-0001605-0002400", "Talk_2010")],
)
def test_a_story_is_an_id_less_its_last_part(write, name, story):
    assert read_nbest(write(f"{name}-1 a"))[0].story == story


def test_a_segments_file_names_the_stories(write):
    segments = write("a_1 rec 0.0 1.5\nb_1 rec 1.5 2.0\n", "segments")
    found = read_nbest(write("a_1-1 x\nb_1-1 y"), stories=segments)
    assert [utterance.story for utterance in found] == ["rec", "rec"]
    with pytest.raises(InputError, match="no story for c_1"):
        read_nbest(write("c_1-1 x"), stories=segments)


def test_json_lines_hold_an_utterance_or_a_hypothesis_each(write):
    listed = [{"text": "a", "acoustic": -1, "lm": -2}, {"text": "b", "acoustic": -3, "lm": -4}]
    head = {"id": 7, "story": "ferry"}
    wanted = [Utterance("7", "ferry", [Hypothesis("a", -1, -2), Hypothesis("b", -3, -4)])]
    assert read_nbest(write(json.dumps(head | {"hypotheses": listed}))) == wanted
    assert read_nbest(write("\n".join(json.dumps(head | entry) for entry in listed))) == wanted


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("the ferry left", "line 1, does not start with an id and a rank"),
        ("u-1 a\nu-1 b", "line 2, repeats u-1"),
        ("u-1 17 4\nu-2 9", "int2sym"),
        (b"u-1 \0B\x04\0\0\0\x01", "not UTF-8 text"),
        ("u-1 café".encode("latin-1"), "not UTF-8 text"),
        (" \n", "is empty"),
        ('{"id": "u", "text": "a"}\n{"id"', "line 2, is not a JSON object"),
        ('{"text": "a"}', 'needs an "id"'),
        ('{"id": "u", "hypotheses": 3}', "not a list"),
        ('{"id": "u", "hypotheses": [{"words": "a"}]}', 'no "text"'),
        ('{"id": "u", "text": "a", "lm": NaN}', "finite"),
        ('{"id": "u", "hypotheses": [{"text": "a", "lm": -1}, "b"]}', "only some hypotheses"),
    ],
)
def test_a_broken_list_is_refused_with_its_place(write, text, complaint):
    with pytest.raises(InputError, match=complaint):
        read_nbest(write(text))


def test_costs_must_belong_to_the_lists(write):
    costs = write("u-1 3\n", "costs")
    with pytest.raises(InputError, match="no cost for u-2"):
        read_nbest(write("u-1 a\nu-2 b"), ac_cost=costs)
    with pytest.raises(UsageError, match="its own scores"):
        read_nbest(write('{"id": "u", "text": "a"}'), ac_cost=costs)
