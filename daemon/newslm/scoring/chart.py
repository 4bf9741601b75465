"""Figures by day, drawn as SVG."""

import math
from collections.abc import Mapping, Sequence
from datetime import date
from html import escape
from itertools import groupby

# Told apart with any colour vision, on white and on near-black.
COLOURS = ("#1f7ab8", "#c9741a", "#1f9273", "#b5619a", "#7d7f86", "#8a7fd6")
_INK = "#737a85"
_FONT_SIZE = 13
_LETTER_WIDTH = 7
_LINE_HEIGHT = 20
_PLOT_HEIGHT = 170
_MOST_DOTS = 45


def line_chart(
    title: str,
    days: Sequence[date],
    series: Mapping[str, Sequence[float | None]],
    *,
    percent: bool = False,
    width: int = 640,
) -> str:
    """A standalone SVG with one line for each series, which holds a value for each day.

    Days rise. ``None`` breaks a line. With ``percent``, values are fractions. The drawing has no
    style sheet and no script, so a page with a strict content policy can hold it.
    """
    lines = {
        name: [
            (day, value if value is not None and math.isfinite(value) else None)
            for day, value in zip(days, values, strict=True)
        ]
        for name, values in series.items()
    }
    known = [value for line in lines.values() for _, value in line if value is not None]
    levels = _levels(min(known, default=0), max(known, default=0))
    labels = [f"{level * 100:g}%" if percent else f"{level:,.10g}" for level in levels]
    legend, top = _legend(list(series), width)
    left, right = max(map(len, labels)) * _LETTER_WIDTH + 18, width - 26
    bottom = top + _PLOT_HEIGHT
    span = (days[-1] - days[0]).days if days else 0

    def x(day: date) -> float:
        return round(left + (right - left) * ((day - days[0]).days / span if span else 0.5), 1)

    def y(value: float) -> float:
        return round(bottom - _PLOT_HEIGHT * (value - levels[0]) / (levels[-1] - levels[0]), 1)

    parts = [_text(0, 16, title, 'font-size="15" font-weight="600"'), *legend]
    for level, label in zip(levels, labels, strict=True) if known else ():
        parts.append(f'<path d="M{left} {y(level)}H{right}" stroke="{_INK}" opacity=".22"/>')
        parts.append(_text(left - 8, y(level) + 4, label, 'text-anchor="end"'))
    if known:
        step = max(1, math.ceil(span / max(1, (right - left) // 80)))
        year = None
        for ordinal in reversed(range(days[-1].toordinal(), days[0].toordinal() - 1, -step)):
            day = date.fromordinal(ordinal)
            parts.append(_text(x(day), bottom + 20, f"{day.day} {day:%b}", 'text-anchor="middle"'))
            if day.year != year:
                year = day.year
                parts.append(_text(x(day), bottom + 36, str(year), 'text-anchor="middle"'))
    else:
        parts.append(_text((left + right) / 2, top + 70, "No figures yet", 'text-anchor="middle"'))
    for index, (name, line) in enumerate(lines.items()):
        for _, run in groupby(line, key=lambda point: point[1] is None):
            points = [(day, value) for day, value in run if value is not None]
            if len(points) > 1:
                path = " ".join(f"{x(day)},{y(value)}" for day, value in points)
                parts.append(
                    f'<polyline points="{path}" fill="none" stroke="{_colour(index)}" '
                    'stroke-width="2" stroke-linejoin="round"/>'
                )
            for day, value in points if len(days) <= _MOST_DOTS else points[-1:]:
                shown = f"{value:.2%}" if percent else f"{value:,.1f}"
                parts.append(
                    f'<circle cx="{x(day)}" cy="{y(value)}" r="3" fill="{_colour(index)}">'
                    f"<title>{escape(name)}, {day}: {shown}</title></circle>"
                )
    height = bottom + 42
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" aria-label="{escape(title)}" '
        f'font-family="system-ui, sans-serif" font-size="{_FONT_SIZE}" fill="{_INK}">\n'
        + "\n".join(parts)
        + "\n</svg>\n"
    )


def _levels(least: float, most: float) -> list[float]:
    """Round values for the grid. They start at zero, so that a small change looks small."""
    least, most = min(least, 0), max(most, 0)
    rough = (most - least) / 4 or 0.25
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * size for size in (1, 2, 2.5, 5, 10) if power * size >= rough)
    first = math.floor(least / step)
    return [n * step for n in range(first, max(math.ceil(most / step), first + 1) + 1)]


def _legend(names: Sequence[str], width: int) -> tuple[list[str], int]:
    """The key, wrapped to the width, and the height at which the plot may start."""
    parts, x, y = [], 0, 18 + _LINE_HEIGHT
    for index, name in enumerate(names):
        size = 34 + len(name) * _LETTER_WIDTH
        if x and x + size > width:
            x, y = 0, y + _LINE_HEIGHT
        parts.append(f'<path d="M{x} {y - 4}h14" stroke="{_colour(index)}" stroke-width="3"/>')
        parts.append(_text(x + 20, y, name))
        x += size
    return parts, y + _LINE_HEIGHT


def _colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def _text(x: float, y: float, text: str, attributes: str = "") -> str:
    return f'<text x="{x}" y="{y}" {attributes}>{escape(text)}</text>'
