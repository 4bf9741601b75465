"""`build`, `score` and `estimate`."""

from dataclasses import fields
from pathlib import Path
from typing import Annotated, Literal

import typer

from newslm.cli import output, shared
from newslm.cli.shared import Csv, Day, Json


def register(app: typer.Typer) -> None:
    for command in (build, score, estimate):
        app.command()(command)


def build(
    ctx: typer.Context,
    day: Day = None,
    force: Annotated[
        bool, typer.Option("--force", help="Publish even if it is worse than the current release.")
    ] = False,
) -> None:
    """Build a model, check it and put it on air.

    With --date, it sees only text that was published by the end of that day. If it fails or is
    refused, the current release stays and the exit code is 1.

    Example: newslm build --date 2025-03-31
    """
    from newslm.build.notify import hook_failure
    from newslm.build.run_build import build
    from newslm.correction.prepare import prepare_corrector
    from newslm.release import left_out, manifest
    from newslm.reports.story_queries import undated_warning

    project = shared.project(ctx, logs=True)
    if day and (warning := undated_warning(project, day)):
        output.note(warning)
    built = build(project, day, force=force)
    prepare_corrector(project)
    release = project.config.models / str(built.release)
    output.say(
        f"Published {release}: "
        f"{output.count(built.words, 'word')} (+{built.words_added:,} -{built.words_removed:,}), "
        f"{output.count(built.ngrams, 'n-gram')}."
    )
    output.note(left_out.describe(manifest.read(release).inputs.left_out))
    for remark in filter(None, [built.reason, hook_failure(project)]):
        output.note(remark)


def score(
    ctx: typer.Context,
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE", help="Anything that `import` reads.")
    ],
    model: Annotated[
        Path | None,
        typer.Option("--model", metavar="ARPA", help="Default: the current release."),
    ] = None,
    tokenised: Annotated[
        bool,
        typer.Option(
            "--tokenized", help="Take each line as a sentence, and its words as they are."
        ),
    ] = False,
    json: Json = False,
    csv: Csv = False,
) -> None:
    """Give a model's perplexity and OOV rate on some text.

    In `perplexity`, unknown words share the mass of <unk> over a million words, so that models with
    different lexicons can be compared. `perplexity_known` leaves them out, as KenLM does.

    Example: newslm score script.txt
    """
    from newslm.evaluation.score import score

    found = score(shared.project_or_defaults(ctx, logs=True), files, model, tokenised=tokenised)
    if json and not csv:
        output.document(found)
    elif csv:
        output.table([field.name for field in fields(found)], [found], json=json, csv=csv)
    else:
        output.fields(
            {
                "tokens": found.tokens,
                "OOV rate": output.percent(found.oov_rate),
                "perplexity": f"{found.perplexity:,.2f}",
                "of known words": f"{found.perplexity_known:,.2f}",
            }
        )


def estimate(
    ctx: typer.Context,
    text: Annotated[
        Path, typer.Argument(metavar="TEXT", help="One sentence a line, or - for standard input.")
    ],
    arpa: Annotated[
        Path, typer.Option("--output", "-o", metavar="ARPA", help="The file to write.")
    ],
    order: Annotated[
        int | None,
        typer.Option("--order", min=1, max=5, metavar="N", help="Default: model.order, 3."),
    ] = None,
    smoothing: Annotated[
        Literal["kneser-ney", "shift-beta"], typer.Option("--smoothing", help="Both interpolate.")
    ] = "kneser-ney",
    threshold: Annotated[
        int,
        typer.Option(
            "--threshold",
            min=0,
            max=2**31,
            metavar="N",
            help="For shift-beta: drop singletons, and histories seen at most N times.",
        ),
    ] = 0,
    max_ngrams: Annotated[
        int,
        typer.Option(
            "--max-ngrams", min=0, metavar="N", help="Prune to this size. 0 is no pruning."
        ),
    ] = 0,
) -> None:
    """Make one model from tokenised text. It needs no config.

    The words are taken as they are, and every sentence counts. `newslm normalize` makes such text.

    Example: newslm estimate corpus.txt -o lm.arpa
    """
    from newslm.evaluation.estimate_file import estimate_file

    project = shared.project_or_defaults(ctx, logs=True)
    sizes = estimate_file(
        project,
        text,
        arpa,
        order or project.config.model.order,
        smoothing=smoothing,
        threshold=threshold,
        max_ngrams=max_ngrams,
    )
    listed = ", ".join(output.count(size, f"{n}-gram") for n, size in enumerate(sizes, 1))
    output.note(f"Wrote {arpa}: {listed}.")
