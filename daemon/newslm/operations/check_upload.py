"""A script or a transcript that a visitor sent: what the recogniser lacks, and what to mend."""

import io
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from newslm.corpus.read_files import read_stories
from newslm.correction.results import Corrected
from newslm.errors import InputError
from newslm.ingest.document import HEAD_BYTES
from newslm.ingest.parsing.archives import members
from newslm.ingest.parsing.compression import Meter
from newslm.project.context import Project
from newslm.reports import oov_queries

if TYPE_CHECKING:
    from newslm.correction.corrector import Corrector


@dataclass(frozen=True)
class Upload:
    name: str  # as the visitor gave it
    data: bytes
    pasted: bool = False  # then it is UTF-8

    @property
    def safe_name(self) -> str:
        last = re.split(r"[/\\]", self.name)[-1]
        return re.sub(r"[^A-Za-z0-9_.-]+", "_", last)[-80:].lstrip(".-") or "upload"


@dataclass(frozen=True)
class Checked:
    words: oov_queries.Check
    corrected: Corrected | None
    not_corrected: str = ""  # why, if `correct` does not take this format


def check(
    project: Project, corrector: "Corrector", upload: Upload, script: Sequence[str] = ()
) -> Checked:
    """What `oov check` and `correct` would say."""
    sentences = (
        sentence
        for title, text in stories_of(upload)
        for sentence in project.normalizer.sentences(title, text)
    )
    words = oov_queries.check_sentences(project, sentences, upload.safe_name)
    try:
        return Checked(words, corrector.correct(upload.data, script))
    except InputError as error:
        return Checked(words, None, str(error))


def stories_of(upload: Upload) -> list[tuple[str, str]]:
    """The title and text of each, as `import` reads them. The file is not kept."""
    # A packed file could grow far past the limit on uploads.
    if members(upload.data[:HEAD_BYTES], io.BytesIO(upload.data), Meter(None)) is not None:
        raise InputError(
            f"{upload.safe_name} is compressed, or an office document. Paste its text instead."
        )
    with tempfile.TemporaryDirectory(prefix="newslm-") as folder:
        path = Path(folder, upload.safe_name)
        path.write_bytes(upload.data)
        try:
            return [(story.title, story.text) for story in read_stories([path])]
        except InputError as error:
            if upload.pasted:  # whatever it looks like, the visitor meant it as text
                return [("", upload.data.decode())]
            raise InputError(str(error).replace(f"{folder}/", "")) from None
