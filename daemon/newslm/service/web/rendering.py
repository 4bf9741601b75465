"""What the pages share: their filters, and how they take and give text."""

import re
from datetime import datetime

from flask import Flask, Response, redirect, render_template, request
from werkzeug.wrappers import Response as Redirect

from newslm.operations.health import span
from newslm.project.context import Project

# Controls, and overrides of the text's direction, which would reach past their own cell.
_INVISIBLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
LONGEST_NAME = 100


def page(template: str, status: int = 200, /, **values: object) -> Response:
    return Response(_INVISIBLE.sub("", render_template(template, **values)), status)


def see(address: str) -> Redirect:
    """Addresses are relative, and every page is at the top, so a proxy may add a prefix."""
    return redirect(address, 303)


def typed(field: str) -> str:
    """A word or a name from the query."""
    return "".join(filter(str.isprintable, request.args.get(field, ""))).strip()[:LONGEST_NAME]


def wants_page() -> bool:
    """Whether a browser is asking, and not a program."""
    return any(kind == "text/html" for kind, _ in request.accept_mimetypes)


def add_filters(app: Flask, project: Project) -> None:
    def clock(moment: datetime) -> str:
        local = moment.astimezone(project.config.zone)
        year = f" {local.year}" if local.year != project.today().year else ""
        return f"{local.day} {local:%b}{year} {local:%H:%M}"

    def ago(moment: datetime | None) -> str:
        return f"{span(project.now() - moment)} ago" if moment else "never"

    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(clock=clock, ago=ago, number="{:,}".format, around=_around)


def _around(sentence: str, *forms: str) -> tuple[str, str, str]:
    """The sentence before the first of these forms, the form, and the rest."""
    any_form = "|".join(re.escape(form) for form in forms if form)
    match = re.search(rf"(?<!\w)(?:{any_form})(?!\w)", sentence, re.IGNORECASE)
    if not match:
        return sentence, "", ""
    return sentence[: match.start()], match[0], sentence[match.end() :]
