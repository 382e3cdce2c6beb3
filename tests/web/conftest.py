from tests.present.browsing import browser, page  # noqa: F401
