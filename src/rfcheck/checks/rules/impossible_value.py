"""RF104 impossible-value."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.checks.figures import name_of
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.report import Finding, Occurrence
from rfcheck.solve.rounding import is_impossible


def find(case: Case) -> Iterator[Finding]:
    found: dict[str, list[Occurrence]] = defaultdict(list)
    for row in case.device.transmitters:
        is_far = any(figure.kind in ("density", "field") for figure in row.figures)
        for figure in row.figures:
            touching = figure.kind == "distance" and not figure.value and is_far
            if touching or is_impossible(figure):
                found[name_of(figure)].append(case.at(figure))
    for name, places in found.items():
        yield RULE.finding(
            f"The {name} is stated as {places[0].stated}, which is not possible here.",
            places,
            f"Please check the {name} and its unit.",
        )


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
