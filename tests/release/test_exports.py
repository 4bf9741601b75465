import shutil
import sys

import pytest

from newslm import config
from newslm.config import export_settings
from newslm.errors import NewslmError, UsageError
from newslm.lexicon.dictionary import read_dictionary
from newslm.release import wordlist
from newslm.release.exports.source import Source, Spoken
from newslm.release.exports.write_exports import EXPORTS, require_tools, write_exports
from newslm.release.wordlist import Entry

ARPA = """\\data\\
ngram 1=5
ngram 2=2

\\1-grams:
-99\t<s>\t-0.1
-0.6\t</s>\t0
-0.6\t<unk>\t0
-0.6\tZed\t-0.1
-0.6\tread\t0

\\2-grams:
-0.4\t<s> Zed
-0.4\tZed read

\\end\\
"""


def export(folder, formats, dictionary=None, arpa=ARPA):
    draft = folder / "draft"
    draft.mkdir()
    wordlist.write(draft / wordlist.LEXICON, Entry._fields, [])
    (draft / "lm.arpa").write_text(arpa)
    (draft / "words.txt").write_text("read\nZed\n")
    values, spoken = {"exports": {"formats": formats}}, None
    if dictionary:
        (folder / "own.dict").write_text(dictionary)
        values["pronunciations"] = {"dictionary": "own.dict"}
        read = read_dictionary(folder / "own.dict")
        spoken = Spoken(read, {word: read.entries[word.lower()] for word in ("read", "Zed")})
    settings = config.parse(values, folder)
    write_exports(Source(draft, settings, spoken, lambda _, to: shutil.copy(draft / "lm.arpa", to)))
    return lambda name: (draft / name).read_text(encoding="utf-8")


def test_every_format_of_the_config_has_an_export():
    assert set(EXPORTS) == set(export_settings.Export.__args__)


STRESSED = "READ  R IY1 D\nREAD  R IY2 D\nREAD  R EH1 D\nZED  Z EH1 D\n"


def test_pocketsphinx_gets_numbered_variants_without_stress(tmp_path):
    read = export(tmp_path, ["pocketsphinx"], dictionary=STRESSED)
    assert read("pocketsphinx/lexicon.dict") == "read R IY D\nread(2) R EH D\nZed Z EH D\n"


def test_kaldi_gets_phone_lists_and_symbols_in_its_own_order(tmp_path):
    read = export(tmp_path, ["kaldi"], dictionary=STRESSED + "[noise]  NSN\n")
    symbols = ["<eps>", "<unk>", "Zed", "[noise]", "read", "#0", "<s>", "</s>"]
    assert read("kaldi/words.txt").splitlines() == [f"{s} {n}" for n, s in enumerate(symbols)]
    assert read("kaldi/dict/lexicon.txt").startswith("<unk> SPN\nZed Z EH1 D\n[noise] NSN\nread R")
    assert read("kaldi/dict/silence_phones.txt") == "SIL\nSPN\nNSN\n"
    assert read("kaldi/dict/optional_silence.txt") == "SIL\n"
    assert read("kaldi/dict/nonsilence_phones.txt") == "D\nEH1\nIY1 IY2\nR\nZ\n"
    assert read("kaldi/dict/extra_questions.txt") == "SIL SPN NSN\nD R Z\nEH1 IY1\nIY2\n"


def test_kaldi_keeps_the_phone_lists_and_probabilities_of_the_users_folder(tmp_path):
    lists = {
        "silence_phones.txt": "sil\noov\n",
        "optional_silence.txt": "sil\n",
        "nonsilence_phones.txt": "z\nr\ne\nd\n",
    }
    for name, text in lists.items():
        (tmp_path / name).write_text(text)
    read = export(tmp_path, ["kaldi"], dictionary="read 0.5 r e d\nzed 1 z e d\n")
    assert {name: read(f"kaldi/dict/{name}") for name in lists} == lists
    assert read("kaldi/dict/lexiconp.txt") == "<unk> 1.0 oov\nZed 1 z e d\nread 0.5 r e d\n"
    assert read("kaldi/dict/lexicon.txt") == "<unk> oov\nZed z e d\nread r e d\n"


def test_kaldi_takes_the_silence_phone_from_an_alignment_lexicon(tmp_path):
    text = "<eps> <eps> SIL\n[unk] [unk] GBG_S\nread read r_B i_I d_E\nzed zed z_B E_I d_E\n"
    read = export(tmp_path, ["kaldi"], dictionary=text)
    assert read("kaldi/dict/optional_silence.txt") == "SIL\n"
    assert read("kaldi/dict/lexicon.txt") == "<unk> GBG\nZed z E d\n[unk] GBG\nread r i d\n"


def test_converter_that_aborts_is_an_error_and_not_the_end_of_the_build_process(tmp_path):
    with pytest.raises(NewslmError, match="kaldilm failed"):
        export(tmp_path, ["kaldi"], arpa=ARPA.replace("ngram 2=2", "ngram 2=1"))


@pytest.mark.parametrize(
    ("name", "dictionary", "remedy"),
    [
        ("kenlm", None, "build_binary"),
        ("kaldi", None, r"pip install '\.\[kaldi\]'"),
        ("pocketsphinx", None, r"pronunciations\.dictionary"),
        ("pocketsphinx", "own.dict", "pip install pocketsphinx"),
    ],
)
def test_export_that_lacks_its_tool_says_what_to_get(
    tmp_path, monkeypatch, name, dictionary, remedy
):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setitem(sys.modules, "kaldilm", None)
    monkeypatch.setitem(sys.modules, "pocketsphinx", None)
    values = {"exports": {"formats": [name]}, "pronunciations": {"dictionary": dictionary}}
    with pytest.raises(UsageError, match=remedy):
        require_tools(config.parse(values, tmp_path))
