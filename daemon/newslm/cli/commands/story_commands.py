"""`stories`: what was taken in."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.shared import Csv, Json, Limit, Since, Until
from newslm.errors import UsageError
from newslm_storage.records import HoldState, Kind

if TYPE_CHECKING:
    from newslm.project.context import Project

Ids = Annotated[list[str] | None, typer.Argument(metavar="ID", help="The stories' ids.")]
Source = Annotated[
    str | None, typer.Option(metavar="NAME", help="Every story of the source with this whole name.")
]
ImportId = Annotated[
    int | None,
    typer.Option("--import", metavar="ID", help="All of one import; see `stories imports`."),
]


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True)
    group.command("list")(list_)
    for command in (show, drop, restore, held, release, imports):
        group.command()(command)
    about = "List, show, drop and restore the stories in the store.\n\nExample: newslm stories list"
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

    A story that was killed or dropped is shown without its title and text.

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
    ids: Ids = None,
    source: Source = None,
    import_id: ImportId = None,
    model: Annotated[
        bool, typer.Option("--model", help="Drop the ARPA model that was imported as background.")
    ] = False,
) -> None:
    """Take stories out of every later model and query, until they are restored.

    Versions of them that arrive later stay out too. An import is different: once it is dropped, its
    files can be imported again, with other options.

    Example: newslm stories drop 12 13
    """
    from newslm.withheld import drop_and_restore

    _require_one_choice("drop", ids, source, import_id, optional=model)
    project = shared.project(ctx)
    model_name = project.store.background.name()
    if model and model_name is None:
        raise UsageError("No ARPA model was imported as background. Leave out --model.")
    for story_id, title in drop_and_restore.drop_stories(project, ids).items() if ids else ():
        output.say(f"Dropped {story_id}: {title}" if title else f"Dropped {story_id}.")
    _set_dropped(project, source, import_id, dropped=True)
    if model and project.store.background.drop():
        output.say(f"Dropped the background model. To have it back, import {model_name} again.")
    output.say(shared.AT_NEXT_BUILD)


def restore(
    ctx: typer.Context, ids: Ids = None, source: Source = None, import_id: ImportId = None
) -> None:
    """Bring back stories that were dropped.

    A publisher's kill or embargo still holds.

    Example: newslm stories restore 12
    """
    from newslm.withheld import drop_and_restore

    _require_one_choice("restore", ids, source, import_id)
    project = shared.project(ctx)
    for story_id, hold in drop_and_restore.restore_stories(project, ids).items() if ids else ():
        output.say(f"Restored {story_id}{f', which is still {hold.state}' if hold else ''}.")
    _set_dropped(project, source, import_id, dropped=False)
    output.say(shared.AT_NEXT_BUILD)


def held(
    ctx: typer.Context,
    state: Annotated[HoldState | None, typer.Option(help="Only stories in this state.")] = None,
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """List the stories that may not be used now, without their text.

    The state `held` is an embargo whose time could not be read. It lasts until the publisher sends
    a later version, or until `stories release`.

    Example: newslm stories held --state held
    """
    from newslm.reports import story_queries

    project = shared.project(ctx)
    rows = shared.listed(lambda most: story_queries.held(project, state, most), limit, json or csv)
    output.table(
        ["id", "state", "source", "published", "until", "words", output.Column("kind", None)],
        rows,
        json=json,
        csv=csv,
        empty=f"No story is {state}." if state else "Every story may be used.",
    )


def release(
    ctx: typer.Context,
    ids: Annotated[list[str], typer.Argument(metavar="ID", help="As `stories held` gives them.")],
    force: Annotated[
        bool, typer.Option("--force", help="Also if it is withheld, or its embargo has a time.")
    ] = False,
) -> None:
    """End the embargo of stories whose time could not be read.

    Example: newslm stories release 12
    """
    from newslm.withheld.drop_and_restore import release_stories

    release_stories(shared.project(ctx), ids, force=force)
    output.say(f"Released {', '.join(ids)}.")
    output.say(shared.AT_NEXT_BUILD)


def imports(ctx: typer.Context, json: Json = False, csv: Csv = False, limit: Limit = None) -> None:
    """List what `newslm import` has taken in, newest first.

    Example: newslm stories imports
    """
    from newslm.reports import story_queries

    project = shared.project(ctx)
    rows = shared.listed(lambda most: story_queries.imports(project, most), limit, json or csv)
    columns = ["id", "started", "kind", "stories", "dropped", "path"]
    output.table(columns, rows, json=json, csv=csv, empty="No import of stories is on record.")


def _require_one_choice(
    verb: str,
    ids: list[str] | None,
    source: str | None,
    import_id: int | None,
    optional: bool = False,
) -> None:
    given = sum([bool(ids), source is not None, import_id is not None])
    if given > 1:
        raise UsageError("Give stories' IDs, --source or --import, but only one of them.")
    if not (given or optional):
        raise UsageError(f"Nothing to {verb}. Give a story's ID, --source or --import.")


def _set_dropped(
    project: "Project", source: str | None, import_id: int | None, *, dropped: bool
) -> None:
    from newslm.withheld.drop_and_restore import set_import_dropped, set_source_dropped

    if source is not None:
        count, origin = set_source_dropped(project, source, dropped), source
    elif import_id is not None:
        count, origin = set_import_dropped(project, import_id, dropped), f"import {import_id}"
    else:
        return
    verb = "Dropped" if dropped else "Restored"
    output.say(f"{verb} {output.count(count, 'story', 'stories')} of {origin}.")
    if dropped and source is not None:
        output.note("New stories of this source are still taken in. Pause or remove its feed.")
