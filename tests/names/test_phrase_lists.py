import itertools
import json
from pathlib import Path

import pytest

from newslm import config
from newslm.names.name_file import Name
from newslm.release.exports.phrase_lists.list_limits import tokens
from newslm.release.exports.phrase_lists.list_registry import LIST_FORMATS
from newslm.release.exports.phrase_lists.ranked_phrases import ranked, without_parts

NAMES = ["Ørla Quill-Frey", "NSB", "G20"]


def text_of(form, names, language="en", **settings):
    parsed = config.parse({"language": language, "names": settings}, Path())
    return LIST_FORMATS[form].text([Name(name) for name in names], parsed)


def test_each_recogniser_gets_the_names_in_its_own_form():
    for form in ("azure", "deepgram", "nemo"):
        assert text_of(form, NAMES).splitlines() == NAMES
    assert text_of("whisper", NAMES) == "Ørla Quill-Frey, NSB, G20.\n"
    assert text_of("sherpa-onnx", [*NAMES, "Ada :9"]) == "ORLA QUILL FREY\nNSB\nG TWENTY\n"
    assert text_of("nemo", NAMES, nemo_case="lower") == "orla quill frey\nnsb\ng twenty\n"
    assert json.loads(text_of("assemblyai", NAMES)) == NAMES
    phrases = json.loads(text_of("google", [*NAMES, "$MONEY"]))["phrases"]
    assert phrases == [{"value": name, "boost": 10} for name in NAMES]
    vocabulary = json.loads(text_of("speechmatics", NAMES))["additional_vocab"]
    assert vocabulary[:2] == [{"content": NAMES[0]}, {"content": "NSB", "sounds_like": ["N.S.B."]}]


@pytest.mark.parametrize(
    ("language", "name", "phrase"),
    [
        ("en", "Ørla Quill-Frey", "orla-quill-frey"),
        ("en", "SPVs", "S.P.V.-s"),
        ("en", "Ванск", None),
        ("de", "Jörg Weißmüller", "jörg-weißmüller"),
        ("es", "Íñigo Muñoz", "íñigo-muñoz"),
        ("ru", "Иван Зорбин", "иван-зорбин"),
        ("uk", "Їжак Ґалій", "їжак-ґалій"),
    ],
)
def test_aws_spells_a_name_in_the_letters_of_its_language(language, name, phrase):
    rows = [f"{phrase}\t\t\t{name}"] if phrase else []
    header = "Phrase\tSoundsLike\tIPA\tDisplayAs"
    assert text_of("aws", [name], language).splitlines() == [header, *rows]


def test_lists_are_cut_to_their_limits_from_the_end():
    names = ["Zend" + "".join(letters) for letters in itertools.product("abcdefgh", repeat=4)]
    assert 49_900 < len(text_of("aws", names).encode()) <= 50_000
    assert text_of("azure", names).split() == names[:500]
    assert text_of("azure", names, list_size=7).split() == names[:7]
    assert (
        json.loads(text_of("assemblyai", names)) == text_of("nemo", names).split() == names[:1000]
    )
    assert len(json.loads(text_of("speechmatics", names))["additional_vocab"]) == 1000
    for form, most in (("deepgram", 500), ("whisper", 220)):
        kept = [word.strip(",.") for word in text_of(form, names).split()]
        assert kept == names[: len(kept)]
        assert 30 < len(kept) <= min(100, most / 4)


def test_the_same_name_costs_more_tokens_in_other_scripts():
    assert tokens("Ivan Zorbin") < tokens("Иван Зорбин") < tokens("ივან ზორბინ")


def test_a_new_name_in_many_sources_leads_the_hotter_one_that_every_recogniser_knows():
    names = [
        Name("London", stories=900, sources=9, heat=40, background=150),
        Name("Old Hat", stories=30, sources=5, heat=1.5),
        Name("Ada Quill", stories=8, sources=5, heat=6),
        Name("Jo Brack", stories=8, sources=1, heat=4),
        Name("Wrackenholt", added=True),
    ]
    order = ["Wrackenholt", "Ada Quill", "Jo Brack", "Old Hat", "London"]
    assert [row.name for row in ranked(names)] == order


def test_a_full_name_takes_the_place_of_its_surname():
    heats = {"Quill": 9, "Vane": 8, "Ada Quill": 7, "Ada": 6, "Vane Rotary Club": 1}
    kept = without_parts([Name(name, heat=heat) for name, heat in heats.items()])
    assert [row.name for row in kept] == ["Ada Quill", "Vane", "Vane Rotary Club"]
