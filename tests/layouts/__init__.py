"""Lays a known device out as many different RF exposure reports. Imports nothing from rfcheck."""

from .bulk import long_report, many_reports
from .columns import Figure
from .layout import FORMATS, Layout, lay_out
from .methods import METHODS

__all__ = ["FORMATS", "METHODS", "Figure", "Layout", "lay_out", "long_report", "many_reports"]
