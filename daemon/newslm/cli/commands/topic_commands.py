"""`topics`."""

from dataclasses import asdict, fields

import typer

from newslm.cli import output, shared
from newslm.cli.output import Column
from newslm.cli.shared import Csv, Json
from newslm.errors import UsageError


def register(app: typer.Typer) -> None:
    app.command()(topics)


def topics(ctx: typer.Context, json: Json = False, csv: Csv = False) -> None:
    """Show the topic tree: each node's size, weight and words.

    The weights are those that suit the transcripts. The tree is grown if the cache lacks it.

    Example: newslm --set topics.leaves=16 topics
    """
    if json and csv:
        raise UsageError("--json and --csv exclude each other. Give one of them.")
    from newslm.operations.show_topics import Node, nodes

    found = nodes(shared.project(ctx, logs=True))
    if json or csv:
        output.table([field.name for field in fields(Node)], found, json=json, csv=csv)
        return
    weighed = any(node.weight is not None for node in found)
    output.table(
        [
            "node",
            "stories",
            "tokens",
            Column("weight", output.percent if weighed else None),
            "words",
        ],
        [asdict(node) | {"words": "| " * node.depth + " ".join(node.words)} for node in found],
        empty="There are no stories to grow a tree on. Run `newslm poll` or `newslm import`.",
    )
    if found and not weighed:
        output.note("The weights need transcripts: `newslm import PATH --as transcripts`.")
