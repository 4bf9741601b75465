"""`stories`: what was taken in."""

from dataclasses import asdict
from typing import Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.shared import Csv, Json, Limit, Since, Until
from newslm.errors import UsageError
from newslm_storage.records import Kind


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True)
    group.command("list")(list_)
    group.command()(show)
    group.command()(drop)
    about = "List, show and drop the stories in the store.\n\nExample: newslm stories list"
    app.add_typer(group, name="stories", help=about)


def list_(
    ctx: typer.Context,
    kind: Annotated[Kind | None, typer.Option("--as", help="Only this kind of text.")] = None,
    source: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Only sources whose name holds this.")
    ] = None,
    search: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Only stories whose words hold this.")
    ] = None,
    since: Since = None,
    until: Until = None,
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """List stories, newest first.

    Those that were dropped or killed, or are under embargo, are left out.

    Example: newslm stories list --search "sea wall"
    """
    from newslm.reports import story_queries

    project = shared.project(ctx)
    rows = shared.listed(
        lambda most: story_queries.stories(
            project, kind=kind, source=source, since=since, until=until, search=search, limit=most
        ),
        limit,
        json or csv,
    )
    filtered = kind or source or search or since or until
    output.table(
        ["id", "source", "published", "title", "words", output.Column("kind", None)],
        rows,
        json=json,
        csv=csv,
        empty="No story matches."
        if filtered
        else "There are no stories yet. Run `newslm poll` or `newslm import`.",
    )


def show(
    ctx: typer.Context,
    story_id: Annotated[str, typer.Argument(metavar="ID", help="As `stories list` gives it.")],
    json: Json = False,
) -> None:
    """Print a story's newest version.

    Example: newslm stories show 12
    """
    from newslm.reports import story_queries

    story = story_queries.story(shared.project(ctx), story_id)
    facts = asdict(story) | {"versions": len(story.versions)}
    if json:
        output.document(facts)
        return
    output.fields({key.replace("_", " "): value for key, value in facts.items() if key != "text"})
    output.say(f"\n{story.text}")


def drop(
    ctx: typer.Context,
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="ID", help="As `stories list` gives them.")
    ] = None,
    model: Annotated[
        bool, typer.Option("--model", help="Drop the ARPA model that was imported as background.")
    ] = False,
) -> None:
    """Take stories out of every later model, for good.

    Versions of them that arrive later stay out too.

    Example: newslm stories drop 12 13
    """
    from newslm.reports import story_queries

    if not (ids or model):
        raise UsageError("Nothing to drop. Give a story's ID, as `newslm stories list` shows it.")
    project = shared.project(ctx)
    if model and not project.store.background.digest():
        raise UsageError("No ARPA model was imported as background. Leave out --model.")
    for story in story_queries.drop_stories(project, ids or ()):
        output.say(f"Dropped {story.id}: {story.title}")
    if model and project.store.background.drop():
        output.say("Dropped the background model.")
    output.say(shared.AT_NEXT_BUILD)
