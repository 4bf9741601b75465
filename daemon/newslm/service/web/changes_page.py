"""Signing in, making a change or asking for a build, and the page that lists the changes."""

import re
import threading
from typing import get_args
from urllib.parse import urlencode

import structlog
from flask import Flask, Response, abort, request, session
from werkzeug.wrappers import Response as AnyResponse

from newslm.errors import NewslmError
from newslm.operations import caption_desk, edit_pronunciations
from newslm.operations.caption_desk import Action
from newslm.project.context import Project
from newslm.release import folder
from newslm.service import build_request
from newslm.service.web.guard import Guard, plain
from newslm.service.web.names_page import name_page
from newslm.service.web.rendering import LONGEST_NAME, page, see, wants_page
from newslm_storage.edits import Edit

log = structlog.get_logger()

_MOST_EDITS = 200
_LONGEST_DETAIL = 500
_OWN_PAGE = re.compile(r"(names|name|changes|check|releases)(\?[\w%=&+.~-]*)?", re.ASCII)


def register(app: Flask, project: Project, guard: Guard) -> None:
    one_at_a_time = threading.Lock()  # so that the record has the order of the changes

    @app.get("/changes")
    def changes() -> Response:
        store, release = project.store, folder.current(project.config.models)
        return page(
            "changes.html",
            release=release and release.name,
            pending=caption_desk.pending(project),
            edits=caption_desk.record(project, _MOST_EDITS),
            most_edits=_MOST_EDITS,
            is_asked=build_request.waiting(store) is not None,
            build=store.builds.latest(),
        )

    @app.post("/changes")
    def change() -> AnyResponse:
        who = guard.require("edit")
        action = next((a for a in get_args(Action) if a == request.form.get("action")), None)
        if action is None:
            abort(400, f"Give one of these as the action: {', '.join(get_args(Action))}.")
        name = " ".join(_field("name", LONGEST_NAME).split())
        if not name:
            abort(400, "Give a name or a word.")
        shown = _field("page", LONGEST_NAME) or name
        try:
            with one_at_a_time:
                caption_desk.change(project, who, action, name, _detail(project, action))
        except NewslmError as error:
            if not wants_page():
                abort(400, str(error))
            return name_page(project, shown, 400, fault=str(error), sent=request.form)
        log.info("change_made", action=action, who=who)
        return _done(f"name?{urlencode({'name': shown})}")

    @app.post("/build")
    def build() -> AnyResponse:
        who = guard.require("edit")
        build_request.ask(project.store)
        project.store.edits.add(Edit(project.now(), who, "build", ""))
        log.info("build_asked", who=who)
        return _done("changes")

    @app.route("/sign-in", methods=["GET", "POST"])
    def sign_in() -> AnyResponse:
        back = request.values.get("back", "")
        back = back if _OWN_PAGE.fullmatch(back) else "names"
        if request.method != "POST":
            return page("sign_in.html", back=back)
        if guard.sign_in(request.form.get("who", ""), request.form.get("token", "")):
            return see(back)
        return page("sign_in.html", 403, back=back, fault="That is not the token.")

    @app.post("/sign-out")
    def sign_out() -> AnyResponse:
        session.clear()
        return see("./")


def _field(key: str, longest: int) -> str:
    value = request.form.get(key, "").strip()
    if len(value) > longest:
        abort(400, f"The field {key} may have {longest} characters at most.")
    if not "".join(value.split()).isprintable():
        abort(400, f"The field {key} holds a character that cannot be printed. Type it again.")
    return value


def _detail(project: Project, action: Action) -> str:
    if action == "add":
        return _field("like", LONGEST_NAME)
    if action != "pronounce":
        return ""
    if words := _field("sounds_like", LONGEST_NAME):
        return edit_pronunciations.phones_like(project, words)
    return _field("phones", _LONGEST_DETAIL)


def _done(address: str) -> AnyResponse:
    return see(address) if wants_page() else plain("ok", 200)
