import pytest

from newslm.ingest.first_pass import word_confidences
from newslm.ingest.readers import plain
from tests.ingest.specimens import SAID, TRANSCRIPTS, WHISPER


def captions(*cues):
    return "".join(
        f"{n}\n00:00:{n:02},000 --> 00:00:{n + 1:02},000\n{cue}\n\n"
        for n, cue in enumerate(cues, 1)
    )


@pytest.mark.parametrize("kind", TRANSCRIPTS)
def test_transcript_gives_what_was_said_without_labels_or_sounds(read, kind):
    content = TRANSCRIPTS[kind]
    for data in (content, content.replace("\n", "\r\n").encode("utf-16")):
        assert [story.text for story in read(data)] == [SAID]


@pytest.mark.parametrize(
    "cues",
    [
        ["The ferry is", "back in service.", "It sails at noon."],
        ["The ferry is", "The ferry is\nback in service.", "back in service.\nIt sails at noon."],
        [
            "The",
            "The ferry",
            "The ferry is back",
            "The ferry is back\nin service. It sails at noon.",
        ],
        [
            "Ann Vane: The ferry is (coughs) back",
            "{\\an8}in service. [door\nslams]",
            "It sails at noon.",
        ],
    ],
    ids=["pop-on", "roll-up", "word by word", "labels and sounds"],
)
def test_caption_lines_are_joined_and_said_once(read, cues):
    assert read(captions(*cues))[0].text == "The ferry is back in service. It sails at noon."


@pytest.mark.parametrize("label", [">> ", "- ", ">> REPORTER: ", "JO VANE (voice-over): "])
def test_new_speaker_starts_a_paragraph(read, label):
    assert read(captions("Is it back?", f"{label}It is."))[0].text == "Is it back?\n\nIt is."


def test_colon_in_a_sentence_is_no_label(read):
    text = "He said this: it sails at 9:30."
    assert read(captions(text))[0].text == text


def test_bad_segment_is_named_and_loses_no_other(read):
    story, fault = read(TRANSCRIPTS["stm"] + "show 1 oops\n")
    assert story.text == SAID and "line 5" in fault.detail


def test_hard_wrapped_prose_keeps_its_paragraphs(read):
    prose = "The ferry is\nback. It sails\nat noon.\n\nAll is well."
    assert [story.text for story in read(prose)] == [prose]


def test_long_text_is_cut_into_stories_and_loses_no_word(read, monkeypatch):
    monkeypatch.setattr(plain, "STORY_CHARACTERS", 100)
    prose = "".join(f"Ferry {n} is back in service. " for n in range(100))
    stories = read(prose)
    assert len(stories) > 10 and " ".join(s.text for s in stories).split() == prose.split()


def test_first_pass_gives_each_word_its_confidence(read, tmp_path):
    assert read(WHISPER)[0].text == "The ferry is back."
    path = tmp_path / "file"
    assert word_confidences(path) == [("The", 1), ("ferry", 1), ("is", 0.5), ("back.", 0.25)]
    path.write_text(TRANSCRIPTS["ctm"])
    assert word_confidences(path) == [(word, 0.9) for word in SAID.split()]
    path.write_text(TRANSCRIPTS["srt"])
    assert word_confidences(path) == []
