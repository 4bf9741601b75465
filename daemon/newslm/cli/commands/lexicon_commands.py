"""`lexicon`: which words came and went, and the user's own rules."""

from contextlib import ExitStack, redirect_stdout
from pathlib import Path
from typing import Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.output import Column
from newslm.cli.shared import Csv, Json, Limit, Since, Until

_ENTRY = ("word", "written", "reason", "occurrences", "stories", "first_seen", "last_seen")
_RULE = ("word", "action", "written", "like")


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True)
    for command in (new, show, search, diff, add, block, rules, forget, export):
        group.command()(command)
    about = "See which words came and went, and add or block some.\n\nExample: newslm lexicon new"
    app.add_typer(group, name="lexicon", help=about)


def new(
    ctx: typer.Context,
    since: Since = None,
    until: Until = None,
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """List the words that the current release added.

    With --since or --until, list those that the releases of some days added.

    Example: newslm lexicon new --since 2025-03-24
    """
    from newslm.reports.word_queries import new_words

    project = shared.project(ctx)
    rows = shared.listed(lambda most: new_words(project, since, until, most), limit, json or csv)
    output.table(
        [
            Column("word", None),
            "written",
            "occurrences",
            "first_seen",
            Column("reason", None),
            Column("release", str if since or until else None),
            "example",
        ],
        rows,
        json=json,
        csv=csv,
        empty="No word was added. `newslm builds` shows which releases added some.",
    )


def show(
    ctx: typer.Context,
    word: Annotated[str, typer.Argument(metavar="WORD", help="As written or as spoken.")],
    json: Json = False,
) -> None:
    """Say why a word is in the lexicon or out of it.

    Example: newslm lexicon show Zürich
    """
    from newslm.reports.word_queries import explain

    found = explain(shared.project(ctx), word)
    if json:
        output.document(found)
        return
    output.say(f"{found.written} is {'in' if found.in_lexicon else 'not in'} the lexicon.")
    output.say(f"{found.why}\n")
    output.fields(
        {
            "word": found.word,
            "occurrences": found.occurrences or None,
            "stories": found.stories or None,
            "first seen": found.first_seen,
            "last seen": found.last_seen,
            "rule": found.rule,
            "like": found.like,
            "classmates": found.classmates,
        }
    )
    if found.history:
        output.say()
        output.table(["release", "change", "reason", "example"], found.history)


def search(
    ctx: typer.Context,
    pattern: Annotated[
        str, typer.Argument(metavar="PATTERN", help="Part of a word, or a whole one with * and ?.")
    ],
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """Find words in the lexicon, whatever their case and accents.

    Example: newslm lexicon search "*stein"
    """
    from newslm.reports.word_queries import search

    project = shared.project(ctx)
    rows = shared.listed(lambda most: search(project, pattern, most), limit, json or csv)
    empty = "No word in the lexicon matches. `newslm lexicon show` says why a word is out."
    output.table(_ENTRY, rows, json=json, csv=csv, empty=empty)


def diff(
    ctx: typer.Context,
    old: Annotated[
        str | None,
        typer.Argument(
            metavar="OLD",
            help="A release's name, a build's id or a day. Default: the release before NEW.",
        ),
    ] = None,
    new: Annotated[
        str | None, typer.Argument(metavar="NEW", help="The same. Default: the current release.")
    ] = None,
    json: Json = False,
    csv: Csv = False,
    limit: Limit = None,
) -> None:
    """List the words added and removed between two releases.

    Example: newslm lexicon diff 2025-03-24 2025-03-31
    """
    from newslm.reports.word_queries import diff

    changes = diff(shared.project(ctx), old, new)
    rows = shared.listed(lambda most: changes[:most], limit, json or csv)
    columns = ("change", "word", "written", "reason", "occurrences", "release")
    output.table(columns, rows, json=json, csv=csv)
    if not (json or csv):
        added = sum(change.change == "added" for change in changes)
        output.say(f"{output.count(added, 'word')} added, {len(changes) - added:,} removed.")


def add(
    ctx: typer.Context,
    names: Annotated[
        list[str], typer.Argument(metavar="WORD", help="Words or names, as they are written.")
    ],
    like: Annotated[
        str | None,
        typer.Option(metavar="OTHER", help="A word of the lexicon that is used in the same way."),
    ] = None,
) -> None:
    """Keep words in the lexicon, even if no story has them.

    Example: newslm lexicon add Quillhaven Skerrowmouth --like town
    """
    from newslm.operations import word_rules

    for rule in word_rules.add(shared.project(ctx), names, like):
        output.say(f"Added {rule.word}" + (f", like {rule.like}" if rule.like else ""))
    output.say(shared.AT_NEXT_BUILD)


def block(
    ctx: typer.Context,
    words: Annotated[list[str], typer.Argument(metavar="WORD", help="As written or as spoken.")],
) -> None:
    """Keep words out of the lexicon.

    Example: newslm lexicon block teh
    """
    from newslm.operations import word_rules

    for rule in word_rules.block(shared.project(ctx), words):
        output.say(f"Blocked {rule.word}")
    output.say(shared.AT_NEXT_BUILD)


def rules(ctx: typer.Context, json: Json = False, csv: Csv = False) -> None:
    """List the words that were added or blocked.

    Example: newslm lexicon rules
    """
    rows = shared.project(ctx).store.lexicon.rules()
    output.table(_RULE, rows, json=json, csv=csv, empty="No word has been added or blocked.")


def forget(
    ctx: typer.Context,
    names: Annotated[list[str], typer.Argument(metavar="WORD", help="As written or as spoken.")],
) -> None:
    """Undo `add` or `block`, and let builds decide again.

    Example: newslm lexicon forget teh
    """
    from newslm.operations import word_rules

    for rule in word_rules.forget(shared.project(ctx), names):
        output.say(f"Forgot the rule to {rule.action} {rule.word}")
    output.say(shared.AT_NEXT_BUILD)


def export(
    ctx: typer.Context,
    target: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
    ] = None,
    json: Json = False,
    csv: Csv = False,
    limit: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Only the N likeliest words.")
    ] = None,
) -> None:
    """Print the lexicon, a word a line, likeliest first.

    JSON and CSV add each word's written form, counts and dates.

    Example: newslm lexicon export --csv -o lexicon.csv
    """
    from newslm.reports.word_queries import on_air

    entries = list(on_air(shared.project(ctx)))[:limit]
    with ExitStack() as stack:
        if target:
            file = stack.enter_context(target.open("w", encoding="utf-8"))
            stack.enter_context(redirect_stdout(file))
        if json or csv:
            output.table(_ENTRY, entries, json=json, csv=csv)
        else:
            output.say("\n".join(entry.word for entry in entries))
