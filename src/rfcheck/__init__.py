"""Recompute the figures in an RF exposure report. `docs/api.md` says what is public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rfcheck.version import VERSION as __version__

if TYPE_CHECKING:
    from rfcheck.api import check, check_bytes, check_device, check_filing, read_device
    from rfcheck.errors import RfcheckError
    from rfcheck.model.device import Device
    from rfcheck.model.filing import Filing
    from rfcheck.model.report import Check, Finding, Report
    from rfcheck.model.settings import Settings

__all__ = [
    "Check",
    "Device",
    "Filing",
    "Finding",
    "Report",
    "RfcheckError",
    "Settings",
    "__version__",
    "check",
    "check_bytes",
    "check_device",
    "check_filing",
    "read_device",
]

_HOMES = {
    "Check": "model.report",
    "Device": "model.device",
    "Filing": "model.filing",
    "Finding": "model.report",
    "Report": "model.report",
    "RfcheckError": "errors",
    "Settings": "model.settings",
}


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `rfcheck --help` and `rfcheck.calc` pay for no parser.
    if name not in __all__:
        raise AttributeError(f"module 'rfcheck' has no attribute {name!r}")
    return getattr(import_module(f"rfcheck.{_HOMES.get(name, 'api')}"), name)
