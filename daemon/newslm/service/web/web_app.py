"""All the routes, behind one guard. No page holds a script or loads anything from elsewhere."""

import hashlib
from datetime import timedelta

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from newslm.config.service_settings import Server
from newslm.errors import InputError, NewslmError, UsageError
from newslm.project.context import Project
from newslm.reports.offered_releases import NotOffered, Withdrawn
from newslm.service.web import changes_page, check_page, names_page, release_routes, status_page
from newslm.service.web.access import Access
from newslm.service.web.check_page import WarmCorrector
from newslm.service.web.guard import Guard, plain
from newslm.service.web.rendering import add_filters, page, wants_page
from newslm_storage.store_errors import StoreError

FORM_BYTES = 16_384  # of any request but an upload
SIGNED_IN_FOR = timedelta(hours=12)
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",  # with none, a browser would hide a form's origin too
    "Cache-Control": "no-store",
}
_STATUSES = {Withdrawn: 410, NotOffered: 404, InputError: 422, UsageError: 400}


def largest_body(server: Server) -> int:
    takes_uploads = server.edit_token or server.upload_token
    return max(FORM_BYTES, int(server.max_upload_mb * 1e6) if takes_uploads else 0)


def create_app(project: Project, warm: WarmCorrector | None = None) -> Flask:
    server = project.config.server
    guard = Guard(Access.of(server), server.url)
    app = Flask(__name__)
    app.config.update(
        MAX_CONTENT_LENGTH=FORM_BYTES,
        MAX_FORM_PARTS=20,
        SECRET_KEY=guard.access.signing_key(),
        PERMANENT_SESSION_LIFETIME=SIGNED_IN_FOR,
        # A cookie does not tell ports apart, and a host may serve several projects.
        SESSION_COOKIE_NAME=f"newslm-{hashlib.sha256(bytes(project.path)).hexdigest()[:8]}",
        SESSION_COOKIE_SAMESITE="Strict",
        SESSION_COOKIE_SECURE=(server.url or "").startswith("https:"),
    )
    app.before_request(guard.admit)
    app.jinja_env.globals.update(may=guard.may, is_on=guard.access.is_on)
    add_filters(app, project)

    @app.after_request
    def protect(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    app.register_error_handler(HTTPException, _refused)
    app.register_error_handler(NewslmError, _failed)
    app.register_error_handler(StoreError, _failed)
    status_page.register(app, project)
    release_routes.register(app, project)
    names_page.register(app, project)
    changes_page.register(app, project, guard)
    check_page.register(app, project, guard, warm or WarmCorrector(project), largest_body(server))
    return app


def _refused(error: HTTPException) -> Response:
    message = error.description or error.name
    if isinstance(error, RequestEntityTooLarge):
        most = request.max_content_length or 0
        remedy = "Send less, or raise server.max_upload_mb." if most > FORM_BYTES else "Send less."
        message = f"The request is larger than {most:,} bytes. {remedy}"
    response = _fault(message, error.code or 500)
    response.headers.extend(pair for pair in error.get_headers() if pair[0] != "Content-Type")
    return response


def _failed(error: Exception) -> Response:
    statuses = (status for kind, status in _STATUSES.items() if isinstance(error, kind))
    return _fault(str(error), next(statuses, 503))


def _fault(message: str, status: int) -> Response:
    if wants_page() and request.path.count("/") == 1:
        return page("fault.html", status, reason=message)
    return plain(message, status)
