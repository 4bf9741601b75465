"""Italian, as a newsreader says it."""

import re

from newslm.text.common_words import COMMON
from newslm.text.figures import FigureContext, Reading
from newslm.text.language import Noun, nouns, pairs, sequence, words
from newslm.text.languages.decimal_comma import DecimalCommaLanguage, Links
from newslm.text.numbers import ROMAN, spell

_UNITS = nouns("""
    % = per cento; ‰ = per mille; km Km = chilometro/chilometri; m mt = metro/metri;
    cm = centimetro/centimetri; mm = millimetro/millimetri; kg Kg = chilo/chili;
    g gr = grammo/grammi; mg = milligrammo/milligrammi; t = tonnellata/tonnellate;
    l lt = litro/litri; ml = millilitro/millilitri; cl = centilitro/centilitri;
    km/h Km/h = chilometro orario/chilometri orari; mq m² m2 = metro quadrato/metri quadrati;
    kmq km² km2 = chilometro quadrato/chilometri quadrati; mc m³ m3 = metro cubo/metri cubi;
    ° º °C ºC = grado/gradi; W = watt; kW = chilowatt; MW = megawatt; GW = gigawatt;
    kWh = chilowattora; MWh = megawattora; GWh = gigawattora; TWh = terawattora; GB = gigabyte;
    MB = megabyte; dB = decibel; CV cv = cavallo/cavalli; min = minuto/minuti;
    sec = secondo/secondi; h = ora/ore""")
_MASCULINE_IN_A = words("""problema sistema programma tema clima dramma diploma poeta pianeta papa
    cinema sisma schema pilota giornalista turista ciclista atleta""")
_FEMININE = words("""notte rete nave classe serie volte parte sede legge torre madre moto auto foto
    chiave arte fase crisi""")
_NOT_NOUNS = words(
    "o od ed fra contro sui sulla nei dai dalla dagli ai agli alle allo era oggi ieri"
)
# 38° is an ordinal after these words or before the next ones, and otherwise a temperature.
_BEFORE_ORDINAL = words("""il lo la l al allo alla all del dello della dell dal dalla dall nel nella
    nell sul sulla un una suo sua loro mio nostro arrivato arrivata classificato piazzato giunto
    finito chiuso chiude""")
_AFTER_ORDINAL = words("""posto anniversario piano minuto giorno turno giro grado secolo anno titolo
    trimestre semestre congresso compleanno tempo livello reggimento gol""")
_TIME_CUES = r"(?:(?<=(?i:lle|ore) \d)|(?<=(?i:lle|ore) \d\d)|(?<=(?i: le) \d\d)|(?<=(?i: le) \d))"
_NO_UNIT = r"(?! ?(?:[%€$£]|euro|sterline|dollari|tonnellate|mili[oa]))"
_QUEENS = words("Elisabetta Caterina Isabella Margherita Maria")

# Wires and old keyboards write the accent of città as an apostrophe.
_APOSTROPHE = re.compile(
    r"(?P<opening>(?<![\w'])'(?=[^\W\d])(?!ndr))|\b(?P<word>[^\W\d]+)'(?![\w'])"
)
_TRUNCATED = words("po mo be di da fa va sta de ca to pro a co")
_SURELY_ACCENTED = re.compile(r"e|piu|gia|puo|cosi|cio|citta|perche|\w{3,}ita")
_LONGEST_QUOTE = 200  # characters
_NOTICES = {
    "cookie cookies": r"(?:utilizz|accett|us)\w+ (?:\w+ ){0,2}cookie",
    "clicca riservata": r"clicca qui|riproduzione riservata",
    "leggi foto": r"^(?:leggi anche|foto ?:)",
}


class Italian(DecimalCommaLanguage):
    abbreviations = pairs("""
        sig.ra = signora; sig.na = signorina; sigg = signori; dott = dottor; dott.ssa = dottoressa;
        prof.ssa = professoressa; avv = avvocato; ecc = eccetera; S.p.A = S.P.A.; srl = S.R.L.;
        d.lgs dlgs = decreto legislativo; p.zza = piazza; c.so = corso; v.le = viale;
        f.lli = fratelli; mln = milioni; mld = miliardi; km = chilometri; kg = chili;
        km/h = chilometri orari; mq = metri quadrati; vs = contro; po' po = po'; Po = Po;
        kWh = chilowattora; MWh = megawattora""")
    before_words = pairs("""
        sig = signor; dott dr = dottor; prof = professor; avv = avvocato; ing = ingegner;
        arch = architetto; geom = geometra; rag = ragionier; on = onorevole; sen = senatore;
        mons = monsignor; card = cardinale; gen = generale; cap = capitano; ten = tenente;
        pres = presidente; cfr = confronta; es = esempio; prov = provincia; loc = località""")
    before_figures = pairs("""art = articolo; artt = articoli; n nr num = numero; pag p = pagina;
        pagg pp = pagine; tel = telefono; vol = volume; co = comma""")
    anywhere = pairs("ecc etc = eccetera; a.C = avanti Cristo; d.C = dopo Cristo; ca = circa")
    symbols = pairs("& = e; + = più; @ = chiocciola; % = per cento")
    initialisms = words("tv pd cgil bce fmi gps sms pm dna ddl dpcm pnrr")
    capital_initialisms = words("ue oms")
    short_words = COMMON["it"] | words("""usa onu rai pil iva uil eni tar gip gup cia inps istat
        ansa cisl asl imu ocse inail sud est ora due tre sei no""")
    elisions = words("""l d c s m t n v un all dall dell nell sull coll quell quest nessun ciascun
        qualcun sant senz anch com dov cos quant tutt mezz bell grand vent trent gl""")
    dot = "punto"
    notices = _NOTICES
    context_cues = frozenset(ROMAN)
    credit = r"foto|ansa\b"
    read_more = r"leggi (?:tutto|di più)|continua"

    links = Links(
        point="virgola",
        minus="meno",
        to="",
        between="tra",
        and_="e",
        per="al",
        out_of="su",
        by="per",
        score="a",
        number="numero",
    )
    months = sequence("""gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre
        novembre dicembre""")
    scales = nouns("""M mln Mln milione milioni = milione/milioni;
        mld Mld miliardo miliardi = miliardo/miliardi""")
    money = nouns("""€ EUR euro = euro; $ US$ USD dollaro dollari = dollaro/dollari;
        £ GBP = sterlina/sterline; ¥ = yen; CHF = franco svizzero/franchi svizzeri""")
    units = _UNITS
    cent = Noun("centesimo", "centesimi")
    fractions = pairs("""1/2 = mezzo; 1/3 = un terzo; 2/3 = due terzi; 1/4 = un quarto;
        3/4 = tre quarti; 1/5 = un quinto; 2/5 = due quinti; 3/5 = tre quinti""")
    per_units = pairs("s = secondo")
    rulers = _QUEENS | words("Carlo Paolo Pio Leone Enrico Umberto Francesco Giorgio Sisto Luigi")

    def respell(self, text: str) -> str:
        return super().respell(_restore_accents(text) if "'" in text else text)

    def own_readings(self) -> list[tuple[str, Reading]]:
        return [
            (rf"([012]?\d){_TIME_CUES}[.,]([0-5]\d)\b{_NO_UNIT}", self._time),
            (rf"([012]?\d)\.([0-5]\d)(?=[-–][012]?\d\.[0-5]\d\b{_NO_UNIT})", self._time),
            (rf"(?<=\.\d\d[-–])([012]?\d)\.([0-5]\d)\b{_NO_UNIT}", self._time),
            (r"(\d{1,4}) ?([°º])(?! ?[CF]\b)|(\d{1,4})([ª^]|a\b)", self._ordinal_or_degrees),
            (r"(\d{1,4})-?(?i:(enn[ei]|ennale|esim[oaei]))\b", self._with_ending),
            (r"([1-9]\d{0,2})(?:[-–]([1-9]\d{0,2}))? ?(?i:mila)\b(?: ?(€|\$))?", self._thousands),
            (r"(\d{1,3})'(?![\w'])", self._minute_of_play),
        ]

    def cardinal(self, number: int) -> str:
        """From 10,000 up, the thousands are a word of their own, which keeps the lexicon small."""
        rest = number % 1000
        if number > 10_000 and rest:
            return f"{self.cardinal(number - rest)} {self.cardinal(rest)}"
        return spell("it", number, "spellout-numbering")

    def ordinal(self, number: int, *, feminine: bool = False) -> str:
        said = spell("it", number, "spellout-ordinal-masculine") or self.cardinal(number)
        return said[:-1] + "a" if feminine and said.endswith("o") else said

    def counting(self, number: int, noun: str, context: FigureContext) -> str:
        noun = noun.lower().partition(" ")[0]
        if number != 1 or not noun or self.is_common(noun) or noun in _NOT_NOUNS:
            return self.cardinal(number)
        if _is_feminine(noun):
            return "un'" if noun[0] in "aeiou" else "una"
        return "uno" if re.match("s[^aeiou]|z|gn|ps|x|y", noun) else "un"

    def day(self, number: int, context: FigureContext) -> str:
        is_first = number == 1 and not context.before.endswith("'")  # but l'1 is "l'uno"
        return "primo" if is_first else self.cardinal(number)

    def clock(self, hour: int, minutes: int) -> str:
        said = "una" if hour == 1 else self.cardinal(hour)
        return f"{said} e {self.cardinal(minutes)}" if minutes else said

    def after_millions(self, noun: str) -> str:
        return f"di {noun}"

    def price(self, amount: str, cents: str) -> str:
        return f"{amount} e {cents}"

    def numeral(self, number: int, before: str, after: str) -> str:
        article = before.lower()
        feminine = before in _QUEENS or article in (
            "la",
            "della",
            "alla",
            "nella",
            "dalla",
            "sulla",
        )
        return self.ordinal(number, feminine=feminine)

    def _ordinal_or_degrees(self, found: re.Match[str], context: FigureContext) -> str | None:
        if found[3]:
            return self.ordinal(int(found[3]), feminine=True)
        following = context.next_word(found.end()).lower()
        if following == "gradi":
            return f"{self.links.minus * context.take_minus()} {self.whole(found[1])}"
        earlier = re.split("[ ']", context.before[-20:].lower().rstrip(" '"))[-1]
        is_ordinal = earlier in _BEFORE_ORDINAL or following in _AFTER_ORDINAL
        if not (is_ordinal or self.is_month(following) or following.endswith("zione")):
            return None
        feminine = earlier.endswith(("la", "una", "sua", "ata")) or following.endswith("zione")
        return self.ordinal(int(found[1]), feminine=feminine)

    def _with_ending(self, found: re.Match[str], context: FigureContext) -> str:
        """25enne and 75esima are each one word."""
        number, ending = int(found[1]), found[2].lower()
        if ending.startswith("esim"):
            return self.ordinal(number)[:-1] + ending[-1]
        said = self.cardinal(number).replace("é", "e")
        return (said if said.endswith(("tre", "sei")) else said[:-1]) + ending

    def _thousands(self, found: re.Match[str], context: FigureContext) -> str:
        """50mila, or 20-30 mila €."""
        said = self.cardinal(int(found[2] or found[1]) * 1000)
        if found[2]:
            said = f"{self.whole(found[1])} {said}"
        money = self.money[found[3]] if found[3] else self._take_currency(context)
        if not money and (name := context.next_word(found.end())) in ("km", "mq", "kg"):
            money, context.end = self.units[name], context.text.index(name, found.end()) + 2
        return f"{said} {money.many}" if money else said

    def _minute_of_play(self, found: re.Match[str], context: FigureContext) -> str | None:
        """The minute of a match: al 35'."""
        is_minute = context.before.lower().endswith(("al ", "all'", "del "))
        return self.ordinal(int(found[1])) if is_minute else None


def _is_feminine(noun: str) -> bool:
    by_ending = noun.endswith(("a", "zione", "sione", "gione", "tà", "trice"))
    return noun in _FEMININE or (by_ending and noun not in _MASCULINE_IN_A)


def _restore_accents(text: str) -> str:
    """Rewrite citta' as città, unless the apostrophe closes a quotation or shortens the word."""
    opened_at = -_LONGEST_QUOTE

    def restore(found: re.Match[str]) -> str:
        nonlocal opened_at
        if found["opening"]:
            opened_at = found.start()
            return found[0]
        word = found["word"]
        lower = word.lower()
        if lower[-1] not in "aeiou" or lower in _TRUNCATED:
            return found[0]
        if found.start() - opened_at < _LONGEST_QUOTE and not _SURELY_ACCENTED.fullmatch(lower):
            opened_at = -_LONGEST_QUOTE
            return found[0]
        is_acute = lower in ("ne", "se", "pote") or lower.endswith(("che", "tre"))
        accented = "é" if is_acute else "àèìòù"["aeiou".index(lower[-1])]
        return word[:-1] + (accented.upper() if word[-1].isupper() else accented)

    return _APOSTROPHE.sub(restore, text)
