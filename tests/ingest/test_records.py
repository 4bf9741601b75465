import json
from datetime import date

import pytest

from newslm.ingest import document
from tests.ingest.specimens import STAMP, TEXT, TITLE, WHEN, table

ROWS = [
    ["id", "date", "title", "text"],
    ["a", "2020-03-01", "Ferry, at last", 'It is "back"; it sails.\n\nAll is well.'],
    ["b", "2020-03-16", "Café", "It opened."],
]
RECORDS = [dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]
LINES = [json.dumps(record, ensure_ascii=False) for record in RECORDS]


def dated(*dates):
    return table(
        [ROWS[0], *([*row[:1], d, *row[2:]] for row, d in zip(ROWS[1:], dates, strict=True))]
    )


SPELLINGS = {
    "semicolons": table(ROWS, ";"),
    "tabs": table(ROWS, "\t"),
    "bars": table(ROWS, "|"),
    "separator line": "sep=;\r\n" + table(ROWS, ";"),
    "upper case": table([[" ID", "DATE ", "Title", "TEXT"], *ROWS[1:]]),
    "other names": table([["uuid", "Published At", "headline", "article_body"], *ROWS[1:]]),
    "title above": table([["Stories, March"], [], *ROWS]),
    "empty rows": table([ROWS[0], [], ROWS[1], [""] * 4, ROWS[2], []]),
    "header again": table([*ROWS[:2], ROWS[0], ROWS[2]]),
    "old Mac lines": table(ROWS).replace("\r\n", "\r"),
    "day first": dated("01/03/2020", "16/03/2020"),
    "month first": dated("3/1/20", "3/16/20"),
    "json lines": "\n\n".join(LINES),
    "json comments": "\n".join(["# exported on Monday", *LINES]),
    "json array": f"[{', '.join(LINES)}]",
    "json run together": "".join(LINES),
    "json indented": "\n".join(json.dumps(record, indent=4) for record in RECORDS),
    "json by id": json.dumps({record["id"]: record for record in RECORDS}),
    "json wrapped": json.dumps({"response": {"total": 2, "results": RECORDS}}),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_file_gives_the_same_stories_however_it_was_saved(read, spelling):
    stories = read(SPELLINGS[spelling])
    assert [[s.guid, str(s.published.date()), s.title, s.text] for s in stories] == ROWS[1:]


def test_ambiguous_date_is_named_and_a_flag_settles_it(read):
    content = dated("01/03/2020", "02/03/2020")
    assert all("--day-first" in item.detail for item in read(content))
    assert read(content, day_first=True)[0].published.date() == date(2020, 3, 1)
    assert read(content, day_first=False)[0].published.date() == date(2020, 1, 3)


@pytest.mark.parametrize("kind", ["csv", "json"])
def test_unusual_fields_are_listed_and_flags_name_them(read, kind):
    record = {"ref": "a", "filed": STAMP, "slug": TITLE, "copy": TEXT}
    content = json.dumps(record) if kind == "json" else table([record, record.values()])
    assert "ref, filed, slug, copy" in read(content)[0].detail
    flags = {"id_field": "ref", "date_field": "Filed", "title_field": "slug", "text_field": "copy"}
    (story,) = read(content, **flags)
    assert (story.guid, story.published, story.title, story.text) == ("a", WHEN, TITLE, TEXT)


@pytest.mark.parametrize("bad", ['{"text": "cut', "[1, 2]", '{"text": "x", "date": "soon"}', "x"])
@pytest.mark.parametrize("place", [0, 1])
def test_bad_line_is_named_and_loses_no_other(read, bad, place):
    items = read("\n".join([*LINES[:place], bad, *LINES[place:]]))
    assert f"line {place + 1}" in items.pop(place).detail
    assert [story.guid for story in items] == ["a", "b"]


def test_bad_record_of_an_indented_array_loses_no_other(read):
    content = json.dumps([RECORDS[0], {"text": "BAD"}, RECORDS[1]], indent=2)
    first, fault, last = read(content.replace('"BAD"', "oops"))
    assert (first.guid, fault.faulty, last.guid) == ("a", True, "b")


@pytest.mark.parametrize("bad", ["x,2020-03-01", 'x,2020-03-01,"Open, quote,Text', "x,,a,b,c,d"])
def test_bad_row_is_named_and_loses_no_other(read, bad):
    fault, *stories = read(f"{table(ROWS[:1])}{bad}\r\n{table(ROWS[1:])}")
    assert "line 2" in fault.detail and [story.guid for story in stories] == ["a", "b"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("spelling", ["lines", "array", "csv"])
def test_long_file_is_read_whole_piece_by_piece(read, monkeypatch, spelling, encoding):
    monkeypatch.setattr(document, "_BLOCK_BYTES", 1000)
    texts = [f"Café “{n}” opened.\n\n{'é' * (n % 300)}!" for n in range(600)]
    records = [json.dumps({"id": 1, "text": text}, ensure_ascii=False) for text in texts]
    content = {
        "lines": "\r\n".join(records),
        "array": f"[{','.join(records)}]",
        "csv": table([["id", "text"], *([1, text] for text in texts)]),
    }
    assert [story.text for story in read(content[spelling].encode(encoding))] == texts


def test_field_may_hold_markup_an_object_or_a_list(read):
    record = {"title": {"rendered": "R&amp;D"}, "body": ["<p>One.</p>", "<p>Two.</p>"]}
    (story,) = read(json.dumps(record | {"source": {"name": "Wire"}, "date": None}))
    assert (story.title, story.text, story.source) == ("R&D", "One.\n\nTwo.", "Wire")


@pytest.mark.parametrize(
    "prose",
    [
        "Summary\n\nThe ferry is back, at last.\nIt sails, we hear, at noon.",
        "Title, text and date were all wrong, he said.\nNobody, it seems, had checked them.",
        "[Applause] The ferry is back.",
        "2020 was a bad year.\n2021 was better.",
    ],
)
def test_prose_is_not_taken_for_another_format(read, prose):
    assert [story.text for story in read(prose)] == [prose]
