"""`replay`."""

from dataclasses import fields
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.output import Column
from newslm.cli.shared import Csv, Json, day_option
from newslm.errors import UsageError

if TYPE_CHECKING:
    from newslm.evaluation.replay import Replay


def register(app: typer.Typer) -> None:
    app.command()(replay)


def replay(
    ctx: typer.Context,
    first: Annotated[date, day_option("--from", "The day of the first model.")],
    last: Annotated[date, day_option("--to", "The day of the last model.")],
    chart: Annotated[
        Path | None, typer.Option("--chart", metavar="SVG", help="Draw perplexity by day.")
    ] = None,
    json: Json = False,
    csv: Csv = False,
) -> None:
    """Score the models of past days on the news and speech that came next.

    It compares a model that is never updated, `classic`, Kneser-Ney retrained each night on
    everything, and `default`. None is pruned, and nothing is published.

    Example: newslm replay --from 2025-03-17 --to 2025-03-30 --chart replay.svg
    """
    from newslm.evaluation.replay import Result, replay
    from newslm.reports.story_queries import undated_warning

    if chart and (chart.suffix.lower() != ".svg" or not chart.parent.is_dir()):
        raise UsageError(f"Cannot draw {chart}. Name an .svg file in a folder that exists.")
    if json and csv:
        raise UsageError("Give --json or --csv, not both.")
    project = shared.project(ctx, logs=True)
    if warning := undated_warning(project, first):
        output.note(warning)
    found = replay(project, first, last)
    if json:
        output.document(found)
    elif csv:
        output.table([field.name for field in fields(Result)], found.days, csv=True)
    else:
        _show(found)
    if chart:
        chart.write_text(_chart(found), encoding="utf-8")


def _show(found: "Replay") -> None:
    from newslm.evaluation.replay import MODELS

    by_text = sorted(found.days, key=lambda row: row.text)
    rows = [
        {"date": day, "text": text}
        | {row.model: f"{row.perplexity_known:,.1f} {row.oov_rate:6.2%}" for row in results}
        for (text, day), results in groupby(by_text, lambda row: (row.text, row.date))
    ]
    output.say("Perplexity on the words that all four know, and OOV rate:")
    output.table(["date", "text", *map(Column, MODELS)], rows)
    output.say("\nThe default's mean gain in perplexity, on the words that both know:")
    for gain in found.gains:
        spread = f" (95%: {gain.low:.1%} to {gain.high:.1%})" if gain.low is not None else ""
        output.say(f"  {gain.text}, over {gain.over.replace('_', ' ')}: {gain.gain:.1%}{spread}")


def _chart(found: "Replay") -> str:
    """Of the news or, if there was none, of the speech."""
    from newslm.evaluation.replay import MODELS
    from newslm.scoring.chart import line_chart

    text = min(row.text for row in found.days)
    rows = [row for row in found.days if row.text == text]
    series = {
        model.replace("_", " "): [row.perplexity_known for row in rows if row.model == model]
        for model in reversed(MODELS)
    }
    return line_chart(
        f"Perplexity on the {text} that followed", sorted({row.date for row in rows}), series
    )
