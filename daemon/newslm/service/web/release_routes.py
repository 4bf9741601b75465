"""/releases: the list, each release's files with their hashes, and the files themselves."""

from datetime import UTC, datetime

from flask import Flask, Response, redirect, request
from pydantic import BaseModel
from werkzeug.wrappers import Response as Redirect
from werkzeug.wsgi import wrap_file

from newslm.project.context import Project
from newslm.release.listing import is_plain_path
from newslm.reports import offered_releases
from newslm.reports.offered_releases import NotOffered
from newslm.service.web.rendering import page, wants_page


def register(app: Flask, project: Project) -> None:
    @app.get("/releases")
    def releases() -> Response:
        listing = offered_releases.listing(project)
        if not wants_page():
            return _json(listing)
        files = offered_releases.files(project, listing.current).files if listing.current else {}
        url = project.config.server.url or request.url_root.rstrip("/")
        return page("releases.html", listing=listing, files=files, url=url)

    @app.get("/releases/current/")
    @app.get("/releases/current/<path:path>")
    def current(path: str = "") -> Redirect:
        """Sends on to the release's own name, so that a resumed download never mixes two."""
        if path and not is_plain_path(path):
            raise NotOffered("No release has such a file.")
        up = "../" * (path.count("/") + 1)
        return redirect(f"{up}{offered_releases.current_name(project)}/{path}", 307)

    @app.get("/releases/<name>/")
    def release(name: str) -> Response:
        return _json(offered_releases.files(project, name))

    @app.get("/releases/<name>/<path:path>")
    def release_file(name: str, path: str) -> Response:
        found, digest = offered_releases.file(project, name, path)
        try:
            facts, file = found.stat(), found.open("rb")
        except FileNotFoundError:
            raise NotOffered(f"Release {name} has just been removed.") from None
        body = wrap_file(request.environ, file, 1 << 16)
        response = Response(body, mimetype="application/octet-stream", direct_passthrough=True)
        response.headers.set("Content-Disposition", "attachment", filename=found.name)
        response.content_length = facts.st_size
        response.last_modified = datetime.fromtimestamp(facts.st_mtime, UTC)
        response.set_etag(digest)
        try:
            response.make_conditional(request, accept_ranges=True, complete_length=facts.st_size)
        except BaseException:
            file.close()
            raise
        if response.status_code == 206 and "wsgi.file_wrapper" in request.environ:
            # The server sends its own wrapper without a thread, from where the file stands. With
            # Werkzeug's, a few slow downloads would hold every thread.
            file.seek(response.content_range.start or 0)
            response.response = body
        return response


def _json(document: BaseModel) -> Response:
    response = Response(document.model_dump_json(indent=2) + "\n", mimetype="application/json")
    response.add_etag()
    response.make_conditional(request)
    return response
