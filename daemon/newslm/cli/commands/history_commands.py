"""`feeds`, `builds` and `rollback`."""

from dataclasses import fields
from typing import TYPE_CHECKING, Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.output import Column
from newslm.cli.shared import Csv, Json, Limit

if TYPE_CHECKING:
    from newslm.reports.build_queries import BuildRow


def register(app: typer.Typer) -> None:
    for command in (feeds, builds, rollback):
        app.command()(command)


def feeds(ctx: typer.Context, json: Json = False, csv: Csv = False) -> None:
    """List the feeds, and how each is doing.

    Example: newslm feeds
    """
    from newslm.operations import list_feeds

    project = shared.project(ctx)
    hidden = ("last_success", "failures", "next_attempt")
    output.table(
        [Column(f.name, None) if f.name in hidden else f.name for f in fields(list_feeds.FeedRow)],
        list_feeds.feeds(project),
        json=json,
        csv=csv,
        empty=f"There are no feeds. Add a [[feeds]] block to {project.path}.",
    )


def builds(ctx: typer.Context, json: Json = False, csv: Csv = False, limit: Limit = None) -> None:
    """List builds, newest first, with their weights and reasons.

    Example: newslm builds --limit 7
    """
    from newslm.reports import build_queries

    project = shared.project(ctx)
    rows = shared.listed(lambda most: build_queries.builds(project, most), limit, json or csv)
    if json or csv:
        output.table([f.name for f in fields(build_queries.BuildRow)], rows, json=json, csv=csv)
        return
    summaries = [_summary(row) for row in rows]
    output.table(
        ["id", "release", "outcome", "words", "change", "ngrams", "details"],
        summaries,
        empty="There has been no build yet. Run `newslm build`.",
    )


def rollback(
    ctx: typer.Context,
    release: Annotated[
        str | None,
        typer.Argument(
            metavar="ID",
            help="A release's name, a build's id or a day. Default: the release before.",
        ),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Even if it holds a story that may no longer be used.")
    ] = False,
) -> None:
    """Put an earlier release back on air.

    Its files are checked against their hashes, and the hook is run. It stays until the next good
    build, so first drop the story or block the word that was at fault. A release that holds a
    killed, dropped or embargoed story is refused.

    Example: newslm rollback 2025-03-30.1
    """
    from newslm.build.notify import hook_failure
    from newslm.operations.rollback import rollback
    from newslm.withheld.in_release import warning_about

    project = shared.project(ctx, logs=True)
    linked = rollback(project, release, force=force)
    output.say(f"Release {linked.name} is on air, until the next good build.")
    if warning := warning_about(project.store, linked):
        output.note(f"{warning} `newslm run` replaces such a release without waiting.")
    if failure := hook_failure(project):
        output.note(failure)


def _summary(build: "BuildRow") -> dict[str, object]:
    published = build.outcome == "published"
    weights = ", ".join(f"{name} {weight:.0%}" for name, weight in build.weights.items())
    # The default method weighs each n-gram by itself. Its shares only sum that up.
    method = "default, nearest mixture" if build.method == "default" else build.method
    model = ": ".join(filter(None, [method, weights]))
    return {
        "id": build.id,
        "release": build.release or build.date,
        "outcome": "current" if build.current else build.outcome,
        "words": build.words if published else None,
        "change": f"+{build.words_added:,} -{build.words_removed:,}" if published else None,
        "ngrams": build.ngrams if published else None,
        "details": ". ".join(filter(None, [model if published else "", build.reason])),
    }
