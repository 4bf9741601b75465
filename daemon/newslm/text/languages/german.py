"""German, as a newsreader says it."""

import re

from newslm.text.common_words import COMMON
from newslm.text.figures import FigureContext, Reading
from newslm.text.language import Noun, nouns, pairs, sequence, word_before, words
from newslm.text.languages.decimal_comma import DecimalCommaLanguage, Links
from newslm.text.numbers import MAX_WORD, ROMAN, spell

_UNITS = nouns("""
    % Prozent = Prozent; ‰ = Promille; km = Kilometer; m = Meter; cm = Zentimeter; mm = Millimeter;
    kg = Kilogramm; g = Gramm; mg = Milligramm; t = Tonne/Tonnen; l = Liter; ml = Milliliter;
    km/h = Kilometer pro Stunde; qm m² m2 = Quadratmeter; qkm km² km2 = Quadratkilometer;
    m³ m3 = Kubikmeter; ha = Hektar; ° º = Grad; °C ºC = Grad Celsius; W = Watt; kW = Kilowatt;
    MW = Megawatt; GW = Gigawatt; kWh = Kilowattstunde/Kilowattstunden;
    MWh = Megawattstunde/Megawattstunden; GWh = Gigawattstunde/Gigawattstunden;
    TWh = Terawattstunde/Terawattstunden; GB = Gigabyte; MB = Megabyte; dB = Dezibel; ct Ct = Cent;
    min Min = Minute/Minuten; Sek = Sekunde/Sekunden; h Std = Stunde/Stunden""")
_FEMININE_ENDINGS = ("e", "ung", "heit", "keit", "schaft", "ion", "tät", "liga", "zeit", "erin")
_FEMININE = words("person frau nacht stadt million wahl tat klasse armee auflage saison sinfonie")
_NOT_FEMININE = words("junge kunde ende auge gebäude finale kollege zeuge stadion")
_NEUTER = words("""jahr kind mal tor spiel prozent grad kilo kilogramm gramm haus auto land quartal
    jahrhundert jubiläum album buch rennen stockwerk obergeschoss semester""")
_DATIVE = words("mit nach seit von vor bei aus zu ab in an unter binnen")
_ACCUSATIVE = words("für um durch gegen ohne auf über")
# The word before an ordinal decides its ending: am dritten, die dritte, ein dritter.
_POSSESSIVES = ("ein", "sein", "ihr", "mein", "unser", "kein")
_TAKES_EN = words("am im vom zum zur beim dem den des jeden diesem diesen").union(
    stem + ending for stem in _POSSESSIVES for ending in ("em", "en", "er", "es")
)
_TAKES_E = words("die das ins ans jede jeder jedes diese").union(
    stem + "e" for stem in _POSSESSIVES
)
_DETERMINERS = _TAKES_EN | _TAKES_E | {"der", *_POSSESSIVES}
_STARTS_SENTENCE = COMMON["de"] | words("doch aber dann danach damit dabei ich das diese dieser so")
_ORDINAL_MARK = "ª"  # stands for an ordinal's full stop, which must not end the sentence
_MAYBE_ORDINAL = re.compile(
    r"(?<![\w.,:])(\d{1,3})\.(?=[-–/]\d\d?\.|,? ?(?P<next>[^\W\d_]+)|[-–] ?\d)"
)
_AFTER_ORDINAL = words("""FC BUNDESLIGA LIGA MINUTE SPIELTAG JAHRHUNDERT JAHRHUNDERTS PLATZ KLASSE
    QUARTAL STOCK GEBURTSTAG WELTKRIEG RUNDE""")
_JOINED_ORDINALS = tuple(_ORDINAL_MARK + link for link in "-–/")
_EARLIER_ORDINALS = re.compile(rf"(?:\d+{_ORDINAL_MARK}(?: und | oder |, |[-–/]))+$")
_STREET = re.compile(r"(?<=[a-zäöüß]{2})str\.(?P<end>(?=\s*$|\n| (?:Der|Die|Das|Er|Sie|Es)\b))?")
_SHORT_DATE = re.compile(r"(?<![\w.,:])(\d\d?)\.(\d\d?)\.(?!\d)")
_NO_CENTS = re.compile(r",(?<=\d,)[-–]{1,2}(?!\d)")  # 20,- €
_RULER = re.compile(r"\b([A-Z][a-zäöü]{2,15}) ([IVX]{1,6})\.(?=(?P<next>,| \w+|))")
_QUEENS = words("Elisabeth Elizabeth Katharina Margrethe Maria")
_JOINS_A_NUMBER = (
    r"(?i:jährig|tägig|stündig|minütig|wöchig|monatig|köpfig|prozentig|stellig|stöckig|teilig"
    r"|seitig|spurig|malig|fach|mal\b|er(?:n|s|jahren?)?\b|tel\b)"
)
_NUMBERED = words("platz rang nummer gleis artikel absatz paragraf stufe phase formel teil")
_TIME_CUES = words("um gegen ab bis von seit")
_YEAR_CUES = words("jahr jahre jahres seit bis anno")
_NOTICES = {
    "cookie cookies": r"(?:verwende|nutz|akzeptier)\w+ (?:\w+ ){0,2}cookies",
    "klicken vorbehalten": r"klicken sie hier|hier klicken|alle rechte vorbehalten",
    "lesen foto quelle": r"^(?:lesen sie (?:auch|mehr)|foto ?:|quelle ?:)",
    "newsletter": r"unseren newsletter",
}


class German(DecimalCommaLanguage):
    abbreviations = pairs("""
        Mio = Millionen; Mrd = Milliarden; km = Kilometer; kg = Kilogramm; qm = Quadratmeter;
        km/h = Kilometer pro Stunde; kWh = Kilowattstunde; vs = gegen; bzw = beziehungsweise;
        GmbH = G.M.B.H.; AfD = A.F.D.; Kfz = K.F.Z.; usw = und so weiter""")
    before_words = pairs("""
        Dr = Doktor; Prof = Professor; Hr = Herr; St = Sankt; ca = circa; bzw = beziehungsweise;
        z.B = zum Beispiel; d.h = das heißt; u.a = unter anderem; z.T = zum Teil; v.a = vor allem;
        sog = sogenannte; inkl = inklusive; ggf = gegebenenfalls; evtl = eventuell; rd = rund;
        vgl = vergleiche; zzgl = zuzüglich; bspw = beispielsweise; mind = mindestens;
        Dipl = Diplom; geb = geboren""")
    before_figures = pairs("""Nr = Nummer; Art = Artikel; Abs = Absatz; S = Seite; Tel = Telefon;
        max = maximal; Bd = Band; Kap = Kapitel""")
    anywhere = pairs("""
        Mio = Mio; Mrd = Mrd; Std = Std; Min = Min; Sek = Sek; Tsd = tausend; usw = und so weiter;
        etc = et cetera; Str = Straße; v.Chr = vor Christus; n.Chr = nach Christus; e.V = E.V.;
        Jh = Jahrhundert; Feb = Februar; Aug = August; Sept = September; Okt = Oktober;
        Nov = November; Dez = Dezember""")
    symbols = pairs("& = und; + = plus; @ = at; % = Prozent")
    initialisms = words("spd cdu csu fdp ard zdf pkw lkw tv usa dgb adac")
    capital_initialisms = words("eu un ag ezb wm em ice")
    short_words = COMMON["de"] | words(
        "uno dax tüv rot neu gut tag nun uhr ich ihr was wer nur vor"
    )
    dot = "Punkt"
    notices = _NOTICES
    context_cues = frozenset(ROMAN)
    credit = r"foto|dpa\b|mit material"
    read_more = r"weiterlesen|mehr (?:lesen|dazu)"

    links = Links(
        point="Komma",
        minus="minus",
        to="bis",
        between="zwischen",
        and_="und",
        per="pro",
        out_of="von",
        by="mal",
        score="zu",
        number="Nummer",
    )
    months = sequence("""Januar Februar März April Mai Juni Juli August September Oktober November
        Dezember""")
    scales = nouns("""Mio Mill Million Millionen = Million/Millionen;
        Mrd Milliarde Milliarden = Milliarde/Milliarden""")
    money = nouns("""€ EUR Euro = Euro; $ Dollar = Dollar; US$ USD = U.S. Dollar; £ GBP = Pfund;
        ¥ = Yen; CHF = Franken""")
    units = _UNITS
    cent = Noun("Cent", "Cent")
    fractions = pairs("""1/2 = einhalb; 1/3 = ein Drittel; 2/3 = zwei Drittel; 1/4 = ein Viertel;
        3/4 = drei Viertel; 1/5 = ein Fünftel; 1/8 = ein Achtel; 24/7 = vierundzwanzig sieben""")
    per_units = pairs("s = Sekunde")
    rulers = _QUEENS | words("""Karl Charles Paul Benedikt Ludwig Heinrich Friedrich Wilhelm Otto
        Felipe Pius Leo Johannes Georg Peter Napoleon Gustaf Albert Harald Frederik Ramses""")

    def respell(self, text: str) -> str:
        text = super().respell(text)
        if "§" in text:
            text = text.replace("§§", " Paragrafen ").replace("§", " Paragraf ")
        text = _STREET.sub(self._street, text) if "str." in text else text
        text = _SHORT_DATE.sub(self._short_date, _NO_CENTS.sub("", text))
        return _RULER.sub(self._ruler, _MAYBE_ORDINAL.sub(self._mark_ordinal, text))

    def own_readings(self) -> list[tuple[str, Reading]]:
        return [
            (rf"(\d{{1,3}}){_ORDINAL_MARK}", self._ordinal),
            (r"([012]?\d)(?:[.:]([0-5]\d))?(?::([0-5]\d))? ?(?i:Uhr)\b", self._time),
            (r"([012]?\d)[.:]([0-5]\d)(?=(?: bis | und | ?[-–] ?)[\d.:]+ Uhr)", self._time),
            (r"(\d{1,3}):(\d{1,3})(?![\d:])", self._score),
            (rf"(\d{{1,4}})-?({_JOINS_A_NUMBER}[^\W\d_]{{0,8}})", self._compound),
        ]

    def cardinal(self, number: int) -> str:
        """From 10,000 up, the thousands are a word of their own, which keeps the lexicon small."""
        rest = number % 1000
        if number > 10_000 and rest:
            return f"{self.cardinal(number - rest)} {self.cardinal(rest)}"
        said = spell(self.locale, number, "spellout-numbering")
        return said.replace("milli", "Milli").replace("billi", "Billi")

    def counting(self, number: int, noun: str, context: FigureContext) -> str:
        if number != 1 or not noun[:1].isupper() or context.lead.lower() in _NUMBERED:
            return self.cardinal(number)
        noun, lead = noun.lower().partition(" ")[0], context.lead.lower()
        if _is_feminine(noun):
            return "einer" if lead in _DATIVE else "eine"
        if lead in _DATIVE:
            return "einem"
        return "einen" if lead in _ACCUSATIVE and noun not in _NEUTER else "ein"

    def ordinal(self, number: int, ending: str) -> str:
        """`ending` is what follows the e of "dritte": "", "n", "r" or "s"."""
        return spell(self.locale, number, "spellout-ordinal") + ending

    def day(self, number: int, context: FigureContext) -> str:
        return self.ordinal(number, _ordinal_ending(context, "Tag"))

    def year(self, figure: str) -> str:
        if len(figure) == 4 and "1100" <= figure < "2000":
            rest = int(figure[2:])
            return f"{self.cardinal(int(figure[:2]))}hundert{self.cardinal(rest) if rest else ''}"
        return self.whole(figure)

    def clock(self, hour: int, minutes: int) -> str:
        said = "ein Uhr" if hour == 1 else f"{self.cardinal(hour)} Uhr"
        return f"{said} {self.cardinal(minutes)}" if minutes else said

    def decimals(self, figure: str) -> str:
        return self.digits(figure)

    def bare_figure(self, found: re.Match[str], context: FigureContext) -> str:
        figures = [figure for figure in found.group("low", "high") if figure]
        if len(figures[0]) != 4 or not "".join(figures).isdigit():
            return super().bare_figure(found, context)
        following = context.next_word(found.end())
        counts = following[:1].isupper() and context.lead.lower() not in _YEAR_CUES
        if counts and not self.is_month(context.lead):
            return ""
        link = "und" if context.lead.lower() == "zwischen" else "bis"
        return f" {link} ".join(map(self.year, figures))

    def _street(self, found: re.Match[str]) -> str:
        return "straße." if found["end"] is not None else "straße "

    def _short_date(self, found: re.Match[str]) -> str:
        """3.10. becomes 3. Oktober."""
        if not (1 <= int(found[1]) <= 31 and 1 <= int(found[2]) <= 12):
            return found[0]
        if _word_before(found) not in _DETERMINERS | _DATIVE | {"bis", "und", ""}:
            return found[0]
        following = found.string[found.end() : found.end() + 20].split()[:1]
        stop = "." if not following or _starts_sentence(following[0]) else ""
        return f"{found[1]}. {self.months[int(found[2]) - 1]}{stop}"

    def _mark_ordinal(self, found: re.Match[str]) -> str:
        """Decide whether the full stop after a figure makes an ordinal or ends the sentence."""
        following = found["next"] or ""
        is_ordinal = (
            not following[:1].isupper()
            or self.is_month(following)
            or following.upper() in _AFTER_ORDINAL
            or (_word_before(found) in _DETERMINERS and not _starts_sentence(following))
        )
        return f"{found[1]}{_ORDINAL_MARK}" if is_ordinal else found[0]

    def _ruler(self, found: re.Match[str]) -> str:
        if found[1] not in self.rulers or found[2] not in ROMAN:
            return found[0]
        stop = "." if not found["next"] or _starts_sentence(found["next"].strip()) else ""
        article = "die" if found[1] in _QUEENS else "der"
        return f"{found[1]} {article} {self.ordinal(ROMAN[found[2]], '').title()}{stop}"

    def _ordinal(self, found: re.Match[str], context: FigureContext) -> str:
        link = ""
        if context.text[: context.start].endswith(_JOINED_ORDINALS):
            link = "und" if context.before == "/" else "bis"
        ending = _ordinal_ending(context, context.next_word(found.end()))
        return f"{link} {self.ordinal(int(found[1]), ending)}"

    def _score(self, found: re.Match[str], context: FigureContext) -> str | None:
        is_time = len(found[2]) == 2 and (context.lead.lower() in _TIME_CUES or found[2][0] == "0")
        return None if is_time else f"{self.whole(found[1])} zu {self.whole(found[2])}"

    def _compound(self, found: re.Match[str], context: FigureContext) -> str:
        """25-jährig and 80er are each one word."""
        ending = found[2].lower()
        if ending == "tel":
            return self.ordinal(int(found[1]), "l")
        said = self.year(found[1]) if ending.startswith("er") else self.whole(found[1])
        if not ending.startswith("er"):
            said = said.removesuffix("s") if said.endswith("eins") else said
        if len(said + ending) > MAX_WORD:
            return f"{said} {ending}"
        return (said.capitalize() if found[2].istitle() else said) + ending


def _word_before(found: re.Match[str]) -> str:
    return word_before(found).lower().lstrip('("')


def _starts_sentence(word: str) -> bool:
    return word.istitle() and word.lower() in _STARTS_SENTENCE


def _is_feminine(noun: str) -> bool:
    return noun in _FEMININE or (noun.endswith(_FEMININE_ENDINGS) and noun not in _NOT_FEMININE)


def _ordinal_ending(context: FigureContext, noun: str) -> str:
    """The ending of an ordinal before `noun`, from the article or preposition before it."""
    earlier = context.text[max(0, context.start - 40) : context.start].lower()
    # In "am 3. und 4. Mai", both ordinals follow "am".
    lead = (_EARLIER_ORDINALS.sub("", earlier).split() or [""])[-1].lstrip('("')
    noun = noun.lower()
    if lead in _TAKES_E:
        return ""
    if lead == "der":
        is_subject = earlier.strip() == "der" or not _is_feminine(noun)
        return "" if is_subject and earlier.split()[-2:-1] not in (["in"], ["ab"]) else "n"
    if lead in _TAKES_EN or lead in _DATIVE or lead in ("bis", "zwischen"):
        return "n"
    return "" if _is_feminine(noun) else "s" if noun in _NEUTER else "r"
