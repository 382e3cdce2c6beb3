"""What a report declares of a radio, against what its results use."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from rfcheck.calc.convert import db_to_ratio
from rfcheck.model.figure import EXPOSURES, POWERS, RESULTS, Figure, Kind
from rfcheck.model.units import in_decibels
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.radio import ClaimedRoute, Discrepancy, Radio
from rfcheck.solve.search import Search
from rfcheck.solve.standing import Contradicted
from rfcheck.solve.term import half_unit, leaf
from rfcheck.solve.tune_up import measured_above_tune_up
from rfcheck.solve.worksheet import Worksheet

_SEPARATION = re.compile(
    r"(?:separation|distance)\b.{0,30}\b(?:is|of)$|\b(?:keep|maintain|mount|install|manual|guide).*\b(?:least|minimum)"
    r"|\b(?:keep|maintain)$"
)
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_SAME_DB = 0.11
_NOTICEABLE_DB = 0.5
_PEAK_OVER_AVERAGE_DB = 10


def discrepancies_of(sheet: Worksheet, search: Search, radios: list[Radio]) -> list[Discrepancy]:
    worked = [radio for radio in radios if radio.has_result]
    gains = [radio.gain_dbi for radio in worked if radio.gain_dbi is not None]
    gains += [_level(one) for radio in worked for one in radio.row.figures if one.kind == "gain" and one.column]
    conducted = [_level(one) for radio in worked for one in _taken(sheet, radio, ("power",))]
    conducted += [10 * math.log10(one.conducted.value) for one in worked if one.conducted and one.conducted.value]
    levels = [*conducted, *(_level(one) for radio in worked for one in _taken(sheet, radio, POWERS))]
    top_gain, *top_powers = (
        max(filter(math.isfinite, found), default=math.inf) for found in (gains, conducted, levels)
    )
    found: list[Discrepancy] = []
    for inputs in map(search.inputs, sheet.device.transmitters):
        found += _within_the_row(inputs)
        found += _stated_twice(sheet, inputs) if any(map(sheet.is_checked, inputs.row.figures)) else ()
    named = {discrepancy.declared.id for discrepancy in found if discrepancy.declared}
    for radio in (one for one in worked if any(map(_is_worked_out, one.routes))):
        inputs = search.inputs(radio.row)
        higher = (*_higher_gain(inputs, radio, top_gain), *_higher_power(inputs, radio, *top_powers))
        found += _averaged_by_use(inputs, radio)
        found += (
            discrepancy for discrepancy in higher if discrepancy.declared and discrepancy.declared.id not in named
        )
    return [one for one in found if not (one.used.doubt or (one.declared and one.declared.doubt))]


def _is_worked_out(route: ClaimedRoute) -> bool:
    return bool(route.result or route.compared or route.safe_mm or (route.limit and route.rule.is_exemption))


def _taken(sheet: Worksheet, radio: Radio, kinds: tuple[Kind, ...]) -> list[Figure]:
    """The figures that take part in a radio's calculation."""
    own = (one for one in radio.row.figures if one.column or one.operand or sheet.is_checked(one))
    return [figure for figure in (*radio.sources, *own) if figure.kind in kinds]


def _within_the_row(inputs: Inputs) -> Iterator[Discrepancy]:
    if pair := measured_above_tune_up(inputs):
        measured, ceiling = pair
        yield Discrepancy(
            "above tune-up",
            inputs.row,
            ceiling.figures()[0],
            measured,
            powers.milliwatts(measured) / in_unit(ceiling, "mW").value,
        )
    # With no result worked from it, nothing shows that it is this radio's frequency.
    if inputs.own(*RESULTS) and (stray := inputs.stray_frequency()):
        yield Discrepancy("outside its band", inputs.row, stray, None)
    if slip := powers.decibels_as_milliwatts(inputs):
        yield Discrepancy("decibels as milliwatts", inputs.row, *slip)


def _stated_twice(sheet: Worksheet, inputs: Inputs) -> Iterator[Discrepancy]:
    for used, declared in filter(None, (_gain(inputs), _power(inputs), _distance(inputs))):
        # Each of two worked calculations has its own.
        is_another = (
            not declared.column and not used.column and sheet.index.homes.get(declared.id, inputs.row) is not inputs.row
        )
        if not is_another and not isinstance(sheet.standing[used.id], Contradicted):
            yield _discrepancy(inputs, used, declared)


def _discrepancy(inputs: Inputs, used: Figure, declared: Figure) -> Discrepancy:
    excess_db = (_level(declared) - _level(used)) * (-1 if used.kind == "distance" else 1)
    return Discrepancy("stated twice", inputs.row, used, declared, db_to_ratio(min(max(excess_db, -300), 300)))


def _averaged_by_use(inputs: Inputs, radio: Radio) -> Iterator[Discrepancy]:
    """For the general population only the source's own duty cycle counts, and no habit of use."""
    said = inputs.claims.averaged_by_use
    duties = (
        one for one in radio.sources if one.kind == "duty" and said and f"{one.value}" in _NUMBER.findall(said.text)
    )
    duty = next(duties, None)
    if duty and not any(route.rule.occupational for route in radio.routes) and inputs.claims.tier != "occupational":
        share = in_unit(leaf(duty), "").value
        yield from [Discrepancy("averaged by use", inputs.row, duty, None, 1 / share)] if 0 < share < 1 else []


def _higher_gain(inputs: Inputs, radio: Radio, top_dbi: float) -> Iterator[Discrepancy]:
    """An antenna whose gain no calculation reaches. In a list that holds the one used, it is one more antenna."""
    used = [one for one in (radio.eirp.figures if radio.eirp else ()) if one.kind == "gain"]
    gains = (*inputs.own("gain"), *inputs.used("gain"), *inputs.guessed("gain"))
    # A column or a run of gains that holds the one in use is a list of antennas, whatever its heading.
    listed = {one.id for alike in _lists(gains) if used and not _differs(used[0], alike) for one in alike}
    declared = [one for one in gains if _is_declared(one, is_named=one.id in listed)]
    declared = [one for one in declared if not (used and used[0].radio and one.radio) or one.radio == used[0].radio]
    highest = max((one for one in declared if in_decibels(one.unit) and not one.stage), key=_level, default=None)
    if len(used) != 1 or not highest or radio.gain_dbi != top_dbi or inputs.nearest("loss"):
        return
    if _level(highest) > top_dbi + _NOTICEABLE_DB:
        discrepancy = _discrepancy(inputs, used[0], highest)
        yield replace(discrepancy, kind="higher antenna") if highest.id in listed else discrepancy


def _lists(gains: tuple[Figure, ...]) -> list[list[Figure]]:
    lists: dict[object, list[Figure]] = defaultdict(list)
    for at, gain in enumerate(sorted((one for one in gains if not one.column), key=lambda one: one.order)):
        lists[gain.order - at, gain.radio, gain.unit].append(gain)
    for gain in (one for one in gains if one.column):
        lists[gain.column].append(gain)
    return [alike for alike in lists.values() if alike[0].column or len(alike) > 1]


def _higher_power(inputs: Inputs, radio: Radio, top_conducted_dbm: float, top_dbm: float) -> Iterator[Discrepancy]:
    """A conducted power that no calculation reaches."""
    used = [one for one in radio.sources if one.kind == "power"]
    declared = (
        one for one in (*inputs.own("power"), *inputs.used("power"), *inputs.guessed("power")) if _is_declared(one)
    )
    highest = max(
        (one for one in declared if (one.prior == "named" or one.stage == "tune_up") and "power" in one.label),
        key=_level,
        default=None,
    )
    if highest and "conducted" in highest.label:
        top_dbm = top_conducted_dbm  # Any other may be an EIRP.
    if used and highest and _level(highest) > top_dbm + _NOTICEABLE_DB:
        is_averaged = inputs.row.radio == "gsm" or bool(inputs.nearest("duty", "duty_factor", "loss"))
        is_peak = "peak" in highest.label or "av" in used[0].label
        is_explained = is_averaged or (is_peak and _level(highest) < top_dbm + _PEAK_OVER_AVERAGE_DB)
        yield replace(_discrepancy(inputs, max(used, key=_level), highest), is_clear=not is_explained)


def _is_declared(figure: Figure, is_named: bool = False) -> bool:
    is_sure = (is_named or figure.prior != "possible") and not figure.doubt
    return is_sure and not (figure.operand or figure.in_rule_text) and math.isfinite(_level(figure))


def _level(figure: Figure) -> float:
    """In decibels, so that one tolerance serves every kind."""
    if figure.kind == "distance":
        return 20 * math.log10(max(in_unit(leaf(figure), "mm").value, 5))
    return in_unit(leaf(figure), "dBi" if figure.kind == "gain" else "dBm").value


def _differs(used: Figure, others: list[Figure]) -> bool:
    """A whole number may be another figure rounded, but only upwards."""
    for other in others:
        slack = _SAME_DB + (half_unit(used.value) if in_decibels(used.unit) and "." in str(used.value) else 0)
        if not in_decibels(used.unit) and used.kind != "distance" and float(used.value):
            slack += min(4.35 * half_unit(used.value) / abs(float(used.value)), 0.3)
        if not abs(_level(used) - _level(other)) > slack:
            return False
    return bool(others)


def _gain(inputs: Inputs) -> tuple[Figure, Figure] | None:
    own = [figure for figure in inputs.own("gain") if not figure.operand]
    declared = [
        one
        for one in inputs.used("gain")
        if not one.tentative and in_decibels(one.unit) and not _is_another_modes(inputs, one)
    ]
    if not own or not declared or any(figure.stage for figure in own + declared):
        return None
    used = next((figure for figure in own if in_decibels(figure.unit)), own[0])
    # An array's gain is higher than its antennas', and a row with no name may be any radio's.
    rivals = [
        figure
        for figure in inputs.guessed("gain")
        if not inputs.row.radio or figure.stage or not figure.radio or _level(figure) >= _level(declared[0])
    ]
    excess = _level(used) - _level(declared[0])
    arrayed = any(abs(excess - 10 * math.log10(count)) < _SAME_DB for count in (2, 3, 4))
    if (
        arrayed
        or (_level(used) == 0 and excess > 0)
        or inputs.nearest("loss")
        or not all(_differs(one, declared + rivals) for one in own)
    ):
        return None
    return used, declared[0]


def _is_another_modes(inputs: Inputs, figure: Figure) -> bool:
    """An input to the results of a row with another name declares nothing of this one."""
    home = inputs.index.homes.get(figure.id)
    return bool(home and home.name != inputs.row.name and any(one.kind in EXPOSURES for one in home.figures))


def _power(inputs: Inputs) -> tuple[Figure, Figure] | None:
    own = [
        figure
        for figure in inputs.own("power")
        if figure.column and in_decibels(figure.unit) and figure.stage == "tune_up"
    ]
    declared = [figure for figure in inputs.used("power") if figure.stage == "tune_up" and in_decibels(figure.unit)]
    if (
        len(own) == 1
        and inputs.row.name
        and not inputs.own("tolerance")
        and _differs(own[0], declared + inputs.guessed("power"))
    ):
        return (own[0], declared[0]) if declared and _level(own[0]) < _level(declared[0]) else None
    return None


def _distance(inputs: Inputs) -> tuple[Figure, Figure] | None:
    own = [figure for figure in inputs.own("distance") if figure.column or figure.operand]
    stated = [*inputs.used("distance"), *inputs.guessed("distance"), *inputs.own("distance")]
    of_a_column = {name for figure in inputs.own("limit") for name in figure.tied}  # As "Power allowed at 50 mm".
    stated = [figure for figure in stated if not (figure.operand or figure.column or figure.id in of_a_column)]
    named = [figure for figure in stated if figure.prior == "named"]
    said = [figure for figure in stated if not figure.in_rule_text and _SEPARATION.search(figure.label)]
    declared = named or said
    if len(own) == 1 and _differs(own[0], named or stated) and declared and _level(own[0]) > max(map(_level, declared)):
        return own[0], declared[0]
    return None
