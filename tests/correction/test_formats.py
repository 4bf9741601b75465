"""A transcript comes back with its names mended, and every other byte as it was."""

import json
import re
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import newslm
from newslm.correction.formats.line_formats import Captions
from newslm.correction.formats.spoken_text import spliced
from newslm.correction.printed_words import folded_words
from tests.cli.terminal import call, must

LEAD = "The dredger left the sandbank at dawn, said harbour master"
SRT = f"""1
00:00:01,000 --> 00:00:03,500 X1:40
{LEAD} <i>Yavgenia</i>
<i>Karbofski's</i> crew &amp; divers.

2
00:00:04,000 --> 00:00:06,000
{{\\an8}}Hail stripped the vineyards of Nagorny

3
00:00:06,000 --> 00:00:07,000
Velabak of their grapes.
"""
VTT = f"""WEBVTT Yavgenia Karbofski

NOTE Yavgenia Karbofski and the dredger

Karbofski
00:01.000 --> 00:03.000 align:start
<v Yavgenia Karbofski>{LEAD} Yavgenia<00:02.000><c> Karbofski</c>.
"""


def mended(desk, data, *options):
    (desk.folder / "heard").write_bytes(data)
    must("correct", "heard", "-o", "mended", *options)
    return (desk.folder / "mended").read_bytes()


def right(text):
    return text.replace("Yavgenia", "Yevgenia").replace("Karbofski", "Karbowski")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_captions_keep_their_times_markup_encoding_and_line_ends(desk, encoding, line_end):
    heard = SRT.replace("divers", "café divers").replace("\n", line_end)
    wanted = right(heard).replace("Velabak", "Velabakh")
    assert mended(desk, heard.encode(encoding)) == wanted.encode(encoding)


def test_only_the_cue_text_of_webvtt_changes(desk):
    before, speech = VTT.split(LEAD)
    assert mended(desk, VTT.encode()).decode() == before + LEAD + right(speech)


def test_stray_bytes_stay_and_a_letter_that_the_encoding_lacks_is_plain(desk):
    heard = "The cellist Zoe Lukasiewitz won the conservatory prize for her sonata, a café said."
    assert mended(desk, heard.encode() + b" \xff") == (
        heard.replace("Lukasiewitz", "Łukasiewicz").encode() + b" \xff"
    )
    wanted = heard.replace("Lukasiewitz", "Lukasiewicz")
    assert mended(desk, heard.encode("cp1252")) == wanted.encode("cp1252")


@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_a_name_takes_the_case_of_the_transcript(desk, case):
    heard = f"{LEAD} Yavgenia Karbofski on Monday"
    assert mended(desk, case(heard).encode()).decode() == case(right(heard))


def ctm(words, first=0):
    return "".join(f"show 1 {(first + n) / 2:.2f} 0.50 {w} 0.9\n" for n, w in enumerate(words))


def test_ctm_keeps_its_times_and_words_that_are_joined_share_theirs(desk):
    heard = ";; Karbofski\n" + ctm(f"{LEAD} yavgenia karbofski <unk>".lower().split())
    wanted = heard.replace("yav", "yev").replace(" karbofski", " karbowski")
    assert mended(desk, heard.encode()).decode() == wanted
    lead = ["the", "glacier", "left", "a", "moraine", "said", "the", "geologist", "tam"]
    found = mended(desk, ctm([*lead, "della", "vardeen", "today"]).encode()).decode()
    assert found == ctm(lead) + "show 1 4.50 1.00 delavardine 0.9\n" + ctm(["today"], 11)


@pytest.mark.parametrize("layout", [{}, {"indent": 2, "ensure_ascii": False}])
def test_whisper_json_is_mended_in_its_text_its_segments_and_its_words(desk, layout):
    def document(*segments):
        return json.dumps(
            {
                "text": "".join(word for words in segments for word in words),
                "segments": [
                    {
                        "start": 10.0 * n,
                        "text": "".join(words),
                        "tokens": [50364, 440],
                        "words": [{"word": word, "start": at} for at, word in enumerate(words)],
                    }
                    for n, words in enumerate(segments)
                ],
                "title": "Lukasiewitz",
            },
            **layout,
        )

    first = re.findall(
        " [^ ]+", ' The "sonata" won the café conservatory prize for the cellist Zoe'
    )
    second = re.findall(" [^ ]+", " The glacier left a moraine, said the geologist Tam")
    heard = document([*first, " Lukasiewitz."], [*second, " Della", " Vardeen."])
    wanted = document([*first, " Łukasiewicz."], [*second, "", " Delavardine."])
    assert mended(desk, heard.encode()).decode() == wanted
    assert [change["time"] for change in must("correct", "heard", "--json").json] == [0, 10]


def test_the_list_of_changes_gives_place_confidence_and_story(desk):
    (desk.folder / "a.srt").write_text(SRT)
    first, second = must("correct", "a.srt", "--json").json
    assert (first["line"], first["column"], first["time"]) == (3, len(LEAD) + 5, 1.0)
    assert (first["heard"], first["written"]) == ("Yavgenia Karbofski", "Yevgenia Karbowski")
    assert 0.5 < first["confidence"] <= 1
    assert "Karbowski" in must("stories", "show", first["story"]["id"]).out
    assert second["written"] == "Velabakh"
    assert must("correct", "a.srt", "--json", "--threshold", "1").json == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x1f\x8b\x08\x00\x00", "not text"),
        (b'<?xml version="1.0"?><tt/>', "another format"),
        (b"Scenarist_SCC V1.0\n", "another format"),
        (b'{"text": "cut sho', "not valid JSON"),
        (b'{"results": {"transcripts": []}}', "no `text`"),
        (b"show 1 0.00 0.50 the\nthe dredger\n", "Line 2"),
        (b"a" * (21 << 20), "over 20 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_and_nothing_is_written(desk, data, cause):
    (desk.folder / "heard").write_bytes(data)
    done = call("correct", "heard", "-o", "mended")
    assert (done.code, cause in done.err) == (1, True), done
    assert not (desk.folder / "mended").exists()


def test_the_input_is_never_overwritten(desk):
    (desk.folder / "a.srt").write_text(SRT)
    assert call("correct", "a.srt", "-o", "a.srt").code == 2
    assert mended(desk, b"") == b""


def test_live_filter_answers_each_cue_before_the_next_is_sent(desk):
    command = [sys.executable, "-m", "newslm", "correct"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as run:
        for cue in (
            f"1\n00:00:01,000 --> 00:00:02,000\n{LEAD}\n\n",
            "2\n00:00:02,000 --> 00:00:03,000\nYavgenia Karbofski.\n\n",
        ):
            run.stdin.write(cue)
            run.stdin.flush()
            assert run.stdout.read(len(cue)) == right(cue)
        run.stdin.close()
        assert (run.stdout.read(), run.wait()) == ("", 0)


def test_api_corrects_text_and_live_lines(desk):
    lines = [f"{LEAD}\n", "Yavgenia Karbofski.\n"]
    with newslm.Project() as project:
        assert project.correct("".join(lines)).text == right("".join(lines))
        first, second = project.correct_live(lines)
    assert (first.changes, second.text, second.changes[0].line) == ([], right(lines[1]), 2)


WORDS = st.lists(st.sampled_from(["Ab", "Cde", "Fghi", "Jk"]), min_size=1, max_size=3)


@given(WORDS, WORDS, st.data())
def test_any_name_over_any_words_leaves_the_cue_and_its_markup_whole(heard, name, data):
    def joined(words, separators):
        return "".join(w + data.draw(st.sampled_from(separators)) for w in words[:-1]) + words[-1]

    speech = joined(heard, [" ", "-", "\n", "</i> <i>", "</i>\n<i>"])
    text = f"1\n00:00:01,000 --> 00:00:02,000\nsaid <i>{speech}</i> today\n\n"
    splices = Captions(text).splices(1, 1 + len(heard), joined(name, [" ", "-"]))
    if splices is None:
        assert len(name) < len(heard) and "\n" in speech
        return
    after = spliced(text, splices)
    assert re.findall(r"</?i>|\n+", after) == re.findall(r"</?i>|\n+", text)
    assert folded_words(Captions(after).spoken.text) == ["said", *map(str.lower, name), "today"]
