"""An MPE table often holds each band's cap on its power, ERP or EIRP too. That is no exposure limit."""

import math
from collections import defaultdict

from rfcheck.calc.convert import DIPOLE_GAIN_DBI, mw_to_dbm, ratio_to_db
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import Figure
from rfcheck.model.units import dimension, in_decibels, size

# What such tables quote from 47 CFR parts 15, 22, 24, 27 and 90. They identify the column, and judge nothing.
_CAPS_MW = (200, 250, 1000, 2000, 3000, 4000, 7000, 30_000, 100_000)
_ERP_AS_EIRP_DB = (0, DIPOLE_GAIN_DBI)
_CLOSE_DB = 0.05


def set_power_caps_apart(device: Device, words: Vocabulary) -> None:
    columns: dict[str, list[tuple[Row, Figure]]] = defaultdict(list)
    for row in device.transmitters:
        limits = [figure for figure in row.figures if figure.kind == "limit" and figure.column]
        if any(dimension(limit.unit) == "density" for limit in limits):
            for limit in (limit for limit in limits if dimension(limit.unit) == "power"):
                columns[limit.column].append((row, limit))
    for cells in columns.values():
        if all(_is_a_cap(limit) and not words.label["exemption"].search(limit.label) for _, limit in cells):
            for row, limit in cells:
                limit.kind, limit.readings = "power_cap", []
                _name_allowed_gains(row, words)


def _is_a_cap(limit: Figure) -> bool:
    value = float(limit.value)
    if limit.regime == "ised" or (not in_decibels(limit.unit) and not 0 < value < math.inf):
        return False
    dbm = (value if in_decibels(limit.unit) else ratio_to_db(value)) + mw_to_dbm(size(limit.unit))
    return any(abs(dbm - mw_to_dbm(cap) - shift) <= _CLOSE_DB for cap in _CAPS_MW for shift in _ERP_AS_EIRP_DB)


def _name_allowed_gains(row: Row, words: Vocabulary) -> None:
    """A gain "for EIRP" beside one "for MPE": each is the most that its limit allows."""
    gains = [f for f in row.figures if f.kind == "gain" and words.label["for_a_limit"].search(f.label)]
    for gain in gains if len(gains) > 1 else ():
        gain.kind, gain.stage, gain.readings = "max_gain", "", []
