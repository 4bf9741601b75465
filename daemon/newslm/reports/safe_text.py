"""Feed text stays text: never an escape for a terminal, nor a formula for a spreadsheet."""

import re

# Control characters, line separators, overrides of the text's direction, and lone surrogates.
UNSAFE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")


def harmless(text: str) -> str:
    return UNSAFE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def one_line(text: str) -> str:
    return harmless(text).replace("\n", " ")


def spreadsheet_cell(text: str) -> str:
    text = one_line(text)
    return f"'{text}" if _FORMULA.match(text) else text
