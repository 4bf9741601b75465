"""`lexicon`: which words came and went, and the user's own rules."""

from contextlib import ExitStack, redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.output import Column
from newslm.cli.shared import Csv, Json, Limit, Since, Until
from newslm.errors import UsageError

if TYPE_CHECKING:
    from newslm.project.context import Project

_ENTRY = ("word", "written", "reason", "occurrences", "stories", "first_seen", "last_seen")
_RULE = ("word", "action", "written", "like")

Names = Annotated[
    list[str] | None,
    typer.Argument(metavar="WORD", help="Words or whole names, as written or as spoken."),
]
ListFile = Annotated[
    Path | None,
    typer.Option("--file", metavar="FILE", help="A list with a word or a name on each line."),
]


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
    word: Annotated[
        str, typer.Argument(metavar="WORD", help="A word or a whole name, as written or as spoken.")
    ],
    json: Json = False,
) -> None:
    """Say why a word or a name is in the lexicon or out of it.

    Example: newslm lexicon show Zürich
    """
    from newslm.reports.word_queries import explain

    project = shared.project(ctx)
    found = explain(project, word)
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
            "variants": found.variants,
        }
    )
    if " " in found.word and found.stories:
        from newslm.reports.name_queries import name_stories

        output.say()
        output.table(["id", "published", "source", "title"], name_stories(project, found.written))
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
    """Keep words and names in the lexicon, even if no story has them.

    Put a name of several words in quotes. It then gets its own n-grams, and leads the phrase lists.

    Example: newslm lexicon add Quillhaven Skerrowmouth --like town
    """
    from newslm.operations import word_rules

    for rule in word_rules.add(shared.project(ctx), names, like):
        output.say(f"Added {rule.word}" + (f", like {rule.like}" if rule.like else ""))
    output.say(shared.AT_NEXT_BUILD)


def block(ctx: typer.Context, words: Names = None, file: ListFile = None) -> None:
    """Keep words and names out of the model, the phrase lists and corrected transcripts.

    Example: newslm lexicon block teh
    """
    from newslm.operations import word_rules

    project = shared.project(ctx)
    blocked = word_rules.block(project, _given(project, words, file))
    if file:
        output.say(f"Blocked {output.count(len(blocked), 'word or name', 'words and names')}.")
    for rule in () if file else blocked:
        output.say(f"Blocked {rule.word}")
        if " " in rule.word:
            output.say("Its words stay in the lexicon, unless each is blocked by itself.")
    output.say(shared.AT_NEXT_BUILD)


def rules(ctx: typer.Context, json: Json = False, csv: Csv = False) -> None:
    """List the words that were added or blocked.

    Example: newslm lexicon rules
    """
    rows = shared.project(ctx).store.lexicon.rules()
    output.table(_RULE, rows, json=json, csv=csv, empty="No word has been added or blocked.")


def forget(ctx: typer.Context, names: Names = None, file: ListFile = None) -> None:
    """Undo `add` or `block`, and let builds decide again.

    Example: newslm lexicon forget teh
    """
    from newslm.operations import word_rules

    project = shared.project(ctx)
    forgotten = word_rules.forget(project, _given(project, names, file), if_any=bool(file))
    if file:
        output.say(f"Forgot {output.count(len(forgotten), 'rule')}.")
    for rule in () if file else forgotten:
        output.say(f"Forgot the rule to {rule.action} {rule.word}")
    output.say(shared.AT_NEXT_BUILD)


def _given(project: "Project", typed: list[str] | None, file: Path | None) -> list[str]:
    """The words and names of the command line, and those of the file that can be spoken."""
    if file is None:
        if not typed:
            raise UsageError("Give a word or a name, or a list of them with --file.")
        return typed
    from newslm.names.block_file import read_block_file

    entries, skipped = read_block_file(file)
    spoken = {entry: project.normalizer.word(entry) for entry in entries}
    if skipped := skipped + [entry for entry in entries if not spoken[entry]]:
        output.note(
            f"Skipped {output.count(len(skipped), 'entry', 'entries')} of {file} with figures, "
            f"symbols or another script, such as {skipped[0][:60]!r}."
        )
    return [*(typed or ()), *filter(spoken.__getitem__, entries)]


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
