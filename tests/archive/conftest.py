from pathlib import Path

import pytest

from tests.archive.archives import write
from tests.archive.stand_in import run_scan


@pytest.fixture(autouse=True)
def in_tmp_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def db():
    return Path("scan.db")


@pytest.fixture
def scanned(db):
    """Adds files to the folder `in` and scans it."""

    def add_and_scan(files=None, **options):
        return run_scan([write(Path("in"), files or {})], db, **options)

    return add_and_scan
