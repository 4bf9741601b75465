import io
import json
import re

import pytest
from ttconv import model
from ttconv.scc import reader as scc_reader
from ttconv.stl import reader as stl_reader

from newslm.ingest.first_pass import word_confidences
from tests.ingest.formats import samples
from tests.ingest.formats.samples import CAPTIONS, EBU_STL, SAID, cea608, scc, stl, stl_block
from tests.ingest.specimens import table

JSON = ("aws transcribe", "speechmatics", "vosk")  # whose keys have one spelling


def texts(items):
    return [item.text for item in items]


@pytest.mark.parametrize("kind", CAPTIONS)
def test_captions_give_the_spoken_words_however_they_were_saved(read, kind):
    for data in (CAPTIONS[kind], *samples.saved_otherwise(CAPTIONS[kind])):
        assert texts(read(data)) == [SAID]


@pytest.mark.parametrize("case", [str.upper, str.lower])
@pytest.mark.parametrize("kind", [kind for kind in CAPTIONS if kind not in JSON])
def test_letter_case_changes_no_word(read, kind, case):
    content = re.sub(r"(?i)<\?xml.*|xmlns:|xml:", lambda xml: xml[0].lower(), case(CAPTIONS[kind]))
    words = " ".join(texts(read(content))).lower().split()
    # In lower case, "ann:" in the text cannot be told from speech.
    assert [word for word in words if word not in ("ann:", "jo:")] == SAID.lower().split()


def test_ebu_stl_leaves_out_comments_user_data_and_subtitle_zero(read):
    assert texts(read(EBU_STL)) == [SAID]


def test_ebu_stl_is_read_in_its_own_character_table(read):
    data = stl(stl_block("Паром вернулся.".encode("iso8859-5"), 1), characters=b"01")
    assert texts(read(data)) == ["Паром вернулся."]


def test_damaged_ebu_stl_is_a_fault(read):
    story, fault = read(EBU_STL[:-5])
    assert story.text == SAID.partition("\n")[0] and "cut short" in fault.detail
    assert "as binary" in read(EBU_STL.replace(b"\n", b"\r\n"))[-1].detail


def test_ttconvs_own_readers_find_the_same_words(read):
    def words(document):
        parts = document.get_body().dfs_iterator()
        gaps = {model.Br: " ", model.P: " "}
        return "".join(
            part.get_text() if isinstance(part, model.Text) else gaps.get(type(part), "")
            for part in parts
        ).split()

    pop_on = CAPTIONS["scc pop-on"]
    assert [w for w in words(scc_reader.to_model(pop_on)) if w != ">>"] == SAID.split()
    data = stl(stl_block(b"\x0d\x0bZo\xc8e\x8a\x8a\x0d\x0bsmiles", 1), stl_block(b"\xc2a \xe9l", 2))
    assert words(stl_reader.to_model(io.BytesIO(data))) == read(data)[0].text.split()


def test_scc_keeps_channels_apart_and_drops_what_nobody_said(read):
    content = scc(
        f"9425 94ad {cea608('It sails')} 1c25 1cad {cea608('Sale a las doce.')}",
        f"0183 {cea608('LATE NEWS')} 8f00 942a {cea608('PAGE 1')} 9425 94ad {cea608('at noon.')}",
    )
    assert texts(read(content)) == ["It sails at noon.", "Sale a las doce."]


@pytest.mark.parametrize(
    ("kind", "bad"), [("scc pop-on", "00:00:09;00\t94zz 9420"), ("ass", "Dialogue: 0,soon")]
)
def test_bad_line_is_named_and_loses_no_other(read, kind, bad):
    content = CAPTIONS[kind] + bad
    fault, story = read(content)
    assert story.text == SAID and f"line {content.count(chr(10)) + 1} " in fault.detail


@pytest.mark.parametrize(
    "content",
    [
        "<sami><sync start=1><p class=en>It sails<p class=fr>Il part"
        "<sync start=2><p class=en>at noon.<p class=fr>à midi.",
        '<tt><body><div xml:lang="en"><p>It sails</p><p>at noon.</p></div>'
        '<div xml:lang="fr"><p>Il part à midi.</p></div></body></tt>',
    ],
)
def test_each_language_is_a_story_of_its_own(read, content):
    assert texts(read(content)) == ["It sails at noon.", "Il part à midi."]


def test_ttml_that_lost_text_is_a_fault(read):
    whole = CAPTIONS["ebu-tt"]
    for content in (whole[:-30], whole.replace("</tt:span>", "", 1)):
        assert "broken or cut short" in read(content)[0].detail
    assert "pictures" in read('<tt><body><div backgroundImage="1.png"/></body></tt>')[0].detail


@pytest.mark.parametrize(
    "prose",
    [
        "The ferry sails at 9:30\nand is back by 11:45\nevery day of the week.",
        "9:30 p.m. is late for a ferry.\n10:15 p.m. is later.",
        "Quill won in 2:14:30.\nVane came next in 2:15:02.\nBrannock took 2:16:40.",
        "3:1 was the score.\n4:2 had been expected.",
        "Chapter 3:16 was read aloud.\nChapter 4:12 came next.",
    ],
)
def test_times_in_sentences_stay(read, prose):
    assert texts(read(prose)) == [prose]


def test_cue_table_of_several_shows_keeps_their_dates(read):
    rows = [("16/03/2020", 1, "It sails"), ("16/03/2020", 2, "at noon."), ("17/03/2020", 1, "No.")]
    found = read(table([("date", "start", "text"), *rows]))
    assert [(s.published.day, s.text) for s in found] == [(16, "It sails at noon."), (17, "No.")]


@pytest.mark.parametrize("header", ["start_time,end_time,speaker,text", "take,reel,label,text"])
def test_table_with_unquoted_commas_is_a_fault_and_never_prose(read, header):
    found = read(f"{header}\n" + "“10:00:00”, “10:00:05”, “Ada”, “Well, it sails at noon.”\n" * 2)
    assert [item.reason for item in found] == ["broken row"] * 2


def test_mos_message_gives_the_same_story_without_its_envelope(read):
    message = "<roStorySend><roID>R</roID><storyID>S</storyID><storyBody><p>It sails.</p>"
    message += "</storyBody></roStorySend>"
    (bare,), (whole,) = read(message), read(f"<mos>{message}</mos>")
    assert (bare.text, bare.guid) == ("It sails.", whole.guid)


def test_word_said_twice_stays_in_a_table_of_words(read):
    words = [{"word": word, "start": at / 4} for at, word in enumerate(["It", "had", "had", "to."])]
    assert texts(read(json.dumps({"words": words}))) == ["It had had to."]


@pytest.mark.parametrize(
    "more", [{"title": "Ferry", "start": 1}, {"date": "2020-03-16", "time": "09:30"}, {"offset": 3}]
)
def test_stories_with_a_time_are_not_cues(read, more):
    rows = [{"text": text} | more for text in ("It sails.", "It is back.")]
    assert texts(read(json.dumps(rows))) == ["It sails.", "It is back."]


@pytest.mark.parametrize("kind", JSON)
def test_recognisers_json_gives_confidences(tmp_path, kind):
    (tmp_path / "file").write_text(CAPTIONS[kind])
    assert word_confidences(tmp_path / "file") == [(word, 0.5) for word in SAID.split()]


def test_vosk_gives_only_its_best_final_result(read):
    content = '{"partial" : "it"}\n' * 4 + '{"result" : [ {"word": "it"}\n ], "text" : "it is" }\n'
    content += json.dumps({"alternatives": [{"text": "it sails"}, {"text": "it sales"}]})
    assert texts(read(content)) == ["it is\n\nit sails"]


def test_a_sound_in_escaped_angle_brackets_is_not_said(read):
    (story,) = read("1\n00:00:01,000 --> 00:00:02,000\nIt is back. &lt;CHEERS &amp; HORNS!&gt;\n")
    assert story.text == "It is back."
