"""What a request must bring to read, to upload or to change anything.

A program sends a bearer token. A person signs in, and then each form carries a value that only
that person's cookie has. The password that a browser remembers never allows more than reading,
since the browser would send it for any site.
"""

import secrets
from urllib.parse import urlsplit

import structlog
from flask import Response, abort, request, session

from newslm.service.web.access import KEYS, Access, Right, includes, same

log = structlog.get_logger()

_LONGEST_NAME = 60
_WHAT = {"upload": "Uploads", "edit": "Changes"}


class Guard:
    def __init__(self, access: Access, public_url: str | None) -> None:
        self.access = access
        self._public_host = urlsplit(public_url).netloc if public_url else None

    def admit(self) -> Response | None:
        """Runs before every route."""
        if not self.access.accepts_host(request.headers.get("Host", "localhost")):
            return plain("Ask for this page as localhost, or set server.token.", 403)
        given = request.authorization
        if not self.access.lets_read((given.token or given.password) if given is not None else ""):
            refusal = plain("Give server.token as a bearer token, or as the password.", 401)
            refusal.headers["WWW-Authenticate"] = 'Basic realm="newslm", charset="UTF-8"'
            return refusal
        if request.method not in ("GET", "HEAD", "OPTIONS") and not self._is_own_origin():
            log.warning("request_refused", reason="from another site", address=request.remote_addr)
            return plain("This request came from another site, so it was refused.", 403)
        return None

    def require(self, needed: Right) -> str:
        """Refuse the request unless it may do this. Return who made it, for the record."""
        key = f"server.{KEYS[needed]}"
        if not self.access.is_on(needed):
            abort(403, f"{_WHAT[needed]} are off. Set {key} in the config to turn them on.")
        given = request.authorization
        if given is not None and includes(self.access.right_of(given.token), needed):
            return f"a program ({request.remote_addr})"
        if not self.may(needed):
            abort(
                403, f"{_WHAT[needed]} need {key}. Sign in with it, or send it as a bearer token."
            )
        if not same(request.form.get("form_key"), session["form_key"]):
            abort(403, "This form is from before you signed in. Load its page again.")
        return f"{session['name']} ({request.remote_addr})"

    def may(self, needed: Right) -> bool:
        """Whether the visitor has signed in with a token that allows this."""
        return self.access.is_on(needed) and includes(session.get("right"), needed)

    def sign_in(self, name: str, token: str) -> bool:
        right = self.access.right_of(token.strip())
        if not includes(right, "upload"):
            log.warning("request_refused", reason="wrong token", address=request.remote_addr)
            return False
        name = "".join(filter(str.isprintable, name)).strip()[:_LONGEST_NAME] or "an editor"
        session.update(right=right, name=name, form_key=secrets.token_urlsafe(24))
        return True

    def _is_own_origin(self) -> bool:
        """Browsers say where a request comes from. Programs do not, and no site can use them."""
        if site := request.headers.get("Sec-Fetch-Site"):
            return site in ("same-origin", "none")
        origin = request.headers.get("Origin")
        own = (request.headers.get("Host"), self._public_host)
        return origin is None or origin.partition("://")[2] in filter(None, own)


def plain(text: str, status: int) -> Response:
    return Response(text + "\n", status, mimetype="text/plain")
