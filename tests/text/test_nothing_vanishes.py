"""No number and no currency sign is lost, in any language that newslm accepts."""

import random
import string

import pytest

from newslm.text.languages.language_registry import _SCRIPTS, RULES
from newslm.text.signs import CURRENCY_SIGNS

EVERY_LANGUAGE = [*sorted(_SCRIPTS), "en-GB", "fr-CH", "de-CH", "es-MX", "pt-PT", "sr-Latn"]
# Each # stands for a random digit from 1 to 9.
PLAIN = ["#", "##", "####", "######", "###.###", "###,###", "#,##", "#########", "#" * 13, "#" * 45]
WRITTEN = [
    *("#.###.###", "### ###", "#.##", "##-##", "##/##", "##/##/####", "####-##-##", "#.#.#", "#x#"),
    *("#:##", "#:##:##", "#:##.##", "##%", "-#°", "##°C", "€##", "##,## €", "$#.##", "$.##", "##."),
    *("#-# km", "A###", "AB######", "##th", "##e", "##h##", "##mila", "##er", "#,# M€", "0## ###"),
    *(".##-.##", "# #/#", "##/m#", "####/##", "+## ### ### ###", "#:## pm", "##.## Uhr"),
]


@pytest.mark.parametrize("language", EVERY_LANGUAGE)
def test_every_digit_is_said(normalizer, language):
    """If a digit were dropped, changing it would leave the words as they were."""
    say, chance = normalizer(language).word, random.Random(18)
    has_own_rules = language[:2] in RULES and language != "fil"
    for shape in (PLAIN + WRITTEN) * 6 if has_own_rules else PLAIN + chance.sample(WRITTEN, 8):
        figure = [chance.choice("123456789") if mark == "#" else mark for mark in shape]
        said = say(f"xa {''.join(figure)} xo")
        assert len(said) > 2, figure
        places = [place for place, mark in enumerate(shape) if mark == "#"]
        for place in {places[0], places[-1], chance.choice(places)}:
            changed = figure.copy()
            changed[place] = chance.choice(string.digits[1:].replace(figure[place], ""))
            assert say(f"xa {''.join(changed)} xo") != said, ("".join(figure), "".join(changed))


@pytest.mark.parametrize("language", EVERY_LANGUAGE)
def test_every_currency_sign_is_said(normalizer, language):
    say = normalizer(language).word
    bare = say("xa 300 xo")
    signs = CURRENCY_SIGNS if language in (*RULES, "ru") else "€$₩"
    for sign in signs + "%":
        for amount in (f"{sign}300", f"300 {sign}"):
            assert len(say(f"xa {amount} xo")) > len(bare), amount
        assert len(say(f"xa {sign} xo")) > 2, sign
