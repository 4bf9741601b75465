import json
import re
import string
from datetime import date

import pytest

from newslm.build.run_build import build
from newslm.collect.import_files import import_paths
from newslm.ingest.options import ReadOptions
from newslm.project.context import Project
from newslm.release import folder
from tests.build.test_speech import FIRST, SECOND
from tests.lexicon import cmudict

# As wav2vec2-base-960h has them, but for the order of the letters.
LABELS = ["<pad>", "<s>", "</s>", "<unk>", "|", *string.ascii_uppercase, "'"]


@pytest.fixture(scope="package")
def releases(tmp_path_factory):
    """Two days' releases, with every decoder's export. Brandlin comes on the second day."""
    home = tmp_path_factory.mktemp("news room")
    (home / "own.dict").write_text(cmudict.cut(re.findall(r"\w+", str(FIRST + SECOND).lower())))
    (home / "vocab.json").write_text(json.dumps({label: n for n, label in enumerate(LABELS)}))
    (home / "newslm.toml").write_text(
        '[pronunciations]\ndictionary = "own.dict"\n[exports]\ntokens = "vocab.json"\n'
        'formats = ["kaldi", "flashlight", "pyctcdecode"]\nfirst_pass_ngrams = 120\n'
    )
    project = Project.open(home)
    for day, texts in ((date(2024, 3, 1), FIRST), (date(2024, 3, 2), SECOND)):
        stories = [{"id": text, "published": str(day), "text": text} for text in texts]
        (home / f"{day}.jsonl").write_text("\n".join(map(json.dumps, stories)))
        import_paths(project, [home / f"{day}.jsonl"], "news", ReadOptions())
        build(project, day)
    project.close()
    return folder.releases(home / "models")
