import base64

import pytest

from newslm.ingest.plausibility import PlausibilityWatch
from newslm.ingest.story import Story
from tests.ingest.specimens import TEXT

UNKNOWN = {
    "MacCaption": "File Format=MacCaption_MCC V1.0\n\n00:00:01:00\tT52S524F67ZZ72F4QROO7391UC13F\n",
    "edit decision list": "TITLE: LATE\nFCM: NON-DROP FRAME\n001 AX V C 00:00:01:00 00:00:03:00\n",
    "RTTM": "SPEAKER late 1 0.5 2.0 <NA> <NA> ann <NA>\n",
    "e-mail": "From: ann@wire.example\nTo: desk@wire.example\nSubject: Ferry\n\n" + TEXT,
    "HTTP response": "HTTP/1.1 200 OK\nServer: x\n\n" + TEXT,
    "SQL dump": "-- dump\nINSERT INTO posts VALUES (1, 'The ferry is back.');\n",
    "Python": "{'title': 'Ferry', 'text': 'The ferry is back.'}\n",
    "ProQuest": f"Ferry\n\nFull text: {TEXT}\n\nProQuest document ID: 1234\n",
    "PDF": "%PDF-1.7\n",
    "Parquet": "PAR1\x15\x04",
    "recording": "RIFF\x24\x00\x00\x00WAVEfmt ",
    "hex": "00:00:01:00\tfc94 20fc 9470 54c8 4520 4645 5252 d920\n" * 3,
    "Base64": base64.encodebytes(TEXT.encode() * 3).decode(),
    "timecodes": "".join(f"IN=00:00:0{n}:00 OUT=00:00:0{n}:20 The ferry is\n" for n in range(5)),
    "markup": 'Late news\n<cue at="1">The ferry</cue>\n<cue at="2">is back.</cue>\n',
    "headers": "name: late news\nlanguage: en\nframe-rate: 25\nchannel: 4\n",
    "program code": "function sail() {\n  leave(port);\n  arrive(pier);\n}\n",
    "figures": "-1.5 0.25 3.75 12.5\n-2.5 0.75 1.25 14.5\n" * 5,
}
PROSE = [
    "<s> the ferry is <unk> back </s>\n" * 5,
    "ann: yes\njo: no\nann: well then\njo: all right\n" * 3,
    "ANN: It is back.\nJO: Good.\nKIT: When?\nLOU: At noon.",
    "Ferry: crews walk out over pay for a second day\nWall: mayor says that work starts soon",
    "In 1984, 2,500 of 3,100 crew earned $4.50.",
    "a bad cafe faced a decade of dead beef " * 9,
    "The fare rose (again);\nthe crews left (again);\nand the port shut.",
]


@pytest.mark.parametrize("likely", UNKNOWN)
def test_file_that_is_not_prose_is_refused_with_its_likely_format(read, likely):
    (fault,) = read(UNKNOWN[likely])
    assert fault.faulty and likely in fault.detail.rpartition("/file: ")[2]


@pytest.mark.parametrize("before", ["```json\n", "// exported on Monday\n", "var news = ", "show("])
def test_json_after_other_text_is_not_read_out(read, before):
    (fault,) = read(before + '[\n  {"title": "Ferry", "text": "The ferry is back."}]')
    assert fault.faulty and "JSON after other text" in fault.detail


@pytest.mark.parametrize("prose", PROSE)
def test_odd_prose_is_still_read(read, prose):
    assert [type(item) for item in read(prose)] == [Story]


def warnings_about(*stories):
    watch = PlausibilityWatch()
    assert list(watch.passing(stories)) == list(stories)
    return watch.warnings()


def test_each_implausible_file_is_warned_of():
    sound = [Story("Ferry", TEXT, file="a")] * 50 + [Story("Ferry is back", "", file="a")] * 9
    words, titles = [Story("", "ferry", file="b")] * 3, [Story("Ferry is back", "", file="c")] * 2
    first, second = warnings_about(*sound, *words, *titles)
    assert first.startswith("b: 3 of 3 stories have only one word")
    assert second.startswith("c: 2 of 2 stories have a title and no text")


def test_files_of_one_story_are_judged_together():
    alerts = [Story("Ferry is back", "", file=str(number)) for number in range(3)]
    assert not warnings_about(*alerts, Story("Ferry", TEXT, file="last"))
    assert warnings_about(*alerts)[0].startswith("0 and others: 3 of 3")


def test_letters_that_could_not_be_decoded_are_warned_of():
    assert "--encoding" in warnings_about(Story("", TEXT.replace("é", "\ufffd")))[0]
