from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from unicode_rbnf import RbnfEngine

from newslm.text.figures import Figures
from newslm.text.language import words
from newslm.text.languages.english import English
from tests.text.table import cases

FIGURES = cases("""
    1.9mm shares => one point nine million shares
    Series 2015B => series twenty fifteen b
    127,000 mt => one hundred twenty seven thousand tonnes
    45 000 MW or Sh20, 000 => forty five thousand megawatts or twenty thousand shillings
    Dallas, Texas 75248 => dallas texas seven five two four eight
    up c.5.6 pct or ~$3 => up about five point six percent or about three dollars
    in 2003/4 => in two thousand three four
    Notice 2014-54 => notice twenty fourteen fifty four
    FINRA Rule 2241 => finra rule twenty two forty one
    a 1031 exchange => a ten thirty one exchange
    dealt with 1681 cases => dealt with one thousand six hundred eighty one cases
    by 0040 GMT => by oh oh forty g.m.t.
    44 mcm/day => forty four million cubic meters per day
    another 8bp-10bp => another eight to ten basis points
    it scored 99/100 => it scored ninety nine out of one hundred
    EUR/GBP fell => euro pound fell
    his/her β-cell count => his or her beta cell count
    a 4x4 => a four by four
    call 0300 200 7801 => call zero three zero zero two zero zero seven eight zero one
    its AT1 bonds => its a.t. one bonds
    their 401Ks => their four oh one ks
    non-U.S. firms => non u.s. firms
    Sanders (I-Vt.) said => sanders independent of vermont said
    [caption id="a_1"]It`s the ICBA.[/caption] => it's the i.c.b.a.
    Rule 430B and Rule 3-01 => rule four thirty b and rule three oh one
    USD $100,000 or U.S.$3 => one hundred thousand u.s. dollars or three u.s. dollars
    SR4.5 million => four point five million riyals
    Rs 35 per kg => thirty five rupees per kilogram
    4.551.000 shares => four million five hundred fifty one thousand shares
    +33-1-60-57-01 => plus three three one six zero five seven zero one
    IT'S not => it's not
    1,234 people => one thousand two hundred thirty four people
    5,00,000 => five hundred thousand
    3.14 and .5 => three point one four and point five
    in 1905 and 2000 => in nineteen oh five and two thousand
    in 2006 and 2015 => in two thousand six and twenty fifteen
    2015 people => two thousand fifteen people
    the 1990s and '80s => the nineteen nineties and eighties
    over-55s => over fifty fives
    2008-2012 => two thousand eight to twenty twelve
    the 2015-16 season => the twenty fifteen sixteen season
    21st and 102nd => twenty first and one hundred second
    $1.2bn => one point two billion dollars
    a $5m deal => a five million dollar deal
    $5 million last year => five million dollars last year
    $1 => one dollar
    $0.6498 => sixty four point nine eight cents
    lost –€3.8bn => lost minus three point eight billion euros
    60 million euros ($67 million) in all => sixty million euros in all
    from $5m to $8m => from five million dollars to eight million dollars
    pay £7,000 stamp duty => pay seven thousand pounds stamp duty
    rated BBB- and AA+ => rated triple b minus and double a plus
    two 787-9s => two seven eighty seven nines
    at 0645 AEST => at oh six forty five a.e.s.t.
    up 8,6 percent to 4,9 million => up eight point six percent to four point nine million
    its 1Q profit => its first quarter profit
    in Hopkins, MN today => in hopkins minnesota today
    $25.50 => twenty five dollars and fifty cents
    £3.50 => three pounds fifty
    €0.99 => ninety nine cents
    $US20 a barrel => twenty u.s. dollars a barrel
    $50/bbl => fifty dollars per barrel
    $75-$100 million => seventy five to one hundred million dollars
    $5 to $10 million => five to ten million dollars
    rose $2 to $45 => rose two dollars to forty five dollars
    Rs 864 crore => eight hundred sixty four crore rupees
    R1.4bn => one point four billion rand
    4.5 mln dlrs vs 10 cts => four point five million dollars versus ten cents
    8-1/2 pct => eight and a half percent
    2¾ => two and three quarters
    15-20% => fifteen to twenty percent
    rose 5% to 1,100 => rose five percent to one thousand one hundred
    between 5-10 => between five and ten
    it was -5°C => it was minus five degrees celsius
    1 kg and 60 mph => one kilogram and sixty miles per hour
    a 5km run => a five kilometer run
    2.2m people, 100m high => two point two million people one hundred meters high
    Sept. 8, 2015 => september eighth twenty fifteen
    on 24 December => on the twenty fourth of december
    May 7-10 => may seventh to tenth
    09/29/15 => september twenty ninth twenty fifteen
    2015-09-30 => september thirtieth twenty fifteen
    9:05 a.m. => nine oh five a.m.
    9am-5pm => nine a.m. to five p.m.
    10:00 and 1430 GMT => ten o'clock and fourteen thirty g.m.t.
    won 3-1 => won three to one
    No. 1 => number one
    G20, MH370 and F-16 => g twenty m.h. three seventy and f sixteen
    Boeing 747 => boeing seven forty seven
    9/11 and 401(k) => nine eleven and four oh one k
    Rs 1.1 lakh crore => one point one lakh crore rupees
    3.80 per cent and ten per cent => three point eight percent and ten percent
    54 cents/litre => fifty four cents per litre
    a $2bn net loss, $2bn net of tax => a two billion dollar net loss two billion dollars net of tax
    June 10-year futures => june ten year futures
    the 777X at 4105 Vane Road => the seven seventy seven x at forty one oh five vane road
    No. 12-0701 => number one two zero seven zero one
    a rare $5m fine. => a rare five million dollar fine
    It was $20 cheaper. => it was twenty dollars cheaper
    the $A at US73 cents => the australian dollar at seventy three u.s. cents
    BoE, BOE and PwC => b.o.e. b.o.e. and p.w.c.
    13,5% of 35K => thirteen point five percent of thirty five thousand
    Rs 100-Rs 150 => one hundred to one hundred fifty rupees
    Jul-01-2015 => july first twenty fifteen
    $5 million1 at vane24.com => five million dollars at vane twenty four dot com
    all-737 in the U. S. => all seven thirty seven in the u.s.
    Basel-III => basel three
    code FR0012 or FR120628 => code f.r. zero zero one two or f r one two zero six two eight
    on W. 42nd St. near => on west forty second street near
    at 12 N. Main St. or E. 5th Ave. => at twelve north main street or east fifth avenue
    the 5th St. Patrick's Day => the fifth saint patrick's day
    a .45 caliber or .22-caliber gun => a forty five caliber or twenty two caliber gun
    a .357 Magnum => a three fifty seven magnum
    fell $.05 or £.50 => fell five cents or fifty pence
    a ₩460 billion order => a four hundred sixty billion won order
    ₽5m, ₺20 and ₮300 => five million rubles twenty lira and three hundred mongolian tugriks
    it costs 20€ now => it costs twenty euros now
    the £ fell => the pound fell
    in 2:14:30 or 2:03:05 => in two fourteen thirty or two oh three oh five
    in 1:43.05 => in one forty three point zero five
    at 9:05:30 p.m. => at nine oh five thirty p.m.
""")
WORDS = cases("""
    U.S. US U.S => u.s. u.s. u.s.
    the FBI's CEOs => the f.b.i.'s c.e.o.s
    NATO, OPEC and the OECD => nato opec and the o.e.c.d.
    the fbi on tv => the f.b.i. on t.v.
    AT&T and R&D => a.t. and t and r and d
    Mr. Vane and Dr Orr => mister vane and doctor orr
    Sen. Ada Quill, R-Wis., spoke => senator ada quill republican of wisconsin spoke
    St. Louis and Wall St. => saint louis and wall street
    Elizabeth II and World War II => elizabeth the second and world war two
    Malcolm X and I => malcolm x and i
    Quill Corp. and Vane & Co => quill corporation and vane and company
    a well-known co-founder doesn't => a well known co founder doesn't
    Example.com => example dot com
    WHO SAYS IT IS TOO HOT FOR THE FBI => who says it is too hot for the f.b.i.
    THE KNIGHTS WENT TO GREAT LENGTHS => the knights went to great lengths
    SCHMIDT WAS FIFTH OR TWELFTH AT UCLA => schmidt was fifth or twelfth at u.c.l.a.
    MR. QUILL PAID $5 MILLION ON THE 3RD => mister quill paid five million dollars on the third
    the KNIGHTS and the RSPCA => the knights and the r.s.p.c.a.
    US TO CUT AID => u.s. to cut aid
    the WHO told us => the w.h.o. told us
""")


@pytest.mark.parametrize(("written", "spoken"), FIGURES + WORDS)
def test_english_is_said_as_a_newsreader_says_it(normalizer, written, spoken):
    assert " ".join(normalizer("en").word(written)) == spoken


def test_a_one_word_sentence_of_live_captions_is_a_word(say):
    captions = "OH. WOW, THAT WAS HIS EIGHTH. GUY? THE NFL SAYS SO."
    assert say(captions, spoken=True) == "oh | wow that was his eighth | guy | the n.f.l. says so"


def test_british_english_has_its_own_numbers_dates_and_scores(say):
    assert say("It was 2-0 on 03/04/2015 before 105 fans.", "en-GB") == (
        "it was two nil on the third of april twenty fifteen before one hundred and five fans"
    )


@given(st.integers(0, 10**15 - 1))
def test_numbers_spelled_in_groups_agree_with_unicode(number):
    whole = RbnfEngine.for_language("en").format_number(number).text
    assert English("en").cardinal(number) == whole.replace("-", " ")


@pytest.mark.parametrize(
    "figure", ["0", "1", "07", "1.50", "911", "1999", "2,015", "1.2.3", "7654321"]
)
def test_a_remembered_figure_is_said_as_the_rules_would_say_it(figure):
    english = English("en")
    quick, slow = Figures(english.readings(), english.figure_cues), Figures(english.readings())
    others = words("the between percent million km m am to people feet dlrs flight k x may year")
    for before, after in product(others, repeat=2):
        text = f"so {before} {figure} {after} then"
        assert quick.say(text).split() == slow.say(text).split()


def test_words_keep_their_written_case(normalizer):
    assert normalizer("en").sentences("", "The FBI's 2 iPhones are in Zürich.") == [
        "The F.B.I.'s two iPhones are in Zürich"
    ]
