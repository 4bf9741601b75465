"""French, as a newsreader says it. Belgium and Switzerland keep septante and nonante."""

import re

from newslm.text.common_words import COMMON
from newslm.text.figures import FigureContext, Reading
from newslm.text.language import Noun, nouns, pairs, sequence, word_before, words
from newslm.text.languages.decimal_comma import DecimalCommaLanguage, Links
from newslm.text.numbers import ROMAN, spell

_UNITS = nouns("""
        % = pour cent; ‰ = pour mille;
        km kms = kilomètre*; m = mètre*; cm = centimètre*; mm = millimètre*;
        t = tonne*; km/h = kilomètre* heure; m² m2 = mètre* carré*; km² km2 = kilomètre* carré*;
        ha = hectare*; m³ m3 = mètre* cube*; cm³ cm3 = centimètre* cube*; kg = kilo*;
        g gr = gramme*; mg = milligramme*; l L = litre*; cl cL = centilitre*; ml mL = millilitre*;
        ° º °C ºC = degré*; min mn = minute*; sec = seconde*; W = watt*; kW = kilowatt*;
        MW = mégawatt*; GW = gigawatt*; V = volt*; kWh kwh KWh = kilowattheure*;
        MWh mwh = mégawattheure*; GWh = gigawattheure*; dB = décibel*; TWh = térawattheure*;
        Go = gigaoctet*; Mo = mégaoctet*; CV ch = cheval/chevaux; k€ = mille euros""")
_FEMININE = words("""
    heure minute seconde personne femme fille tonne livre année semaine journée nuit place voiture
    maison commune école famille victime classe chambre pièce page fois voix ville entreprise salle
    bouteille part chance étoile médaille victoire plainte cuillère pincée gousse""")
_FRACTIONS = pairs(
    "1/2 = un demi; 1/3 = un tiers; 2/3 = deux tiers; 1/4 = un quart; 3/4 = trois quarts"
)
_PROGRAMMES = words("12/13 19/20 12/45 19/45")
_NUMERAL = re.compile(
    r"(?=[IVXM])(?<!\w)(?:(?P<roman>[IVX]{1,6})(?P<ending>er|re|ère|e|è|ème|eme)?"
    r"(?![\w'])(?=(?P<after>.{0,8}))|(?P<title>M|MM|Me)(?:\.|(?<=e)) (?=[A-ZÀ-Þ]|l[ea] ))"
)
_ENDINGS = ("", "e", "è", "ème", "eme", "er", "re", "ère")
_NOTICES = {
    "cookies": r"(?:utilis\w+|accept\w+|dép[oô]\w+|gérer) (?:\w+ ){0,2}cookies",
    "cliquez abonnez-vous suivez-nous": r"cliquez ici|abonnez-vous|suivez-nous sur",
    "réservés": r"tous droits réservés",
    "newsletter": r"notre newsletter",
    "javascript": r"active[rz] javascript",
    "lire aussi également": r"^(?:[àa] )?(?:lire|voir) (?:aussi|également)|^lire la suite",
    "publié publicité": r"^publié le \d|^publicité\W*$",
    "crédit photo photos source": r"^(?:crédits?(?: photos?)?|photos?|source) ?:",
}


class French(DecimalCommaLanguage):
    abbreviations = pairs("""
        mme = Madame; mmes = Mesdames; mlle = Mademoiselle; Dr = Docteur; Pr = Professeur;
        mgr = Monseigneur; St = Saint; Ste = Sainte; etc = et cetera; cf = confer; vs = contre;
        bd = boulevard; BD = B.D.; av. = avenue; env. = environ; km = kilomètres; kg = kilos;
        km/h = kilomètres heure; kwh = kilowattheure; mwh = mégawattheure; cm = centimètres;
        CM = C.M.; janv = janvier; févr fév = février; juil = juillet; oct = octobre;
        nov = novembre; déc = décembre; cie = compagnie; J.-C = Jésus Christ; ok = O.K.;
        ndlr = N.D.L.R.""")
    symbols = pairs("& = et; + = plus; @ = arobase; % = pour cent")
    titles = words("M MM Mme Mlle Dr Pr Me Mgr St Ste av cf env")
    initialisms = words("sncf tgv cgt cfdt ratp sms gps pdg edf tva adn hlm pib ong jt tv usa cnrs")
    capital_initialisms = words("ue oms ump ocde afp urss aphp iut ia fnsea")
    short_words = COMMON["fr"] | words("""
        onu cac pac cop bac zad sud est mer vin eau ici vos nos oui non mon feu gaz vie fin ami roi
        rue jeu sim led pop bio web rap giec smic smur ehpad fnac cnil crous unsa ifop insee ademe
        inserm urssaf anses nupes snes samu raid crif ena fisc""")
    elisions = words("l d j m n s t c ç qu jusqu lorsqu puisqu quoiqu")
    compounds = words("""t-il t-elle t-on peut-être rendez-vous week-end week-ends c'est-à-dire
        après-midi au-delà au-dessus au-dessous là-bas vis-à-vis états-unis etats-unis""")
    slug = (
        r"(?:VID[ÉE]OS?|REPORTAGE|DIRECT|EN IMAGES|CARTE|TÉMOIGNAGES?|EXCLUSIF|ENQUÊTE|DOCUMENT)\b"
        r"(?: [A-Z]{2}[A-Z\d]\b)? ?[-–:.]*"
    )
    openers = words("""Le La Les L Un Une Des Ce Cet Cette Ces C Il Ils Elle Elles On Nous Dans Pour
        Mais En À Au Aux Sur Avec Depuis Selon Si Après Son Sa Ses Leur Alors Face Du De D""")
    not_abbreviations = words("sec art vol")
    dot = "point"
    notices = _NOTICES
    context_cues = words("M MM Me") | {roman + ending for roman in ROMAN for ending in _ENDINGS}
    credit = r"avec (?:afp|reuters)|photo|crédit|reportage de|édité par|rédigé par"
    read_more = r"lire (?:la suite|plus|l'article)|en savoir plus|la suite"

    links = Links(
        point="virgule",
        minus="moins",
        to="à",
        between="entre",
        and_="et",
        per="par",
        out_of="sur",
        by="fois",
        score="",
        number="numéro",
    )
    months = sequence("""janvier février mars avril mai juin juillet août septembre octobre novembre
        décembre""")
    scales = nouns("M Mio million millions = million*; Md Mds Mrd milliard milliards = milliard*")
    money = nouns("""€ EUR euro euros = euro*; $ US$ USD = dollar*; £ GBP = livre*; ¥ = yen*;
        CHF = franc* suisse*""")
    units = _UNITS
    cent = Noun("centime", "centimes")
    fractions = _FRACTIONS
    per_units = pairs("h = heure; s = seconde; j = jour")
    before_figures = pairs("no = numéro; art = article; p = page")

    def own_readings(self) -> list[tuple[str, Reading]]:
        return [
            (r"0\d(?:[ .]\d\d){4}\b", self._phone),
            (r"(\d\d?) ?[hH]/24\b", self._round_the_clock),
            (r"(\d{1,3}) ?[hH](?: ?([0-5]\d)(?!\d))?(?![\w'])", self._time),
            (r"(\d{1,6})(?i:(er|ère|ere|re|nde?|i?[èeé]me|e|è)(s?))\b", self._ordinal),
            (r"(\d{1,3}) ?(m|€)(\d\d)\b", self._split_amount),
            (r"(\d) ?j/(\d)\b", self._days_a_week),
            # The names of news programmes, and four-wheel drive.
            (
                r"(?:12/13|19/20|12/45|19/45|4x4)\b(?! (?:janv|févr|mars|avril|mai\b|jui|août"
                r"|sept|oct|nov|déc))",
                self._phone,
            ),
        ]

    def cardinal(self, number: int) -> str:
        return spell(self.locale, number, "spellout-cardinal-masculine")

    def counting(self, number: int, noun: str, context: FigureContext) -> str:
        singular = noun.lower().removesuffix("s")
        if singular in _FEMININE or singular.endswith(("tion", "foi")):
            return self._feminine(number)
        return self.cardinal(number)

    def ordinal(self, number: int, ending: str = "") -> str:
        if number == 1:
            return "première" if ending.endswith("re") else "premier"
        if number == 2 and ending.startswith("nd"):
            return "seco" + ending
        return spell("fr", number, "spellout-ordinal-masculine") or self.cardinal(number)

    def day(self, number: int, context: FigureContext) -> str:
        return "premier" if number == 1 else self.cardinal(number)

    def clock(self, hour: int, minutes: int) -> str:
        said = f"{self._feminine(hour)} heure{'s' * (hour > 1)}"
        return f"{said} {self._feminine(minutes)}" if minutes else said

    def after_millions(self, noun: str) -> str:
        return f"d' {noun}" if noun[0] in "eh" else f"de {noun}"

    def is_plural(self, whole: str, decimals: str) -> bool:
        return whole not in ("0", "1")

    def in_context(self, sentence: str, all_capitals: bool) -> str:
        return _NUMERAL.sub(self._numeral_or_title, sentence)

    def _feminine(self, number: int) -> str:
        return spell(self.locale, number, "spellout-cardinal-feminine")

    def _phone(self, found: re.Match[str], context: FigureContext) -> str:
        return " ".join(map(self.whole, re.split(r"\D", found[0])))

    def _round_the_clock(self, found: re.Match[str], context: FigureContext) -> str:
        return f"{self.clock(int(found[1]), 0)} sur vingt quatre"

    def _days_a_week(self, found: re.Match[str], context: FigureContext) -> str:
        return f"{self.whole(found[1])} jours sur {self.whole(found[2])}"

    def _ordinal(self, found: re.Match[str], context: FigureContext) -> str:
        return self.ordinal(int(found[1]), found[2].lower()) + found[3].lower()

    def _split_amount(self, found: re.Match[str], context: FigureContext) -> str:
        """An amount with its unit in the middle: 1m50, 2€30."""
        unit = self.money.get(found[2]) or self.units[found[2]]
        return f"{self.whole(found[1])} {unit[int(found[1]) > 1]} {self.whole(found[3])}"

    def _numeral_or_title(self, found: re.Match[str]) -> str:
        roman, ending = found["roman"], found["ending"]
        if title := found["title"]:
            return {"M": "Monsieur ", "MM": "Messieurs ", "Me": "Maître "}[title]
        if roman not in ROMAN or (ending in ("er", "re", "ère")) != (roman == "I" and bool(ending)):
            return found[0]
        if ending or found["after"].startswith(" siècle"):
            return self.ordinal(ROMAN[roman], ending or "")
        is_ruler = roman == "V" and word_before(found) in ("Charles", "Mohammed", "George", "Henri")
        return self.cardinal(ROMAN[roman]) if len(roman) > 1 or is_ruler else found[0]
