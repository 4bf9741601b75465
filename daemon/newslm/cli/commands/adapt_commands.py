"""`adapt` and `rescore`: the daily model, bent towards one story."""

import math
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from newslm.cli import output, shared
from newslm.errors import UsageError

LISTED = 10  # rows of a table, or three times as many words, that people are shown

Method = Annotated[
    Literal["default", "retrieval", "tree", "classes", "task"],
    typer.Option("--method", help="How to adapt. All but the default are papers' recipes."),
]
Day = Annotated[
    date | None,
    shared.day_option("--date", "Use stories to the end of this day. Default: the release's."),
]


def register(app: typer.Typer) -> None:
    app.command()(adapt)
    app.command()(rescore)


def adapt(
    ctx: typer.Context,
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE", help="A script, captions, CTM, Whisper JSON, or any text to `import`."
        ),
    ],
    arpa: Annotated[
        Path, typer.Option("--output", "-o", metavar="ARPA", help="Where to write the model.")
    ],
    method: Method = "default",
    first_pass: Annotated[
        bool | None,
        typer.Option(
            "--first-pass/--script",
            help="Whether a recogniser wrote FILE, errors and all. Default: judge by its form.",
        ),
    ] = None,
    day: Day = None,
    json: shared.Json = False,
) -> None:
    """Write the current release, adapted to one story.

    If the config names a dictionary, the model's own is written beside it, ending in .dict.

    Example: newslm adapt script.txt -o story.arpa
    """
    from newslm.adaptation.run_adapt import adapt

    project = shared.project(ctx, logs=True)
    done = adapt(project, files, arpa, method, day=day, first_pass=first_pass)
    if json:
        about = {name: value for name, value in vars(done).items() if name != "shown"}
        output.document({**about, "unchanged": done.unchanged or None, **done.shown})
        return
    wrote = " and ".join(str(path) for path in (done.model, done.dictionary) if path)
    if done.unchanged:
        output.say(f"{done.unchanged} Wrote {wrote}: the daily model {done.release}, unchanged.")
        return
    output.say(f"Wrote {wrote}: {done.release}, adapted, with {sum(done.ngrams):,} n-grams.\n")
    _show({**done.shown, "new_words": done.new_words})


def _show(shown: Mapping[str, object]) -> None:
    fields, tables = {}, {}
    for key, value in shown.items():
        name = key.replace("_", " ")
        if isinstance(value, list) and value and isinstance(value[0], Mapping):
            tables[name] = value
        elif isinstance(value, list) and len(value) > 3 * LISTED:
            fields[name] = f"{_cell(value[: 3 * LISTED])} and {len(value) - 3 * LISTED:,} more"
        else:
            fields[name] = _cell(value)
    output.fields(fields)
    for name, rows in tables.items():
        part = f", the first {LISTED} of {len(rows):,} (--json has all)" * (len(rows) > LISTED)
        output.say(f"\n{name.capitalize()}{part}:")
        output.table([output.Column(key, _cell) for key in rows[0]], rows[:LISTED])


def _cell(value: object) -> str:
    return f"{value:.3f}" if isinstance(value, float) and abs(value) < 10 else output.plain(value)


def rescore(
    ctx: typer.Context,
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="N-best lists: Kaldi's text, or JSON Lines.")
    ],
    ac_cost: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Kaldi's acoustic costs. Default: ac_cost beside FILE."),
    ] = None,
    lm_cost: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Kaldi's graph costs. Default: lm_cost beside FILE."),
    ] = None,
    stories: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Each utterance's story, as in utt2spk or segments."),
    ] = None,
    lm_weight: Annotated[
        float, typer.Option(metavar="X", help="The language model's weight against the acoustics.")
    ] = 10.0,
    word_penalty: Annotated[
        float, typer.Option(metavar="X", help="Taken off the language score for each word.")
    ] = 0.0,
    method: Method = "default",
    day: Day = None,
    json: shared.Json = False,
) -> None:
    """Re-rank N-best lists, each story under a model adapted to it.

    Prints each utterance's id and best hypothesis. --json gives the whole lists.

    Example: newslm rescore nbest/words_text > text
    """
    if not (1e-6 <= lm_weight < math.inf and math.isfinite(word_penalty)):
        raise UsageError("--lm-weight must be a number above 0, and --word-penalty a number.")
    from newslm.adaptation.rescore import Weights, rescore
    from newslm.adaptation.run_adapt import open_daily
    from newslm.ingest.nbest import read_nbest
    from newslm.release import folder

    project = shared.project(ctx, logs=True)
    release = folder.require_current(project.config.models)
    utterances = read_nbest(file, ac_cost, lm_cost, stories)
    if any(len(u.hypotheses) > 1 and u.hypotheses[0].acoustic is None for u in utterances):
        output.note("Lists with no acoustic scores are ranked by the language model alone.")
    daily = open_daily(project, release, day)
    done = rescore(daily, utterances, method, Weights(lm_weight, word_penalty))
    if json:
        output.document(done)
    else:
        for utterance in done:
            output.say(" ".join([utterance.id, *utterance.hypotheses[0].text.split()]))
