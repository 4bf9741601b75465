"""The daemon's HTTP server, on threads of its own."""

import logging
import socket
import threading
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import structlog
from waitress import wasyncore
from waitress.server import create_server

from newslm.errors import NewslmError
from newslm.project.context import Project
from newslm.service.web.check_page import WarmCorrector
from newslm.service.web.web_app import create_app, largest_body

log = structlog.get_logger()


class StatusServer:
    def __init__(self) -> None:
        self.url = ""  # once it listens
        self._app: WSGIApplication | None = None
        self._address: tuple[str, int, int] | None = None  # host, port and largest body
        self._serving: tuple[Any, dict[int, Any], threading.Thread] | None = None
        self._warm: WarmCorrector | None = None
        self._lock = threading.RLock()
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)

    def configure(self, project: Project) -> None:
        """Answer for this project from now on. ``listen`` opens the port."""
        settings = project.config.server
        address = (
            (settings.host, settings.port, largest_body(settings)) if settings.enabled else None
        )
        warm = WarmCorrector(project) if address else None
        app = create_app(project, warm) if address else None
        with self._lock:
            if address != self._address:
                self.close()  # first, or a page with no token would show on the old address
            self._app, self._address, self._warm = app or self._app, address, warm

    def keep_warm(self) -> None:
        if warm := self._warm:
            warm.keep_warm()

    def listen(self) -> None:
        """Open the port, unless it is open. The models do not depend on it, so it can wait."""
        with self._lock:
            if self._serving or not self._address:
                return
            host, port, largest = self._address
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            try:
                listener = socket.create_server((host, port), family=family)
            except OSError as error:
                raise NewslmError(
                    f"The status page cannot be served: {error.strerror}. "
                    "Change server.port or server.host."
                ) from None
            channels: dict[int, Any] = {}
            server = create_server(
                self._answer,
                map=channels,
                sockets=[listener],
                ident="newslm",
                threads=8,
                channel_timeout=30,
                # Up to here, the app can still explain its own limit.
                max_request_body_size=4 * largest,
                asyncore_use_poll=True,
                log_socket_errors=False,
            )
            thread = threading.Thread(target=server.run, name="page", daemon=True)
            thread.start()
            self._serving = server, channels, thread
            shown = f"[{host}]" if ":" in host else host
            self.url = f"http://{shown}:{listener.getsockname()[1]}/"
            log.info("page_serving", url=self.url)

    def close(self) -> None:
        with self._lock:
            if self._serving:
                server, channels, thread = self._serving
                server.task_dispatcher.shutdown(timeout=2)
                server.trigger.pull_trigger(lambda: wasyncore.close_all(channels))
                thread.join(5)
            self._serving = None

    def _answer(self, environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        assert self._app
        return self._app(environ, respond)
