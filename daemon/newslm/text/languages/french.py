"""French, as a newsreader says it. Belgium and Switzerland keep septante and nonante."""

import re

from newslm.text.common_words import COMMON
from newslm.text.figures import Reading, Site
from newslm.text.language import Language, Noun, any_of, nouns, pairs, sequence, word_before, words
from newslm.text.numbers import ROMAN, spell

_MONTHS = sequence("""janvier février mars avril mai juin juillet août septembre octobre novembre
    décembre""")
_NUMBER = r"[1-9]\d{0,2}(?:[ .]\d{3}){1,4}(?!\d)(?:,\d+)?|\d++(?:[,.]\d+)?"
_SCALES = nouns("M Mio million millions = million*; Md Mds Mrd milliard milliards = milliard*")
_MONEY = nouns("€ EUR euro euros = euro*; $ USD = dollar*; £ = livre*; CHF = franc* suisse*")
_UNITS = _MONEY | nouns("""
        % = pour cent; km kms = kilomètre*; m = mètre*; cm = centimètre*; mm = millimètre*;
        t = tonne*; km/h = kilomètre* heure; m² m2 = mètre* carré*; km² km2 = kilomètre* carré*;
        ha = hectare*; m³ m3 = mètre* cube*; cm³ cm3 = centimètre* cube*; kg = kilo*;
        g gr = gramme*; mg = milligramme*; l L = litre*; cl cL = centilitre*; ml mL = millilitre*;
        ° º °C ºC = degré*; min mn = minute*; sec = seconde*; W = watt*; kW = kilowatt*;
        MW = mégawatt*; GW = gigawatt*; V = volt*; kWh kwh KWh = kilowattheure*;
        MWh mwh = mégawattheure*; GWh = gigawattheure*; dB = décibel*; TWh = térawattheure*;
        Go = gigaoctet*; Mo = mégaoctet*; CV ch = cheval/chevaux; k€ = mille euros""")
_AMOUNT = (
    rf"(?P<low>{_NUMBER})(?:[-–](?P<high>{_NUMBER}))?(?: ?(?P<scale>{any_of(_SCALES)})(?![\w.]))?"
    rf"(?: ?(?P<unit>{any_of(_UNITS)})(?![\w']))?(?: ?/(?P<per>[a-zA-Z]{{1,9}}[²23]?)\b)?"
)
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


class French(Language):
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

    def readings(self) -> list[tuple[str, Reading]]:
        return [
            (r"0\d(?:[ .]\d\d){4}\b", self._phone),
            (r"(\d\d?)([/.])(\d\d?)\2(\d{4}|\d\d)\b", self._date),
            (
                r"(\d{1,3}) ?[hH](?: ?([0-5]\d)(?!\d))?(?:/(24))?(?![\w'])|(\d\d?):([0-5]\d)\b",
                self._time,
            ),
            (r"(\d{1,6})(er|ère|ere|re|nde?|i?[èeé]me|e|è)(s?)\b", self._ordinal),
            (r"(\d{1,3}) ?(m|€)(\d\d)\b", self._split_amount),
            (r"(\d{1,4})( ?j?/|x)(\d{1,4})\b", self._slashed),
            (_AMOUNT, self._amount),
        ]

    def cardinal(self, number: int, *, feminine: bool = False) -> str:
        gender = "feminine" if feminine else "masculine"
        return spell(self.locale, number, f"spellout-cardinal-{gender}")

    def ordinal(self, number: int, ending: str = "") -> str:
        if number == 1:
            return "première" if ending.endswith("re") else "premier"
        if number == 2 and ending.startswith("nd"):
            return "seco" + ending
        return spell("fr", number, "spellout-ordinal-masculine")

    def _number(self, figure: str, *, feminine: bool = False) -> str:
        if re.fullmatch(r"[1-9]\d{0,2}(?:[ .]\d{3})+(?:,\d+)?", figure):
            figure = figure.replace(" ", "").replace(".", "")
        whole, _, decimals = figure.replace(".", ",").partition(",")
        if feminine and not decimals and len(whole) < 10:
            return self.cardinal(int(whole), feminine=True)
        if not decimals:
            return self.whole(whole)
        rest = self.whole(decimals) if len(decimals) <= 3 else self.digits(decimals)
        return f"{self.whole(whole)} virgule {rest}"

    def _phone(self, found: re.Match[str], site: Site) -> str:
        return " ".join(map(self.whole, re.split("[ .]", found[0])))

    def _date(self, found: re.Match[str], site: Site) -> str | None:
        day, month = int(found[1]), int(found[3])
        if not (1 <= day <= 31 and 1 <= month <= 12):
            return None
        said = "premier" if day == 1 else self.cardinal(day)
        return f"{said} {_MONTHS[month - 1]} {self.whole(found[4])}"

    def _time(self, found: re.Match[str], site: Site) -> str:
        hour, minutes = int(found[1] or found[4]), int(found[2] or found[5] or 0)
        link = "à " if site.before == "-" else ""
        said = f"{link}{self.cardinal(hour, feminine=True)} heure{'s' * (hour > 1)}"
        if minutes:
            said += f" {self.cardinal(minutes, feminine=True)}"
        return said + " sur vingt quatre" * bool(found[3])

    def _ordinal(self, found: re.Match[str], site: Site) -> str:
        return self.ordinal(int(found[1]), found[2]) + found[3]

    def _split_amount(self, found: re.Match[str], site: Site) -> str:
        unit = _UNITS[found[2]]
        noun = unit.many if int(found[1]) > 1 else unit.one
        return f"{self.whole(found[1])} {noun} {self.whole(found[3])}"

    def _slashed(self, found: re.Match[str], site: Site) -> str:
        if found[0] in _FRACTIONS:
            return _FRACTIONS[found[0]]
        link = {"x": "fois", "j/": "jours sur"}.get(found[2].strip(), "sur")
        if found[0] in _PROGRAMMES or found[0] in ("4x4", "50/50") or len(found[1]) == 4:
            link = ""
        return f"{self.whole(found[1])} {link} {self.whole(found[3])}"

    def _amount(self, found: re.Match[str], site: Site) -> str:
        low, high = found["low"], found["high"]
        if site.lead.lower() in ("n°", "nº", "no.") or site.lead.lower().endswith("n°"):
            site.drop(2 + len(site.gap) + site.lead.endswith("."))
            site.before += " numéro"
        unit, scale = _UNITS.get(found["unit"]), _SCALES.get(found["scale"])
        if site.lead in ("€", "$", "£") and not unit:
            unit = _MONEY[site.lead]
            site.take_lead()
        counted = (unit.one if unit else site.next_word(found.end())).removesuffix("s")
        feminine = not scale and (counted in _FEMININE or counted.endswith(("tion", "foi")))
        said = self._number(low, feminine=feminine)
        if low == "1" and site.next_word(found.end()) in _MONTHS:
            said = "premier"
        if high:
            is_range = unit or scale or (low.isdigit() and site.next_word(found.end()) == "ans")
            link = (
                ("et" if site.lead == "entre" else "à") if is_range or site.lead == "entre" else ""
            )
            said += f" {link} {self._number(high, feminine=feminine)}"
        if site.before[-2:] == " -" or site.before == "-" == site.text[0]:
            said = f"moins {said}"
        is_many = not re.fullmatch(r"[01](?:,\d+|\.\d\d?)?", high or low)
        price = re.fullmatch(r"([\d .]+),(\d\d)", low)
        if price and unit == _MONEY["€"] and not (scale or high):
            said = self._price(price[1], int(price[2]), unit)
        elif scale:
            said += f" {scale.many if is_many else scale.one}"
            if unit:
                said += f" {'d' + chr(39) if unit.many[0] in 'eh' else 'de'} {unit.many}"
        elif unit:
            said += f" {unit.many if is_many else unit.one}"
        if per := found["per"]:
            other = {"h": "heure", "s": "seconde"}.get(per, per.rstrip("23²"))
            said += f" par {_UNITS[per].one if per in _UNITS else other}"
        return said

    def _price(self, whole: str, cents: int, unit: Noun) -> str:
        if whole == "0":
            return f"{self.cardinal(cents)} centime{'s' * (cents > 1)}"
        noun = unit.one if whole == "1" else unit.many
        return f"{self._number(whole)} {noun} {self.cardinal(cents) if cents else ''}"

    def in_context(self, sentence: str, shouted: bool) -> str:
        return _NUMERAL.sub(self._numeral, sentence)

    def _numeral(self, found: re.Match[str]) -> str:
        roman, ending = found["roman"], found["ending"]
        if title := found["title"]:
            return {"M": "Monsieur ", "MM": "Messieurs ", "Me": "Maître "}[title]
        if roman not in ROMAN or (ending in ("er", "re", "ère")) != (roman == "I" and bool(ending)):
            return found[0]
        if ending or found["after"].startswith(" siècle"):
            return self.ordinal(ROMAN[roman], ending or "")
        is_ruler = roman == "V" and word_before(found) in ("Charles", "Mohammed", "George", "Henri")
        return self.cardinal(ROMAN[roman]) if len(roman) > 1 or is_ruler else found[0]
