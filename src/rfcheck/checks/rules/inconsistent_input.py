"""RF204 inconsistent-input."""

import math
from collections.abc import Iterator

from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.listing import name_of
from rfcheck.checks.figures.term import half_unit, leaf
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.figure import Figure
from rfcheck.model.report import Finding
from rfcheck.model.units import in_decibels

_SAME_DB = 0.11


def find(case: Case) -> Iterator[Finding]:
    found: dict[tuple[object, ...], list[tuple[Figure, Figure]]] = {}
    for row in case.device.transmitters:
        inputs = case.ledger.inputs(row)
        if any(case.ledger.judgements.get(figure.id) for figure in row.figures):
            for used, declared in filter(None, (_gain(inputs), _power(inputs), _distance(inputs))):
                if not declared.column and not used.column and case.ledger.homes.get(declared.id, row) is not row:
                    continue  # Each of two worked calculations has its own.
                judgement = case.ledger.judgements.get(used.id)
                if not judgement or judgement.status != "mismatch":
                    found.setdefault((used.kind, used.value, declared.value), []).append((used, declared))
    for pairs in found.values():
        used, declared = pairs[0]
        here, there = case.at(used), case.at(declared)
        lower = _level(used) < _level(declared)
        of = f" of {here.transmitter}" if here.transmitter else ""
        yield RULE.finding(
            f"The {name_of(used)}{of} is {there.stated} on {there.where}, but the results use {here.stated}.",
            [*(case.at(figure) for figure, _ in pairs), there],
            f"Please state one {name_of(used)} throughout, and work the results from it.",
            understates=lower != (used.kind == "distance"),
        )


def _level(figure: Figure) -> float:
    """In decibels, so that one tolerance serves every kind."""
    if figure.kind == "distance":
        return 20 * math.log10(max(in_unit(leaf(figure), "mm").value, 5))
    return in_unit(leaf(figure), "dBi" if figure.kind == "gain" else "dBm").value


def _differs(used: Figure, others: list[Figure]) -> bool:
    """A whole number may be another figure rounded, but only upwards."""
    for other in others:
        slack = _SAME_DB + (half_unit(used.value) if in_decibels(used.unit) and "." in str(used.value) else 0)
        if not in_decibels(used.unit) and used.kind != "distance" and used.value:
            slack += min(4.35 * half_unit(used.value) / abs(float(used.value)), 0.3)
        if not abs(_level(used) - _level(other)) > slack:
            return False
    return bool(others)


def _gain(inputs: Inputs) -> tuple[Figure, Figure] | None:
    own = [figure for figure in inputs.own("gain") if not figure.operand]
    declared = [figure for figure in inputs.used("gain") if not figure.tentative and in_decibels(figure.unit)]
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
    stated = (
        inputs.used("distance")
        + inputs.guessed("distance")
        + [figure for figure in inputs.own("distance") if figure not in own]
    )
    declared = [figure for figure in stated if not (figure.tentative or figure.operand or figure.column)]
    if len(own) == 1 and declared and _differs(own[0], declared) and _level(own[0]) > max(map(_level, declared)):
        return own[0], declared[0]
    return None


RULE = Rule(
    code="RF204",
    name="inconsistent-input",
    severity="warning",
    summary="One gain, power or distance is stated in two ways.",
    checks=(
        "The gain, tune-up power and distance in each row of results against what the product table, an antenna "
        "list or a sibling table gives for the same transmitter. Taking 0 dBi for a negative gain, or 5 mm for "
        "less, is no fault."
    ),
    why="One of the two is wrong, and the reader cannot tell which.",
    clause="KDB 447498 D01 4.1",
    example="The antenna list gives 4.9 dBi for 5.8 GHz, and the results use 2.9 dBi.",
    find=find,
)
