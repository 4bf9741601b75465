import pytest

from newslm.ingest.files import ReadOptions, read_path


@pytest.fixture
def read(tmp_path):
    """Everything that a file with this content gives."""

    def run(content, name="file", **options):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(read_path(path, ReadOptions(**options)))

    return run
