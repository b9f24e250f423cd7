import pytest

from hipet86.measured.table import Source


@pytest.fixture
def saved(tmp_path):
    def save(content, **options):
        path = tmp_path / "測定.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Source(path, **options)

    return save
