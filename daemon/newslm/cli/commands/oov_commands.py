"""`oov`: the words that the lexicon lacks."""

from collections.abc import Sequence
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.output import Column, percent
from newslm.cli.shared import Csv, Json, Limit, Since, Until

if TYPE_CHECKING:
    from newslm.reports.oov_queries import OovRate

_BAR_WIDTH = 20
_RATES = ("date", "tokens", Column("oov_rate", percent), Column("base_oov_rate", percent))
_NOTHING_YET = "Nothing is measured yet. Each build measures the news since the release before."


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True)
    for command in (history, top, check):
        group.command()(command)
    about = "See how many words the lexicon misses, and which.\n\nExample: newslm oov history"
    app.add_typer(group, name="oov", help=about)


def history(
    ctx: typer.Context,
    since: Since = None,
    until: Until = None,
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """Show the OOV rate of each day's news, and draw its trend.

    A day is measured against the lexicon that was on air when its stories arrived. The base rate
    is that of the base lexicon or, with no background, of the first release.

    Example: newslm oov history --since 2025-03-01
    """
    from newslm.reports import oov_queries

    project = shared.project(ctx)
    newest_first = shared.listed(
        lambda most: oov_queries.history(project, since, until, most)[::-1], limit, json or csv
    )
    days = newest_first[::-1]
    if json or csv:
        output.table([*_RATES, "perplexity_known"], days, json=json, csv=csv)
    elif days:
        draw_trend(days)
    else:
        output.say("No day in that span was measured." if since or until else _NOTHING_YET)


def top(
    ctx: typer.Context,
    since: Since = None,
    until: Until = None,
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """List the words that were missed most often.

    Example: newslm oov top --since 2025-03-24
    """
    from newslm.reports import oov_queries

    project = shared.project(ctx)
    rows = shared.listed(
        lambda most: oov_queries.top(project, since, until, most), limit, json or csv
    )
    columns = [field.name for field in fields(oov_queries.Missed)]
    output.table(columns, rows, json=json, csv=csv, empty="No missed word is on record.")


def check(
    ctx: typer.Context,
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE", help="Anything that `import` reads; - is standard input."),
    ],
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """List the words of a script that the current release lacks.

    Example: newslm oov check tonight.txt
    """
    from newslm.reports import oov_queries

    found = oov_queries.check(shared.project(ctx), files)
    missing = shared.listed(lambda most: found.missing[:most], limit, json or csv)
    if json and not csv:
        output.document(replace(found, missing=missing))
        return
    output.table(("word", "written", "occurrences"), missing, json=json, csv=csv)
    if not csv:
        output.say(
            f"Release {found.release} lacks {output.count(len(found.missing), 'word')}: "
            f"{percent(found.oov_rate)} of {output.count(found.tokens, 'token')}."
        )


def draw_trend(days: Sequence["OovRate"]) -> None:
    """A row for each day, with a bar that starts at zero."""
    from newslm.reports.oov_queries import with_enough_text

    drawn = set(with_enough_text(days))
    highest = max(max(day.oov_rate, day.base_oov_rate) for day in drawn) or 1

    def bar(day: "OovRate") -> str:
        if day not in drawn:
            return "too little text"
        missed, base = (round(_BAR_WIDTH * r / highest) for r in (day.oov_rate, day.base_oov_rate))
        return ("█" * missed).ljust(base, "░")

    output.table([*_RATES, "trend"], [asdict(day) | {"trend": bar(day)} for day in days])
    output.say("█ missed   ░ missed by the base lexicon only")
