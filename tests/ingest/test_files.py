import bz2
import gzip
import io
import json
import lzma
import sys
import tarfile
from datetime import UTC, date, datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from newslm.errors import InputError, UsageError
from newslm.ingest import limits
from newslm.ingest.files import read_path
from newslm.ingest.parsing.compression import open_bytes
from tests.ingest.specimens import RECORD, STORIES, TEXT, TITLE, WHEN, tarred, zipped

LINE = STORIES["json lines"].encode()
PACKERS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zip": lambda data: zipped({"in/": b"", "in/a": data, "__MACOSX/._a": b"\0\5"}),
    "tar": lambda data: tarred({"./in/a": data, ".DS_Store": b"\0\5"}),
    "tar.gz in zip": lambda data: zipped({"a.tgz": gzip.compress(tarred({"a": data}))}),
}


def numbered(count):
    return "".join(json.dumps({"text": f"Story {n**7}."}) + "\n" for n in range(count)).encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_format_is_known_by_its_content_in_any_encoding(read, encoding):
    found = {
        kind: [(s.title, s.text, s.published) for s in read(content.encode(encoding), "a.txt")]
        for kind, content in STORIES.items()
    }
    assert found == {kind: [(TITLE, TEXT, WHEN)] for kind in STORIES}


@pytest.mark.parametrize("packer", PACKERS)
def test_packed_file_gives_what_the_bare_one_does(read, packer):
    assert read(PACKERS[packer](LINE)) == read(LINE)


@pytest.mark.parametrize(("packer", "count"), [("gzip", 500), ("xz", 5000), ("tar", 5000)])
def test_file_that_is_cut_short_gives_what_it_holds_and_says_so(read, packer, count):
    data = PACKERS[packer](numbered(count))
    items = read(data[: len(data) // 2])
    stories = [item for item in items if not hasattr(item, "reason")]
    assert len(stories) > count / 4 and stories == read(numbered(len(stories)))
    assert "cut short" in items[-1].detail


def test_bad_file_in_a_folder_or_archive_loses_no_other(read, tmp_path):
    files = {"a": b"\x1f\x8b broken", "b": b"%PDF-1.4", "c": b"", "d": LINE}
    for name, data in files.items():
        read(data, f"in/{name}")
    (tmp_path / "in" / "loop").symlink_to(tmp_path / "in")
    for *skipped, story in (list(read_path(tmp_path / "in")), read(zipped(files))):
        assert [item.reason for item in skipped] == ["unreadable file", "not text", "empty file"]
        assert story.text == TEXT


def test_link_in_a_tar_file_is_not_followed(read, tmp_path):
    (tmp_path / "notes").write_text("Private words.")
    link = tarfile.TarInfo("a")
    link.type, link.linkname = tarfile.SYMTYPE, str(tmp_path / "notes")
    assert read(link.tobuf() + tarred({"b": LINE})) == read(LINE)


def test_archive_with_no_files_says_so(read):
    assert [item.reason for item in read(zipped({}))] == ["no story in the file"]


def test_standard_input_is_read_like_a_file(read, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(zipped({"a": LINE}))))
    assert list(read_path(Path("-"))) == read(LINE)


@pytest.mark.parametrize("packer", ["gzip", "zip"])
def test_expansion_has_a_limit(read, monkeypatch, packer):
    monkeypatch.setattr(limits, "EXPANSION_FLOOR", limits.MB)
    (fault,) = read(PACKERS[packer](b" " * 4 * limits.MB))
    assert "expands more than 200 times" in fault.detail


def test_packing_has_a_limit_of_depth(read):
    data = LINE
    for _ in range(limits.CONTAINER_DEPTH):
        data = gzip.compress(data)
    assert read(data) == read(LINE)
    assert "layers deep" in read(gzip.compress(data))[0].detail


def test_size_has_limits(read, monkeypatch):
    huge = json.dumps({"text": "word " * (limits.STORY_CHARACTERS // 4)}).encode()
    fault, story = read(huge + b"\n" + LINE)
    assert (fault.reason, story.text) == ("too large", TEXT)
    monkeypatch.setattr(limits, "PAGE_BYTES", 100)
    assert "over the limit" in read(STORIES["html"])[0].detail
    monkeypatch.setattr(limits, "LINE_BYTES", limits.MB)
    assert "over the limit" in read(LINE * 3 + huge)[-1].detail


@pytest.mark.parametrize("kind", ["rss", "nitf", "html"])
def test_tags_have_a_limit(read, kind):
    (fault,) = read(STORIES[kind].replace("<p>", "<b/>" * limits.DOCUMENT_TAGS, 1))
    assert "000 tags" in fault.detail


def test_json_that_is_all_broken_is_given_up(read):
    items = read('{"text": "One."}' + "\n{" * 5000)
    assert items[0].text == "One." and "Over 1,000" in items[-1].detail


def test_json_nested_too_deeply_loses_no_other_line(read):
    first, fault, last = read(LINE + b"[" * 500_000 + b"]" * 500_000 + b"\n" + LINE)
    assert first == last and "nested too deeply" in fault.detail


@pytest.mark.parametrize("field", [b"a", b"text", b"title", b"published", b"id", b"source"])
@pytest.mark.parametrize(("opening", "closing"), [(b"[", b"]"), (b'{"text": ', b"}")])
@pytest.mark.parametrize("depth", [900, 5000])  # Python 3.14 parses both
def test_json_field_that_is_nested_deeply_loses_no_other_line(read, field, opening, closing, depth):
    deep = b'{"text": "Two.", "%s": %s"x"%s}' % (field, opening * depth, closing * depth)
    first, *_, last = read(LINE + deep + b"\n" + LINE)
    assert first == last == read(LINE)[0]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"\\data\\\nngram 1=3\n", "--as background"),
        (b"mmap lm http://kheafield.com/code format version 5\n\0", "ARPA file"),
        (zipped({"[Content_Types].xml": b""}), "office document"),
        (b'<?xml version="1.0"?><prices><a>1</a></prices>', "<prices>"),
        (bytes(range(256)) * 4, "plain text"),
    ],
    ids=range(5),
)
def test_what_is_not_text_is_never_counted_as_text(read, content, said):
    (fault,) = read(content)
    assert fault.faulty and said in fault.detail


def test_undated_story_takes_the_flag_then_a_date_in_its_name(read):
    paris = ZoneInfo("Europe/Paris")

    def published(name, content="The ferry is back.", **options):
        return read(content, name, **options)[0].published

    assert published("show-2020-03-01.txt") == datetime(2020, 3, 1, tzinfo=UTC)
    assert published("20200301_0900", zone=paris) == datetime(2020, 3, 1, tzinfo=paris)
    assert published("25.03.2020.txt").day == 25
    assert published("a.zip", zipped({"2020/03/02/a.txt": "It is back."})).day == 2
    assert published("2020-03-01", date=date(2021, 1, 5)) == datetime(2021, 1, 5, tzinfo=UTC)
    assert published("2020-03-01", json.dumps(RECORD), date=date(2021, 1, 5)) == WHEN
    assert published("2019-01-01/show-12345678.txt") is None


def test_unknown_encoding_is_a_wrong_call(read):
    with pytest.raises(UsageError, match="windows-1252"):
        read(LINE, encoding="klingon")


def test_other_readers_get_a_file_decompressed_or_a_clear_error(tmp_path):
    (path := tmp_path / "a").write_bytes(lzma.compress(LINE))
    with open_bytes(path) as stream:
        assert stream.read() == LINE
    path.write_bytes(lzma.compress(LINE)[:-30])
    with pytest.raises(InputError, match="cut short"), open_bytes(path) as stream:
        stream.read()
