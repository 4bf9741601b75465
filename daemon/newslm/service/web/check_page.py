"""/check for people and /correct for programs. Neither keeps what it is sent."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import TYPE_CHECKING

import structlog
from flask import Flask, Response, abort, jsonify, request

from newslm.correction.results import Change, Corrected
from newslm.errors import InputError
from newslm.operations import check_upload
from newslm.operations.check_upload import Upload
from newslm.project.context import Project
from newslm.release import folder
from newslm.service.web.guard import Guard
from newslm.service.web.rendering import page

if TYPE_CHECKING:
    from newslm.correction.corrector import Corrector

log = structlog.get_logger()

AT_ONCE = 4  # uploads being worked on, so that threads are left for the pages and the monitors
_MOST_ROWS = 500
_CONTEXT = 60  # characters on each side of a change


class WarmCorrector:
    """One corrector for all requests. A daemon that takes no uploads never loads it."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._corrector: Corrector | None = None
        self._loading = threading.Lock()

    def fresh(self) -> "Corrector":
        from newslm.correction.corrector import Corrector

        with self._loading:
            if self._corrector is None:
                self._corrector = Corrector(self._project)
        self._corrector.refresh()
        return self._corrector

    def keep_warm(self) -> None:
        """Index new stories and releases now, so that no request waits for that."""
        config = self._project.config
        takes_uploads = config.server.edit_token or config.server.upload_token
        if takes_uploads and folder.current(config.models):
            # Correcting something loads the compiled code too.
            self.fresh().correct(b"It is Wednesday in Ouagadougou, said the minister.")


def register(app: Flask, project: Project, guard: Guard, warm: WarmCorrector, largest: int) -> None:
    places = threading.BoundedSemaphore(AT_ONCE)

    @contextmanager
    def admitted() -> Iterator[None]:
        request.max_content_length = request.max_form_memory_size = largest
        who = guard.require("upload")
        if not places.acquire(blocking=False):
            abort(429, "Other uploads are being checked. Try again in a moment.", retry_after=1)
        try:
            yield
        finally:
            places.release()
        log.info("upload_checked", who=who, bytes=request.content_length)

    @app.get("/check")
    def check_form() -> Response:
        return page("check.html", largest=largest)

    @app.post("/check")
    def check() -> Response:
        with admitted():
            try:
                upload, script = _sent("file", "text"), _script()
                if upload is None:
                    raise InputError("Paste some text, or choose a file.")
                if "download" in request.form:
                    return _file(warm.fresh().correct(upload.data, script), upload)
                checked = check_upload.check(project, warm.fresh(), upload, script)
            except InputError as error:
                return page("check.html", 422, largest=largest, fault=str(error))
        changes = checked.corrected.changes if checked.corrected else []
        return page(
            "check.html",
            largest=largest,
            checked=checked,
            checked_name=upload.safe_name if request.files.get("file") else "",
            changes=_in_context(upload, changes[:_MOST_ROWS]),
            most_rows=_MOST_ROWS,
        )

    @app.post("/correct")
    def correct() -> Response:
        with admitted():
            if request.mimetype == "multipart/form-data":
                upload, script = _sent("file", "text"), _script()
            else:  # whatever its type: curl calls any body a form
                upload, script = Upload("transcript", request.get_data()), []
            if upload is None:
                abort(400, "Send the transcript as the body, or as the part named file.")
            corrected = warm.fresh().correct(upload.data, script, _threshold())
        if request.accept_mimetypes.best == "application/json":
            changes = list(map(asdict, corrected.changes))
            return jsonify(format=corrected.format, text=corrected.text, changes=changes)
        return _file(corrected, upload)


def _sent(*fields: str) -> Upload | None:
    """The first of these fields that has a file or some text."""
    for field in fields:
        if file := request.files.get(field):
            return Upload(file.filename or "", file.read())
        if (text := request.form.get(field, "")).strip():
            return Upload(f"{field}.txt", text.encode(), pasted=True)
    return None


def _script() -> list[str]:
    upload = _sent("script", "script_text")
    return [f"{title}\n{text}" for title, text in check_upload.stories_of(upload)] if upload else []


def _threshold() -> float | None:
    given = request.args.get("threshold")
    try:
        return None if given is None else float(given)
    except ValueError:
        abort(400, "The threshold must be a number, such as 0.8.")


def _file(corrected: Corrected, upload: Upload) -> Response:
    """As a download, so that no browser takes what a visitor sent for a page."""
    response = Response(corrected.data, mimetype="application/octet-stream")
    response.headers.set("Content-Disposition", "attachment", filename=f"mended-{upload.safe_name}")
    response.headers["Newslm-Changes"] = str(len(corrected.changes))
    return response


def _in_context(upload: Upload, changes: list[Change]) -> list[tuple[Change, str, str]]:
    """Each change, with the text before and after it if its line has the words as they stand."""
    from newslm.correction.formats.line_formats import lines_of
    from newslm.correction.formats.transcript_file import decoded

    lines = [line for _, line in lines_of(decoded(upload.data)[0])] if changes else []
    found = []
    for change in changes:
        line, start = lines[change.line - 1], change.column - 1
        end = start + len(change.heard)
        before, after = line[max(0, start - _CONTEXT) : start], line[end : end + _CONTEXT]
        if start > _CONTEXT:
            before = "… " + before.partition(" ")[2]
        if end + _CONTEXT < len(line):
            after = after.rpartition(" ")[0] + " …"
        found.append(
            (change, before, after) if line[start:end] == change.heard else (change, "", "")
        )
    return found
