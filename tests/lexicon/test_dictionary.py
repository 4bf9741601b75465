import gzip
import unicodedata

import pytest

from newslm.errors import InputError
from newslm.lexicon.dictionary import parse_dictionary, read_dictionary

NEW = ("zed", ["Z EH D", "Z IY"])


def rewritten(text, word="read"):
    dictionary = parse_dictionary(text)
    return dictionary.text([(word, dictionary.entries["read"]), NEW])


@pytest.mark.parametrize(
    ("text", "new"),
    [
        ("read R IY D\nread(2) R EH D\n", "zed Z EH D\nzed(2) Z IY\n"),
        ("read R IY D\nread R EH D\n", "zed Z EH D\nzed Z IY\n"),
        ("read\tR IY D\nread\tR EH D\n", "zed\tZ EH D\nzed\tZ IY\n"),
        ("read 1 R IY D\nread 4e-01 R EH D\n", "zed 1.0 Z EH D\nzed 1.0 Z IY\n"),
        (
            "read\t0.99\t0.1\t1.2\t0.9\tR IY D\n",
            "zed\t1.0\t0.5\t1.0\t1.0\tZ EH D\nzed\t1.0\t0.5\t1.0\t1.0\tZ IY\n",
        ),
    ],
)
def test_known_words_come_back_unchanged_and_new_ones_take_their_style(text, new):
    assert rewritten(text) == text + new


def test_upper_case_dictionary_keeps_its_stress_and_takes_the_spelling_of_the_model():
    text = ";;; a comment\nREAD  R IY1 D # verb\nREAD(1)  R EH1 D\nREAD(2)  R EH1 D\n"
    assert rewritten(text, "Read").startswith("Read  R IY1 D\nRead(2)  R EH1 D\nzed")


def test_digits_that_are_phones_are_not_taken_for_probabilities():
    dictionary = parse_dictionary("eux 2\noeuf 9 f\nfeu f 2\n")
    assert dictionary.entries["oeuf"] == ("9 f",)
    assert dictionary.phones == ["2", "9", "f"]


def test_probabilities_may_have_a_decimal_comma_or_be_left_off_a_tabbed_line():
    dictionary = parse_dictionary("read\t0,5\tR IY D\nread\tR EH D\n")
    assert dictionary.text(dictionary.entries.items()) == "read\t0.5\tR IY D\nread\t1.0\tR EH D\n"


def test_noises_are_neither_words_nor_speech():
    dictionary = parse_dictionary("!SIL SIL\n<UNK> SPN\n[noise] NSN\nno N OW\n")
    assert list(dictionary.noises) == ["!SIL", "<UNK>", "[noise]"]
    assert dictionary.phones == ["N", "OW"]
    assert not dictionary.style.numbered


CLEAN = "café K AE F EY\nl'été L EY T EY\nnaïve N AY IY V\nzürich Z UH R IH K\n"


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("latin-1"),
        CLEAN.replace("\n", "\r\n\r\n").encode(),
        CLEAN.replace("'", "’").rstrip().encode(),
        unicodedata.normalize("NFD", CLEAN).encode(),
        gzip.compress(CLEAN.encode(), mtime=0),
    ],
    ids=["bom", "utf-16", "latin-1", "crlf", "curly", "decomposed", "gzip"],
)
def test_another_encoding_is_the_same_dictionary(tmp_path, data):
    (tmp_path / "dict").write_bytes(data)
    assert read_dictionary(tmp_path / "dict") == parse_dictionary(CLEAN)


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"just\na\nword\nlist\n",
        b"<eps> 0\nsymbol 1\ntable 2\n",
        b"\\data\\\nngram 1=1\n\\1-grams:\n-1 a\n",
        bytes(range(256)) * 9,
        b"read;R IY D\nzed;Z EH D\n",
        b"read 0.5 R IY D\nzed n/a Z EH D\n",
        "".join(f"word{n} /w{n}d/\n" for n in range(500)).encode(),
    ],
    ids=["empty", "words", "symbols", "arpa", "binary", "csv", "probability", "unspaced"],
)
def test_what_is_no_dictionary_is_refused_with_the_key_to_set(tmp_path, data):
    (tmp_path / "dict").write_bytes(data)
    with pytest.raises(InputError, match=r"pronunciations\.dictionary"):
        read_dictionary(tmp_path / "dict")


@pytest.mark.parametrize(
    "text",
    [
        "<eps> <eps> SIL\n<unk> <unk> SPN_S\na a @_S\nquay quay k_B i_E\nquay quay k_B w_I e_E\n",
        "<unk> <unk> SPN\na a @\nquay quay k i\nquay quay k w e\n",
        "<unk> 1.0\tSPN_S\na 1.0\t@_S\nquay 1.0\tk_B i_E\nquay 0.5\tk_B w_I e_E\n",
    ],
)
def test_kaldis_compiled_lexicons_lose_their_repeated_word_and_position_marks(text):
    read = parse_dictionary(text)
    assert read.entries == {"a": ("@",), "quay": ("k i", "k w e")}
    assert read.noises["<unk>"] == ("SPN",)
    assert not read.style.numbered


def test_kaldis_lexicon_of_numbers_is_refused():
    with pytest.raises(ValueError, match="numbers in place of words"):
        parse_dictionary("0 0 1\n1 1 10\n2 2 35 41 36\n")
