"""The `correct` command."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from newslm.cli import output, shared
from newslm.errors import InputError, UsageError

if TYPE_CHECKING:
    from newslm.correction.corrector import Corrector, Transcript
    from newslm.correction.results import Corrected

STANDARD_INPUT = Path("-")


def correct(
    ctx: typer.Context,
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE",
            help="Plain text, SRT, WebVTT, CTM or Whisper's JSON. Default: standard input, live.",
            show_default=False,
        ),
    ] = STANDARD_INPUT,
    target: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="Write the transcript to this file."),
    ] = None,
    scripts: Annotated[
        list[Path] | None,
        typer.Option("--script", metavar="FILE", help="The running order, as `import` reads it."),
    ] = None,
    threshold: Annotated[
        float | None,
        typer.Option(metavar="P", help="The least confidence. Default: correct.threshold."),
    ] = None,
    day: Annotated[
        date | None, shared.day_option("--date", "Use only stories to the end of this day.")
    ] = None,
    json: Annotated[
        bool, typer.Option("--json", help="Print the list of changes in place of the transcript.")
    ] = False,
) -> None:
    """Mend the misheard names in a transcript, and leave every other byte as it was.

    Example: newslm correct script.txt -o mended.txt
    """
    from newslm.atomic_write import replacing
    from newslm.correction.corrector import Corrector

    if file != STANDARD_INPUT and (file.is_dir() or not file.exists()):
        raise UsageError(f"There is no file {file}. Check its name.")
    if target and (target.is_dir() or not target.parent.is_dir()):
        raise UsageError(f"Cannot write {target}. Give -o a file in a folder that exists.")
    if target and target.resolve() in {path.resolve() for path in (file, *(scripts or ()))}:
        raise UsageError(f"Correcting would overwrite {target}, an input. Give -o another name.")
    corrector = Corrector(shared.project(ctx), day)
    transcript, changes = corrector.start(_script(scripts or []), threshold), []
    with ExitStack() as stack:
        out = None if json else sys.stdout.buffer
        if target:  # a live transcript is written as it comes, and a whole one in one step
            draft = target if file == STANDARD_INPUT else stack.enter_context(replacing(target))
            out = stack.enter_context(draft.open("wb"))
        for piece in _pieces(corrector, transcript, file):
            changes += piece.changes
            if out:
                out.write(piece.data)
                out.flush()
    if json:
        output.document(changes)
    elif target:
        output.say(f"Wrote {target}, with {output.count(len(changes), 'change', 'changes')}.")


def _script(paths: list[Path]) -> list[str]:
    if not paths:
        return []
    from newslm.corpus.read_files import read_stories

    return [f"{story.title}\n{story.text}" for story in read_stories(paths)]


def _pieces(corrector: "Corrector", transcript: "Transcript", file: Path) -> "Iterator[Corrected]":
    from newslm.correction.formats.transcript_file import MAX_BYTES, live_pieces
    from newslm.correction.results import Corrected

    if file != STANDARD_INPUT:
        with file.open("rb") as opened:
            data = opened.read(MAX_BYTES + 1)
        try:
            yield transcript.correct(data)
        except InputError as error:
            raise InputError(f"{file}: {error}") from None
        return
    with corrector.kept_fresh():
        for data, form in live_pieces(sys.stdin.buffer):
            try:
                yield transcript.correct(data, form)
            except InputError as error:  # one bad line must not take the captions off air
                output.note(f"Passed on as it came. {error}")
                yield Corrected(data, "", "text", [])
