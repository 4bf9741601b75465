import pytest

from newslm.errors import InputError, UsageError
from newslm.names.block_file import MAX_BYTES, read_block_file
from newslm.names.blocked import BlockList
from newslm_storage.records import WordRule

ENTRIES = ["darn", "Zoë Quill", "heck"]


def blocking(*typed, added=()):
    rules = [WordRule(name.lower(), "block", name, None) for name in typed]
    return BlockList(rules + [WordRule(name.lower(), "add", name, None) for name in added]).blocks


@pytest.mark.parametrize(
    "name", ["Zorbinskyy", "Ivo ZÓRBINSKY", "Zorbinsky's", "Ada Lee-Zorbinsky"]
)
def test_a_blocked_word_blocks_every_name_that_holds_it(name):
    assert blocking("Zorbinsky")(name)
    assert not blocking("Zorbin")(name)


def test_a_blocked_name_takes_its_parts_with_it_but_not_a_namesake():
    blocks = blocking("Ada Quill")
    assert all(map(blocks, ["Ada Quill", "Ada M. Quill", "Ada-Quill", "Quill", "Ada"]))
    assert not any(map(blocks, ["Jo Quill", "Ada Brack", "Quillhaven"]))
    assert not blocking("Ada Quill", added=["Quill"])("Quill")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "# our list\r\ndarn\r\n\r\n  Zoë   Quill  # a minor\r\nheck\r\ndarn\r\n",
        "darn, Zoë Quill, heck",
        'Word;why\ndarn;rude\n"Zoë Quill";"a minor; no name"\nheck;\n',
        '["darn", "Zoë Quill", "heck"]',
    ],
)
def test_a_list_is_read_however_it_was_saved(tmp_path, text, encoding):
    (tmp_path / "list").write_bytes(text.encode(encoding))
    assert read_block_file(tmp_path / "list") == (ENTRIES, [])


def test_masked_entries_are_set_aside_since_they_would_block_innocent_words(tmp_path):
    (tmp_path / "list").write_text("darn\nd4rn\na$$\nx\n")
    assert read_block_file(tmp_path / "list") == (["darn"], ["d4rn", "a$$", "x"])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"# nothing\n", "holds no word"),
        (b"darn,mild\nheck,strong\n", "several cells"),
        (b'{"darn": 1}', "not a JSON list"),
        (b"PK\3\4\0\0\0\x08\x99\0\0\1\0\0\0\0", "not text"),
        (b"darn\n" * MAX_BYTES, "over 1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_list_is_refused_with_the_cause(tmp_path, data, cause):
    with pytest.raises(UsageError, match="Cannot read"):
        read_block_file(tmp_path / "list")
    (tmp_path / "list").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_block_file(tmp_path / "list")
