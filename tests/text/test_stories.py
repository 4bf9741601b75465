"""Sentences, boilerplate and damage."""

import pytest

from tests.text.table import cases

SENTENCES = cases("""
    He said: "It is over. We won." Then he left. => he said it is over | we won | then he left
    It is in the U.S. The U.S. Army agrees. => it is in the u.s. | the u.s. army agrees
    Gov. Ada J. Quill came at 5 p.m. Monday. => governor ada j quill came at five p.m. monday
    High water The town flooded. => high water | the town flooded
    So said then-Gov. Quill. => so said then governor quill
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
    Rates were 5, 6, 7 and 8%. => rates were five six seven and eight percent
    Port Vane — The river rose. => the river rose
    By Ada Quill PORT VANE, Sept 8 The river rose. => the river rose
    Floods By Ada Quill - 07/13/31 07:19 PM EDT The river rose. => the river rose
    It shut on 07/13/31 at 7:19. => it shut on july thirteenth twenty thirty one at seven nineteen
    The river rose. (Adds quote, detail) => the river rose
    It rose. WATER EVERYWHERE The town flooded. => it rose | the town flooded
    Advertisement The river rose. => the river rose
    Port Vane, OH – July 9, 2031 - The river rose. => the river rose
    On July 9, 2031 Quill left. => on july ninth twenty thirty one quill left
    Quill Inc.'s and Orr Co. (ORR) fell. => quill incorporated's and orr company fell
    QUILL MOTORS Corp fell. => quill motors corporation fell
    It hit #Vane today #FloodWatch #rain. => it hit vane today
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


def test_a_quoted_price_and_a_dateline_with_no_comma_go(say):
    assert say("OSLO Aug 31 Shares of Vane VNE -1.04 % fell.") == "shares of vane fell"
    assert say("Vane Inc. VNE, and its CEO, lost.") == "vane incorporated and its c.e.o. lost"


def test_the_title_comes_first_without_its_slug(say):
    assert say("It rose.", title="UPDATE 2-River floods") == "river floods | it rose"
    assert say("", title="River floods the town | The Vane Post") == "river floods the town"


def test_bylines_tables_and_sign_offs_go(say):
    table = "Wheat  1,200  1,350  4.5\nCorn  900  870  3.1\n\n$ 1,954\n\n8.15 -0.02"
    text = f"By Ada Quill\n\n1. The river rose.\n\n{table}\n\n Reuter"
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


def test_a_french_heading_is_parted_from_its_sentence_but_a_name_is_not(say):
    assert say("Un été sec. Des puits vides La ville de La Roche a soif.", "fr") == (
        "un été sec | des puits vides | la ville de la roche a soif"
    )


def test_spoken_form_gets_back_the_capitals_of_its_initials(normalizer):
    assert normalizer("en").sentences("", "the u.s.  won\n it did \n") == ["the U.S. won", "it did"]


def test_a_transcript_keeps_short_turns_and_loses_labels_and_cues(say):
    text = "QUILL: Yes. So... ORR: Oh. (CROSSTALK) BO ORR, ANCHOR: No. [applause]"
    text += "\n\nJOIN US AT SIX\n\nClick here"
    assert (
        say(text, title="Aired 10:00", spoken=True)
        == "yes | so | oh | no | join us at six | click here"
    )


def test_sound_cues_go_from_news_too(say):
    assert say("He said so (LAUGHTER) and sat down.") == "he said so and sat down"
