"""Embargoes as agencies state them. Every message here is model-written fiction."""

import json
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from newslm.ingest.agencies.embargo_notes import embargo_in_note
from newslm.ingest.files import ReadOptions, read_path
from newslm.ingest.story import UNTIL_FURTHER_NOTICE as HELD
from tests.withheld.messages import g2

SENT = datetime(2020, 3, 16, 9, tzinfo=UTC)  # a Monday


def at(text):
    return datetime.fromisoformat(text if text[4] == "-" else f"2020-{text}").replace(tzinfo=UTC)


@pytest.fixture
def read(tmp_path):
    def run(content, zone="UTC"):
        (tmp_path / "message").write_text(content, encoding="utf-8")
        (item,) = read_path(tmp_path / "message", ReadOptions(zone=ZoneInfo(zone)))
        return item

    return run


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("Embargoed to 0001 GMT Friday March 20", at("03-20 00:01")),
        ("Embargoed to 2030 GMT March 20", at("03-20 20:30")),
        ("Embargoed until 18:15 March 20", at("03-20 18:15")),
        ("Embargoed until March 20, 2021, 6 p.m. EDT", at("2021-03-20 22:00")),
        ("Embargoed until 6pm Eastern Tuesday", at("03-17 22:00")),
        ("Embargoed until 1900 GMT (3 p.m. ET) Tue", at("03-17 19:00")),
        ("Embargoed until 00.01 on 20th March", at("03-20 00:01")),
        ("Embargoed until 2020-03-20 14:00 CET", at("03-20 13:00")),
        ("Embargoed until 2020-03-20T14:00:00+02:00", at("03-20 12:00")),
        ("Embargoed until 20/03/2020 14:00", at("03-20 14:00")),
        ("Embargoed until 3/20 at 2 pm", at("03-20 14:00")),
        ("Embargoed until midnight Friday", at("03-21 00:00")),
        ("Embargoed until Friday", at("03-20 23:59")),
        ("Embargoed until 1400 GMT tomorrow", at("03-17 14:00")),
        ("EMBARGO 0800 GMT", at("03-17 08:00")),
        ("Embargo will be lifted at 1400 GMT", at("03-16 14:00")),
        ("Embargo lifted at 1400 GMT", at("03-16 14:00")),
        ("STRICTLY EMBARGOED. Not for public release until 12noon on 23 March", at("03-23 12:00")),
        ("Not to be published before 1100 GMT", at("03-16 11:00")),
        ("Sous embargo jusqu'à mardi 18h30", at("03-17 18:30")),
        ("Sperrfrist 17. März 18:00 MEZ", at("03-17 17:00")),
        ("(Vorschau Sperrfrist 5. Januar 19.00 Uhr)", at("2021-01-05 19:00")),
        ("(Sperrfrist 3. März 19.00 Uhr)", at("03-03 19:00")),
        ("Sperrfrist: 17.03.2020, 10.05 Uhr", at("03-17 10:05")),
        ("Sperrfrist 17.3. 9 Uhr", at("03-17 09:00")),
        ("Sperrfrist Dienstag, 24.00 Uhr", at("03-18 00:00")),
        ("Sperrfrist 17. März 0500", at("03-17 05:00")),
        ("Embargoed until 04/05/2020 14:00", HELD),
        ("Embargoed until 31 April", HELD),
        ("Embargoed until 2790 GMT", HELD),
        ("Embargoed until the minister speaks", HELD),
        ("Embargoed until delivery, expected at 1400 GMT", HELD),
        ("Sperrfrist Redebeginn, ca. 19.00 Uhr", HELD),
        ("No embargo breaks, please. Embargoed until 1400 GMT", at("03-16 14:00")),
        ("Embargo has been lifted", None),
        ("Sperrfrist aufgehoben", None),
        ("Adds quotes", None),
        ("Adds details of the oil embargo, and of embargoed goods", None),
    ],
)
def test_note_gives_its_time_and_one_that_is_unclear_holds_the_story(note, expected):
    assert embargo_in_note(note, SENT, UTC) == expected


def dpa(heading, body="Vanneberg (dpa) - Der Preis ist vergeben.", sent="241030 Dez 26"):
    return f"\x01bdt0412 3 pl 31  dpa 0412\n\x02{heading} =\n\n{body}\n\x03{sent}\x04"


@pytest.mark.parametrize("zone", ["Europe/Berlin", "Asia/Tokyo"])
@pytest.mark.parametrize(
    ("message", "ends"),
    [
        (dpa("(Vorschau Sperrfrist 5. Januar 19.00 Uhr)\nPreis"), "2027-01-05 18:00"),
        (
            dpa("(Sperrfrist 3. Dezember 19.00 Uhr)\nPreis", sent="031030 Dez 26"),
            "2026-12-03 18:00",
        ),
        (dpa("(Porträt - Sperrfrist\n5. Januar 19.00 Uhr)\nPreis"), "2027-01-05 18:00"),
        (dpa("Preis", "Text.\n\n# Notizblock\n- Sperrfrist 5.1., 19 Uhr"), "2027-01-05 18:00"),
    ],
    ids=["ahead", "past", "wrapped", "in the notes"],
)
def test_dpa_embargo_ends_at_its_german_time(read, message, ends, zone):
    story = read(message, zone)
    assert (story.title, story.embargo) == ("Preis", at(ends))


def test_news_about_a_waiting_period_is_not_held(read):
    story = read(dpa("Sperrfrist beim Arbeitslosengeld wird kürzer"))
    assert (story.title.split()[0], story.embargo) == ("Sperrfrist", None)


@pytest.mark.parametrize(
    ("meta", "expected"),
    [
        ("<embargoed/><edNote>Wait until the minister has finished speaking</edNote>", HELD),
        ("<embargoed/><edNote role='x:embargo'>1400 GMT</edNote>", at("03-16 14:00")),
        ("<edNote>Adds quotes</edNote><edNote>Embargoed to 1400 GMT</edNote>", at("03-16 14:00")),
        ("<embargoed/><edNote>Embargo lifted</edNote>", None),
        ("<embargoed/><edNote/>", None),
        ("<edNote>Adds quotes</edNote>", None),
    ],
)
def test_newsml_g2_may_give_its_embargo_only_in_a_note(read, meta, expected):
    assert read(g2("a", 1, SENT, "Text.", meta=meta)).embargo == expected


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"ednote": "HOLD FOR RELEASE until 2 p.m. GMT"}, at("03-16 14:00")),
        ({"pubstatus": "embargoed", "ednote": "Embargoed to 1400 GMT"}, at("03-16 14:00")),
        ({"pubstatus": "embargoed"}, HELD),
        ({"embargoed": True}, HELD),
        ({"embargoed": False}, None),
    ],
)
@pytest.mark.parametrize("text", ["Text.", ""])
def test_ninjs_embargo_holds_with_or_without_text(read, fields, expected, text):
    item = {"uri": "urn:a", "versioncreated": SENT.isoformat(), "pubstatus": "usable"}
    assert read(json.dumps(item | {"body_text": text} | fields)).embargo == expected
