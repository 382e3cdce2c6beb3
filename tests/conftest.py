import os
import signal

from hypothesis import HealthCheck, settings

# A fault in rfcheck must fail its test, not become an `unreadable` report.
os.environ["RFCHECK_DEBUG"] = "1"

_COMMON = {"deadline": None, "database": None, "suppress_health_check": [HealthCheck.too_slow]}
settings.register_profile("quick", derandomize=True, max_examples=100, **_COMMON)
settings.register_profile("long", max_examples=20_000, **_COMMON)
settings.load_profile("quick")


def pytest_sessionstart():
    # A shell's background job starts with Ctrl-C ignored, and the tests of Ctrl-C need it.
    signal.signal(signal.SIGINT, signal.default_int_handler)
