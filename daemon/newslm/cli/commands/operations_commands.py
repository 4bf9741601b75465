"""Running newslm, and looking after it."""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from newslm.cli import output, shared
from newslm.errors import UsageError

if TYPE_CHECKING:
    from newslm.operations.backup import BackupReport
    from newslm.operations.health import Health
    from newslm.project.context import Project


def register(app: typer.Typer) -> None:
    for command in (run, status, doctor, backup, restore):
        app.command()(command)


def run(
    ctx: typer.Context,
    once: Annotated[
        bool,
        typer.Option("--once", help="Poll, build if anything has changed, and exit. For cron."),
    ] = False,
    if_due: Annotated[
        bool,
        typer.Option(
            "--if-due", help="With --once: build only for a killed story on air, or a refresh."
        ),
    ] = False,
) -> None:
    """Poll the feeds and build on schedule, until stopped.

    SIGHUP reloads the config. A second daemon on the same store stands by until the first dies.

    Example: newslm run
    """
    if if_due and not once:
        raise UsageError("--if-due goes with --once. The daemon does the same by itself.")
    project = shared.project(ctx, logs=True)
    if once:
        from newslm.service.work import run_once

        run_once(project, only_if_due=if_due)
    else:
        from newslm.project.progress import no_progress
        from newslm.service.daemon import Daemon

        project.progress = no_progress
        Daemon(project).run()


def status(ctx: typer.Context, json: shared.Json = False) -> None:
    """Say whether all is well, and what is on air.

    Exits 1 if there is no model, the model is stale or holds a killed story, or the feeds have
    gone silent.

    Example: newslm status --json
    """
    from newslm.operations.health import health

    project = shared.project(ctx)
    state = health(project)
    if json:
        output.document(_status_document(project, state))
    else:
        _print_status(project, state)
    raise typer.Exit(0 if state.ok else 1)


def doctor(ctx: typer.Context, json: shared.Json = False, csv: shared.Csv = False) -> None:
    """Check the config, store, disk, permissions, feeds and release.

    Gives a remedy for each fault, and exits 1 if there is one.

    Example: newslm doctor
    """
    from newslm.operations.doctor import examine
    from newslm.service.settings import check_settings

    findings = examine(shared.project(ctx, logs=True), check_settings)
    output.table(["check", "result", "message"], findings, json=json, csv=csv)
    raise typer.Exit(int(any(finding.result == "fault" for finding in findings)))


def backup(
    ctx: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The backup to write.")],
) -> None:
    """Copy the store into one file, even while the daemon runs.

    Example: newslm backup newslm.backup
    """
    from newslm.operations import backup as backups

    report = backups.backup(shared.project(ctx), file)
    output.say(f"Backed up {_contents(report)} to {file} ({report.size / 1e6:,.1f} MB).")


def restore(
    ctx: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="What `newslm backup` wrote.")],
) -> None:
    """Fill an empty store from a backup, on SQLite or Postgres.

    Example: newslm restore newslm.backup
    """
    from newslm.operations import backup as backups
    from newslm.release import folder
    from newslm.reports.build_queries import unknown_release

    project = shared.project(ctx)
    output.say(f"Restored {_contents(backups.restore(project, file))}.")
    current = folder.current(project.config.models)
    if current and not project.store.builds.by_release(current.name):
        output.note(unknown_release(current.name))


def _contents(report: "BackupReport") -> str:
    stories = output.count(report.stories, "story", "stories")
    return f"{stories} and {output.count(report.builds, 'build')}"


def _status_document(project: "Project", state: "Health") -> dict[str, object]:
    release, daemon = state.release, state.daemon
    return {
        "ok": state.ok,
        "problems": [
            {"name": problem.name, "fault": problem.is_fault, "message": problem.message}
            for problem in state.problems
        ],
        "release": release and release.name,
        "until": _local(project, release.until if release else None),
        "words": release and release.words,
        "ngrams": release and release.ngrams,
        "oov_rate": state.oov_rate,
        "base_oov_rate": state.base_oov_rate,
        "stories": state.stories,
        "held": state.held,
        "background_model": state.background_model,
        "last_story": _local(project, state.last_story),
        "feeds": len(state.feeds),
        "daemon": daemon and {"host": daemon.host, "pid": daemon.pid},
        "next_build": _local(project, daemon.next_build if daemon else None),
    }


def _print_status(project: "Project", state: "Health") -> None:
    from collections import Counter

    from newslm.operations.health import span

    output.say(f"{state.verdict}.")
    for problem in state.problems:
        output.say(f"  {'fault' if problem.is_fault else 'warning'}: {problem.message}")
    output.say()
    facts: dict[str, object] = {"release": "none"}
    if release := state.release:
        facts["release"] = f"{release.name}, {release.words:,} words, {release.ngrams:,} n-grams"
        facts["text until"] = _local(project, release.until)
    if state.oov_rate is not None and state.base_oov_rate is not None:
        rate, base = output.percent(state.oov_rate), output.percent(state.base_oov_rate)
        facts["OOV rate"] = f"{rate}, against {base} for the base lexicon"
    facts["stories"] = state.stories
    if state.held:
        facts["held"] = f"{state.held:,} with no readable embargo time; see `newslm stories held`"
    facts["background model"] = state.background_model
    if state.last_story:
        facts["last story"] = f"{span(project.now() - state.last_story)} ago"
    conditions = Counter(condition for _, condition in state.feeds)
    facts["feeds"] = [f"{count:,} {name}" for name, count in conditions.most_common()] or "none"
    facts["daemon"] = "not running"
    if daemon := state.daemon:
        facts["daemon"] = f"process {daemon.pid} on {daemon.host}"
        facts["next build"] = _local(project, daemon.next_build)
    output.fields(facts)


def _local(project: "Project", moment: datetime | None) -> datetime | None:
    return moment.astimezone(project.config.zone) if moment else None
