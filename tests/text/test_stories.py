"""Sentences, furniture and damage."""

import pytest

from tests.text.table import cases

SENTENCES = cases("""
    He said: "It is over. We won." Then he left. => he said it is over | we won | then he left
    It is in the U.S. The U.S. Army agrees. => it is in the u.s. | the u.s. army agrees
    Gov. Ada J. Quill came at 5 p.m. Monday. => governor ada j quill came at five p.m. monday
    "Why?" she asked. => why she asked
    The river rose.The town flooded. => the river rose | the town flooded
""")
FURNITURE = cases("""
    PORT VANE, Sept 8 (Reuters) - The river rose. => the river rose
    PORT VANE, Ohio — The river rose. => the river rose
    The river rose. (Reporting by Ada Quill; Editing by Bo Orr) => the river rose
    Quill ( QLL.N ) and Vane (NYSE: VNE) and Orr <ORR> rose. => quill and vane and orr rose
    Quill QLL.N and Vane VNE, -0.09% fell. => quill and vane fell
    It is at https://example.com/a?b=1 and a@example.com now. => it is at and now
    The river rose. We use cookies to improve this site. => the river rose
    She sells cookies. => she sells cookies
    The river rose. Photo: Ada Quill => the river rose
    The river rose. © 2031 The Vane Post. => the river rose
    The river rose. The mayor said that he wou… => the river rose
    The river rose. The mayor said [...] => the river rose
    The river rose. The mayor sa... Read more => the river rose
    He paused ... and went on. => he paused and went on
    Rates were 5%, 6%, 7% and 8%. => rates were five percent six percent seven percent and eight percent
""")
DAMAGE = cases("""
    The cafÃ© didnâ€™t open. => the café didn't open
    Tom &amp;amp; Bo&#39;s <b>bar</b> is <s> shut </s>. => tom and bo's bar is shut
    The gov\x00ern\u00adment fell\x1b. => the government fell
    He left Z\ufffdrich today. => he left today
    Cafe\u0301 \ufb01res hit İzmir. => café fires hit izmir
    They call it Москва in the city. => they call it in the city
    <p>The river rose</p><p>The town flooded.</p> => the river rose | the town flooded
""")


@pytest.mark.parametrize(("written", "spoken"), SENTENCES + FURNITURE + DAMAGE)
def test_a_story_gives_only_what_would_be_read_out(say, written, spoken):
    assert say(written) == spoken


def test_the_title_comes_first_without_its_slug(say):
    assert say("It rose.", title="UPDATE 2-River floods") == "river floods | it rose"


def test_bylines_tables_and_sign_offs_go(say):
    text = "By Ada Quill\n\nThe river rose.\n\nWheat  1,200  1,350  4.5\nCorn  900  870  3.1\n\n Reuter"
    assert say(text) == "the river rose"


def test_hard_wrapped_lines_are_joined(say):
    text = (
        "The harbour board met on\nMonday and named Ada\nQuill as its head.\n    She starts in May."
    )
    assert (
        say(text)
        == "the harbour board met on monday and named ada quill as its head | she starts in may"
    )


def test_text_with_no_punctuation_is_one_sentence_a_line(say):
    assert say("the u.s. team won\nyes\nat nine p.m.") == "the u.s. team won | yes | at nine p.m."


def test_glued_french_sentences_are_parted(say):
    assert say("Il pleut en 2023.À Lyon aussi.C'est tout.", "fr") == (
        "il pleut en deux mille vingt trois | à lyon aussi | c' est tout"
    )


def test_a_transcript_keeps_short_turns_and_loses_labels_and_cues(say):
    text = "QUILL: Yes. (CROSSTALK) BO ORR, ANCHOR: No. [applause]\n\nJOIN US AT SIX\n\nClick here"
    assert say(text, title="Aired 10:00", spoken=True) == "yes | no | join us at six | click here"


def test_sound_cues_go_from_news_too(say):
    assert say("He said so (LAUGHTER) and sat down.") == "he said so and sat down"
