"""The inputs that a reviewer has set for a radio. They decide its outcome, whatever its results were worked from."""

from dataclasses import replace

from rfcheck.calc.convert import db_to_ratio
from rfcheck.model.figure import POWERS, Figure
from rfcheck.solve.algebra import in_unit, linear
from rfcheck.solve.inputs import Index, band_of
from rfcheck.solve.radio import Radio, Traced
from rfcheck.solve.term import leaf

_DUTIES = ("duty", "duty_factor")
_ABSURD_DBI = 200


def as_entered(radio: Radio, index: Index) -> Radio:
    figures = [index.by_id[name] for name in radio.row.entered if name in index.by_id]
    # A gain and a duty cycle act on the power, so that comes first.
    for figure in sorted(figures, key=lambda figure: figure.kind not in POWERS):
        if figure.kind in POWERS:
            radio = _with_power(radio, figure)
        elif figure.kind == "gain":
            radio = _with_gain(radio, figure)
        elif figure.kind in _DUTIES:
            conducted, eirp = (level and _with_duty(level, figure) for level in (radio.conducted, radio.eirp))
            radio = replace(radio, conducted=conducted, eirp=eirp)
        elif figure.kind == "distance":
            distance = Traced.exactly(in_unit(leaf(figure), "mm").value, (figure,))
            routes = tuple(replace(route, safe_mm=None) for route in radio.routes)
            radio = replace(radio, distance=distance, distance_is_declared=True, routes=routes)
        elif figure.kind == "frequency":
            band = band_of(figure)
            radio = replace(radio, band=band, declared_band=band, frequency_mhz=None if figure.high else band[0])
    return radio


def _with_power(radio: Radio, figure: Figure) -> Radio:
    """It is the maximum, so it holds any tolerance. The radio keeps its duty cycle, and its antenna."""
    conducted, eirp, gain_dbi = radio.conducted, radio.eirp, radio.gain_dbi
    averaged = min(filter(None, (conducted, eirp)), key=_duty, default=None)
    duties = tuple(one for one in averaged.figures if one.kind in _DUTIES) if averaged else ()
    milliwatts = in_unit(leaf(figure), "mW").value * (_duty(averaged) if averaged else 1)
    level = Traced.exactly(milliwatts, (figure, *duties))
    antenna = None if gain_dbi is None or abs(gain_dbi) > _ABSURD_DBI else db_to_ratio(gain_dbi)
    # As the report worked it, so with the cable's loss.
    if conducted and eirp and conducted.value > 0 < eirp.value and figure not in (*conducted.figures, *eirp.figures):
        holds_its_duty = _duty(eirp) == 1 and all(one in eirp.figures for one in conducted.figures)
        antenna = eirp.value / conducted.value * (1 if holds_its_duty else _duty(conducted) / _duty(eirp))
    if figure.kind == "power":
        gains = tuple(one for one in eirp.figures if one.kind == "gain") if eirp else ()
        conducted, eirp = level, replace(level.times(antenna), figures=level.figures + gains) if antenna else None
    else:
        eirp = level.times(db_to_ratio(2.15) if figure.kind == "erp" else 1)
        conducted = eirp.times(1 / antenna) if antenna and conducted else None
    routes = tuple(replace(route, compared=()) for route in radio.routes)
    return replace(radio, conducted=conducted, eirp=eirp, routes=routes, has_tolerance=True, is_open=False)


def _with_gain(radio: Radio, figure: Figure) -> Radio:
    gain_dbi = in_unit(leaf(figure), "dBi").value
    if radio.conducted and (radio.gain_dbi is None or abs(radio.gain_dbi) > _ABSURD_DBI):
        radio = replace(radio, eirp=None)
    return radio.with_gain(gain_dbi)


def _with_duty(level: Traced, figure: Figure) -> Traced:
    others = tuple(one for one in level.figures if one.kind not in _DUTIES)
    return replace(level.times(linear(leaf(figure)).value / _duty(level)), figures=(*others, figure))


def _duty(level: Traced) -> float:
    """The share of the time that it is averaged over: printed, or implied by a power that is far below its source."""
    if printed := [one for one in level.figures if one.kind in _DUTIES]:
        share = linear(leaf(printed[0])).value
    else:
        peak = max((in_unit(leaf(one), "mW").value for one in level.figures if one.kind in POWERS), default=0)
        is_bare = all(one.kind in (*POWERS, "tolerance", "time") for one in level.figures)
        share = level.value / peak if is_bare and level.value < 0.7 * peak else 1
    return share if 0 < share <= 1 else 1
