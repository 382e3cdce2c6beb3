"""RF203 tune-up-below-measured."""

from collections.abc import Iterator

from rfcheck.checks.rule import Case, Rule
from rfcheck.model.report import Finding
from rfcheck.model.wording import number_text, with_unit
from rfcheck.solve.algebra import in_unit, over
from rfcheck.solve.term import constant, leaf


def find(case: Case) -> Iterator[Finding]:
    discrepancies = case.sheet.discrepancies
    pairs = {
        one.declared.id: (one.declared, one) for one in discrepancies if one.kind == "above tune-up" and one.declared
    }
    if not pairs:
        return
    places, declared = [], [discrepancy.used for _, discrepancy in pairs.values()]
    for measured, discrepancy in pairs.values():
        shown, ceiling = case.at(measured), over(leaf(measured), constant(discrepancy.factor))
        maximum = with_unit(number_text(in_unit(ceiling, measured.unit).value), measured.unit)
        working = f"measured {shown.stated} on {shown.where}, above the maximum of {maximum}"
        places.append(case.at(discrepancy.used, f"at least {shown.stated}", working))
    of = f" of {places[0].transmitter}" if places[0].transmitter and len(places) == 1 else ""
    detail = "." if len(places) == 1 else f" in {len(places)} places."
    yield RULE.finding(
        f"The tune-up power{of} is below the measured power{detail}",
        places,
        "Please declare a tune-up maximum that covers the measured power, and work the results from it.",
        understates=True,
        verdict_moves=case.moves_verdict(declared),
    )


RULE = Rule(
    code="RF203",
    name="tune-up-below-measured",
    severity="warning",
    summary="The declared maximum power is below a measured one.",
    checks=(
        "Each tune-up maximum, or target plus tolerance, against the measured powers of the same mode, in its own"
        " row or in a sibling table. The outcome is recomputed with the higher of the two."
    ),
    why=("The tune-up maximum has to cover every unit that is made, and the sample on the bench is one of them."),
    clause="KDB 447498 D01 4.1 and 4.3.1; RSS-102 2.5.1",
    example="802.11g is declared at 12.5 dBm at most, and measures 13.2 dBm on its middle channel.",
    find=find,
)
