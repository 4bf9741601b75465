"""Spanish, as a newsreader says it. The region decides what $ and 1,500 mean."""

import re

from newslm.text.common_words import COMMON
from newslm.text.figures import FigureContext, Reading
from newslm.text.language import Noun, nouns, pairs, sequence, words
from newslm.text.languages.decimal_comma import DecimalCommaLanguage, Links
from newslm.text.numbers import ROMAN, spell

_UNITS = nouns("""
    % = por ciento; ‰ = por mil; km kms = kilómetro*; m = metro*; cm = centímetro*; mm = milímetro*;
    kg = kilo*; g gr = gramo*; mg = miligramo*; t = tonelada*; l L = litro*; ml = mililitro*;
    km/h = kilómetro* por hora; m² m2 = metro* cuadrado*; km² km2 = kilómetro* cuadrado*;
    m³ m3 = metro* cúbico*; hm³ hm3 = hectómetro* cúbico*; ° º °C ºC = grado*; W = vatio*;
    kW = kilovatio*; MW = megavatio*; GW = gigavatio*; kWh = kilovatio* hora; MWh = megavatio* hora;
    GWh = gigavatio* hora; GB = gigabyte*; MB = megabyte*; dB = decibelio*; CV = caballo*;
    min = minuto*; seg = segundo*; h = hora*""")
_MONEY = nouns("""€ EUR euro euros = euro*; $ US$ U$S USD dólar dólares = dólar/dólares;
    £ GBP = libra*; ¥ = yen/yenes; CHF = franco* suizo*; MXN ARS COP CLP = peso*""")
_PESO_REGIONS = words("MX AR CL CO UY DO CU")
_DECIMAL_POINT_REGIONS = words("MX US PR DO GT HN NI PA SV PE 419")
_COMMA_GROUPED = re.compile(r"[1-9]\d{0,2},\d{3}")

_FEMININE_ENDING = re.compile(r"(?:as?|[cs]ión|[cs]iones|[dt]ad|[dt]ades|tud|tudes)$")
_MASCULINE = re.compile(
    r"(?:día|mapa|planeta|tranvía|policía|guardia|atleta|\w*ista|\w*grama|problema|sistema|tema"
    r"|idioma|poema|clima|mientras|tra|contra|hasta|hacia|cada)s?"
)
_FEMININE = words("""mujer mujeres vez veces noche noches calle calles clase clases parte partes ley
    leyes muerte muertes nave naves red redes sede sedes imagen imágenes foto fotos moto motos
    región regiones reunión reuniones serie series cumbre flores torres""")
_NOT_NOUNS = words("o u e ni sin ante tras hasta frente contra cada cuando tiene era")
_FEMININE_ARTICLES = words("la una esta")
_BEFORE_ORDINAL = words("el al del un su quedó acabó terminó finalizó") | _FEMININE_ARTICLES
_AFTER_ORDINAL = words("puesto lugar aniversario piso congreso título curso premio trimestre")
_SCHOOL = re.compile(r" de (?:(?:la )?ESO|primaria|secundaria|bachillerato)\b", re.I)
_NUMBERED = words("Fase Parte Tipo Nivel")
_QUEENS = words("Isabel Catalina Juana Margarita")
_NOTICES = {
    "cookie cookies": r"(?:utiliz|acept|us)\w+ (?:\w+ ){0,2}cookies",
    "clic reservados": r"ha(?:z|ga) clic|todos los derechos reservados",
    "lee lea leer foto": r"^(?:(?:lee|lea|leer) (?:también|más)|foto ?:)",
    "suscríbete": r"suscríbete (?:a|aquí|para)",
}


class Spanish(DecimalCommaLanguage):
    abbreviations = pairs("""EEUU EE.UU = Estados Unidos; km = kilómetros; kg = kilos; vs = contra;
        km/h = kilómetros por hora; etc = etcétera; CCOO = Comisiones Obreras; PSOE = Pesoe;
        kWh = kilovatio hora; MWh = megavatio hora""")
    before_words = pairs("""
        Sr sr = señor; Sra sra = señora; Srta = señorita; Sres = señores; Dr dr = doctor;
        Dra dra = doctora; Dña = doña; prof = profesor; Lic = licenciado; Ing = ingeniero;
        Gral = general; Mons = monseñor; Sta = Santa; Sto = Santo; av avda = avenida;
        p.ej = por ejemplo; dpto = departamento; pdte = presidente""")
    before_figures = pairs("""art = artículo; arts = artículos; núm nro = número; pág p = página;
        págs = páginas; tel = teléfono; vol = volumen; cap = capítulo""")
    anywhere = pairs("""
        EE.UU = Estados Unidos; CC.AA = comunidades autónomas; JJ.OO = Juegos Olímpicos;
        CC.OO = Comisiones Obreras; FF.AA = Fuerzas Armadas; DD.HH = derechos humanos;
        RR.HH = recursos humanos; etc = etcétera; a.C = antes de Cristo; d.C = después de Cristo;
        Ud = usted; Uds = ustedes; aprox = aproximadamente; mill = mill; a.m = A.M.; p.m = P.M.""")
    symbols = pairs("& = y; + = más; @ = arroba; % = por ciento")
    initialisms = words("tv pp fmi bce adn gps sms ong dni ipc")
    capital_initialisms = words("ue oms ugt ocde")
    short_words = COMMON["es"] | words("onu iva pib eta ave uci ere vox dos uno sin hoy sur ley sí")
    dot = "punto"
    notices = _NOTICES
    context_cues = frozenset(ROMAN)
    credit = r"foto|efe\b|con información"
    read_more = r"leer más|seguir leyendo|sigue leyendo"

    links = Links(
        point="coma",
        minus="menos",
        to="a",
        between="entre",
        and_="y",
        per="por",
        out_of="de",
        by="por",
        score="a",
        number="número",
    )
    months = sequence("""enero febrero marzo abril mayo junio julio agosto septiembre octubre
        noviembre diciembre""")
    scales = nouns(
        "M mill millón millones = millón/millones; billón billones = billón/billones"
    ) | {"mil millones": Noun("mil millones", "mil millones")}
    money = _MONEY
    units = _UNITS
    cent = Noun("céntimo", "céntimos")
    fractions = pairs("""1/2 = medio; 1/3 = un tercio; 2/3 = dos tercios; 1/4 = un cuarto;
        3/4 = tres cuartos; 1/5 = un quinto; 3/5 = tres quintos; 24/7 = veinticuatro siete""")
    per_units = pairs("s = segundo")
    rulers = _QUEENS | words("Carlos Felipe Pablo Alfonso Fernando Enrique Pío León Jaime Siglo")

    def __init__(self, code: str, region: str = "", script: str = "LATIN") -> None:
        super().__init__(code, region, script)
        self._in_americas = region not in ("", "ES", "GQ")
        if self._in_americas:
            self.cent = Noun("centavo", "centavos")
        if region in _PESO_REGIONS:
            self.money = {**_MONEY, "$": _MONEY["MXN"]}

    def respell(self, text: str) -> str:
        return super().respell(text.replace(".º", "º").replace(".ª", "ª").replace(".°", "º"))

    def own_readings(self) -> list[tuple[str, Reading]]:
        return [
            (r"([012]?\d)[.:]([0-5]\d) ?(?:h|hs|hrs)\b", self._time_in_hours),
            (r"([012]?\d)(?:(?<=(?i:las) \d)|(?<=(?i:las) \d\d))\.([0-5]\d)\b", self._time),
            (r"(\d{1,3})([º°](?! ?[CF]\b)|ª|(?:\.?er|[rdtmvn][oa])\b)", self._ordinal_or_degrees),
            (r"([123]?\d)M\b", self._named_day),
        ]

    def counting(self, number: int, noun: str, context: FigureContext) -> str:
        if number == 1 and f" {context.text[: context.start][-6:].lower()}".endswith(" a la "):
            return "una"
        noun = noun.lower().partition(" ")[0]
        # Any other word than a plural noun leaves the number as it is: "en 2021 ganó".
        is_noun = noun.endswith("s") or noun == "mil" or (number == 1 and noun != "")
        if not is_noun or self.is_common(noun) or noun in _NOT_NOUNS:
            return self.cardinal(number)
        if 1900 < number < 2100 and context.lead.lower() in ("en", "de", "desde", "año"):
            return self.cardinal(number)
        millions, rest = divmod(number, 10**6)
        gender = "feminine" if _is_feminine(noun) else "masculine"
        said = spell("es", rest, f"spellout-cardinal-{gender}") if rest else ""
        if gender == "feminine":  # Unicode's rules leave the thousands masculine
            said = said.replace("ientos", "ientas")
        return f"{self.cardinal(millions * 10**6)} {said}" if millions else said

    def ordinal(self, number: int, *, feminine: bool = False, before_noun: bool = False) -> str:
        form = "feminine" if feminine else "masculine-adjective" if before_noun else "masculine"
        return spell("es", number, f"spellout-ordinal-{form}") or self.cardinal(number)

    def day(self, number: int, context: FigureContext) -> str:
        return "primero" if number == 1 and self._in_americas else self.cardinal(number)

    def date(self, day: str, month: str, year: str) -> str:
        return " de ".join(filter(None, (day, month, year)))

    def clock(self, hour: int, minutes: int) -> str:
        said = "una" if hour == 1 else self.cardinal(hour)
        return f"{said} {self.whole(f'{minutes:02}')}" if minutes else said

    def point(self, figure: str) -> str:
        return "punto" if figure.rstrip("0123456789").endswith(".") else "coma"

    def split_figure(self, figure: str) -> tuple[str, str]:
        if self.region in _DECIMAL_POINT_REGIONS and _COMMA_GROUPED.fullmatch(figure):
            return figure.replace(",", ""), ""
        return super().split_figure(figure)

    def after_millions(self, noun: str) -> str:
        return f"de {noun}"

    def price(self, amount: str, cents: str) -> str:
        return f"{amount} con {cents}"

    def numeral(self, number: int, before: str, after: str) -> str:
        """Centuries and rulers take an ordinal up to ten, and a cardinal from there."""
        if before.lower() in _BEFORE_ORDINAL:
            feminine = before.lower() in _FEMININE_ARTICLES
            return self.ordinal(number, feminine=feminine, before_noun=True)
        if number > 10 or not (before.istitle() or before == "siglo") or before in _NUMBERED:
            return self.cardinal(number)
        return self.ordinal(number, feminine=before in _QUEENS)

    def _month_follows(self, context: FigureContext, end: int) -> bool:
        has_de = context.text[end : end + 4].lower() == " de "
        return has_de and self.is_month(context.next_word(end + 3))

    def _time_in_hours(self, found: re.Match[str], context: FigureContext) -> str:
        return f"{self._time(found, context)} horas"

    def _named_day(self, found: re.Match[str], context: FigureContext) -> str | None:
        """El 8M is the eighth of March. Millions would take a plural article."""
        is_day = context.lead.lower() in ("el", "del", "al")
        return f"{self.whole(found[1])} M" if is_day else None

    def _ordinal_or_degrees(self, found: re.Match[str], context: FigureContext) -> str | None:
        number, mark = int(found[1]), found[2]
        following = context.next_word(found.end()).lower()
        if mark in "º°":
            is_ordinal = context.lead.lower() in _BEFORE_ORDINAL or following in _AFTER_ORDINAL
            is_school_year = _SCHOOL.match(context.text, found.end())
            if not (is_ordinal or is_school_year or self._month_follows(context, found.end())):
                return None
        before_noun = mark.endswith("er") or bool(following and not self.is_common(following))
        return self.ordinal(number, feminine=mark[-1] in "ªa", before_noun=before_noun)


def _is_feminine(noun: str) -> bool:
    return noun in _FEMININE or bool(
        _FEMININE_ENDING.search(noun) and not _MASCULINE.fullmatch(noun)
    )
