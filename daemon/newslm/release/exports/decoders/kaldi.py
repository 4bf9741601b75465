"""Kaldi and Vosk: a small first-pass ``G.fst``, its symbol table and a dictionary folder.

The release's own ``lm.arpa`` is the large model for rescoring. The symbols are numbered as
``utils/prepare_lang.sh`` numbers them, so that ``G.fst`` fits the lang folder made from ``dict``.
"""

import shutil
import sys
from collections import defaultdict
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path

from newslm.config import Config
from newslm.lexicon.dictionary import Dictionary, Style, phones_of
from newslm.release import wordlist
from newslm.release.exports.source import Source, Spoken, run

UNKNOWN = "<unk>"
_RESERVED = ("<s>", "</s>", "<eps>")
_PHONE_LISTS = ("silence_phones.txt", "nonsilence_phones.txt", "optional_silence.txt")
_CONVERT = """
import sys
from kaldilm import arpa2fst
arpa2fst(sys.argv[1], sys.argv[2], disambig_symbol="#0", read_symbol_table=sys.argv[3])
"""


def lacks(config: Config) -> str | None:
    if find_spec("kaldilm") is None:
        return "the kaldi extra. Run `pip install '.[kaldi]'` in newslm's source folder"
    return None


def write(source: Source, folder: Path) -> None:
    words = {UNKNOWN, *wordlist.words(source.draft)}
    if source.spoken and (path := source.config.pronunciations.dictionary):
        words.update(_write_dictionary_folder(source.spoken, path.parent, folder / "dict"))
    symbols = ["<eps>", *sorted(words), "#0", "<s>", "</s>"]
    table, arpa = folder / "words.txt", folder / "first-pass.arpa"
    _write_lines(table, (f"{symbol} {number}" for number, symbol in enumerate(symbols)))
    source.write_smaller(source.config.exports.first_pass_ngrams, arpa)
    run("kaldilm", [sys.executable, "-P", "-c", _CONVERT, arpa, folder / "G.fst", table])


def _write_dictionary_folder(spoken: Spoken, original: Path, folder: Path) -> list[str]:
    """Write Kaldi's dict folder. Returns the noise words that were added to the lexicon."""
    folder.mkdir()
    dictionary = spoken.dictionary
    noises = {word: said for word, said in dictionary.noises.items() if word not in _RESERVED}
    if all((original / name).is_file() for name in _PHONE_LISTS):
        # These fix the numbers of the phones, which the acoustic model was trained with.
        for name in (*_PHONE_LISTS, "extra_questions.txt", "silprob.txt"):
            if (original / name).is_file():
                shutil.copyfile(original / name, folder / name)
        silence = (folder / "silence_phones.txt").read_text(encoding="utf-8-sig").split()
    else:
        silence = _write_phone_lists(dictionary, folder)
    (folder / "extra_questions.txt").touch()
    garbage = [phone for phone in silence if phone.upper() in ("SPN", "GBG")] or silence[-1:]
    noises.setdefault(UNKNOWN, noises.get("<UNK>") or noises.get("[unk]") or garbage[:1])

    lexicon = sorted({**noises, **spoken.words}.items())
    for name, columns in (("lexicon.txt", 0), ("lexiconp.txt", 1), ("lexiconp_silprob.txt", 4)):
        if columns <= dictionary.style.columns and (
            columns < 4 or (folder / "silprob.txt").exists()
        ):
            text = dictionary.text(lexicon, Style(numbered=False, columns=columns))
            (folder / name).write_text(text, encoding="utf-8")
    return list(noises)


def _write_phone_lists(dictionary: Dictionary, folder: Path) -> list[str]:
    """Make the lists from the dictionary's own phones. Returns the silence phones."""
    speech = dictionary.phones
    usual = ["SIL", "SPN"] if "".join(speech).isupper() else ["sil", "spn"]
    own = sorted(set(phones_of(dictionary.noises.values())) - set(speech))
    usual = [next((phone for phone in own if phone.upper() == u.upper()), u) for u in usual]
    usual[0] = dictionary.noises.get("<eps>", usual)[0]  # align_lexicon.txt names the silence
    silence = list(dict.fromkeys(usual + own))
    # A vowel's stresses or tones share a line, and a question tells each from the others.
    by_base, by_mark = defaultdict(list), defaultdict(list)
    for phone in speech:
        if phone not in silence:
            base = phone.rstrip("0123456789") or phone
            by_base[base].append(phone)
            by_mark[phone.removeprefix(base)].append(phone)
    _write_lines(folder / "silence_phones.txt", silence)
    _write_lines(folder / "optional_silence.txt", silence[:1])
    _write_lines(folder / "nonsilence_phones.txt", map(" ".join, by_base.values()))
    _write_lines(folder / "extra_questions.txt", map(" ".join, [silence, *by_mark.values()]))
    return silence


def _write_lines(path: Path, lines: Iterable[str]) -> None:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
