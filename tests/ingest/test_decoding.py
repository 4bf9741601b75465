from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from newslm.ingest.cleaning import clean
from newslm.ingest.parsing.dates import AmbiguousDate, parse_date
from newslm.ingest.parsing.decode import decode

FRENCH = "Le café a rouvert à Noël, près du château."
RUSSIAN = "Паром снова ходит между городом и островом, сообщили сегодня утром в порту. " * 3


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (FRENCH, "utf-32"),
        (FRENCH, "utf-16-le"),
        (FRENCH, "latin-1"),
        (FRENCH, "mac-roman"),
        (FRENCH, "cp850"),
        ("It’s “back” – for £5.", "cp1252"),
        ("Přívoz opět jezdí, řekl včera převozník.", "cp1250"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8-r"),
    ],
    ids=lambda value: value[:9],
)
def test_encoding_is_found_without_a_label(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_stray_legacy_byte_spoils_no_other_word():
    assert decode(FRENCH.encode() + " Zoë".encode("cp1252")) == f"{FRENCH} Zoë"


def test_stated_encoding_is_believed_unless_the_text_is_unicode():
    assert decode("Šiauliai ė".encode("cp1257"), "windows-1257") == "Šiauliai ė"
    assert decode(FRENCH.encode(), "windows-1257") == FRENCH


def test_terminal_colours_leave_no_trace():
    assert clean("\x1b[1;32mFerry\x1b[0m returns") == "Ferry returns"


def test_clean_text_has_composed_accents_and_nothing_invisible():
    assert clean("\ufeffCafe\u0301 op\u200bens\x00\ud83d.\r\nSÃO PAULO") == "Café opens.\nSÃO PAULO"


@pytest.mark.parametrize(
    "value",
    [
        "2020-03-16T09:30:00Z",
        "2020-03-16 10:30",
        "2020/03/16 10:30:00",
        "20200316T093000+0000",
        "202003161030",
        "1584351000",
        "1584351000000",
        "43906.4375",
        "16.03.2020 10:30",
        "3/16/2020 10:30 AM",
        "Mon, 16 Mar 2020 04:30:00 EST",
        "March 16th, 2020 at 5:30 a.m. EDT",
        "Mon Mar 16 2020 11:30:00 GMT+0200 (EET)",
        "16-Mar-20 10:30",
        "Mar 16, 2020 5:30 AM ET",
        "lundi 16 mars 2020 à 10h30",
        "lun, 16 mar 2020 10:30:00 +0100",
        "16. März 2020, 10:30 Uhr",
    ],
)
def test_date_is_read_however_it_is_spelled(value):
    when = parse_date(value, ZoneInfo("Europe/Paris"))
    assert when == datetime(2020, 3, 16, 9, 30, tzinfo=UTC)


@pytest.mark.parametrize("value", ["soon", "March 2020", "10:30", "7", "0001-01-01", "31/02/2020"])
def test_what_is_not_a_whole_date_is_refused(value):
    with pytest.raises(ValueError):
        parse_date(value, UTC)


def test_date_that_reads_two_ways_is_not_guessed():
    with pytest.raises(AmbiguousDate):
        parse_date("01/02/2020", UTC)
