from datetime import date
from xml.etree import ElementTree

import pytest

from newslm.scoring.chart import line_chart

DAYS = [date(2026, 3, day) for day in (1, 2, 5, 6, 7)]


def drawn(svg, tag):
    return ElementTree.fromstring(svg).findall(f".//{{*}}{tag}")


def test_points_are_placed_by_date_and_value():
    dots = drawn(line_chart("OOV", DAYS[:3], {"rate": [0.04, 0.02, 0]}, percent=True), "circle")
    (x0, y0), (x1, y1), (x2, y2) = [(float(d.get("cx")), float(d.get("cy"))) for d in dots]
    assert x2 - x0 == pytest.approx(4 * (x1 - x0), abs=0.5)
    assert y0 < y1 == pytest.approx((y0 + y2) / 2, abs=0.1)


@pytest.mark.parametrize("gap", [None, float("nan"), float("inf")])
def test_a_missing_value_breaks_the_line(gap):
    assert len(drawn(line_chart("", DAYS, {"a": [1, 2, gap, 3, 4]}), "polyline")) == 2


def test_markup_in_a_name_stays_text():
    svg = line_chart('"><script>', DAYS[:1], {"<b>&": [0]})
    assert {'"><script>', "<b>&"} <= {text.text for text in drawn(svg, "text")}


def test_a_chart_of_nothing_says_so():
    assert "No figures yet" in line_chart("OOV", [], {"rate": []})


def test_the_axis_names_each_year_that_it_reaches():
    svg = line_chart("OOV", [date(2025, 12, 1), date(2026, 2, 1)], {"a": [1, 2]})
    assert [t.text for t in drawn(svg, "text") if t.text.startswith("202")] == ["2025", "2026"]
