"""RF104 impossible-value."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.listing import name_of
from rfcheck.checks.figures.term import leaf
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.report import Finding, Occurrence
from rfcheck.model.units import dimension

# A unit, and the least and the most in it.
_POSSIBLE: dict[Kind, tuple[str, float, float]] = {
    **dict.fromkeys(POWERS, ("mW", 0, 1e14)),
    "gain": ("dBi", -120, 100),
    "frequency": ("MHz", 1e-5, 3e6),
    "distance": ("m", 0, 1e6),
    "density": ("mW/cm2", 0, 1e9),
    "duty": ("%", 0, 100),
}


def find(case: Case) -> Iterator[Finding]:
    found: dict[str, list[Occurrence]] = defaultdict(list)
    for row in case.device.transmitters:
        inputs = case.ledger.inputs(row)
        for figure in row.figures:
            touching = figure.kind == "distance" and not figure.value and bool(inputs.own("density", "field"))
            if touching or _is_impossible(figure):
                found[name_of(figure)].append(case.at(figure))
    for name, places in found.items():
        yield RULE.finding(
            f"The {name} is stated as {places[0].stated}, which is not possible here.",
            places,
            f"Please check the {name} and its unit.",
        )


def _is_impossible(figure: Figure) -> bool:
    if figure.kind not in _POSSIBLE or figure.tentative or figure.doubt or figure.unsure:
        return False
    unit, least, most = _POSSIBLE[figure.kind]
    if dimension(figure.unit) != dimension(unit) and figure.kind != "duty":
        return False
    return not least <= in_unit(leaf(figure), unit).value <= most


RULE = Rule(
    code="RF104",
    name="impossible-value",
    severity="warning",
    summary="A figure that no radio can have.",
    checks=(
        "A power in watts or a density that is negative, a distance of zero under a far-field formula, a duty "
        "cycle over 100%, and any figure far beyond what a radio can be."
    ),
    why="It is a typing error, and nothing that is worked from it can be trusted.",
    clause="",
    example="The output power is printed as 9999 dBm.",
    find=find,
)
