"""The power, gain and distance that an exposure report uses for a radio, and where it prints them."""

import re
from dataclasses import dataclass
from typing import Literal

from rfcheck.calc.convert import mw_to_dbm
from rfcheck.filing.conflict import cite
from rfcheck.filing.radios import Evaluated
from rfcheck.model.base import Place
from rfcheck.model.figure import POWERS, Figure
from rfcheck.model.filing import Citation, decibels
from rfcheck.model.wording import number_text, with_unit
from rfcheck.solve.radio import Radio, Traced

PowerBasis = Literal["peak", "average", ""]

_AVERAGING = ("duty", "duty_factor", "time", "loss")
_PEAK, _AVERAGE = re.compile(r"(?i)peak|\bpk\b"), re.compile(r"(?i)averag|\bavg?\b|\brms\b|frame")


@dataclass(frozen=True)
class Used:
    level: float
    """In dBm, dBi or mm."""
    place: Citation
    basis: PowerBasis = ""


def used_power(radio: Evaluated, *, radiated: bool) -> Used | None:
    """The highest of its rows, with its tolerance and before any duty cycle."""
    traces = ((row, row.eirp if radiated else row.conducted) for row in radio.rows)
    found = [_power(radio, row, trace, radiated) for row, trace in traces if trace and trace.value > 0]
    return max(found, key=lambda used: used.level, default=None)


def _power(radio: Evaluated, row: Radio, trace: Traced, radiated: bool) -> Used:
    level = mw_to_dbm(trace.value) + _averaged_away(row)
    powers = [one for one in (*row.row.figures, *trace.figures) if one.kind in POWERS and _level(one) is not None]
    printed = min(powers, key=lambda one: (round(abs((_level(one) or 0) - level), 1), one.unit != "dBm"), default=None)
    is_printed = printed and abs((_level(printed) or 0) - level) < 0.06
    stated = with_unit(str(printed.value), printed.unit) if printed and is_printed else f"{round(level, 2):g} dBm"
    if radiated:
        stated += " ERP" if printed and is_printed and printed.kind == "erp" else " EIRP"
    labels = " ".join(one.label for one in (*trace.figures, *powers) if one.kind in POWERS)
    is_average = _AVERAGE.search(labels) and not _averaged_away(row)
    basis: PowerBasis = "average" if is_average else "peak" if _PEAK.search(labels) else ""
    shown = printed if is_printed else next((one for one in trace.figures if one.kind in POWERS), printed)
    return Used(level, cite(radio.file, _place(shown, row), stated, radio.name), basis)


def _averaged_away(row: Radio) -> float:
    """The decibels that a duty cycle or a loss takes off the power printed before it."""
    trace = row.conducted or row.eirp
    if not trace or trace.value <= 0:
        return 0
    figures = [*trace.figures, *row.row.figures]
    if not any(one.kind in _AVERAGING or one.stage == "average" for one in figures):
        return 0
    kinds = ("power",) if row.conducted else ("eirp", "erp")
    levels = [level for one in figures if one.kind in kinds and (level := _level(one)) is not None]
    tolerance = max(
        (abs(float(one.value)) for one in trace.figures if one.kind == "tolerance" and one.unit != "%"), default=0
    )
    traced = [level + tolerance for one in trace.figures if one.kind in kinds and (level := _level(one)) is not None]
    return max(max([*levels, *traced], default=-999) - mw_to_dbm(trace.value), 0)


def _level(figure: Figure) -> float | None:
    is_a_power = figure.unit in ("dBm", "dBW") or (figure.unit.endswith("W") and figure.value > 0)
    return decibels(str(figure.value), figure.unit) if is_a_power else None


def used_gain(radio: Evaluated) -> Used | None:
    rows = [(row.gain_dbi, row) for row in radio.rows if row.gain_dbi is not None]
    if not rows:
        return None
    gain, row = max(rows, key=lambda pair: pair[0])
    figures = [one for one in (*row.row.figures, *(row.eirp.figures if row.eirp else ())) if one.kind == "gain"]
    in_dbi = next((one for one in figures if one.unit == "dBi" and abs(float(one.value) - gain) < 0.06), None)
    stated = f"{in_dbi.value} dBi" if in_dbi else f"{round(gain, 2) + 0:g} dBi"
    place = _place(in_dbi or next(iter(figures), None), row)
    return Used(float(in_dbi.value) if in_dbi else gain, cite(radio.file, place, stated, radio.name))


def used_distance(radio: Evaluated) -> Used | None:
    """The nearest at which the report finds that it complies."""
    own = [one for one in radio.case.judgement.evaluations if any(one.radio is row for row in radio.rows)]
    distances = [(one.distance_mm, one.radio) for one in own if one.distance_mm is not None]
    distances = distances or [(row.distance.value, row) for row in radio.rows if row.distance]
    if not distances:
        return None
    mm, row = min(distances, key=lambda pair: pair[0])
    figures = [
        *(row.distance.figures if row.distance else ()),
        *(f for f in row.row.figures if f.kind == "min_distance"),
    ]
    stated = f"{number_text(mm / 10)} cm" if mm >= 100 else f"{number_text(mm)} mm"
    return Used(mm, cite(radio.file, _place(next(iter(figures), None), row), stated, radio.name))


def _place(figure: Figure | None, row: Radio) -> Place:
    """Failing the figure, the page of its row."""
    if figure:
        return figure.place
    place = row.row.figures[0].place if row.row.figures else Place()
    return Place(page=place.page, line=place.line)
