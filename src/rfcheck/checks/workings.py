"""The arithmetic behind an outcome, written out for the findings that rest on it."""

import math

from rfcheck.calc import fcc_d01
from rfcheck.checks.combination import Combination, share
from rfcheck.checks.evaluation import Evaluation
from rfcheck.model.figure import Figure
from rfcheck.model.wording import number_text, with_unit


def working_of(item: Evaluation | Combination) -> str:
    if isinstance(item, Combination):
        terms = " + ".join(f"{number_text(share(member))} ({member.name})" for member in item.members)
        return f"{terms} = {number_text(item.ratio)}, against 1"
    value, limit = (with_unit(number_text(each), item.limit.unit) for each in (item.comparison.value, item.limit.value))
    at = [f"{number_text(item.frequency_mhz)} MHz"] if item.frequency_mhz else []
    if item.exemption and item.limit.unit and item.route.rule.by_distance and item.distance_mm is not None:
        at.append(length_text(item.distance_mm))
    return f"{_formula(item)}{value}, against {limit}" + (f" at {' and '.join(at)}" if at else "")


def _formula(item: Evaluation) -> str:
    source, unit = item.source, item.limit.unit
    if item.exemption and unit:
        basis = item.comparison.basis
        return f"{basis[:1].upper()}{basis[1:]}: " if basis else ""
    if item.exemption:
        power = source.eirp_mw if source.conducted_mw is None else source.conducted_mw
        distance_mm, f_ghz = max(source.distance_mm, fcc_d01.FLOOR_MM), (item.frequency_mhz or 0) / 1000
        is_exact = math.isclose((power or 0) / distance_mm * math.sqrt(f_ghz), item.comparison.value)
        formula = f"{number_text(power or 0)} mW / {number_text(distance_mm)} mm × √{number_text(f_ghz)} GHz"
        return f"{formula} = " if is_exact else f"{formula}, rounded as the rule asks, = "
    eirp_mw = (source.conducted_mw if source.eirp_mw is None else source.eirp_mw) or 0
    if unit == "mW/cm2":
        return f"EIRP {number_text(eirp_mw)} mW / (4π × ({number_text(source.distance_mm / 10)} cm)²) = "
    watts, metres = f"EIRP {number_text(eirp_mw / 1000)} W", f"{number_text(source.distance_mm / 1000)} m"
    if unit == "W/m2":
        return f"{watts} / (4π × ({metres})²) = "
    return f"√(30 Ω × {watts}) / {metres}{'' if unit == 'V/m' else ' / 377 Ω'} = "


def length_text(millimetres: float) -> str:
    return f"{number_text(millimetres / 10)} cm" if millimetres >= 100 else f"{number_text(millimetres)} mm"


def result_of(item: Evaluation) -> Figure | None:
    """The printed figure that stands for a radio's outcome."""
    printed = [figure for figure in item.row.figures if figure.place.where]
    safe = (figure for figure in printed if figure.kind == "min_distance")
    compared = iter(item.route.compared)
    return (
        item.route.result
        or next(safe, None)
        or next(compared, None)
        or item.route.limit
        or next(reversed(printed), None)
    )
