"""The phrase lists, by their names in ``exports.formats``."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from newslm.config import Config
from newslm.names.name_file import Name
from newslm.release.exports.phrase_lists import hosted_lists, local_lists
from newslm.release.exports.phrase_lists.aws import aws
from newslm.release.exports.phrase_lists.ranked_phrases import candidates, ranked, without_parts
from newslm.release.exports.source import Export, Source


@dataclass(frozen=True)
class ListFormat:
    file: str
    render: Callable[[Sequence[str], Config], str]
    # Whether a surname is listed beside its full name. It must be, where a phrase counts only
    # when it is said from its first word. Elsewhere the place is better given to another name.
    lists_parts: bool = False

    def text(self, names: Sequence[Name], config: Config) -> str:
        """The file for these names, best first, cut to the recogniser's limit and the user's."""
        chosen = names if self.lists_parts else without_parts(names)
        return self.render([row.name for row in chosen[: config.names.list_size or None]], config)

    def write(self, source: Source, folder: Path) -> None:
        names = ranked(candidates(source.draft, source.config))
        (folder / self.file).write_text(self.text(names, source.config), encoding="utf-8")


LIST_FORMATS = {
    "assemblyai": ListFormat("keyterms.json", hosted_lists.assemblyai),
    "aws": ListFormat("vocabulary.txt", aws, lists_parts=True),
    "azure": ListFormat("phrases.txt", hosted_lists.azure),
    "deepgram": ListFormat("keyterms.txt", hosted_lists.deepgram),
    "google": ListFormat("phrase-set.json", hosted_lists.google, lists_parts=True),
    "nemo": ListFormat("key-phrases.txt", local_lists.nemo, lists_parts=True),
    "sherpa-onnx": ListFormat("hotwords.txt", local_lists.sherpa_onnx, lists_parts=True),
    "speechmatics": ListFormat("vocabulary.json", hosted_lists.speechmatics, lists_parts=True),
    "whisper": ListFormat("prompt.txt", local_lists.whisper),
}
LIST_EXPORTS = {name: Export(each.write) for name, each in LIST_FORMATS.items()}
