"""`pronunciations` and `wer`."""

from pathlib import Path
from typing import Annotated

import typer

from newslm.cli import output, shared
from newslm.cli.output import Column, percent
from newslm.cli.shared import Csv, Json, Limit

Word = Annotated[str, typer.Argument(metavar="WORD", help="As a story would spell it.")]


def register(app: typer.Typer) -> None:
    group = typer.Typer(
        no_args_is_help=True,
        help="Check and correct how words are said.\n\nExample: newslm pronunciations guesses",
    )
    for command in (guesses, show, correct, corrections, forget):
        group.command()(command)
    app.add_typer(group, name="pronunciations")
    app.command()(wer)


def guesses(ctx: typer.Context, limit: Limit = None, json: Json = False, csv: Csv = False) -> None:
    """List the guessed pronunciations, those most worth checking first.

    Example: newslm pronunciations guesses --limit 10
    """
    from newslm.operations import edit_pronunciations

    project = shared.project(ctx)
    rows = shared.listed(
        lambda most: edit_pronunciations.guesses(project, most), limit, json or csv
    )
    columns: list[Column | str] = [
        *("word", "written", "phones"),
        Column("confidence", "{:.0%}".format),
        "stories",
    ]
    empty = "No word on air has a guess to check."
    if not project.config.pronunciations.dictionary:
        empty = "There is no dictionary. Set pronunciations.dictionary in the config."
    output.table(columns, rows, json=json, csv=csv, empty=empty)


def show(
    ctx: typer.Context,
    words: Annotated[list[str], typer.Argument(metavar="WORD", help="Words or names.")],
    json: Json = False,
    csv: Csv = False,
) -> None:
    """Show how words are said, and where that comes from.

    Example: newslm pronunciations show Kyiv FBI
    """
    from newslm.operations import edit_pronunciations

    rows = edit_pronunciations.show(shared.project(ctx, logs=True), words)
    output.table(edit_pronunciations.Said._fields, rows, json=json, csv=csv)


def correct(
    ctx: typer.Context,
    word: Word,
    phones: Annotated[
        list[str],
        typer.Argument(metavar="PHONES", help="The dictionary's phones. Quote each variant."),
    ],
) -> None:
    """Say how a word is said, from the next build on.

    Example: newslm pronunciations correct Kyiv "K IY V" "K IY EH F"
    """
    from newslm.operations import edit_pronunciations

    said = edit_pronunciations.correct(shared.project(ctx), word, phones)
    variants = " or ".join(variant.phones for variant in said)
    output.say(f"From the next build, {said[0].word} is said {variants}.")


def corrections(
    ctx: typer.Context, limit: Limit = None, json: Json = False, csv: Csv = False
) -> None:
    """List your corrections.

    Example: newslm pronunciations corrections --csv
    """
    from newslm.operations import edit_pronunciations

    project = shared.project(ctx)
    rows = shared.listed(
        lambda most: edit_pronunciations.corrections(project, most), limit, json or csv
    )
    output.table(("word", "phones"), rows, json=json, csv=csv, empty="There is no correction.")


def forget(ctx: typer.Context, word: Word) -> None:
    """Remove a word's correction.

    Example: newslm pronunciations forget Kyiv
    """
    from newslm.operations import edit_pronunciations

    forgotten = edit_pronunciations.forget(shared.project(ctx), word)
    output.say(f"From the next build, {forgotten} has no correction.")


def wer(
    ctx: typer.Context,
    references: Annotated[Path, typer.Argument(metavar="REFERENCES", help="What was said.")],
    hypotheses: Annotated[Path, typer.Argument(metavar="HYPOTHESES", help="What was recognised.")],
    json: Json = False,
) -> None:
    """Count a recogniser's word errors, overall and on new words.

    Each file has one utterance a line: "id words" (Kaldi), "words (id)" (trn) or just the words.
    Both are put into spoken form first. New words are those outside the base lexicon.

    Example: newslm wer said.txt recognised.txt
    """
    from newslm.evaluation.wer import word_errors

    found = word_errors(shared.project_or_defaults(ctx), references, hypotheses)
    if found.unanswered:
        missing = output.count(found.unanswered, "utterance")
        output.note(f"No hypothesis for {missing}. Those words count as deleted.")
    if json:
        output.document(found)
        return
    recall = (found.new_word_recall, found.new_word_recall_low, found.new_word_recall_high)
    output.fields(
        {
            "word errors": _rate(found.wer, found.wer_low, found.wer_high),
            "utterances": found.utterances,
            "words": found.words,
            "substitutions": found.substitutions,
            "deletions": found.deletions,
            "insertions": found.insertions,
            "new words": found.new_words,
            "new words right": _rate(*recall),
        }
    )


def _rate(value: float | None, low: float | None, high: float | None) -> str:
    if value is None:
        return ""
    if low is None or high is None:
        return percent(value)
    return f"{percent(value)} (95% interval {percent(low)} to {percent(high)})"
