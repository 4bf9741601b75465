"""A daemon's releases, as `pull` fetches them. Nothing that the server says is taken on trust."""

import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar
from urllib.parse import urlsplit

import requests
from pydantic import BaseModel, ValidationError

from newslm.errors import NewslmError, UsageError
from newslm.release.listing import RELEASE_NAME, ListedFile, ListedFiles, Listing
from newslm.release.manifest import sha256

SILENCE_SECONDS = 60
PAUSES = (0.5, 2.0)  # before each further try, when the last one brought nothing
_MOST_TRIES = 100  # for one file, however much each of them brings
_LISTING_BYTES = 4 << 20
_CHUNK = 1 << 16
_PATH = re.compile(rf"(.*?)(?:/releases(?:/current|/({RELEASE_NAME}))?)?/*")

Answer = TypeVar("Answer", bound=BaseModel)


class Gone(NewslmError):
    """The server does not have it, or no longer does."""


class _Interrupted(NewslmError):
    """A fault that may pass."""


class Remote:
    def __init__(self, url: str, token: str | None) -> None:
        """``url`` is the daemon's, or that of one of its releases."""
        try:
            parts = urlsplit(url)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable or parts.query or not (path := _PATH.fullmatch(parts.path)):
            raise UsageError("Give the daemon's URL, such as http://news.example:8750.")
        if "@" in parts.netloc:
            raise UsageError("Leave the password out of the URL. Give it with --token.")
        if token and not (token.isascii() and token.isprintable()):
            raise UsageError("The token must be one line of ASCII. Check --token.")
        self.url = f"{parts.scheme}://{parts.netloc}{path[1]}"
        self.named: str | None = path[2]  # the release that the URL asks for
        self.received = 0  # bytes of files
        self._token = token
        self._session = requests.Session()
        self._session.headers["Accept-Encoding"] = "identity"  # so that ranges count the file

    def close(self) -> None:
        self._session.close()

    def listing(self) -> Listing:
        try:
            return self._document("releases", Listing)
        except Gone:
            raise NewslmError(f"{self.url} serves no releases. Check the URL.") from None

    def files(self, release: str) -> ListedFiles:
        found = self._document(f"releases/{release}/", ListedFiles)
        if found.release != release:
            raise NewslmError(f"{self.url} gave release {found.release} in place of {release}.")
        return found

    def download(
        self, release: str, name: str, file: ListedFile, part: Path, advance: Callable[[int], None]
    ) -> None:
        """Complete ``part``, which may hold the file's start, and check its hash."""
        part.touch()
        advance(min(part.stat().st_size, file.bytes))
        for _ in range(2):  # the fault may lie in the start that was kept, or on the way
            self._complete(f"releases/{release}/{name}", file, part, advance)
            if sha256(part) == file.sha256:
                return
            part.write_bytes(b"")
        raise NewslmError(
            f"{name} of release {release} does not match its hash, so nothing was changed. "
            "Run `newslm doctor` on the server."
        )

    def _complete(
        self, path: str, file: ListedFile, part: Path, advance: Callable[[int], None]
    ) -> None:
        pauses, most = iter(PAUSES), part.stat().st_size
        for tries_left in reversed(range(_MOST_TRIES)):
            try:
                if part.stat().st_size < file.bytes:
                    self._append(path, file, part, advance)
                return
            except _Interrupted:
                if tries_left and part.stat().st_size > most:
                    pauses, most = iter(PAUSES), part.stat().st_size
                elif tries_left and (pause := next(pauses, None)) is not None:
                    time.sleep(pause)
                else:
                    raise

    def _append(
        self, path: str, file: ListedFile, part: Path, advance: Callable[[int], None]
    ) -> None:
        start = part.stat().st_size
        headers = {"Range": f"bytes={start}-", "If-Range": f'"{file.sha256}"'} if start else {}
        with self._get(path, headers) as response, part.open("ab", buffering=0) as output:
            if response.status_code != 206:
                output.truncate(start := 0)
            room = file.bytes - start
            for chunk in response.iter_content(_CHUNK):
                if len(chunk) > room:
                    raise NewslmError(f"{self.url} sent more of {path} than it had listed.")
                room -= output.write(chunk)
                self.received += len(chunk)
                advance(len(chunk))
            if room:
                raise _Interrupted(f"{self.url} sent only part of {path}. Pull again to resume.")

    def _document(self, path: str, kind: type[Answer]) -> Answer:
        data = bytearray()
        with self._get(path, {"Accept": "application/json"}) as response:
            for chunk in response.iter_content(_CHUNK):
                data += chunk
                if len(data) > _LISTING_BYTES:
                    raise NewslmError(f"{self.url} sent too long a list. Check the URL.")
        try:
            return kind.model_validate_json(data)
        except ValidationError as error:
            fault = error.errors()[0]["msg"].removeprefix("Value error, ")
            raise NewslmError(
                f"{self.url} did not answer as newslm does ({fault}). Check the URL."
            ) from None

    @contextmanager
    def _get(self, path: str, headers: dict[str, str]) -> Iterator[requests.Response]:
        try:
            with self._session.get(
                f"{self.url}/{path}",
                headers=headers,
                auth=self._sign if self._token else None,
                timeout=SILENCE_SECONDS,
                allow_redirects=False,  # or the server could send us, and the token, anywhere
                stream=True,
            ) as response:
                self._require_success(response.status_code, path)
                yield response
        except requests.exceptions.SSLError:
            raise _Interrupted(
                f"No TLS connection to {self.url} could be made. If its certificate is your own, "
                "name the authority's file in $REQUESTS_CA_BUNDLE."
            ) from None
        except requests.RequestException as error:
            raise _Interrupted(
                f"The connection to {self.url} failed ({type(error).__name__}). Check that "
                "`newslm run` is serving there, and pull again to resume."
            ) from None

    def _sign(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._token}"
        return request

    def _require_success(self, status: int, path: str) -> None:
        if status in (200, 206):
            return
        if status in (404, 410):
            raise Gone(f"{self.url} does not offer {path}.")
        if status == 401:
            fault = "refused the token" if self._token else "wants a token"
            raise NewslmError(f"{self.url} {fault}. Give its server.token with --token.")
        remedy = "Check the URL."
        if 300 <= status < 400:
            remedy = "Redirects are not followed, so give the final URL."
        elif status == 403:
            remedy = "Without server.token, the daemon answers only to localhost."
        elif status >= 500:
            raise _Interrupted(f"{self.url} answered HTTP {status}. See the daemon's log.")
        raise NewslmError(f"{self.url} answered HTTP {status}. {remedy}")
