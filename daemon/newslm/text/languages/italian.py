"""Italian: numbers, elision and abbreviations."""

import re

from newslm.text.common_words import COMMON
from newslm.text.figures import Reading, Site
from newslm.text.language import Language, any_of, nouns, pairs, sequence, words
from newslm.text.numbers import ROMAN, spell

_MONTHS = sequence("""
    gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre
    dicembre""")
_NUMBER = r"[1-9]\d{0,2}(?:\.\d{3}){1,4}(?!\d)(?:,\d+)?|\d++(?:[,.]\d+)?"
_SCALES = nouns("mln milione milioni = milione/milioni; mld miliardo miliardi = miliardo/miliardi")
_MONEY = nouns("€ EUR = euro; $ USD = dollaro/dollari; £ = sterlina/sterline")
_UNITS = _MONEY | nouns("""
    % = per cento; km = chilometro/chilometri; m = metro/metri; cm = centimetro/centimetri;
    mm = millimetro/millimetri; kg = chilo/chili; g = grammo/grammi; l = litro/litri;
    km/h = chilometro orario/chilometri orari; mq m² m2 = metro quadrato/metri quadrati;
    °C ºC = grado/gradi; MW = megawatt; kW = chilowatt""")
_AMOUNT = (
    rf"(?P<figure>{_NUMBER})(?P<thousands> ?mila\b)?(?: ?(?P<scale>{any_of(_SCALES)})\b)?"
    rf"(?: ?(?P<unit>{any_of(_UNITS)})(?![\w']))?"
)
_NUMERAL = re.compile(r"(?<![\w-])[IVX]{2,6}(?![\w'])")
_NOTICES = {
    "cookie cookies": r"(?:utilizz|accett|us)\w+ (?:\w+ ){0,2}cookie",
    "clicca riservata": r"clicca qui|riproduzione riservata",
    "leggi foto": r"^(?:leggi anche|foto ?:)",
}


class Italian(Language):
    abbreviations = pairs("""
        sig. = signor; sig.ra = signora; sigg = signori; dott dr. = dottor; dott.ssa = dottoressa;
        prof. = professor; prof.ssa = professoressa; avv = avvocato; ing. = ingegner;
        On. = onorevole; sen. = senatore; mons. = monsignor; gen. = generale; ecc = eccetera;
        art. = articolo; pag. = pagina; tel. = telefono; S.p.A = S.P.A.; srl = S.R.L.;
        mln = milioni; mld = miliardi; km = chilometri; kg = chili; vs = contro; po' po = po';
        Po = Po""")
    symbols = pairs("& = e; + = più; @ = chiocciola; % = per cento")
    titles = words(
        "Sig sig Dott dott Dr dr Prof prof Avv avv Ing ing On on Sen sen Mons mons art pag n"
    )
    initialisms = words("tv pd cgil bce fmi gps sms pm dna")
    capital_initialisms = words("ue")
    short_words = COMMON["it"] | words(
        "usa onu rai pil iva uil eni tar gip cia inps istat ansa cisl"
    )
    elisions = words("""l d c s m t n v un all dall dell nell sull coll quell quest nessun ciascun
        qualcun sant senz anch com dov cos quant tutt mezz bell grand vent trent gl""")
    dot = "punto"
    notices = _NOTICES
    context_cues = frozenset(ROMAN)
    credit = r"foto|ansa\b"
    read_more = r"leggi (?:tutto|di più)|continua"

    def readings(self) -> list[tuple[str, Reading]]:
        return [
            (r"(\d\d?)/(\d\d?)/(\d{4})\b", self._date),
            (
                r"([012]?\d)(?::|(?:(?<=lle \d|ore \d)|(?<=lle \d\d|ore \d\d))\.)([0-5]\d)\b",
                self._time,
            ),
            (r"(\d{1,4})([°ºª^])(?!C\b)", self._ordinal),
            (_AMOUNT, self._amount),
        ]

    def cardinal(self, number: int) -> str:
        return spell("it", number, "spellout-numbering")

    def _date(self, found: re.Match[str], site: Site) -> str | None:
        day, month = int(found[1]), int(found[2])
        if not (1 <= day <= 31 and 1 <= month <= 12):
            return None
        said = "primo" if day == 1 else self.cardinal(day)
        return f"{said} {_MONTHS[month - 1]} {self.whole(found[3])}"

    def _time(self, found: re.Match[str], site: Site) -> str:
        hour = self.cardinal(int(found[1]))
        return hour if found[2] == "00" else f"{hour} e {self.cardinal(int(found[2]))}"

    def _ordinal(self, found: re.Match[str], site: Site) -> str:
        gender = "feminine" if found[2] in "ª^" else "masculine"
        return spell("it", int(found[1]), f"spellout-ordinal-{gender}")

    def _amount(self, found: re.Match[str], site: Site) -> str:
        figure = found["figure"]
        if re.fullmatch(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?", figure):
            figure = figure.replace(".", "")
        whole, _, decimals = figure.replace(".", ",").partition(",")
        unit, scale = _UNITS.get(found["unit"]), _SCALES.get(found["scale"])
        if site.lead in _MONEY and not unit:
            unit = _MONEY[site.lead]
            site.take_lead()
        elif site.lead in ("n.", "n°"):
            site.take_lead()
            site.before += " numero"
        said = self.whole(whole) + "mila" * bool(found["thousands"])
        if decimals:
            said += f" virgola {self.whole(decimals)}"
        is_one = said == "uno"
        if is_one and site.next_word(found.end()) in _MONTHS:
            return "primo"
        if is_one and (scale or (unit and found["unit"] != "%")):
            said = "una" if not scale and unit and unit.one.endswith("a") else "un"
        if site.before[-2:] == " -":
            said = f"meno {said}"
        if scale:
            said += f" {scale.one if is_one else scale.many}" + " di" * bool(unit)
        return f"{said} {unit.one if is_one and not scale else unit.many}" if unit else said

    def in_context(self, sentence: str, shouted: bool) -> str:
        return _NUMERAL.sub(self._numeral, sentence)

    def _numeral(self, found: re.Match[str]) -> str:
        number = ROMAN.get(found[0])
        return spell("it", number, "spellout-ordinal-masculine") if number else found[0]
