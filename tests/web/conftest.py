import pytest

from rfcheck.workers import Workers
from tests.present.browsing import browser, page  # noqa: F401
from tests.web.desk_client import client_of


@pytest.fixture(scope="module")
def workers():
    with Workers(1) as workers:
        yield workers


@pytest.fixture
def desk(workers):
    return client_of(workers)
